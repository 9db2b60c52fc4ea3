"""Figures from Fairbrother, Goerigk and Khosravi, to compare with."""

from problems import layers

REDUCTIONS = ("Red-1", "Red-2", "Red-3", "Red-4", "Red-4S")

# The share of 100 rows that each reduction removes, as a mean of ten samples.
SHORTEST_PATHS = {
    layers(2, 2): (0.162, 0.452, 0.808, 0.960, 0.892),
    layers(2, 3): (0.004, 0.102, 0.432, 0.916, 0.708),
    layers(2, 4): (0.000, 0.004, 0.102, 0.866, 0.414),
    layers(2, 5): (0.000, 0.000, 0.014, 0.796, 0.200),
    layers(2, 6): (0.000, 0.000, 0.004, 0.740, 0.104),
    layers(3, 2): (0.018, 0.200, 0.692, 0.936, 0.850),
    layers(3, 3): (0.000, 0.002, 0.112, 0.806, 0.412),
    layers(3, 4): (0.000, 0.000, 0.006, 0.644, 0.132),
    layers(4, 2): (0.000, 0.082, 0.504, 0.890, 0.722),
    layers(4, 3): (0.000, 0.000, 0.028, 0.656, 0.196),
    layers(5, 2): (0.000, 0.026, 0.344, 0.804, 0.610),
    layers(6, 2): (0.000, 0.004, 0.268, 0.774, 0.532),
}
