"""How keys, pastes and clicks get from the terminal to the screen, in the order given."""
