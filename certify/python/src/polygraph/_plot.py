"""Pictures by Matplotlib."""

from collections.abc import Mapping
from fractions import Fraction
from typing import cast

import numpy as np

from . import _json
from ._batch import ask
from ._errors import InputError
from ._numbers import Floats, fraction
from ._polyhedron import Polyhedron

try:
    from matplotlib import rcParams
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes
    from matplotlib.collections import PolyCollection
    from mpl_toolkits.mplot3d.art3d import Poly3DCollection
except ImportError as error:
    raise ImportError("Polyhedron.plot needs Matplotlib, which is not installed") from error


def _bounded(P: Polyhedron, ax: Axes) -> Polyhedron:
    """Cuts a polyhedron off well beyond its vertices, and beyond what the axes show."""
    if len(P.rays) + len(P.lines) == 0:
        return P
    d, points = P.ambient_dimension, P.exact.vertices
    lower, upper = points.min(axis=0), points.max(axis=0)
    margin = max(upper - lower) or Fraction(1)
    lower, upper = lower - margin, upper + margin
    if ax.has_data():
        shown = np.array([[Fraction(x) for x in getattr(ax, f"get_{axis}bound")()] for axis in "xyz"[:d]])
        lower, upper = np.minimum(lower, shown[:, 0]), np.maximum(upper, shown[:, 1])
    unit = np.eye(d, dtype=int)
    return P & Polyhedron.from_inequalities(np.vstack([unit, -unit]), [*upper, *-lower])


def _polygons(P: Polyhedron) -> list[Floats]:
    """Returns the facets of a solid, or any other polytope itself, each with its corners in order."""
    if len(P.vertices) <= 2:
        return [P.vertices] if len(P.vertices) else []
    graph = cast(_json.Graph, ask("graph", P._description.vertices()["vertices"], "--diameter=none"))
    corners = np.array([[float(fraction(x)) for x in vertex["coordinates"]] for vertex in graph["vertices"]])
    on = [set(vertex["facets"]) if graph["dimension"] == 3 else {0} for vertex in graph["vertices"]]
    neighbours: dict[int, dict[int, list[int]]] = {}  # within each polygon
    for u, v in np.array(graph["edges"]) - 1:
        for f in on[u] & on[v]:
            neighbours.setdefault(f, {}).setdefault(u, []).append(v)
            neighbours[f].setdefault(v, []).append(u)
    polygons = []
    for near in neighbours.values():
        cycle = [min(near), near[min(near)][0]]
        while len(cycle) < len(near):
            cycle.append(next(v for v in near[cycle[-1]] if v != cycle[-2]))
        polygons.append(corners[cycle])
    return polygons


def _axes(d: int) -> Axes:
    from matplotlib import pyplot

    figure = pyplot.gcf()
    return figure.gca() if figure.axes or d == 2 else figure.add_subplot(projection="3d")


def plot(P: Polyhedron, ax: Axes | None, style: Mapping[str, object]) -> Artist:
    d = P.ambient_dimension
    if d not in (2, 3):
        raise InputError(f"plot draws in 2 or 3 coordinates, and not in {d}; use project first")
    ax = ax or _axes(d)
    if (ax.name == "3d") != (d == 3):
        raise InputError(f"a polyhedron in {d} coordinates needs axes with{'out' * (d == 2)} projection='3d'")
    polygons = _polygons(_bounded(P, ax))
    colours = rcParams["axes.prop_cycle"].by_key().get("color", ["black"])
    colour = colours[sum(isinstance(c, PolyCollection) for c in ax.collections) % len(colours)]
    drawn: PolyCollection = (PolyCollection if d == 2 else Poly3DCollection)(polygons)
    drawn.set(facecolor=colour, edgecolor=colour, alpha=0.4, linewidth=1.5 if P.dimension > 1 else 3)
    drawn.set(**style)
    if d == 2:
        ax.add_collection(drawn)
    elif polygons:
        had_data = ax.has_data()
        ax.add_collection(drawn, autolim=False)
        getattr(ax, "auto_scale_xyz")(*np.vstack(polygons).T, had_data=had_data)  # noqa: B009
    if P.dimension == 0:  # A polygon of one corner does not show.
        ax.plot(*P.vertices.T, marker="o", color=drawn.get_edgecolor()[0])
    ax.autoscale_view()
    return drawn
