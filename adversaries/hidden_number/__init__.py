"""What bidding and the cow path share."""
