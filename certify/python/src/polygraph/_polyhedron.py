"""The class Polyhedron, and its exact view."""

import math
import operator
import os
import warnings
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import wraps
from typing import TYPE_CHECKING, Literal, NoReturn, TypeVar, cast

import numpy as np

from . import _json, _numbers
from ._batch import Argument, ask, send
from ._description import Description, argument, generators_of, rows_of
from ._errors import InputError
from ._numbers import Floats, Fractions, Matrix, Number, Row, Vector, exact_array, floats, fraction, negated
from ._results import Comparison, Graph, Optimum, Separation, SymmetryClass

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes

_Owner = TypeVar("_Owner")
_Result = TypeVar("_Result")


def _once(method: Callable[[_Owner], _Result]) -> Callable[[_Owner], _Result]:
    """Keeps a method's result. Unlike cached_property before Python 3.12, it holds no lock that a fork could copy."""

    @wraps(method)
    def kept(self: _Owner) -> _Result:
        known = vars(self).setdefault("_known", {})
        if method.__name__ not in known:
            known.setdefault(method.__name__, method(self))
        return cast(_Result, known[method.__name__])

    return kept


def _vector(numbers: Sequence[Fraction]) -> Fractions:
    return cast(Fractions, exact_array([numbers], len(numbers))[0])


def _point(row: Row) -> Fractions:
    return _vector([fraction(x) for x in row])


def _rows(A: object, b: object, left: str, right: str) -> tuple[list[Row], int | None]:
    """Spells A x <= b as the command's rows, and returns the number of columns too if that can be told."""
    rows, columns = _numbers.matrix(A, left)
    constants = _numbers.vector(b, right, len(rows), f"row of {left}")
    return [[constant, *map(negated, row)] for constant, row in zip(constants, rows, strict=True)], columns


def _agreed(**columns: int | None) -> int:
    """Returns the number of columns that some matrices share."""
    known = {name: count for name, count in columns.items() if count is not None}
    if not known:
        raise InputError(f"without a row the dimension is unknown; give {next(iter(columns))} the shape (0, d)")
    if len(set(known.values())) > 1:
        raise InputError("the numbers of columns differ: " + ", ".join(f"{k} has {n}" for k, n in known.items()))
    return next(iter(known.values()))


def _tolerance(tolerance: Number) -> list[str]:
    spelled = _numbers.word(tolerance, "the tolerance")
    sign = _numbers.ratio(spelled)[0]
    if sign < 0:
        raise InputError(f"the tolerance is {spelled}, and cannot be negative")
    return [f"--tolerance={spelled}"] if sign else []


def _separation(found: _json.Separation | None) -> Separation | None:
    if found is None:
        return None
    *a, b = _numbers.inequality(found["inequality"])
    violation = None if found["violation"] is None else fraction(found["violation"])
    return Separation(_point(found["point"]), _vector(a), b, found["equation"], violation)


