"""Each kind of polyhedron, each kind of number, and bad input."""

import copy
import math
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse

import polygraph
from polygraph import InputError, LimitError, Polyhedron

rows, points = Polyhedron.from_inequalities, Polyhedron.from_points

# Each has its dimension, its numbers of vertices, rays and lines, and its area.
KINDS = {
    "empty by rows": (rows([[1, 0], [-1, 0]], [0, -1]), -1, (0, 0, 0), 0),
    "empty by points": (points(np.empty((0, 2))), -1, (0, 0, 0), 0),
    "point": (points([[1, 2], [1, 2]]), 0, (1, 0, 0), 0),
    "segment": (rows([[1, 0], [-1, 0]], [1, 1], equalities=([[1, 1]], [3])), 1, (2, 0, 0), 0),
    "hidden equation": (rows([[1, 0], [-1, 0], [0, 1]], [1, -1, 0]), 1, (1, 1, 0), 0),
    "line": (rows([], [], equalities=([[1, 2]], [3])), 1, (1, 0, 1), 0),
    "triangle": (points([[0, 0], [3, 0], [0, 1], [1, 0]]), 2, (3, 0, 0), 1.5),
    "cone": (points([], rays=[[1, 0], [1, 1]]), 2, (1, 2, 0), math.inf),
    "strip": (points([[0, 0], [0, 1]], lines=[[1, 1]]), 2, (2, 0, 1), math.inf),
    "plane": (rows(np.empty((0, 2)), []), 2, (1, 0, 2), math.inf),
}


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind(kind):
    P, dimension, counts, area = KINDS[kind]
    assert [x.shape for x in (P.vertices, P.rays, P.lines)] == [(n, 2) for n in counts]
    assert (P.dimension, P.volume(), P.is_empty, P.is_bounded) == (dimension, area, dimension < 0, counts[1:] == (0, 0))
    assert P == points(P.exact.vertices, P.rays, P.lines) == rows(P.A, P.b) == P.minimal() == P.minimal(1e-9)
    assert P == rows(*P.inequalities, equalities=P.equalities) == pickle.loads(pickle.dumps(P)) == copy.deepcopy(P)
    assert P == P & P == -1 * -P == P + np.array([1, 2]) + np.array([-1, -2]) == P.project([1, 0]).project([-1, 0])
    assert 2 * P == P + P == sum([P, P]) == P.preimage([[0.5, 0], [0, 0.5]])
    assert len(P.minimal().equalities[0]) == (2 - dimension) % 3
    assert len(P.f_vector()) == max(0, dimension)
    assert (P.graph().diameter is None) == P.is_empty
    assert P.graph().edges.shape[1] == 2
    assert sum(c.size for c in P.minimal().classes()) == counts[0] + counts[1]
    assert P._repr_svg_().count("<svg") == 1


@pytest.mark.parametrize("first", KINDS)
@pytest.mark.parametrize("second", KINDS)
def test_each_pair(first, second):
    P, Q = KINDS[first][0], KINDS[second][0]
    assert (P <= Q) == (P & Q == P) == (Q >= P)
    sums = [x + y for x in P.exact.vertices for y in Q.exact.vertices]
    hull = points(sums, [*P.rays, *Q.rays], [*P.lines, *Q.lines]) if sums else KINDS["empty by points"][0]
    assert P + Q == hull
    assert np.array_equal((P + Q).vertices, hull.vertices)
    found = P.compare(Q).only_in_self
    if found is not None:
        assert found.point in P
        assert Q.exact.maximize(found.a).value <= found.b < found.a @ found.point


def test_optimum_that_does_not_exist():
    cone, empty = KINDS["cone"][0], KINDS["empty by rows"][0]
    assert [cone.maximize([1, 0]).value, cone.minimize([-1, 0]).value] == [math.inf, -math.inf]
    assert [empty.maximize([1, 0]).value, empty.minimize([1, 0]).value] == [-math.inf, math.inf]
    assert cone.maximize([0, 1]).direction.tolist() == [1, 1]
    assert empty.maximize([0, 1]).point is None


