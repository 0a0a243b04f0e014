"""A problem in cheproo's XML: its waters, its run, and nodes for a host's transport code."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._protocol import Doubles, Text, doubles, text
from ._remote import Remote
from .errors import CheprooError
from .nodes import Nodes, Solver, per_node

Table = dict[str, NDArray[Any]]
"""A table by column, as `pandas.DataFrame` takes it. NaN is a value that does not exist."""


@dataclass(frozen=True)
class Results:
    """Each table is the CSV file of that name, and is empty if the problem does not ask for it."""

    warnings: list[str]
    failures: list[str]
    waters: Table
    paths: Table = field(default_factory=dict)
    profiles: Table = field(default_factory=dict)
    immobile: Table = field(default_factory=dict)
    breakthrough: Table = field(default_factory=dict)
    balance: Table = field(default_factory=dict)


@dataclass(frozen=True)
class Water:
    """A kilogram of one of the problem's waters, speciated by itself."""

    problem: "Problem"
    id: int
    mobile: Doubles
    """Its dissolved totals in mol/kgw, in the order of `Nodes.components`."""

    def get(self, column: str) -> float:
        return float(self.problem._value("Cheproo_GetWaterValue", self.id, column))


def _table(columns: Mapping[str, ArrayLike]) -> Table:
    return {name: np.asarray(values) for name, values in columns.items()}


class Problem(Remote):
    """A problem that has been read and checked. Closing it closes its nodes."""

    def __init__(self, path: Text) -> None:
        self._create("Cheproo_Load", text(path))

    def water(self, id: int) -> Water:
        return Water(self, id, doubles(self._value("Cheproo_GetWaterTotals", id)))

    def run(
        self,
        *,
        solver: Solver | None = None,
        threads: int = 1,
        all: bool = False,
        on_failure: Literal["raise", "report"] = "raise",
    ) -> Results:
        """Speciates every water, then runs every path and the column. `all` gives every result column.

        With `on_failure="report"`, a calculation that fails is listed in `failures`, and the rows before it are kept.
        """
        tables, warnings, failures = self._value("Cheproo_RunWith", {"solver": solver, "threads": threads, "all": all})
        if failures and on_failure != "report":
            raise CheprooError("\n".join(failures))
        return Results(warnings, failures, **{name: _table(columns) for name, columns in tables.items()})

    def create_nodes(
        self,
        count: int,
        *,
        water: ArrayLike,
        minerals: ArrayLike | None = None,
        surfaces: ArrayLike | None = None,
        gases: ArrayLike | None = None,
        threads: int = 1,
        negative: Literal["keep", "clip", "reject"] = "keep",
        **conditions: ArrayLike,
    ) -> Nodes:
        """Nodes at equilibrium, from the ids of a water and of sets: one for all nodes, or one for each.

        The conditions are `temperature`, `pressure`, `porosity`, `saturation`, `density` and `water_fraction`.
        """
        contents = per_node({"water": water, "minerals": minerals, "surfaces": surfaces, "gases": gases, **conditions})
        options = {"count": count, "threads": threads, "negative": negative, **contents}
        return self._spawn(Nodes, "Cheproo_CreateNodesWith", options)._start()

    def close(self) -> None:
        self._destroy("Cheproo_Destroy")


def load(path: Text) -> Problem:
    """Reads a problem in XML, or in the original program's formats."""
    return Problem(path)
