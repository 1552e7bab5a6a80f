"""The terminal UI: the only part of the project that imports Textual."""
