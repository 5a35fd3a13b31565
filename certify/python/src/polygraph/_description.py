"""What is known of a polyhedron, in the command's words."""

from collections.abc import Sequence
from typing import cast

from . import _json
from ._batch import Argument, ask
from ._numbers import Row


def argument(lists: _json.Rows | _json.Generators, ambient: int) -> Argument:
    """Returns some lists as an input of the command. Without a row, only names tell it the dimension."""
    given = cast(dict[str, Sequence[Sequence[str]]], lists)
    if any(given.values()):
        return given
    return {**given, "variables": [f"x{j + 1}" for j in range(ambient)]}


def length(lists: _json.Rows | _json.Generators) -> int:
    return sum(map(len, cast(dict[str, Sequence[object]], lists).values()))


def rows_of(result: object) -> _json.Rows:
    found = cast(_json.Rows, result)
    return {"inequalities": found["inequalities"], "equations": found["equations"]}


def generators_of(result: object) -> _json.Generators:
    found = cast(_json.Generators, result)
    return {"vertices": found["vertices"], "rays": found["rays"], "lines": found["lines"]}


class Description:
    """A polyhedron as it was given, and those of its two certified descriptions that have been asked for.

    A sum or an image is given by a recipe: the command line that yields it. That is run only for the side that is
    wanted, as either side comes far quicker from the operands than from the other side.
    """

    def __init__(
        self,
        ambient: int,
        *,
        rows: _json.Rows | None = None,
        points: _json.Generators | None = None,
        facets: _json.Rows | None = None,
        recipe: Sequence[Argument] = (),
        terms: Sequence["Description"] = (),
    ) -> None:
        self.ambient = ambient
        self.points = points
        self.maps: list[list[Row]] = []  # those of a file, which give the group of its classes
        self._rows, self._recipe, self._terms, self._facets = rows, recipe, terms, facets
        self._vertices: _json.Generators | None = None

    def _list(self, side: str) -> object:
        recipe = ["sum", *(term.argument() for term in self._terms)] if self._terms else self._recipe
        if not recipe:
            return ask(side, self.argument())
        return ask(*recipe, "--vertices") if side == "vertices" else ask(*recipe)

    def facets(self) -> _json.Rows:
        if self._facets is None:
            self._facets = rows_of(self._list("facets"))
        return self._facets

    def vertices(self) -> _json.Generators:
        if self._vertices is None:
            self._vertices = generators_of(self._list("vertices"))
        return self._vertices

    def rows(self) -> _json.Rows:
        """Returns the rows that were given, or else the facets."""
        return self._rows or self.facets()

    def argument(self) -> Argument:
        """Returns what was given. So no answer depends on what has been asked before."""
        return argument(self.points or self.rows(), self.ambient)

    def terms(self) -> Sequence["Description"]:
        """Returns polyhedra whose sum this is: its own terms, unless its facets are known and are fewer rows."""
        if not self._terms:
            return [self]
        if self._facets and length(self._facets) <= sum(length(term.points or term.rows()) for term in self._terms):
            return [Description(self.ambient, facets=self._facets)]
        return self._terms
