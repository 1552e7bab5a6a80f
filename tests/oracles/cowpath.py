from tests.oracles.bidding import SETTINGS, optima

__all__ = ["SETTINGS", "optima"]
