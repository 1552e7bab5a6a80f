"""A game in progress: a match with undo, its autosave, and a person's defence."""
