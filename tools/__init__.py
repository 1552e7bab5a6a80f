"""Commands that make the project's generated files. Run them through the Makefile."""
