"""Prints [seconds, weight] for the MST of a CSV of points, not counting the reading."""

import sys
import time

import numpy as np
from quitefastmst import mst_euclid

points = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1)
started = time.perf_counter()
lengths, _ = mst_euclid(points)
print([time.perf_counter() - started, float(lengths.sum())])
