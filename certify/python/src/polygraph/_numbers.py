"""Numbers on their way to the command, which takes them as words, and back."""

import math
import numbers
from collections.abc import Iterable, Mapping, Sequence, Set
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError

Number: TypeAlias = float | Fraction | Decimal | str | np.integer[Any] | np.floating[Any]
Vector: TypeAlias = ArrayLike | Iterable[Number]
Matrix: TypeAlias = ArrayLike | Iterable[Vector]
Floats = NDArray[np.float64]
Fractions = NDArray[np.object_]
Row = list[str]


def _digits(n: int) -> str:
    return str(n) if n.bit_length() < 2000 else str(Decimal(n))  # Python refuses to spell a long int.


def _spell(x: object) -> str | None:
    """Spells a finite real number. A float becomes the shortest decimal that gives it back in its own precision."""
    if isinstance(x, float):
        return float.__repr__(x) if math.isfinite(x) else None
    if isinstance(x, int | np.integer | np.bool_):
        return _digits(int(x))
    if isinstance(x, np.floating):
        return np.format_float_scientific(x, unique=True) if np.isfinite(x) else None
    if isinstance(x, numbers.Rational):
        return f"{_digits(int(x.numerator))}/{_digits(int(x.denominator))}"
    if isinstance(x, Decimal):
        return str(x) if x.is_finite() else None
    if isinstance(x, str):
        try:
            return _spell(Fraction(x) if "/" in x else Decimal(x))
        except (ValueError, ArithmeticError):
            return None
    if isinstance(x, np.ndarray) and x.ndim == 0 and not np.ma.is_masked(x):
        return _spell(x[()])
    return None


def word(x: object, name: str) -> str:
    spelled = _spell(x)
    if spelled is None:
        raise InputError(f"{name} is {x!r:.60}, and must be a finite real number")
    return spelled


def _items(x: object, name: str, kind: str) -> Sequence[object]:
    """Returns the items along the first axis, without changing any number."""
    if isinstance(x, list | tuple):
        return x
    if hasattr(x, "toarray"):  # a sparse matrix
        x = x.toarray()
    if hasattr(x, "__array__"):
        if np.ma.is_masked(x):
            raise InputError(f"{name} has masked entries")
        array = np.asarray(x)
        if array.ndim != 0:
            return list(array.tolist() if array.dtype == np.float64 or array.dtype.kind in "iu" else array)
    elif isinstance(x, Iterable) and not isinstance(x, str | bytes | Mapping | Set):
        return list(x)
    raise InputError(f"{name} is {x!r:.60}, and must be {kind}")


def vector(x: object, name: str, length: int | None = None, of: str = "coordinate") -> Row:
    """Spells a vector, which may be given as a column."""
    row = [_spell(entry) or _lone(entry, f"{name}[{j}]") for j, entry in enumerate(_items(x, name, "a vector"))]
    if length is not None and len(row) != length:
        raise InputError(f"{name} has length {len(row)}, and needs {length}: one number for each {of}")
    return row


def _lone(entry: object, name: str) -> str:
    if isinstance(entry, list | tuple | np.ndarray) and np.shape(entry) == (1,):
        entry = entry[0]
    return word(entry, name)


def matrix(x: object, name: str) -> tuple[list[Row], int | None]:
    """Spells a matrix, and returns its number of columns too if that can be told."""
    rows = [
        [_spell(entry) or word(entry, f"{name}[{i}, {j}]") for j, entry in enumerate(_row(row, name, i))]
        for i, row in enumerate(_items(x, name, "a matrix"))
    ]
    shape: Sequence[int] = getattr(x, "shape", [])
    columns = len(rows[0]) if rows else int(shape[1]) if len(shape) == 2 else None
    for i, row in enumerate(rows):
        if len(row) != columns:
            raise InputError(f"row {i} of {name} has length {len(row)}, and row 0 has length {columns}")
    if columns == 0:
        raise InputError(f"{name} has no column")
    return rows, columns


def _row(row: object, name: str, i: int) -> Sequence[object]:
    return row if type(row) is list else _items(row, f"{name}[{i}]", f"a row, as {name} is a matrix")


def negated(spelled: str) -> str:
    return spelled[1:] if spelled[0] == "-" else "-" + spelled


def ratio(spelled: str) -> tuple[int, int]:
    """Reads a number as a numerator and a positive denominator."""
    top, _, bottom = spelled.partition("/")
    try:
        return int(top), int(bottom or 1)
    except ValueError:  # It is a decimal, or has more digits than int reads.
        p, q = Decimal(top).as_integer_ratio()
        return p, q * int(Decimal(bottom or 1))


def fraction(spelled: str) -> Fraction:
    return Fraction(*ratio(spelled))


def rounded(x: Fraction, what: str) -> float:
    try:
        return x.numerator / x.denominator
    except OverflowError:
        raise OverflowError(f"{what} is too large for a float; .exact has it as a Fraction") from None


def exact_array(rows: Sequence[Sequence[Fraction]], columns: int) -> Fractions:
    array = np.empty((len(rows), columns), dtype=object)
    if rows:
        array[:] = rows
    array.flags.writeable = False
    return array


def floats(exact: Fractions, what: str) -> Floats:
    array = np.array([rounded(x, what) for x in exact.flat], dtype=np.float64).reshape(exact.shape)
    array.flags.writeable = False
    return array


_LARGE = 10**9
_HUGE = 10**300


def scale_of(direction: Sequence[Fraction], constant: Fraction = Fraction(0)) -> Fraction:
    """Returns a positive number by which to divide a direction, or a row with its constant, for floats to hold it.

    It is 1 unless the direction's largest entry is beyond 1e9 or 1e-9 in size, and then makes that 1. It is larger if
    the constant would still overflow.
    """
    size = max(map(abs, direction)) or abs(constant)
    if size == 0 or (size < _LARGE and size * _LARGE > 1):
        size = Fraction(1)
    return max(size, abs(constant) / _HUGE)


def scaled(direction: Sequence[Fraction], constant: Fraction = Fraction(0)) -> list[Fraction]:
    """Returns a direction and then a constant, divided by their scale."""
    scale, row = scale_of(direction, constant), [*direction, constant]
    return row if scale == 1 else [x / scale for x in row]


def direction(row: Row) -> list[Fraction]:
    return scaled([fraction(x) for x in row])[:-1]


def inequality(row: Row) -> list[Fraction]:
    """Turns the command's b + a.x >= 0 into the a and then the b of a.x <= b."""
    return scaled([-fraction(x) for x in row[1:]], fraction(row[0]))
