"""Builds the command with Go, and puts it in the package."""

import os
import shutil
import subprocess
import sysconfig
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

HERE = Path(__file__).resolve().parent


class BuildWithCommand(build_py):  # type: ignore[misc, unused-ignore]
    def run(self) -> None:
        super().run()
        source = HERE.parent / "cmd" / "polygraph"
        if not source.is_dir():
            raise SystemExit("polygraph: build the package within a clone of the repository, which has the Go sources")
        if shutil.which("go") is None:
            raise SystemExit("polygraph: building the package takes Go, which is not on the search path")
        root = HERE / "src" if self.editable_mode else Path(self.build_lib).resolve()
        folder = f"{root / 'polygraph' / 'bin'}{os.sep}"
        command = ["go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", folder, "."]
        subprocess.run(command, cwd=source, env={**os.environ, "CGO_ENABLED": "0"}, check=True)


# The wheel serves any Python 3, but only the system that the command was built for.
setup(cmdclass={"build_py": BuildWithCommand}, options={"bdist_wheel": {"plat_name": sysconfig.get_platform()}})
