"""SciPy and NumPy matrices, and frames that are one."""

from collections.abc import Hashable
from typing import Any

from ._errors import Error, UsageError
from ._network import Network, take_two_mode


def from_matrix(
    matrix: Any,
    options: dict[str, Any],
    labels: tuple[list[Hashable], list[Hashable]] | None = None,
    kinds: tuple[str, str] = ("row", "column"),
) -> Network:
    """Zero is no edge. Without labels, the columns of a matrix of two kinds are numbered after its rows."""
    import numpy as np  # noqa: PLC0415 - whoever has a matrix has NumPy

    if matrix.ndim != 2 or matrix.dtype.kind not in "biuf":
        raise Error(f"a matrix must have two dimensions and real numbers, not {matrix.ndim} and {matrix.dtype}")
    has_weights = "weight" not in options
    if options.pop("weight", None) is not None:
        raise UsageError("a matrix's entries are its weights; give weight=None to ignore them")
    height, width = matrix.shape
    two_mode = take_two_mode(options) or height != width
    rows, columns, values = _entries(matrix)
    directed = False
    if two_mode:
        columns = columns + height
    else:
        mirror = np.lexsort((rows, columns))
        directed = not (
            np.array_equal(rows, columns[mirror])
            and np.array_equal(columns, rows[mirror])
            and np.allclose(values, values[mirror], rtol=1e-9, atol=0)  # as a matrix of correlations is
        )
        if not directed:
            upper = rows <= columns
            rows, columns, values = rows[upper], columns[upper], values[upper]
    row_labels, column_labels = labels or (list(range(height)), list(range(height, height + width)))
    vertices = row_labels + column_labels if two_mode else row_labels
    network = Network(vertices, rows.astype("<i4").tobytes(), columns.astype("<i4").tobytes(), directed=directed)
    if has_weights and (values != 1).any():
        network.weights, network.weight_name = values.astype("<f8").tobytes(), "weight"
    if two_mode:
        network.kinds, network.second = kinds, [False] * height + [True] * width
    return network


def _entries(matrix: Any) -> tuple[Any, Any, Any]:
    """The rows, columns and values of the entries that are neither zero nor missing, row by row."""
    import numpy as np  # noqa: PLC0415

    if isinstance(matrix, np.ndarray):
        rows, columns = np.nonzero(matrix)
        values = np.asarray(matrix)[rows, columns].astype(float)
    else:
        ordered = matrix.tocsr(copy=True)
        ordered.sum_duplicates()
        entries = ordered.tocoo()
        rows, columns, values = entries.row, entries.col, entries.data.astype(float)
    kept = (values != 0) & ~np.isnan(values)
    return rows[kept], columns[kept], values[kept]
