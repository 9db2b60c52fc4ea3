"""Proves a guarantee for scikit-learn's cluster centres of synthetic costs, and does better."""

import numpy as np
from sklearn.cluster import KMeans

import suffice

costs = np.random.default_rng(0).integers(1, 101, size=(200, 20))
half = suffice.Select(10)

centres = KMeans(n_clusters=5, n_init=10, random_state=0).fit(costs).cluster_centers_
print(f"k-means: {suffice.evaluate(costs, centres, half).guarantee:.3f}")
built = suffice.approximate(costs, half, k=5)
print(f"suffice: {suffice.evaluate(costs, built, half).guarantee:.3f}")
