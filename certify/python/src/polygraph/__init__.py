"""Exact, certified answers about polyhedra.

>>> from polygraph import Polyhedron
>>> triangle = Polyhedron.from_inequalities([[-1, 0], [0, -1], [1, 1]], [0, 0, 1])
>>> triangle.vertices.tolist()
[[0.0, 0.0], [0.0, 1.0], [1.0, 0.0]]
>>> (triangle + triangle).exact.volume()
Fraction(2, 1)
"""

from ._errors import InputError, LimitError, PolygraphError
from ._polyhedron import Exact, Polyhedron
from ._results import Comparison, Graph, Optimum, Separation, SymmetryClass

__all__ = [
    "Comparison",
    "Exact",
    "Graph",
    "InputError",
    "LimitError",
    "Optimum",
    "PolygraphError",
    "Polyhedron",
    "Separation",
    "SymmetryClass",
]
