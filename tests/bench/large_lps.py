#!/usr/bin/env python3
"""Writes five seeded linear programs of about a million nonzeros each, as MPS files.

    python3 tests/bench/large_lps.py FOLDER [NONZEROS]
"""

import random
import sys
from pathlib import Path


class Program:
    """Minimises over columns that are nonnegative unless they are free."""

    def __init__(self):
        self.rows, self.sides, self.columns, self.bounds = [], [], [], []
        self.column_count = 0

    def row(self, sense, side):
        name = f"r{len(self.rows)}"
        self.rows.append(f" {sense} {name}")
        self.sides.append(f" rhs {name} {side:.8g}")
        return name

    def column(self, cost, entries, upper=None, free=False):
        name = f"x{self.column_count}"
        self.column_count += 1
        self.columns += [f" {name} {row} {value:.6g}" for row, value in [("cost", cost), *entries]]
        if free:
            self.bounds.append(f" FR bound {name}")
        elif upper is not None:
            self.bounds.append(f" UP bound {name} {upper:.6g}")

    def write(self, path):
        lines = [f"NAME {path.stem}", "ROWS", " N cost", *self.rows, "COLUMNS", *self.columns]
        path.write_text("\n".join([*lines, "RHS", *self.sides, "BOUNDS", *self.bounds, "ENDATA", ""]))


def transport(lp, rng, nonzeros):
    size = round((nonzeros / 2) ** 0.5)
    sources = [(lp.row("L", rng.randint(60, 150)), complex(rng.random(), rng.random())) for _ in range(size)]
    sinks = [(lp.row("G", rng.randint(50, 140)), complex(rng.random(), rng.random())) for _ in range(size)]
    for source, here in sources:
        for sink, there in sinks:
            lp.column(100 * abs(here - there), [(source, 1), (sink, 1)])


def planning(lp, rng, nonzeros):
    """Products are made on shared machines, stored from one period to the next, or bought in."""
    periods, machines = 52, 40
    capacity = [[lp.row("L", nonzeros / 400 * rng.uniform(0.8, 1.2)) for _ in range(machines)] for _ in range(periods)]
    for _ in range(nonzeros // (11 * periods)):
        balance = [lp.row("E", rng.randint(0, 40)) for _ in range(periods)]
        routes = [[(m, rng.uniform(0.5, 2)) for m in rng.sample(range(machines), 3)] for _ in range(2)]
        for t in range(periods):
            for route in routes:
                lp.column(rng.uniform(5, 10), [(balance[t], 1), *((capacity[t][m], use) for m, use in route)])
            lp.column(rng.uniform(30, 60), [(balance[t], 1)])
            if t + 1 < periods:
                lp.column(rng.uniform(0.2, 1), [(balance[t], -1), (balance[t + 1], 1)], upper=100)


def regression(lp, rng, nonzeros):
    """Least absolute deviations on dense data."""
    features = 100
    truth = [rng.gauss(0, 1) for _ in range(features)]
    data = [[rng.gauss(0, 1) for _ in truth] for _ in range(nonzeros // (features + 2))]
    rows = [lp.row("E", sum(a * b for a, b in zip(sample, truth)) + rng.gauss(0, 1) ** 3) for sample in data]
    for j in range(features):
        lp.column(0, [(row, sample[j]) for row, sample in zip(rows, data)], free=True)
    for row in rows:
        lp.column(1, [(row, 1)])
        lp.column(1, [(row, -1)])


def multicommodity(lp, rng, nonzeros):
    """Commodities share the arcs of a grid; what does not fit is carried directly, at a high price."""
    side = 15
    nodes = [(i, j) for i in range(side) for j in range(side)]
    arcs = [(a, b) for a in nodes for b in nodes if abs(a[0] - b[0]) + abs(a[1] - b[1]) == 1]
    commodities = nonzeros // (3 * len(arcs))
    shared = [(lp.row("L", commodities * rng.uniform(0.1, 0.4)), rng.uniform(1, 10)) for _ in arcs]
    for _ in range(commodities):
        source, sink = rng.sample(nodes, 2)
        amount = rng.randint(5, 25)
        balance = {node: lp.row("E", amount * ((node == source) - (node == sink))) for node in nodes}
        lp.column(500, [(balance[source], 1), (balance[sink], -1)])
        for (tail, head), (capacity, length) in zip(arcs, shared):
            lp.column(length * rng.uniform(0.9, 1.1), [(balance[tail], 1), (balance[head], -1), (capacity, 1)])


def covering(lp, rng, nonzeros):
    rows = [lp.row("G", 1) for _ in range(round(2 * nonzeros**0.5))]
    for _ in range(nonzeros // 10):
        lp.column(rng.uniform(1, 2), [(row, 1) for row in rng.sample(rows, 10)], upper=1)


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    for family in (transport, planning, regression, multicommodity, covering):
        program = Program()
        family(program, random.Random(1), int(sys.argv[2]) if len(sys.argv) > 2 else 10**6)
        program.write(folder / f"{family.__name__}.mps")
