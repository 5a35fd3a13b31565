"""Matplotlib, and notebooks."""

import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.figure import Figure
from test_polyhedron import KINDS

from polygraph import InputError, Polyhedron
from polygraph._plot import _polygons


def area(corners):
    """Returns that of a polygon in space, if its corners are in order."""
    corners = np.pad(corners, [(0, 0), (0, 3 - corners.shape[1])])
    return np.linalg.norm(np.cross(corners, np.roll(corners, 1, axis=0)).sum(axis=0)) / 2


def test_overlay():
    ax = Figure().add_subplot()
    square, diamond = Polyhedron.catalog("cube_2"), 3 * Polyhedron.catalog("cross_2")
    drawn = [square.plot(ax, label="square"), diamond.plot(ax), square.plot(ax, color="red")]
    assert [area(artist.get_paths()[0].vertices) for artist in drawn] == [4, 18, 4]
    assert len({tuple(artist.get_facecolor()[0]) for artist in drawn}) == 3
    assert drawn[2].get_facecolor()[0, :3].tolist() == [1, 0, 0]
    assert ax.get_legend_handles_labels()[1] == ["square"]
    assert ax.get_xlim()[0] <= -3 < 3 <= ax.get_xlim()[1]


def test_facets_of_a_solid():
    assert [area(polygon) for polygon in _polygons(Polyhedron.catalog("cube_3"))] == [4] * 6


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("d", [2, 3])
def test_each_kind_is_in_view(kind, d, tmp_path):
    P, figure = np.eye(d, 2) @ KINDS[kind][0] + [5] * d, Figure(figsize=(1, 1))
    ax = figure.add_subplot(projection="3d" if d == 3 else None)
    P.plot(ax)
    figure.savefig(tmp_path / "picture.png")
    assert all(ax.get_xlim()[0] <= x <= ax.get_xlim()[1] for x in P.vertices[:, 0])
    assert ElementTree.fromstring(P._repr_svg_()).tag.endswith("svg")


def test_what_cannot_be_drawn():
    ax = Figure().add_subplot()
    assert Polyhedron.catalog("cube_4")._repr_svg_() is None
    with pytest.raises(InputError, match="use project"):
        Polyhedron.catalog("cube_4").plot(ax)
    with pytest.raises(InputError, match="with projection='3d'"):
        Polyhedron.catalog("cube_3").plot(ax)


def test_only_plot_needs_matplotlib():
    script = """
import sys
sys.modules["matplotlib"] = sys.modules["scipy"] = None
from polygraph import Polyhedron
print(Polyhedron.catalog("cube_2").volume())
Polyhedron.catalog("cube_2").plot()
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout == "4.0\n"
    assert "needs Matplotlib" in done.stderr
