"""A column of a pandas or a Polars frame, turned into arrays without a loop in Python."""

import sys
from collections.abc import Callable, Hashable, Sequence
from typing import Any, Protocol

from ._network import Times, integers, reals, text_of, weights_of


class Column(Protocol):
    def values(self, count: int | None = None) -> list[Any]: ...

    def distinct(self) -> list[Hashable]:
        """Lists the values once each, without the missing ones."""

    def numbered(self, numbers: Sequence[int]) -> bytes:
        """Gives each row the number that stands where its value does in distinct(), or -1."""

    def weights(self) -> bytes: ...

    def times(self) -> Times: ...


class PandasColumn:
    def __init__(self, series: Any) -> None:
        self._series = series

    def values(self, count: int | None = None) -> list[Any]:
        return list(self._series.iloc[:count].tolist())

    def distinct(self) -> list[Hashable]:
        self._codes, distinct = self._series.factorize()
        return list(distinct.tolist())

    def numbered(self, numbers: Sequence[int]) -> bytes:
        return bytes(sys.modules["numpy"].array([*numbers, -1], dtype="<i4")[self._codes].tobytes())

    def weights(self) -> bytes:
        if self._series.dtype.kind not in "biuf":
            return weights_of(self.values(), self._series.name)
        return bytes(self._series.to_numpy(dtype="<f8", na_value=float("nan")).tobytes())

    def times(self) -> Times:
        series = self._series
        if series.dtype.kind == "M":
            epoch = sys.modules["pandas"].Timestamp(0, unit="s", tz="UTC" if series.dt.tz else None)
            return Times(PandasColumn((series - epoch).dt.total_seconds()).weights(), dated=True)
        return Times(self.weights() if series.dtype.kind in "iuf" else _texts(self.values()))


class PolarsColumn:
    def __init__(self, series: Any) -> None:
        self._polars = sys.modules["polars"]
        self._series = series.fill_nan(None) if series.dtype.is_float() else series

    def values(self, count: int | None = None) -> list[Any]:
        return list(self._series[:count].to_list())

    def distinct(self) -> list[Hashable]:
        self._distinct = self._series.drop_nulls().unique(maintain_order=True)
        return list(self._distinct.to_list())

    def numbered(self, numbers: Sequence[int]) -> bytes:
        new = self._polars.Series(list(numbers), dtype=self._polars.Int32)
        numbered = self._series.replace_strict(self._distinct, new, default=-1, return_dtype=new.dtype)
        return _array(numbered, "<i4", integers)

    def weights(self) -> bytes:
        if not self._series.dtype.is_numeric():
            return weights_of(self.values(), self._series.name)
        return _array(self._series.cast(self._polars.Float64).fill_null(float("nan")), "<f8", reals)

    def times(self) -> Times:
        series = self._series
        if series.dtype in (self._polars.Date, self._polars.Datetime):
            return Times(PolarsColumn(series.dt.epoch("us") / 1e6).weights(), dated=True)
        return Times(self.weights() if series.dtype.is_numeric() else _texts(self.values()))


def _array(series: Any, dtype: str, of_list: Callable[[list[Any]], bytes]) -> bytes:
    """NumPy is far quicker, but Polars does not require it."""
    return bytes(series.to_numpy().astype(dtype).tobytes()) if "numpy" in sys.modules else of_list(series.to_list())


def _texts(values: list[Any]) -> list[str]:
    return list(map(text_of, values))
