"""The lower-bound mathematics of bidding and the cow path, on boards of a finite size."""
