"""The chemistry of a host's mesh. cheproo's docs/nodes.md defines the units, statuses and quantities."""

import weakref
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._protocol import Doubles, Ints, doubles, ints
from ._remote import Remote
from .errors import CheprooError, NodeError

Solver = Literal["snia", "sia", "dsa"]
Keep = Literal["moles", "molality"]
OnFailure = Literal["raise", "report"]
Part = Literal["mobile", "sorbed", "phases", "residue", "total", "reacted", "added"]


class SparseMatrix(NamedTuple):
    """Compressed sparse rows. From SciPy's, make `SparseMatrix(a.indptr, a.indices, a.data)`."""

    row_start: ArrayLike
    columns: ArrayLike
    values: ArrayLike


@dataclass(frozen=True)
class StepReport:
    converged: bool
    iterations: int
    failed: list[int]
    clipped: int
    error: str | None


def per_node(options: Mapping[str, ArrayLike | None]) -> dict[str, float | Doubles]:
    """Each as one number or as an array, under its name in TypeScript."""
    given = {name.replace("_f", "F"): np.asarray(value) for name, value in options.items() if value is not None}
    return {name: doubles(value) if value.ndim else float(value) for name, value in given.items()}


def _matrix(matrix: SparseMatrix) -> dict[str, Ints | Doubles]:
    return {"rowStart": ints(matrix.row_start), "columns": ints(matrix.columns), "values": doubles(matrix.values)}


class Nodes(Remote):
    """Each node stands for a m³ of medium. Made by `Problem.create_nodes`."""

    count: int
    components: tuple[str, ...]
    """What the host transports."""
    signed: tuple[bool, ...]
    """Whether the total of each of `components` may be negative."""

    def _start(self) -> "Nodes":
        weakref.finalize(self, self._process.deferred.append, ["Nodes_Destroy", self._object, None])
        self.components = tuple(self._value("Nodes_GetComponents"))
        self.signed = tuple(map(bool, self._value("Nodes_GetSigned")))
        self._mobile = doubles(self._value("Nodes_GetMobile")).reshape(len(self.components), -1)
        self.count = self._mobile.shape[1]
        return self

    @property
    def mobile(self) -> Doubles:
        """The dissolved totals in mol/kgw, at `[component, node]`. It is always the same array."""
        return self._mobile

    @mobile.setter
    def mobile(self, totals: Doubles) -> None:
        self._mobile[:] = totals

    def _invoke(self, member: str, *arguments: object) -> Any:
        try:
            result, mobile = self._value("Nodes_Invoke", member, self._mobile, arguments)
        except CheprooError as error:
            # The nodes that did not fail have reacted.
            if not isinstance(error, NodeError) and self._object:
                self._mobile.reshape(-1)[:] = self._value("Nodes_GetMobile")
            raise
        self._mobile.reshape(-1)[:] = mobile
        return result

    def _solve(self, member: str, first: object, on_failure: OnFailure, **options: object) -> StepReport:
        report = self._invoke(member, first, {"onFailure": "throw" if on_failure == "raise" else on_failure, **options})
        failed = [int(node) for node in report["failed"]]
        return StepReport(
            report["converged"], int(report["iterations"]), failed, int(report["clipped"]), report["error"]
        )

    def react(self, dt: float, *, theta: float | None = None, on_failure: OnFailure = "raise") -> StepReport:
        """Runs the chemistry for `dt` seconds, and updates `mobile`. A node that fails is left as it was."""
        return self._solve("react", dt, on_failure, theta=theta)

    def step(
        self,
        dt: float,
        storage: ArrayLike | SparseMatrix,
        operator: SparseMatrix,
        source: ArrayLike | None = None,
        *,
        theta: float = 1,
        solver: Solver | None = None,
        tolerance: float | None = None,
        max_iterations: int | None = None,
        on_failure: OnFailure = "raise",
    ) -> StepReport:
        """Solves transport and chemistry for one step, from the storage in kg, the operator in kg/s and mol/s."""
        equation = {
            "storage": _matrix(storage) if isinstance(storage, SparseMatrix) else doubles(storage),
            "operator": _matrix(operator),
            "source": None if source is None else doubles(source),
            "dt": dt,
            "theta": theta,
        }
        return self._solve(
            "step", equation, on_failure, solver=solver, tolerance=tolerance, maxIterations=max_iterations
        )

    def get(self, column: str) -> Doubles:
        """A result column, such as `pH` or `moles:Calcite`, by node."""
        return self.table(column)[column]

    def table(self, *columns: str) -> dict[str, Doubles]:
        """Several result columns, as `pandas.DataFrame` takes them."""
        return dict(zip(columns, self._invoke("get", columns), strict=True))

    def set(
        self,
        *,
        moles: Mapping[str, ArrayLike] | None = None,
        area: Mapping[str, ArrayLike] | None = None,
        keep: Keep = "moles",
        **conditions: ArrayLike,
    ) -> None:
        """Changes the minerals, by name, the conditions of `create_nodes`, or which nodes are `active`."""
        changes: dict[str, object] = {**per_node(conditions)}
        for key, minerals in (("moles", moles), ("area", area)):
            if minerals:
                changes[key] = {name: per_node({key: values})[key] for name, values in minerals.items()}
        self._invoke("set", changes, {"keep": keep})

    def update_porosity(self, keep: Keep = "moles") -> None:
        self._invoke("updatePorosity", {"keep": keep})

    def moles(self, part: Part = "total") -> Doubles:
        """The moles per m³ of medium, at `[component, node]`."""
        return doubles(self._invoke("moles", part)).reshape(self._mobile.shape)

    def total_moles(self, volume: ArrayLike, part: Part = "total") -> Doubles:
        """The moles of each component in the mesh, whose nodes have these volumes in m³."""
        return doubles(self._invoke("totalMoles", per_node({"volume": volume})["volume"], part))

    @property
    def status(self) -> Ints:
        """How each node's last solve ended; 0 if it converged."""
        return ints(self._invoke("status"))

    @property
    def iterations(self) -> Ints:
        return ints(self._invoke("iterations"))

    def failure(self, node: int) -> str | None:
        """Why a node's last solve failed, if it did."""
        cause: str | None = self._invoke("failure", node)
        return cause

    def warnings(self) -> list[str]:
        return list(self._invoke("warnings"))

    def save(self) -> str:
        """The state of all nodes, as the text of a restart file."""
        return str(self._invoke("save"))

    def restore(self, saved: str) -> None:
        self._invoke("restore", saved)

    def close(self) -> None:
        self._destroy("Nodes_Destroy")
