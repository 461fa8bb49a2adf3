"""Prints [seconds, weight] for the unconstrained MST of a CSV of points, by Delaunay."""

import sys
import time

import numpy as np
from scipy.sparse import csr_matrix, triu
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import Delaunay

points = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1)
started = time.perf_counter()
starts, neighbours = Delaunay(points).vertex_neighbor_vertices
shape = (len(points), len(points))
edges = triu(csr_matrix((np.ones(len(neighbours)), neighbours, starts), shape=shape))
edges.data = np.hypot(*(points[edges.row] - points[edges.col]).T)
weight = minimum_spanning_tree(edges).sum()
print([time.perf_counter() - started, float(weight)])
