"""Just enough of cddlib's C library to remove redundant rows, called within the process as pycddlib does."""

import ctypes
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path
from typing import Generic, TypeVar

Number = TypeVar("Number", float, Fraction)


class _Matrix(ctypes.Structure):
    """The first fields of dd_MatrixType."""

    _fields_ = (
        ("rowsize", ctypes.c_long),
        ("linset", ctypes.c_void_p),
        ("colsize", ctypes.c_long),
        ("representation", ctypes.c_int),
        ("numbtype", ctypes.c_int),
        ("matrix", ctypes.POINTER(ctypes.c_void_p)),
    )


_INEQUALITY, _NO_ERROR = 1, 17


class Cddlib(Generic[Number]):
    """One of the two builds."""

    entry_size: int

    def __init__(self, path: Path) -> None:
        self.lib = ctypes.CDLL(str(path))
        self.lib.dd_set_global_constants()
        self.lib.dd_CreateMatrix.restype = ctypes.POINTER(_Matrix)

    def store(self, address: int, x: Number) -> None:
        raise NotImplementedError

    def load(self, address: int) -> Number:
        raise NotImplementedError

    def minimal(self, rows: Sequence[Sequence[Number]]) -> list[list[Number]]:
        """Returns those of some rows (b, a), for b + a.x >= 0, that a full-dimensional polyhedron needs."""
        offsets = range(0, len(rows[0]) * self.entry_size, self.entry_size)
        matrix = self.lib.dd_CreateMatrix(ctypes.c_long(len(rows)), ctypes.c_long(len(rows[0])))
        matrix.contents.representation = _INEQUALITY
        for address, row in zip(matrix.contents.matrix[: len(rows)], rows, strict=True):
            for offset, x in zip(offsets, row, strict=True):
                self.store(address + offset, x)
        redundant, places, error = ctypes.c_void_p(), ctypes.c_void_p(), ctypes.c_int()
        self.lib.dd_MatrixRedundancyRemove(*map(ctypes.byref, (matrix, redundant, places, error)))
        if error.value != _NO_ERROR:
            raise RuntimeError(f"cddlib fails with the error {error.value}")
        left = matrix.contents.matrix[: matrix.contents.rowsize]
        result = [[self.load(address + offset) for offset in offsets] for address in left]
        self.lib.dd_FreeMatrix(matrix)
        self.lib.set_free(redundant)
        self.lib.free(places)
        return result


class Floating(Cddlib[float]):
    entry_size = ctypes.sizeof(ctypes.c_double)

    def store(self, address: int, x: float) -> None:
        ctypes.c_double.from_address(address).value = x

    def load(self, address: int) -> float:
        return ctypes.c_double.from_address(address).value


class Rational(Cddlib[Fraction]):
    entry_size = 2 * (2 * ctypes.sizeof(ctypes.c_int) + ctypes.sizeof(ctypes.c_void_p))  # that of GMP's mpq_t

    def __init__(self, path: Path) -> None:
        super().__init__(path)
        self.set_str, self.get_str = self.lib["__gmpq_set_str"], self.lib["__gmpq_get_str"]
        self.get_str.restype = ctypes.c_void_p

    def store(self, address: int, x: Fraction) -> None:
        self.set_str(ctypes.c_void_p(address), f"{x.numerator:x}/{x.denominator:x}".encode(), 16)

    def load(self, address: int) -> Fraction:
        text = ctypes.c_void_p(self.get_str(None, 16, ctypes.c_void_p(address)))
        top, _, bottom = ctypes.string_at(text).partition(b"/")
        self.lib.free(text)
        return Fraction(int(top, 16), int(bottom or b"1", 16))
