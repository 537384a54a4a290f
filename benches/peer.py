"""Solves a scenario's grid model with QuantEcon's DiscreteDP, and prints the time as JSON.

Usage: stockswitch solve FILE --json | python peer.py FILE

The solve on standard input gives the grid, and the values to compare with.
"""

import json
import math
import statistics
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from quantecon.markov import DiscreteDP
from scipy.sparse import csr_matrix

IDLE, PRODUCING = 0, 1
REPEATS = 5


@dataclass
class Step:
    """A cost now, and discounted chances of the next states."""

    cost: float
    weights: list[tuple[int, float]]

    def after_paying(self, fee: float) -> "Step":
        return Step(self.cost + fee, self.weights)


class GridModel:
    """Each instant move, a switch or a completion, is folded into the step after it."""

    def __init__(self, model: dict[str, Any], stock: list[int], progress: list[float]) -> None:
        self.model, self.stock, self.progress = model, stock, progress
        self.states = 2 * len(stock) * len(progress)

    def state(self, mode: int, level: int, node: int) -> int:
        return (mode * len(self.stock) + level) * len(self.progress) + node

    def fee(self, switch: str, node: int) -> float:
        costs = self.model["setup_cost"]
        return float(costs[switch] * math.exp(costs["growth"] * self.progress[node]))

    def rate(self, level: int) -> float:
        return float(self.model["discount_rate"] + (self.model["demand_rate"] if level else 0))

    def until_order(self, mode: int, level: int, node: int, share: float = 1) -> Step:
        """A share of staying put until the next order."""
        stock, costs = self.stock[level], self.model["stock_cost"]
        cost = abs(stock) * costs["holding" if stock > 0 else "backorder"]
        cost += mode * self.model["running_cost"]
        demand = self.model["demand_rate"] if level else 0
        scale = share / self.rate(level)
        lots = enumerate(self.model["lot_probabilities"], start=1)
        weights = [(self.state(mode, max(level - k, 0), node), scale * demand * p) for k, p in lots]
        return Step(scale * cost, weights)

    def going_on(self, level: int, node: int) -> list[Step]:
        if level == len(self.stock) - 1:
            return [self.until_order(PRODUCING, level, node)]
        if node == len(self.progress) - 1:
            return self.choices(PRODUCING, level + 1, 0)
        exposure = self.rate(level) * self.progress[1] / self.model["production_rate"]
        carry, total = math.exp(-exposure), -math.expm1(-exposure)
        far_share = total / exposure - carry
        near = self.until_order(PRODUCING, level, node, total - far_share)
        far = self.until_order(PRODUCING, level, node + 1, far_share)
        onward = (self.state(PRODUCING, level, node + 1), carry)
        return [Step(near.cost + far.cost, [*near.weights, *far.weights, onward])]

    def choices(self, mode: int, level: int, node: int) -> list[Step]:
        wait, go = self.until_order(IDLE, level, node), self.going_on(level, node)
        if mode == PRODUCING:
            return [*go, wait.after_paying(self.fee("stop", node))]
        return [wait, *(step.after_paying(self.fee("start", node)) for step in go)]


def as_discrete_dp(grid: GridModel) -> DiscreteDP:
    """One discount factor for all steps; what a step lacks goes to an absorbing state."""
    pairs = [
        (grid.state(mode, level, node), action, step)
        for mode in (IDLE, PRODUCING)
        for level in range(len(grid.stock))
        for node in range(len(grid.progress))
        for action, step in enumerate(grid.choices(mode, level, node))
    ]
    absorbing = grid.states
    pairs.append((absorbing, 0, Step(0, [])))
    totals = [sum(weight for _, weight in step.weights) for _, _, step in pairs]
    discount = max(totals)
    entries = [
        (weight / discount, row, column)
        for row, (_, _, step) in enumerate(pairs)
        for column, weight in [*step.weights, (absorbing, discount - totals[row])]
        if weight > 0
    ]
    chances, rows, columns = zip(*entries, strict=True)
    transitions = csr_matrix((chances, (rows, columns)), shape=(len(pairs), absorbing + 1))
    states, actions, steps = zip(*pairs, strict=True)
    rewards = np.array([-step.cost for step in steps])
    return DiscreteDP(rewards, transitions, discount, np.array(states), np.array(actions))


def main() -> None:
    ours = json.load(sys.stdin)
    model = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))["model"]
    problem = as_discrete_dp(GridModel(model, ours["stock"], ours["progress"]))
    result = problem.solve(method="policy_iteration")  # The first call compiles.
    times = []
    for _ in range(REPEATS):
        started = time.perf_counter()
        problem.solve(method="policy_iteration")
        times.append(time.perf_counter() - started)

    values = np.array([ours["value"]["idle"], ours["value"]["producing"]]).ravel()
    difference = float(np.max(np.abs(-result.v[:-1] / values - 1)))
    report = {
        "seconds": statistics.median(times),
        "iterations": result.num_iter,
        "relative_difference": difference,
    }
    print(json.dumps(report))


if __name__ == "__main__":
    main()
