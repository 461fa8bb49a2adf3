#!/usr/bin/env python3
"""Times dcmst-tui against a model on the HiGHS MIP solver, on the public instances in cases.csv.

    pip install numpy scipy highspy
    tests/bench/highs/compare.py target/release/dcmst-tui FOLDER [SET...]

FOLDER holds the files, under their published names and at any depth. Each tree is verified from the
raw file, and its weight against the model's. Our time is the whole process; the model's is the time
inside HiGHS. The exit code is 1 if an answer is wrong or unproved, or a file is missing.
"""

import argparse
import csv
import json
import subprocess
import sys
import time
from pathlib import Path
from statistics import geometric_mean

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

import instances
import model

SOURCES = {
    "classic": "CRD and SYM (Volgenant), STR and SHRD (Ernst, Krishnamoorthy), from github.com/dynaroars/npbench",
    "misleading": "misleading and random matrices (Knowles, Corne), from github.com/dynaroars/npbench",
    "tsplib": "TSPLIB (Reinelt), from github.com/mastqe/tsplib",
    "variable": "a limit for each vertex (Andrade, Lucena, Maculan; Cunha, Lucena), "
    "from github.com/mthiessen/CP-LKH-DCMST and github.com/chocoteam/choco-graph",
}
SLACK = 1e-6


def fault(instance: instances.Instance, limits: np.ndarray, answer: dict, optimum: float | None) -> str | None:
    n, summary = instance.n, answer["graph"]
    u, v = (np.array([int(edge[end]) - 1 for edge in answer["edges"]]) for end in ("source", "target"))
    if len(u) != n - 1 or connected_components(coo_matrix((np.ones(len(u)), (u, v)), shape=(n, n)))[0] != 1:
        return "not a spanning tree"
    if (np.bincount(np.r_[u, v], minlength=n) > limits).any():
        return "a vertex is over its limit"
    weight = instance.weights(u, v).sum()
    if abs(weight - summary["weight"]) > SLACK:
        return f"the edges weigh {weight}, not {summary['weight']}"
    if summary["status"] != "optimal":
        return "not proved"
    if optimum is not None and abs(weight - optimum) > SLACK:
        return f"the tree weighs {weight}, but the model's {optimum}"
    return None


def race(binary: str, path: Path, limit: str, flags: str, seconds: float) -> tuple[float, float, str | None]:
    """Our seconds, the model's (`seconds` if it runs out of time), and what is wrong with our answer."""
    command = [binary, "solve", path, "--to", "json", "--time-limit", str(seconds), *flags.split()]
    started = time.perf_counter()
    done = subprocess.run(command + ([] if limit == "file" else ["-d", limit]), capture_output=True, text=True)
    ours = time.perf_counter() - started
    instance = instances.read(path)
    limits = instance.degree_limits(limit)
    optimum, theirs = model.optimum(instance.dense(), limits, seconds)
    if done.returncode != 0:
        return ours, theirs, f"exit code {done.returncode}: {done.stderr.strip()}"
    return ours, theirs, fault(instance, limits, json.loads(done.stdout), optimum)


def summary(name: str, times: list[tuple[float, float]]) -> str:
    ours, theirs = map(sum, zip(*times))
    typical = geometric_mean(their / our for our, their in times)
    return f"{name}: {len(times)} cases, {ours:.2f} s against {theirs:.2f} s: {theirs / ours:.1f}x in total, {typical:.1f}x typically"


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("binary")
    parser.add_argument("folder", type=Path)
    parser.add_argument("sets", nargs="*", help=f"{', '.join(SOURCES)}; by default all")
    parser.add_argument("--time-limit", type=float, default=60, help="seconds for each solver on each case")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="run only every Nth case")
    args = parser.parse_args()
    if unknown := set(args.sets) - set(SOURCES):
        parser.error(f"no such set: {', '.join(sorted(unknown))}")
    paths = {path.name: path for path in args.folder.rglob("*") if path.is_file()}
    with open(Path(__file__).with_name("cases.csv")) as table:
        rows = list(csv.DictReader(table))
    is_sound, all_times = True, []
    for name in args.sets or SOURCES:
        print(f"== {name}: {SOURCES[name]}", flush=True)
        cases = [(file, limit, row["flags"]) for row in rows if row["set"] == name for file in row["files"].split() for limit in row["limits"].split()]
        times = []
        for file, limit, flags in cases[:: args.every]:
            problem = f"not in {args.folder}"
            if file in paths:
                ours, theirs, problem = race(args.binary, paths[file], limit, flags, args.time_limit)
                times.append((ours, theirs))
            if problem:
                is_sound = False
                print(f"{file}, limit {limit}: {problem}", flush=True)
        if times:
            print(summary(name, times), flush=True)
        all_times += times
    if all_times:
        print(summary("all", all_times))
        print("Typical is the geometric mean of the ratios.")
    return is_sound


if __name__ == "__main__":
    sys.exit(not main())
