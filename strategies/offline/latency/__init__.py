"""k-tours and least-latency routes. Point 0 is the start, and k counts the points beside it.

route    points in the order of their visits; the start is left out
place    the points at one spot, which a good route visits together; its weight is their number
"""
