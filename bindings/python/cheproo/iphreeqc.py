"""Runs PHREEQC input, by the calls of IPhreeqc."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._calls import IPhreeqcCalls


class IPhreeqc(IPhreeqcCalls):
    """The calls that load or run give the number of errors, and `GetErrorString` gives their text."""

    def __init__(self) -> None:
        self._create("CreateIPhreeqc")

    def GetSelectedOutputValue(self, row: int, col: int) -> float | str | None:
        """Row 0 holds the headings."""
        value: float | str | None = self._value("GetSelectedOutputValue", row, col)
        return value

    def GetSelectedOutputTable(self) -> dict[str, NDArray[Any]]:
        """The current selected output by column, as `pandas.DataFrame` takes it. A repeated heading gets .1, .2 …"""
        headings, columns = self._value("GetSelectedOutputTable")
        table = {}
        for k, (heading, column) in enumerate(zip(headings, columns, strict=True)):
            earlier = headings[:k].count(heading)
            values = np.array(column, dtype=object) if isinstance(column, list) else column
            table[f"{heading}.{earlier}" if earlier else heading] = values
        return table

    def close(self) -> None:
        self._destroy("DestroyIPhreeqc")
