"""The answers agree with those of Qhull and HiGHS, on drawn floats."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import linprog
from scipy.spatial import ConvexHull, HalfspaceIntersection

from polygraph import Polyhedron

pytestmark = [pytest.mark.parametrize("seed", range(4)), pytest.mark.parametrize("d", [2, 3, 4])]


@pytest.fixture
def random(seed, d):
    return np.random.default_rng([seed, d])


def assert_same_rows(ours, theirs):
    assert len(ours) == len(theirs)
    assert np.abs(ours[:, None] - theirs[None]).max(axis=2).min(axis=0).max() < 1e-7


def corners(points):
    return points[ConvexHull(points).vertices]


def system(random, d):
    """Returns a polytope around the origin, and its vertices by Qhull."""
    A = np.vstack([random.normal(size=(4 * d, d)), np.eye(d), -np.eye(d)])
    b = random.uniform(0.5, 2, size=len(A))
    return A, b, meet(A, b)


def meet(A, b):
    return HalfspaceIntersection(np.column_stack([A, -b]), np.zeros(A.shape[1])).intersections


def test_hull(random, d):
    points = random.normal(size=(30, d))
    P, hull = Polyhedron.from_points(points), ConvexHull(points)
    assert_same_rows(P.vertices, points[hull.vertices])
    assert_same_rows(np.column_stack([P.A, -P.b]) / np.linalg.norm(P.A, axis=1)[:, None], hull.equations)
    assert P.volume() == pytest.approx(hull.volume)
    for x in random.normal(size=(5, d)):
        assert (x in P) == all(hull.equations @ [*x, 1] <= 0)


def test_vertices_and_redundancy(random, d):
    A, b, vertices = system(random, d)
    P = Polyhedron.from_inequalities(A, b)
    assert_same_rows(P.vertices, vertices)
    tight = np.abs(vertices @ A.T - b) < 1e-9
    assert np.array_equal(P.minimal().A, A[tight.any(axis=0)])
    assert np.array_equal(P.minimal().b, b[tight.any(axis=0)])
    on = np.abs(P.vertices @ A.T - b) < 1e-9
    assert np.array_equal(P.graph().edges, np.argwhere(np.triu(on.astype(int) @ on.T == d - 1)))


def test_linear_program(random, d):
    statuses = {0: "optimal", 2: "empty", 3: "unbounded"}
    for m in range(1, 12):
        A, b, c = random.normal(size=(m, d)), random.normal(1, size=m), random.normal(size=d)
        C, e = random.normal(size=(m % 2, d)) * 1e12, random.normal(size=m % 2) * 1e12
        P = Polyhedron.from_inequalities(A, b, equalities=(C, e))
        ours = P.maximize(c)
        theirs = linprog(-c, A, b, C / 1e12, e / 1e12, bounds=(None, None), options={"presolve": False})
        assert ours.status == statuses[theirs.status]
        if ours.status == "optimal":
            assert_allclose([ours.value, *ours.point], [-theirs.fun, *theirs.x])
            assert_allclose([ours.multipliers @ P.b, *ours.multipliers @ P.A], [ours.value, *c])
            assert ours.multipliers.min() >= 0
            assert P.minimize(-c).value == -ours.value


def test_operations(random, d):
    A, b, vertices = system(random, d)
    points = np.vstack([random.normal(size=(4, d)), np.eye(d), -np.ones(d)])
    P, Q, M = Polyhedron.from_inequalities(A, b), Polyhedron.from_points(points), random.normal(size=(d, d))
    assert_same_rows((P + Q).vertices, corners((vertices[:, None] + points[None]).reshape(-1, d)))
    assert_same_rows((M @ P).vertices, vertices @ M.T)
    assert_same_rows((M[:2] @ P).vertices, corners(vertices @ M[:2].T))
    assert_same_rows(Q.image(M, offset=b[:d]).vertices, corners(points @ M.T + b[:d]))
    assert_same_rows(P.preimage(M).vertices, meet(A @ M, b))
    assert_same_rows(P.project([d - 1, 0]).vertices, corners(vertices[:, [d - 1, 0]]))
    assert_same_rows((P & Q).vertices, meet(np.vstack([A, Q.A]), np.concatenate([b, Q.b])))
    assert P & Q <= Q <= P + Q
    assert P + Q > P
    assert P == (M @ P).preimage(M)