@pytest.mark.parametrize(
    ("given", "value"),
    [
        (0.1, Fraction(1, 10)),
        (0.1 + 0.2, Fraction("0.30000000000000004")),
        (np.float64(-0.1), Fraction(-1, 10)),
        (np.float32(0.1), Fraction(1, 10)),
        (np.float16(0.1), Fraction(1, 10)),
        (np.longdouble("0.1"), Fraction(1, 10)),
        (5e-324, Fraction(5, 10**324)),
        (-0.0, 0),
        (True, 1),
        (np.int8(-128), -128),
        (np.uint64(2**64 - 1), 2**64 - 1),
        (2**53 + 1, 2**53 + 1),
        (Fraction(-1, 3), Fraction(-1, 3)),
        (Decimal("1E+3"), 1000),
        ("-2/6", Fraction(-1, 3)),
        (np.array(0.5), Fraction(1, 2)),
        pytest.param(Fraction(10**5000 + 1, 10**5000), Fraction(10**5000 + 1, 10**5000), id="long"),
    ],
)
def test_number_is_read_exactly(given, value):
    for X in [[given, 0.5]], np.array([[given, given]]):
        assert points(X).exact.vertices[0, 0] == value
    assert rows([[given, -1]], [given]).exact.maximize([given, -1]).value == value


@pytest.mark.parametrize(
    "form",
    [tuple, iter, np.array, np.asfortranarray, np.ma.array, scipy.sparse.csr_matrix, lambda A: map(np.float32, A)],
)
def test_forms_of_a_matrix(form):
    P = rows(form([[0.1, 0], [0, 2]]), np.array([[1], [3]]))
    assert P.exact.vertices.tolist() == [[10, Fraction(3, 2)]]


def test_nothing_overflows():
    X = np.random.default_rng(1).normal(size=(25, 24))
    simplex = points(X)
    assert np.abs(simplex.A).max(axis=1).tolist() == [1] * 25
    assert (np.abs(X @ simplex.A.T - simplex.b) < 1e-9).sum() == 25 * 24
    far = rows([[Fraction(1, 10**400)], [-(10**400)]], [1, 10**400])
    assert np.isfinite(far.b).all()
    assert (far.A != 0).all()
    assert far.exact.vertices.tolist() == [[-1], [10**400]]
    with pytest.raises(OverflowError, match="exact"):
        _ = far.vertices
    assert points([], rays=[[10**400, 1]]).rays.tolist() == [[1, 0]]


def test_immutable_and_computed_once(monkeypatch):
    X = np.eye(2)
    P = points(X)
    X[0, 0] = 7

    def known():
        return [P.vertices, P.A, P.b, P.exact.vertices, P.exact.b, P.graph().edges, P.minimal(), P.classes()]

    before, volume = known(), P.volume()
    monkeypatch.delattr(polygraph._batch, "_server")
    assert all(x is y for x, y in zip(before, known(), strict=True))
    assert (P.volume(), P.vertices.max()) == (volume, 1)
    for array in before[:6]:
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0
    with pytest.raises(AttributeError):
        P.vertices = X


def test_measured_cube():
    random = np.random.default_rng(1)
    turn = np.linalg.qr(random.normal(size=(3, 3)))[0]
    grid = np.stack(np.meshgrid(*[np.linspace(-1, 1, 4)] * 3), axis=-1).reshape(-1, 3)
    measured, ideal = points(grid @ turn), turn.T @ Polyhedron.catalog("cube_3")
    assert len(measured.A) > 12
    assert len(measured.minimal(tolerance=1e-9).A) == 6
    assert measured < measured.minimal(tolerance=1e-9)
    assert measured != ideal
    assert measured.compare(ideal, tolerance=1e-12).relation == "equal"


def test_zonotope_by_its_segments():
    Z = points([[0] * 6])
    for x in range(-6, 8):
        Z += points([[0] * 6, [x**k for k in range(6)]])
    assert (len(Z.A), len(Z.vertices)) == (2 * math.comb(14, 5), 2 * sum(math.comb(13, i) for i in range(6)))


def test_image_of_a_sum_has_the_offset_once():
    M, Z = [[1, 2], [0, 1], [3, 0]], SQUARE + KINDS["triangle"][0] + KINDS["cone"][0]
    assert Z.image(M, [1, 2, 3]) == points(Z.vertices @ np.transpose(M) + [1, 2, 3], Z.rays @ np.transpose(M))


def test_long_chain_of_sums():
    Z = step = points([[0, 0], [1, 0], [0, 1]])
    for _ in range(1199):
        Z += step
    assert Z == 1200 * step


def test_classes_of_facets():
    (only,) = points([[1, 0], [0, 1], [-1, 0], [0, -1]]).classes()
    assert (only.kind, only.size, only.tight, np.abs(only.representative).tolist()) == ("facet", 4, 2, [1, 1, 1])


