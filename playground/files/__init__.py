"""Files: saved games, and readers for the inputs that users bring."""
