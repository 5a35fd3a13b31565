"""Times the package beside cddlib, by the clock, and prints the figures as Markdown.

    python bench.py FOLDER [RUNS]

FOLDER holds libcdd and libcddgmp. The programs take turns, and it is an error if the two exact ones disagree.
"""

import operator
import statistics
import sys
import time
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from pathlib import Path

import numpy as np
from cddlib import Cddlib, Floating, Number, Rational
from numpy.typing import NDArray

from polygraph import Polyhedron

Floats = NDArray[np.float64]
Job = Callable[[], int]  # It returns a number of rows.


def decimal(x: float) -> Fraction:
    return Fraction(repr(x))


def planar_systems(count: int) -> list[tuple[Floats, Floats]]:
    """Returns systems of 10 rows of floats with all their digits, of which about half are redundant."""
    random = np.random.default_rng(1)
    return [(random.normal(size=(10, 2)), random.uniform(0.5, 1.5, size=10)) for _ in range(count)]


def minimal_by_us(systems: Sequence[tuple[Floats, Floats]]) -> int:
    return sum(len(Polyhedron.from_inequalities(A, b).minimal().A) for A, b in systems)


def minimal_by_cdd(
    cdd: Cddlib[Number], number: Callable[[float], Number], systems: Sequence[tuple[Floats, Floats]]
) -> int:
    tables = (np.column_stack([b, -A]).tolist() for A, b in systems)
    return sum(len(cdd.minimal([[number(x) for x in row] for row in table])) for table in tables)


def dynamics(d: int) -> Floats:
    """Returns a stable matrix: damped oscillations, in drawn coordinates."""
    turns = np.zeros((d, d))
    for j in range(0, d, 2):
        cos, sin = np.cos(0.2 + 0.15 * j), np.sin(0.2 + 0.15 * j)
        turns[j : j + 2, j : j + 2] = (0.98 if d == 2 else 0.9) * np.array([[cos, sin], [-sin, cos]])
    basis = np.eye(d) + 0.3 * np.random.default_rng(1).normal(size=(d, d))
    return np.asarray(basis @ turns @ np.linalg.inv(basis), dtype=np.float64)


def invariant_by_us(M: Floats) -> int:
    """The loop of the manual, within the cube."""
    unit = np.eye(len(M))
    current = Polyhedron.from_inequalities(np.vstack([unit, -unit]), np.ones(2 * len(M)))
    while (smaller := current & current.preimage(M)) != current:
        current = smaller
    return len(current.A)


def invariant_by_cdd(cdd: Cddlib[Number], number: Callable[[float], Number], M: Floats) -> int:
    """The same loop. It just compares rows to tell that the set stays the same, which spares cddlib that question."""
    unit = np.eye(len(M))
    cube = np.column_stack([np.ones(2 * len(M)), np.vstack([unit, -unit])])
    columns: list[list[Number]] = [list(map(number, column)) for column in M.T.tolist()]
    current: list[list[Number]] = [list(map(number, row)) for row in cube.tolist()]

    def pulled_back(row: list[Number]) -> list[Number]:
        return [row[0], *(sum(map(operator.mul, row[1:], column)) for column in columns)]

    def spelled(rows: list[list[Number]]) -> set[tuple[Number, ...]]:
        return {tuple(x / row[0] if isinstance(x, Fraction) else round(x / row[0], 9) for x in row) for row in rows}

    for _ in range(1000):
        smaller = cdd.minimal(current + [pulled_back(row) for row in current])
        if spelled(smaller) == spelled(current):
            return len(current)
        current = smaller
    raise RuntimeError("the loop does not end")


def zonotope(side: Callable[[Polyhedron], Floats]) -> int:
    generators = np.random.default_rng(1).integers(-99, 100, size=(14, 6))
    first, *others = (Polyhedron.from_points([-g, g]) for g in generators)
    return len(side(sum(others, first)))


def line(name: str, runs: int, jobs: Sequence[Job], calls: int = 1) -> str:
    """Measures ours, and then any others: cddlib's exact build, and its floating one."""
    seconds: list[list[float]] = [[] for _ in jobs]
    rows = [0] * len(jobs)
    for _ in range(runs):
        for k, job in enumerate(jobs):
            start = time.perf_counter()
            rows[k] = job()
            seconds[k].append((time.perf_counter() - start) / calls)
    if len(set(rows[:2])) != 1:
        raise SystemExit(f"{name}: we find {rows[0]} rows, and cddlib in exact arithmetic {rows[1]}")
    medians = [statistics.median(taken) for taken in seconds]
    cells = [f"{s:.3g} s" if s >= 0.1 else f"{1000 * s:.3g} ms" for s in medians] + ["\N{EN DASH}"] * (3 - len(jobs))
    if rows[-1] != rows[0]:
        cells[2] += f", with {rows[2]:,} rows"
    speedup = f"{medians[1] / medians[0]:.2g}\N{MULTIPLICATION SIGN}" if len(jobs) > 1 else "\N{EN DASH}"
    return f"| {name} | {round(rows[0] / calls):,} | {cells[0]} | {cells[1]} | {speedup} | {cells[2]} |"


def main(folder: Path, runs: int) -> None:
    suffix = ".dylib" if sys.platform == "darwin" else ".so"
    exact, rough = Rational(folder / f"libcddgmp{suffix}"), Floating(folder / f"libcdd{suffix}")
    Polyhedron.catalog("cube_2").volume()  # This starts the process.
    print(f"Time by the clock from Python, the median of {runs} runs.\n")
    print("| job | rows | Polygraph | cddlib, exact | speedup | cddlib, floating point |")
    print("| --- " * 6 + "|")
    systems = planar_systems(500)
    jobs: list[Job] = [
        partial(minimal_by_us, systems),
        partial(minimal_by_cdd, exact, decimal, systems),
        partial(minimal_by_cdd, rough, float, systems),
    ]
    print(line("`minimal()` of 10 rows in the plane, arrays in and out", runs, jobs, len(systems)), flush=True)
    for M in dynamics(2), dynamics(4):
        jobs = [
            partial(invariant_by_us, M),
            partial(invariant_by_cdd, exact, decimal, M),
            partial(invariant_by_cdd, rough, float, M),
        ]
        print(line(f"the invariant set in dimension {len(M)}", runs, jobs), flush=True)
    print(line("the facets of a zonotope of 14 segments in dimension 6", runs, [partial(zonotope, lambda Z: Z.A)]))
    print(line("its vertices", runs, [partial(zonotope, lambda Z: Z.vertices)]))


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        raise SystemExit(__doc__)
    main(Path(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) == 3 else 3)
