"""The parts of the command's JSON that the package reads."""

from typing import Literal, TypedDict

from ._numbers import Row


class Rows(TypedDict):
    """Rows (b, a) that mean b + a.x >= 0, or = 0."""

    inequalities: list[Row]
    equations: list[Row]


class Generators(TypedDict):
    vertices: list[Row]
    rays: list[Row]
    lines: list[Row]


class Volume(TypedDict):
    volume: str | None


class Faces(TypedDict):
    f_vector: list[int]


class Optimum(TypedDict, total=False):
    status: Literal["optimal", "unbounded", "empty"]
    value: str
    point: Row
    direction: Row
    multipliers: Row


class Separation(TypedDict):
    point: Row
    inequality: Row
    equation: bool
    violation: str | None


class Comparison(TypedDict):
    relation: Literal["equal", "subset", "superset", "neither"]
    only_in_a: Separation | None
    only_in_b: Separation | None


class Vertex(TypedDict, total=False):
    coordinates: Row
    facets: list[int]


class Graph(TypedDict):
    dimension: int
    vertices: list[Vertex]
    edges: list[list[int]]
    diameter: int | None
    diameter_bounds: list[int] | None


class Class(TypedDict):
    size: int
    tight: int
    row: Row


class Classes(TypedDict):
    classes: list[Class]
