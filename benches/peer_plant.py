"""Solves a discounted whole-item scenario with QuantEcon's DiscreteDP, and prints the time as JSON.

Usage: stockswitch solve FILE --json | python peer_plant.py FILE

The scenario must have a set-up time, breakdowns and linear costs.
"""

import json
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from quantecon.markov import DiscreteDP
from scipy.sparse import csr_matrix, diags, hstack, vstack

Vector: TypeAlias = NDArray[np.float64]
Step = tuple[Vector, csr_matrix]
POINTS = 1 << 16
# Smaller weights are a transform's noise, and would only make the peer's matrices denser.
NOISE = 1e-15


class Plant:
    def __init__(self, model: dict[str, Any], stock: list[int]) -> None:
        self.model, self.levels = model, len(stock)
        self.alpha, self.demand = model["discount_rate"], model["demand_rate"]
        lots = np.array([0, *model["lot_probabilities"]])
        self.lots = lots / lots.sum()
        costs, n = model["stock_cost"], np.array(stock)
        self.rate = np.where(n > 0, costs["holding"] * n, -costs["backorder"] * n)

    def falls(self, weights: Vector, total: float) -> csr_matrix:
        """From each level down by 0, 1, … with these weights, and never past the lowest."""
        weights = np.where(weights > NOISE * total, weights, 0)
        weights = weights * (total / weights.sum())
        sizes = np.flatnonzero(weights[: self.levels - 1])
        inner = diags(weights[sizes], -sizes, shape=(self.levels - 1, self.levels - 1))
        lowest = np.append(np.cumsum(weights[::-1])[::-1], np.zeros(self.levels))[: self.levels]
        above = vstack([csr_matrix((1, self.levels - 1)), inner])
        return hstack([csr_matrix(lowest[:, None]), above], format="csr")

    def until_order(self, running: float) -> Step:
        rate = self.alpha + self.demand
        return (self.rate + running) / rate, self.falls(self.lots, self.demand / rate)

    def spell(self, exponent: Callable[[Any], Any]) -> Step:
        """`exponent` is the logarithm of the duration's Laplace transform."""
        s = self.alpha + self.demand * (1 - np.fft.rfft(self.lots, POINTS))
        s[0] = self.alpha
        lost = -np.expm1(exponent(self.alpha))
        spent = self.falls(np.fft.irfft(-np.expm1(exponent(s)) / s), lost / self.alpha)
        ends = self.falls(np.fft.irfft(np.exp(exponent(s))), 1 - lost)
        return spent @ (self.rate + self.model["running_cost"]), ends

    def item_exponent(self, s: Any) -> Any:
        down = self.model["breakdowns"]
        failing = s * down["repair_time"] / (1 + s * down["repair_time"]) / down["time_between"]
        return -(s + failing) * self.model["work_per_item"] / self.model["production_rate"]


def as_discrete_dp(plant: Plant) -> DiscreteDP:
    """Idle and producing states take turns by level, which keeps the matrices banded."""
    levels, fees = plant.levels, plant.model["setup_cost"]

    def ending_in(step: Step, first_state: int, fee: float = 0) -> Step:
        cost, weights = step
        columns = np.minimum(2 * weights.indices + first_state, 2 * levels - 1)
        shape = (levels, 2 * levels)
        return cost + fee, csr_matrix((weights.data, columns, weights.indptr), shape=shape)

    wait, setup = plant.until_order(0), plant.spell(lambda s: -s * plant.model["setup_time"])
    item = ending_in(plant.spell(plant.item_exponent), 3)
    blocked = ending_in(plant.until_order(plant.model["running_cost"]), 1)
    go = np.append(item[0][:-1], blocked[0][-1]), vstack([item[1][:-1], blocked[1][-1]])
    steps = [
        ending_in(wait, 0),
        ending_in(setup, 1, fees["start"]),
        go,
        ending_in(wait, 0, fees["stop"]),
        ending_in(setup, 1, fees["stop"] + fees["start"]),
    ]
    # One discount factor for all steps; what a step lacks goes to an absorbing state.
    order = np.arange(5 * levels).reshape(5, levels).T.ravel()
    weights = vstack([step[1] for step in steps], format="csr")[order]
    weights = vstack([weights, csr_matrix((1, 2 * levels))], format="csr")
    totals = np.asarray(weights.sum(axis=1))
    discount = totals.max()
    transitions = hstack([weights, csr_matrix(discount - totals)], format="csr") / discount
    rewards = np.append(-np.concatenate([step[0] for step in steps])[order], 0)
    states = np.append(np.add.outer(2 * np.arange(levels), [0, 0, 1, 1, 1]), 2 * levels)
    actions = np.append(np.tile([0, 1, 0, 1, 2], levels), 0)
    return DiscreteDP(rewards, transitions, discount, states, actions)


def main() -> None:
    ours = json.load(sys.stdin)
    model = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))["model"]
    # The first call compiles.
    as_discrete_dp(Plant(model, [-1, 0, 1])).solve(method="policy_iteration")
    problem = as_discrete_dp(Plant(model, ours["stock"]))
    started = time.perf_counter()
    result = problem.solve(method="policy_iteration")
    seconds = time.perf_counter() - started

    values = np.hstack([ours["value"]["idle"], ours["value"]["producing"]]).ravel()
    difference = float(np.max(np.abs(-result.v[:-1] / values - 1)))
    report = {"seconds": seconds, "iterations": result.num_iter, "relative_difference": difference}
    print(json.dumps(report))


if __name__ == "__main__":
    main()
