"""What knows of no game: text, moves as typed, formulas, the disk."""