class Exact:
    """The numbers of a Polyhedron as Fractions, in arrays of objects. Each member is that of the Polyhedron.

    >>> P = Polyhedron.from_inequalities([[3], [-1]], [1, 0])
    >>> P.exact.vertices.tolist()
    [[Fraction(0, 1)], [Fraction(1, 3)]]
    """

    def __init__(self, description: Description) -> None:
        self._description = description

    def _system(self, rows: list[Row]) -> tuple[Fractions, Fractions]:
        both = exact_array([_numbers.inequality(row) for row in rows], self._description.ambient + 1)
        return both[:, :-1], both[:, -1]

    def _directions(self, rows: list[Row]) -> Fractions:
        return exact_array([_numbers.direction(row) for row in rows], self._description.ambient)

    @property
    @_once
    def vertices(self) -> Fractions:
        rows = self._description.vertices()["vertices"]
        return exact_array([[fraction(x) for x in row] for row in rows], self._description.ambient)

    @property
    @_once
    def rays(self) -> Fractions:
        return self._directions(self._description.vertices()["rays"])

    @property
    @_once
    def lines(self) -> Fractions:
        return self._directions(self._description.vertices()["lines"])

    @property
    @_once
    def inequalities(self) -> tuple[Fractions, Fractions]:
        return self._system(self._description.rows()["inequalities"])

    @property
    @_once
    def equalities(self) -> tuple[Fractions, Fractions]:
        return self._system(self._description.rows()["equations"])

    @_once
    def _whole(self) -> tuple[Fractions, Fractions]:
        (A, b), (C, d) = self.inequalities, self.equalities
        if len(C) != 0:
            A, b = np.concatenate([A, C, -C]), np.concatenate([b, d, -d])
            A.flags.writeable = b.flags.writeable = False
        return A, b

    @property
    def A(self) -> Fractions:
        return self._whole()[0]

    @property
    def b(self) -> Fractions:
        return self._whole()[1]

    @_once
    def volume(self) -> Fraction | float:
        """Returns a Fraction, or else `math.inf`."""
        volume = cast(_json.Volume, ask("volume", self._description.argument()))["volume"]
        return math.inf if volume is None else fraction(volume)

    def maximize(self, c: Vector) -> Optimum[Fraction, Fractions]:
        return self._optimize("maximize", c)

    def minimize(self, c: Vector) -> Optimum[Fraction, Fractions]:
        return self._optimize("minimize", c)

    def _optimize(self, sense: Literal["maximize", "minimize"], c: Vector) -> Optimum[Fraction, Fractions]:
        objective = ",".join(_numbers.vector(c, "c", self._description.ambient))
        found = cast(_json.Optimum, ask("optimize", self._description.argument(), f"--{sense}={objective}"))
        status = found["status"]
        endless = math.inf if (sense == "maximize") == (status == "unbounded") else -math.inf
        has_multipliers = status == "optimal" and self._description.points is None
        return Optimum(
            status,
            fraction(found["value"]) if status == "optimal" else endless,
            _point(found["point"]) if "point" in found else None,
            _vector(_numbers.direction(found["direction"])) if "direction" in found else None,
            self._multipliers(found.get("multipliers", [])) if has_multipliers else None,
        )

    def _multipliers(self, found: Row) -> Fractions:
        """Turns those of the command's rows into those of A, which is scaled and has each equation both ways."""
        rows, zero = self._description.rows(), Fraction(0)
        y = [
            zero if m == "0" else fraction(m) * _numbers.scale_of([fraction(x) for x in row[1:]], fraction(row[0]))
            for m, row in zip(found, rows["inequalities"] + rows["equations"], strict=True)
        ]
        return _vector([max(m, zero) for m in y] + [max(-m, zero) for m in y[len(rows["inequalities"]) :]])


