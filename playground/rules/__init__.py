"""What a game is: its settings, its referee, the dialogue and the score."""
