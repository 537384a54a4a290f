"""Searches the rules of Bomberger's line with CMA-ES, and prints the time to reach a cost as JSON.

Usage: python peer_line.py SIMULATOR COST levels|gaps

SIMULATOR is the program built from benches/line.rs. With `levels`, CMA-ES searches every min and
every gap, with a penalty for a missed target. With `gaps`, the simulator finds the lowest mins for
it, as it does for our own search. Either way it begins at the economic lots.
"""

import json
import subprocess
import sys
import time
from pathlib import Path

import cma
import numpy as np
from numpy.typing import NDArray

LINE = json.loads(Path("tests/fixtures/line-reference.json").read_text())["tuned"][0]["line"]
SEEDS = (1, 2, 3)
FIRST_STEP = 0.3
FIRST_DAYS_OF_COVER = 10
# For each point of fill rate that a product lacks, as a share of its cost. Stock would cost less.
PENALTY = 0.1
MOST_EVALUATIONS = 20_000


def column(name: str) -> NDArray[np.float64]:
    return np.array([product[name] for product in LINE["products"]], dtype=float)


def search(simulator: str, goal: float, with_mins: bool, seed: int) -> dict[str, float]:
    sizes = [int(next(iter(product["lot_probabilities"]))) for product in LINE["products"]]
    demand = column("demand_rate") * sizes
    kept = 1 - demand / column("production_rate")
    gaps = np.sqrt(2 * column("setup_cost") * demand * kept / column("holding"))
    count = len(gaps)

    started = time.perf_counter()
    pipe = subprocess.PIPE
    with subprocess.Popen([simulator, "serve"], stdin=pipe, stdout=pipe, text=True) as server:
        assert server.stdin is not None
        assert server.stdout is not None
        requests, answers = server.stdin, server.stdout

        def score(point: NDArray[np.float64]) -> float:
            request = {"gaps": list(gaps * np.exp(point[:count]))}
            if with_mins:
                request["mins"] = list(FIRST_DAYS_OF_COVER * demand * np.exp(point[count:]))
            print(json.dumps(request), file=requests, flush=True)
            costs, served = np.array(json.loads(answers.readline())).T
            lacking = 100 * np.maximum(LINE["service_target"] - served, 0)
            return float(costs @ (1 + PENALTY * lacking))

        options = {"seed": seed, "verbose": -9, "ftarget": goal, "maxfevals": MOST_EVALUATIONS}
        start = np.zeros(count * (1 + with_mins))
        result = cma.CMAEvolutionStrategy(start, FIRST_STEP, options).optimize(score).result
    seconds = time.perf_counter() - started
    return {"seconds": seconds, "cost": result.fbest, "evaluations": int(result.evaluations)}


def main() -> None:
    simulator, goal, variables = sys.argv[1:]
    runs = [search(simulator, float(goal), variables == "levels", seed) for seed in SEEDS]
    print(json.dumps(sorted(runs, key=lambda run: run["seconds"])[len(runs) // 2]))


if __name__ == "__main__":
    main()