class Polyhedron:
    """A convex polyhedron: bounded or not, flat or not, perhaps empty. Every answer is exact and certified.

    It is immutable, and computes each thing once, when that is first asked for. Its arrays are rounded to floats, and
    `exact` has the same as Fractions. A float that you give is read as the shortest decimal that gives it back, so
    0.1 is 1/10. Integers, Fractions, Decimals and strings such as "1/3" are read as they are.

    >>> square = Polyhedron.from_points([[0, 0], [2, 0], [0, 2], [2, 2]])
    >>> half = square & Polyhedron.from_inequalities([[1, 1]], [2])
    >>> half <= square, [2, 2] in half, half.volume()
    (True, False, 2.0)
    >>> ([[1, 1]] @ half + [10]).vertices.tolist()
    [[10.0], [12.0]]
    """

    __array_ufunc__ = None  # So NumPy leaves `M @ P` and `v + P` to this class.
    __hash__ = None  # type: ignore[assignment]

    _exact: Exact

    def __init__(self, *_: NoReturn) -> None:
        raise TypeError("make a Polyhedron with from_inequalities, from_points, read or catalog")

    @classmethod
    def _of(cls, description: Description) -> "Polyhedron":
        made = cls.__new__(cls)
        vars(made)["_exact"] = Exact(description)
        return made

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("a Polyhedron is immutable")

    def __reduce__(self) -> tuple[Callable[[Description], "Polyhedron"], tuple[Description]]:
        return self._of, (self._description,)  # Arrays would come back writable.

    @property
    def _description(self) -> Description:
        return self._exact._description

    def _input(self) -> Argument:
        return self._description.argument()

    def _result(self, ambient: int, *args: Argument) -> "Polyhedron":
        """Returns the polyhedron whose facets a command line writes."""
        return self._of(Description(ambient, facets=rows_of(ask(*args))))

    # Making one

    @classmethod
    def from_inequalities(cls, A: Matrix, b: Vector, equalities: tuple[Matrix, Vector] | None = None) -> "Polyhedron":
        """Returns the x with `A @ x <= b`, and with `C @ x == d` if `equalities=(C, d)` is given.

        >>> segment = Polyhedron.from_inequalities([[-1, 0], [0, -1]], [0, 0], equalities=([[1, 1]], [1]))
        >>> segment.vertices.tolist()
        [[0.0, 1.0], [1.0, 0.0]]
        """
        if equalities is not None and (not isinstance(equalities, tuple | list) or len(equalities) != 2):
            raise InputError("equalities must be a pair (C, d), for C @ x == d")
        C, d = equalities or ([], [])
        inequalities, columns_of_A = _rows(A, b, "A", "b")
        equations, columns_of_C = _rows(C, d, "C", "d")
        ambient = _agreed(A=columns_of_A, C=columns_of_C)
        return cls._of(Description(ambient, rows={"inequalities": inequalities, "equations": equations}))

    @classmethod
    def from_points(cls, points: Matrix, rays: Matrix | None = None, lines: Matrix | None = None) -> "Polyhedron":
        """Returns the convex hull of the rows of `points`, plus the cone of the rays and the span of the lines.

        Rays or lines without a point start at the origin. With none of the three, the polyhedron is empty.

        >>> Polyhedron.from_points([[1, 1]], rays=[[1, 0], [0, 1]]).b.tolist()
        [-1.0, -1.0]
        """
        X, columns = _numbers.matrix(points, "points")
        R, of_rays = _numbers.matrix([] if rays is None else rays, "rays")
        L, of_lines = _numbers.matrix([] if lines is None else lines, "lines")
        ambient = _agreed(points=columns, rays=of_rays, lines=of_lines)
        return cls._of(Description(ambient, points={"vertices": X, "rays": R, "lines": L}))

    @classmethod
    def read(
        cls,
        path: str | os.PathLike[str],
        *,
        rows: Literal["b+Ax", "A,b", "A,c", "points"] | None = None,
        header: bool | None = None,
        skip: int = 0,
        columns: Iterable[str | int] | None = None,
        relax: bool = False,
    ) -> "Polyhedron":
        """Reads a file in any format that the command reads. The keywords are its flags, but columns count from 0.

        What the reader leaves out or supplies becomes a warning.

        >>> Polyhedron.read("points.csv", rows="points", columns=["x", "y"])  # doctest: +SKIP
        """
        flags = [f"--skip={skip}", f"--relax={bool(relax)}"]
        if rows is not None:
            flags.append(f"--rows={rows}")
        if header is not None:
            flags.append("--header=yes" if header else "--header=no")
        if isinstance(columns, str):
            raise InputError("columns must be a list of names or indices")
        if columns is not None:
            flags.append("--columns=" + ",".join(j if isinstance(j, str) else str(j + 1) for j in columns))
        return cls._read(os.path.abspath(os.fsdecode(path)), *flags)

    @classmethod
    def catalog(cls, name: str) -> "Polyhedron":
        """Returns a polyhedron of the catalogue, which `polygraph gen` lists.

        >>> Polyhedron.catalog("cube_3").volume()
        8.0
        """
        return cls._read({"text": send("gen", "--", name)["text"]})

    @classmethod
    def _read(cls, *args: Argument) -> "Polyhedron":
        reply = send("read", *args)
        for message in reply.get("messages", []):
            warnings.warn(message, stacklevel=3)
        found = cast(dict[str, list[Row]], reply["result"])
        named = len(found.get("variables", []))  # Without a row there are always names.
        if "vertices" in found:
            given = found["vertices"] or found["rays"] or found["lines"]
            description = Description(named or len(given[0]), points=generators_of(found))
        else:
            given = found["inequalities"] or found["equations"]
            description = Description(named or len(given[0]) - 1, rows=rows_of(found))
        description.maps = cast(list[list[Row]], found.get("maps", []))
        return cls._of(description)

    # Its descriptions

    @property
    def exact(self) -> Exact:
        """The same arrays, the volume and the optima, as Fractions."""
        return self._exact

    @property
    @_once
    def vertices(self) -> Floats:
        """A row for each vertex, in lexicographic order. With lines, a point of each minimal face."""
        return floats(self.exact.vertices, "a vertex")

    @property
    @_once
    def rays(self) -> Floats:
        """A row for each extreme ray."""
        return floats(self.exact.rays, "a ray")

    @property
    @_once
    def lines(self) -> Floats:
        """A basis of the lines."""
        return floats(self.exact.lines, "a line")

    @property
    @_once
    def A(self) -> Floats:
        """The matrix of `A @ x <= b`, which describes the whole polyhedron.

        It has the `inequalities`, then the `equalities`, and then their negatives.
        """
        return floats(self.exact.A, "A")

    @property
    @_once
    def b(self) -> Floats:
        """The right side of `A @ x <= b`."""
        return floats(self.exact.b, "b")

    @property
    @_once
    def inequalities(self) -> tuple[Floats, Floats]:
        """The pair (A, b) without the equations: the rows that were given, if any were, and else the facets.

        A row whose largest coefficient is beyond 1e9 or 1e-9 in size is scaled to make that 1, and so is a ray.
        """
        A, b = self.exact.inequalities
        return floats(A, "A"), floats(b, "b")

    @property
    @_once
    def equalities(self) -> tuple[Floats, Floats]:
        """The pair (C, d) of `C @ x == d`: the equations that were given with the rows, or else the affine hull."""
        C, d = self.exact.equalities
        return floats(C, "C"), floats(d, "d")

    @property
    def ambient_dimension(self) -> int:
        """The number of coordinates."""
        return self._description.ambient

    @property
    def dimension(self) -> int:
        """The dimension of the affine hull, or -1 for the empty set."""
        return -1 if self.is_empty else self.ambient_dimension - len(self._description.facets()["equations"])

    @property
    @_once
    def is_empty(self) -> bool:
        """Whether there is no point."""
        return self.exact.maximize([0] * self.ambient_dimension).status == "empty"

    @property
    @_once
    def is_bounded(self) -> bool:
        """Whether there is neither a ray nor a line. This lists no vertices."""
        d = self.ambient_dimension
        objectives = [*np.eye(d, dtype=int), [-1] * d]  # They span the space positively.
        return all(self.exact.maximize(c).status != "unbounded" for c in objectives)

    def minimal(self, tolerance: Number = 0) -> "Polyhedron":
        """Returns the same polyhedron by its facets and its affine hull, without a redundant row.

        With a tolerance, it also leaves out the slivers that rounding makes. The result then contains this
        polyhedron, and violates none of its facets by more than the tolerance, as a distance in the maximum norm.

        >>> P = Polyhedron.from_inequalities([[1], [-1], [1]], [1, 0, 2])
        >>> P.minimal().b.tolist()
        [1.0, 0.0]
        >>> bent = Polyhedron.from_points([[0, 0], [1, 0], [0, 1], [0.7, 0.1 + 0.2]])
        >>> len(bent.minimal().A), len(bent.minimal(tolerance=1e-12).A)
        (4, 3)
        """
        flags = _tolerance(tolerance)
        return self._result(self.ambient_dimension, "facets", self._input(), *flags) if flags else self._minimal()

    @_once
    def _minimal(self) -> "Polyhedron":
        return self._of(Description(self.ambient_dimension, facets=self._description.facets()))

    # Questions

    def volume(self) -> float:
        """Returns the volume: 0 if the polyhedron is empty or flat, and else `inf` if it is unbounded.

        >>> Polyhedron.from_points([[0, 0], [1, 0], [0, 1]]).volume()
        0.5
        """
        volume = self.exact.volume()
        return volume if isinstance(volume, float) else _numbers.rounded(volume, "the volume")

    def maximize(self, c: Vector) -> Optimum[float, Floats]:
        """Returns the greatest value of `c @ x`, with a point that has it.

        >>> best = Polyhedron.catalog("cube_2").maximize([1, -2])
        >>> best.status, best.value, best.point.tolist()
        ('optimal', 3.0, [1.0, -1.0])
        """
        return _rounded(self.exact.maximize(c))

    def minimize(self, c: Vector) -> Optimum[float, Floats]:
        """Returns the least value of `c @ x`, with a point that has it."""
        return _rounded(self.exact.minimize(c))

    @_once
    def graph(self) -> Graph:
        """Returns the edges between the `vertices`, and the diameter.

        >>> graph = Polyhedron.catalog("cube_2").graph()
        >>> graph.edges.tolist(), graph.diameter
        ([[0, 1], [0, 2], [1, 3], [2, 3]], 2)
        """
        found = cast(_json.Graph, ask("graph", self._input()))
        edges, bounds = np.array(found["edges"], dtype=np.intp).reshape(-1, 2) - 1, found["diameter_bounds"]
        edges.flags.writeable = False
        return Graph(edges, found["diameter"], (bounds[0], bounds[1]) if bounds else None)

    @_once
    def f_vector(self) -> tuple[int, ...]:
        """Returns the number of faces of each dimension, from 0 up to that of the facets.

        >>> Polyhedron.catalog("cube_3").f_vector()
        (8, 12, 6)
        """
        return tuple(cast(_json.Faces, ask("faces", self._input()))["f_vector"])

    @_once
    def classes(self) -> tuple[SymmetryClass, ...]:
        """Returns the facets up to symmetry if the polyhedron was given by points, and else its vertices and rays.

        If it was read from a file with PANDA's `Maps`, the group is theirs.

        >>> [(c.kind, c.size) for c in Polyhedron.catalog("cube_3").classes()]
        [('vertex', 8)]
        """
        classes = []
        given = {**cast(dict[str, object], self._input()), "maps": self._description.maps}
        for found in cast(_json.Classes, ask("classes", cast(Argument, given)))["classes"]:
            row = found["row"]
            kind: Literal["vertex", "ray", "facet"]
            if self._description.points is not None:
                kind, member = "facet", _vector(_numbers.inequality(row))
            elif row[0] == "0":
                kind, member = "ray", _vector(_numbers.direction(row[1:]))
            else:
                kind, member = "vertex", _point(row[1:])
            classes.append(SymmetryClass(kind, found["size"], member, found["tight"]))
        return tuple(classes)

    def compare(self, other: "Polyhedron", tolerance: Number = 0) -> Comparison:
        """Returns the relation to another polyhedron, with a point of each that the other lacks.

        With a tolerance, a point counts as lying in a polyhedron by inequalities if it violates none by more than
        that, and in one by points if it is that near, both in the maximum norm.

        >>> found = Polyhedron.from_points([[1.5, 0]]).compare(Polyhedron.catalog("cube_2"))
        >>> found.relation, found.only_in_self.violation
        ('neither', Fraction(1, 2))
        """
        found = self._compare(other, tolerance)
        return Comparison(found["relation"], _separation(found["only_in_a"]), _separation(found["only_in_b"]))

    def _compare(self, other: "Polyhedron", tolerance: Number = 0) -> _json.Comparison:
        return cast(_json.Comparison, ask("compare", self._input(), self._beside(other), *_tolerance(tolerance)))

    def _beside(self, other: "Polyhedron") -> Argument:
        self._check_space(other)
        return other._input()

    def _check_space(self, other: "Polyhedron") -> None:
        if not isinstance(other, Polyhedron):
            raise TypeError(f"expected a Polyhedron, not {type(other).__name__}")
        if self.ambient_dimension != other.ambient_dimension:
            raise InputError(
                f"the first polyhedron has {self.ambient_dimension} coordinates, "
                f"and the second {other.ambient_dimension}"
            )

    def contains(self, x: Vector, tolerance: Number = 0) -> bool:
        """Tells whether a point lies in the polyhedron, to within a tolerance as `compare` takes it.

        >>> P = Polyhedron.from_inequalities([[1]], [0.3])
        >>> [0.1 + 0.2] in P, P.contains([0.1 + 0.2], tolerance=1e-12)
        (False, True)
        """
        point = [_numbers.vector(x, "the point", self.ambient_dimension)]
        found = cast(_json.Comparison, ask("compare", point, self._input(), *_tolerance(tolerance)))
        return found["only_in_a"] is None

    def __contains__(self, x: Vector) -> bool:
        return self.contains(x)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Polyhedron):
            return NotImplemented
        return self.ambient_dimension == other.ambient_dimension and self._compare(other)["relation"] == "equal"

    def __le__(self, other: "Polyhedron") -> bool:
        return self._compare(other)["only_in_a"] is None if isinstance(other, Polyhedron) else NotImplemented

    def __lt__(self, other: "Polyhedron") -> bool:
        return self._compare(other)["relation"] == "subset" if isinstance(other, Polyhedron) else NotImplemented

    # Operations

    def project(self, coordinates: Iterable[int]) -> "Polyhedron":
        """Returns the image on some coordinates, in their order. A negative index counts from the end.

        >>> Polyhedron.from_points([[1, 2, 3], [4, 5, 6]]).project([2, 0]).vertices.tolist()
        [[3.0, 1.0], [6.0, 4.0]]
        """
        d, kept = self.ambient_dimension, list[int]()
        for given in coordinates:
            if isinstance(given, bool | np.bool_) or not hasattr(given, "__index__"):
                raise InputError(f"a coordinate is an index, and not {given!r}")
            j = operator.index(given)
            if not -d <= j < d:
                raise InputError(f"there is no coordinate {j}: they are numbered from 0 to {d - 1}")
            if j % d in kept:
                raise InputError(f"coordinate {j % d} is named twice")
            kept.append(j % d)
        if not kept:
            raise InputError("a projection needs at least one coordinate")
        return self._result(len(kept), "project", self._input(), "--onto=" + ",".join(str(j + 1) for j in kept))

    def _map(self, M: Matrix, offset: Vector | None, axis: Literal[0, 1]) -> tuple[int, list[Argument]]:
        """Spells a map that fits the polyhedron along one axis, and returns its size along the other."""
        rows, columns = _numbers.matrix(M, "M")
        shape = len(rows), columns or 0
        if shape[axis] != self.ambient_dimension or 0 in shape:
            raise InputError(
                f"M has the shape {shape}, and needs a {('row', 'column')[axis]} for each of the polyhedron's "
                f"{self.ambient_dimension} coordinates, and at least one {('column', 'row')[axis]}"
            )
        flags: list[Argument] = ["--map", rows]
        if offset is not None:
            flags.append("--offset=" + ",".join(_numbers.vector(offset, "the offset", len(rows), "row of M")))
        return shape[1 - axis], flags

    def image(self, M: Matrix, offset: Vector | None = None) -> "Polyhedron":
        """Returns the set of all `M @ x + offset`. Without an offset that is `M @ P`.

        >>> len(([[1, 0, 1], [0, 1, 1]] @ Polyhedron.catalog("cube_3")).vertices)
        6
        """
        ambient, flags = self._map(M, offset, 1)
        images = [  # The image of a sum is the sum of the images, of which one takes the offset.
            Description(ambient, recipe=["image", term.argument(), *(flags[:2] if k else flags)])
            for k, term in enumerate(self._description.terms())
        ]
        return self._of(Description(ambient, terms=images) if len(images) > 1 else images[0])

    def preimage(self, M: Matrix, offset: Vector | None = None) -> "Polyhedron":
        """Returns the x for which `M @ x + offset` lies in the polyhedron.

        >>> Polyhedron.catalog("cube_1").preimage([[1, 1]]).lines.tolist()
        [[1.0, -1.0]]
        """
        ambient, flags = self._map(M, offset, 0)
        return self._result(ambient, "preimage", self._input(), *flags)

    def __rmatmul__(self, M: Matrix) -> "Polyhedron":
        return self.image(M)

    def __and__(self, other: "Polyhedron") -> "Polyhedron":
        if not isinstance(other, Polyhedron):
            return NotImplemented
        return self._result(self.ambient_dimension, "intersect", self._input(), self._beside(other))

    def __add__(self, other: "Polyhedron | Vector") -> "Polyhedron":
        """Returns the Minkowski sum, or the translate by a vector."""
        if not isinstance(other, Polyhedron):
            return self.image(self._diagonal("1"), _numbers.vector(other, "the translation", self.ambient_dimension))
        self._check_space(other)
        terms = [*self._description.terms(), *other._description.terms()]
        return self._of(Description(self.ambient_dimension, terms=terms))

    def __radd__(self, other: Vector) -> "Polyhedron":
        return self if isinstance(other, int) and other == 0 else self + other  # The built-in sum starts from 0.

    def __mul__(self, factor: Number) -> "Polyhedron":
        """Returns the polyhedron scaled about the origin."""
        return self.image(self._diagonal(_numbers.word(factor, "the factor")))

    __rmul__ = __mul__

    def __neg__(self) -> "Polyhedron":
        return self * -1

    def _diagonal(self, entry: str) -> list[Row]:
        places = range(self.ambient_dimension)
        return [[entry if i == j else "0" for j in places] for i in places]

    # Pictures

    def __repr__(self) -> str:
        return f"<Polyhedron in {self.ambient_dimension} coordinates>"

    @_once
    def _repr_svg_(self) -> str | None:
        """Draws the polyhedron in a notebook."""
        if self.ambient_dimension not in (2, 3):
            return None
        lists = self._description.points or self._description.rows()
        named = {"name": "Polyhedron", **cast(dict[str, list[Row]], argument(lists, self.ambient_dimension))}
        return send("graph", cast(Argument, named), "--format=svg")["text"]

    def plot(self, ax: "Axes | None" = None, **style: object) -> "Artist":
        """Draws a polyhedron in two or three coordinates with Matplotlib, and returns the artist.

        The keywords are those of a PolyCollection, such as `color`, `alpha` and `label`. Each call takes the next
        colour of the axes, so several polyhedra can be overlaid. An unbounded one is cut off by a box.

        >>> outer.plot(ax, label="safe"), inner.plot(ax, label="invariant")  # doctest: +SKIP
        """
        from ._plot import plot

        return plot(self, ax, style)


def _rounded(best: Optimum[Fraction, Fractions]) -> Optimum[float, Floats]:
    point, direction, multipliers = (
        None if x is None else floats(x, "the optimum") for x in (best.point, best.direction, best.multipliers)
    )
    value = best.value if isinstance(best.value, float) else _numbers.rounded(best.value, "the optimum")
    return Optimum(best.status, value, point, direction, multipliers)
