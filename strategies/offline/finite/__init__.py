"""The lower-bound mathematics of bidding and the cow path, and their finite games."""
