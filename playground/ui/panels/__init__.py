"""The parts that screens are composed of: each owns its keys, and the state behind them."""