def test_classes_are_those_of_the_maps_of_a_file(tmp_path):
    (tmp_path / "square").write_text("Names:\nx y\nMaps:\ny x\nVertices:\n0 0\n1 0\n0 1\n1 1\n")
    square = Polyhedron.read(tmp_path / "square")
    assert [c.size for c in square.classes()] == [2, 2]
    assert [c.size for c in points(square.vertices).classes()] == [4]


def test_read(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Polyhedron.catalog("cube_1")  # So the process has another folder than Python has below.
    (tmp_path / "inner").mkdir()
    monkeypatch.chdir(tmp_path / "inner")
    with open("cube_2", "w") as file:
        file.write("title\nx,y,z\n1,2,0.1\n")
    assert Polyhedron.read("cube_2", rows="points", skip=1, columns=["z", 0]).vertices.tolist() == [[0.1, 1]]
    assert Polyhedron.catalog("cube_2").volume() == 4
    (tmp_path / "-é.txt").write_text("Names: x y\nx >= 0\nx + y = 1\n")
    assert Polyhedron.read(tmp_path / "-é.txt").rays.tolist() == [[1, -1]]
    (tmp_path / "sized").write_text("2 rbox\n3\n0 0\n1 0\n0 1\n")
    with pytest.warns(UserWarning, match="the size of the table"):
        assert Polyhedron.read(tmp_path / "sized").volume() == 0.5


SQUARE = points([[0, 0], [0, 1], [1, 0], [1, 1]])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: rows([[1, math.nan]], [1]), r"A\[0, 1\] is nan"),
        (lambda: rows([[1], [2]], np.array([1, np.inf])), r"b\[1\] is inf"),
        (lambda: points(np.array([[np.nan]], dtype=np.float32)), r"points\[0, 0\] is .*nan"),
        (lambda: points([[1j]]), "finite real number"),
        (lambda: points([[None]]), "is None"),
        (lambda: points([["1,5"]]), "'1,5'"),
        (lambda: points([["1/0"]]), "'1/0'"),
        (lambda: points(np.ma.masked_equal([[1, 2]], 2)), "masked"),
        (lambda: points([1, 2]), r"points\[0\] is 1, and must be a row"),
        (lambda: points(np.zeros((1, 2, 2))), r"points\[0, 0\]"),
        (lambda: points([{1, 2}]), "must be a row"),
        (lambda: points("12"), "must be a matrix"),
        (lambda: points([[1, 2], [3]]), "row 1 of points has length 1"),
        (lambda: points([[]]), "no column"),
        (lambda: points([]), r"shape \(0, d\)"),
        (lambda: points([[1]], rays=[[1, 2]]), "points has 1, rays has 2"),
        (lambda: rows([[1], [2]], [1]), "b has length 1, and needs 2"),
        (lambda: rows([[1]], 1), "must be a vector"),
        (lambda: rows([[1]], [1], equalities=np.eye(2)), "a pair"),
        (lambda: SQUARE.maximize([1]), "c has length 1, and needs 2"),
        (lambda: [1, 2, 3] in SQUARE, "the point has length 3"),
        (lambda: SQUARE.project([2]), "from 0 to 1"),
        (lambda: SQUARE.project([1, -1]), "coordinate 1 is named twice"),
        (lambda: SQUARE.project([True, False]), "an index"),
        (lambda: SQUARE.project([]), "at least one"),
        (lambda: np.eye(3) @ SQUARE, r"shape \(3, 3\), and needs a column"),
        (lambda: SQUARE.preimage([[1, 2]]), "needs a row"),
        (lambda: SQUARE.image(np.eye(2), [1]), "the offset has length 1"),
        (lambda: SQUARE + points([[1]]), "has 2 coordinates, and the second 1"),
        (lambda: SQUARE <= points([[1]]), "has 2 coordinates, and the second 1"),
        (lambda: SQUARE.minimal(-1e-9), "cannot be negative"),
        (lambda: SQUARE.minimal(math.nan), "the tolerance is nan"),
        (lambda: Polyhedron.catalog("cub_3"), "cube_3"),
        (lambda: Polyhedron.catalog("--help"), "--help"),
        (lambda: Polyhedron.read("cube_3"), "no such file"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_other_errors():
    with pytest.raises(LimitError):
        Polyhedron.catalog("cross_60")
    with pytest.raises(TypeError):
        SQUARE & 1
    with pytest.raises(TypeError, match="from_inequalities"):
        Polyhedron([[1]], [1])
    assert SQUARE != points([[1]])
    assert SQUARE != "square"
