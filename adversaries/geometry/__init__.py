"""What the games on points share."""
