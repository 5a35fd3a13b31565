"""What the questions return."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Generic, Literal, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._numbers import Floats, Fractions

Value = TypeVar("Value", float, Fraction)
Array = TypeVar("Array", Floats, Fractions)


@dataclass(frozen=True, eq=False)
class Optimum(Generic[Value, Array]):
    """The answer to a linear program."""

    status: Literal["optimal", "unbounded", "empty"]
    value: Value | float
    """The best value. Without one it is infinite: for a maximum, `inf` if unbounded and `-inf` if empty."""
    point: Array | None
    """A point with that value; if unbounded, any point."""
    direction: Array | None
    """If unbounded, a direction that improves the objective for ever."""
    multipliers: Array | None
    """For the optimum of a polyhedron by inequalities, y >= 0 with y @ A == c for a maximum, and -c for a minimum."""


@dataclass(frozen=True, eq=False)
class Separation:
    """A point of one polyhedron, and an inequality `a @ x <= b` that holds on another and fails at that point.

    All its numbers are Fractions.
    """

    point: Fractions
    a: Fractions
    b: Fraction
    equation: bool
    """Whether `a @ x == b` on all of the other."""
    violation: Fraction | None
    """The point's distance from the half-space, in the maximum norm. It is None if `a` is zero."""


@dataclass(frozen=True, eq=False)
class Comparison:
    """The relation of one polyhedron to another. A subset or a superset is a proper one."""

    relation: Literal["equal", "subset", "superset", "neither"]
    only_in_self: Separation | None
    only_in_other: Separation | None


@dataclass(frozen=True, eq=False)
class Graph:
    """The graph of the vertices and the bounded edges."""

    edges: NDArray[np.intp]
    """A row for each edge, with the indices of its two ends in `Polyhedron.vertices`."""
    diameter: int | None
    """None for the empty set, and for a large graph whose diameter is only bounded."""
    diameter_bounds: tuple[int, int] | None


@dataclass(frozen=True, eq=False)
class SymmetryClass:
    """An orbit of vertices, rays or facets under a group of certified symmetries."""

    kind: Literal["vertex", "ray", "facet"]
    size: int
    representative: Fractions
    """A simple member, in Fractions. A facet `a @ x <= b` is given as `a` and then `b`."""
    tight: int
    """The number of facets through a member or, for a facet, of the vertices and rays on it."""
