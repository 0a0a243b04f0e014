"""The reaction module behind the Basic Model Interface, with the methods of the phreeqcrm package's BMIPhreeqcRM."""

import warnings
from enum import Enum
from typing import Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._protocol import Text, text
from .errors import CheprooError
from .reaction_module import PhreeqcRM

Array = NDArray[Any]

STEPS = ("RM_Update", "RM_UpdateUntil", "RM_RunCells")


class State(Enum):
    UNINITIALIZED = 1
    INITIALIZED = 2


class BMIPhreeqcRM(PhreeqcRM):
    """Names of variables may be in any letter case."""

    def __init__(self, nxyz: int = 0, nthreads: int = 0) -> None:
        self._state = State.UNINITIALIZED
        # Each array that `get_value_ptr` has given, with the values that Node last had for it.
        self._pointers: dict[str, tuple[Array, Array]] = {}
        super().__init__(nxyz, nthreads)

    def _value(self, name: str, *arguments: object) -> Any:
        """Keeps the host's arrays up to date across each call."""
        result = super()._value(name, *arguments)
        if not name.startswith("RM_Get") and not name.endswith(("Message", "Destroy", "Finalize")):
            for variable in list(self._pointers):
                self._refresh(variable, name in STEPS)
        return result

    def _refresh(self, variable: str, has_stepped: bool) -> None:
        """What the host has written stays until the variable changes or a step is taken, for `set_value` to pass on."""
        pointer, known = self._pointers[variable]
        values = np.atleast_1d(super()._value("RM_GetValue", variable))
        if values.shape != pointer.shape:
            del self._pointers[variable]
            return
        if not has_stepped and np.array_equal(values, known, equal_nan=True):
            return
        if has_stepped and not any(np.array_equal(pointer, other, equal_nan=True) for other in (known, values)):
            warnings.warn(f"What was written to the pointer of {variable} is lost. Pass it to set_value.", stacklevel=4)
        writeable, pointer.flags.writeable = pointer.flags.writeable, True
        pointer[:] = known[:] = values
        pointer.flags.writeable = writeable

    def _check_state(self) -> None:
        if self._state != State.INITIALIZED:
            raise CheprooError("must call initialize first")

    def _read(self, name: str) -> Array:
        self._check_state()
        return np.array(self._value("RM_GetValue", name), dtype=self.get_var_type(name), ndmin=1)

    def initialize(self, config_file: Text = "") -> None:
        """Makes the calls that a YAML file lists, if one is named."""
        self._value("RM_Initialize", text(config_file))
        self._state = State.INITIALIZED

    def update(self) -> None:
        self._value("RM_Update")

    def update_until(self, end_time: float) -> None:
        self._value("RM_UpdateUntil", float(end_time))

    def finalize(self) -> None:
        self._value("RM_Finalize")
        self._pointers.clear()
        self._state = State.UNINITIALIZED

    def add_output_vars(self, option: str, definition: str) -> None:
        self._value("RM_AddOutputVars", option, definition)

    def get_value(self, var_name: str, dest: Array) -> Array:
        dest[:] = self._read(var_name)
        return dest

    def get_value_ptr(self, var_name: str) -> Array:
        """An array that follows the variable. As in PhreeqcRM, what is written to it needs `set_value` to count."""
        name = var_name.lower()
        if name not in self._pointers:
            pointer = self._read(name)
            pointer.flags.writeable = name in map(str.lower, self.get_input_var_names())
            if name == "components":
                return pointer
            if name not in map(str.lower, self.get_pointable_var_names()):
                raise CheprooError(f"get_value_ptr: {var_name} is not among get_pointable_var_names(). Use get_value.")
            self._pointers[name] = pointer, pointer.copy()
        return self._pointers[name][0]

    def get_value_at_indices(self, var_name: str, dest: Array, indices: ArrayLike) -> Array:
        dest[:] = self._read(var_name)[np.asarray(indices)]
        return dest

    def set_value(self, var_name: str, value: ArrayLike) -> None:
        self._check_state()
        kind = self._value("RM_GetVarType", var_name)
        values = np.array(value, dtype=kind).reshape(-1)
        self._value("RM_SetValue", var_name, values.item() if values.size == 1 else values)

    def set_value_at_indices(self, var_name: str, inds: ArrayLike, src: ArrayLike) -> None:
        values = self._read(var_name)
        values[np.asarray(inds)] = src
        self.set_value(var_name, values)

    def get_component_name(self) -> str:
        return str(self._value("RM_GetComponentName"))

    def get_input_var_names(self) -> tuple[str, ...]:
        return tuple(self._value("RM_GetInputVarNames"))

    def get_output_var_names(self) -> tuple[str, ...]:
        return tuple(self._value("RM_GetOutputVarNames"))

    def get_pointable_var_names(self) -> tuple[str, ...]:
        return tuple(self._value("RM_GetPointableVarNames"))

    def get_readonly_var_names(self) -> tuple[str, ...]:
        return tuple(self._value("RM_GetReadOnlyVarNames"))

    def get_input_item_count(self) -> int:
        return len(self.get_input_var_names())

    def get_output_item_count(self) -> int:
        return len(self.get_output_var_names())

    def get_pointable_item_count(self) -> int:
        return len(self.get_pointable_var_names())

    def get_var_type(self, name: str) -> str:
        """A NumPy dtype."""
        kind = str(self._value("RM_GetVarType", name))
        if kind == "str":
            return f"<U{self.get_var_itemsize(name)}"
        return "int32" if kind == "bool" else kind

    def get_var_units(self, name: str) -> str:
        return str(self._value("RM_GetVarUnits", name))

    def get_var_itemsize(self, name: str) -> int:
        return int(self._value("RM_GetVarItemsize", name))

    def get_var_nbytes(self, name: str) -> int:
        return int(self._value("RM_GetVarNbytes", name))

    def get_current_time(self) -> float:
        return float(self._value("RM_GetCurrentTime"))

    def get_start_time(self) -> float:
        return float(self._value("RM_GetStartTime"))

    def get_end_time(self) -> float:
        return float(self._value("RM_GetEndTime"))

    def get_time_step(self) -> float:
        return self.GetTimeStep()

    def get_time_units(self) -> str:
        return str(self._value("RM_GetTimeUnits"))

    # The cells have no geometry: they are the points of the one grid, whose number is 0.

    def get_var_grid(self, name: str) -> int:
        return 0

    def get_var_location(self, name: str) -> str:
        return "Unknown"

    def get_grid_rank(self, grid: int) -> int:
        return 1 if grid == 0 else 0

    def get_grid_size(self, grid: int) -> int:
        return self.GetGridCellCount() if grid == 0 else 0

    def get_grid_type(self, grid: int) -> str:
        return "points" if grid == 0 else "Undefined grid identifier"

    def _no_geometry(self, grid: int, *_: object) -> NoReturn:
        raise NotImplementedError("The cells of a reaction module have no geometry.")

    get_grid_shape = get_grid_spacing = get_grid_origin = get_grid_x = get_grid_y = get_grid_z = _no_geometry
    get_grid_node_count = get_grid_edge_count = get_grid_face_count = _no_geometry
    get_grid_edge_nodes = get_grid_face_edges = get_grid_face_nodes = get_grid_nodes_per_face = _no_geometry
