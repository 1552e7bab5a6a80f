"""The best k clusters, by diameter or by radius."""

import numpy as np

from strategies.offline.metric import Metric
from strategies.offline.optimum import Optimum


def best_clustering(metric: Metric, k: int, measure: str) -> Optimum:
    """The solution names each point's cluster by one of its points: by radius, its centre."""
    centres = [0]
    gaps = metric.row(0)
    while len(centres) < k and gaps.max() > 0:
        centres.append(int(gaps.argmax()))
        gaps = np.minimum(gaps, metric.row(centres[-1]))
    owner = np.array(centres)[metric.between(centres, np.arange(len(metric))).argmin(axis=0)]
    gap = float(gaps.max())
    if measure == "radius":
        return Optimum(gap / 2 if metric.triangular else 0, gap, owner)
    return Optimum(gap, max(metric.diameter(np.flatnonzero(owner == c)) for c in centres), owner)
