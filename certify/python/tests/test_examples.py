"""The examples of the docstrings and of the manual run as they stand."""

import doctest
import re
from pathlib import Path

import matplotlib
import pytest

import polygraph


@pytest.mark.parametrize("module", [polygraph, polygraph._polyhedron])
def test_docstrings(module):
    failed, tried = doctest.testmod(module)
    assert tried > 0
    assert failed == 0


def test_manual(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    matplotlib.use("agg")
    page = Path(__file__).parents[3] / "docs" / "python.md"
    sessions = "\n".join(re.findall(r"```pycon\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL))
    failed, tried = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(sessions, {}, "manual", None, 0))
    assert tried > 0
    assert failed == 0
