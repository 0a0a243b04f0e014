"""A MODFLOW 6 simulation with one model of flow and one of transport for each component. It knows no chemistry."""

import ctypes
import os
import sys
from collections.abc import Sequence
from pathlib import Path

import flopy  # type: ignore[import-untyped]
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

ROWS, COLUMNS = 21, 40
SPACING = 2.5  # m
POROSITY = 0.3
WELL = (0, ROWS // 2, 6)
STEP = 4.0  # days


def conductivity() -> Array:
    """In m per day, with a winding band of coarser sand."""
    row, column = np.mgrid[:ROWS, :COLUMNS]
    off_band = row - ROWS // 2 - 3 * np.sin((column - WELL[2]) / 5)
    return np.asarray(5 + 15 * np.exp(-((off_band / 3) ** 2)))


def write(folder: Path, steps: int, groundwater: Array, injected: Array) -> None:
    """Groundwater fills the aquifer and enters from the left. Each water is the concentrations of its components."""
    names = [f"c{k}" for k in range(len(groundwater))]
    simulation = flopy.mf6.MFSimulation(sim_ws=folder, verbosity_level=0)
    simulation.simulation_data.float_precision = 16  # flopy's 8 digits would unbalance the charges
    simulation.simulation_data.float_characters = 25
    flopy.mf6.ModflowTdis(simulation, time_units="days", perioddata=[(steps * STEP, steps, 1)])
    grid = {"nrow": ROWS, "ncol": COLUMNS, "delr": SPACING, "delc": SPACING, "top": 0, "botm": -1}

    def solve_tightly(name: str) -> None:
        closure = {"outer_dvclose": 1e-10, "inner_dvclose": 1e-12, "rcloserecord": 1e-10, "inner_maximum": 200}
        solver = flopy.mf6.ModflowIms(simulation, linear_acceleration="bicgstab", filename=f"{name}.ims", **closure)
        simulation.register_ims_package(solver, [name])

    flow = flopy.mf6.ModflowGwf(simulation, modelname="flow")
    solve_tightly("flow")
    flopy.mf6.ModflowGwfdis(flow, **grid)
    flopy.mf6.ModflowGwfic(flow, strt=1)
    flopy.mf6.ModflowGwfnpf(flow, k=conductivity(), save_specific_discharge=True)
    heads = [
        ((0, row, column), head, *groundwater) for row in range(ROWS) for column, head in ((0, 2), (COLUMNS - 1, 1))
    ]
    flopy.mf6.ModflowGwfchd(flow, pname="sides", auxiliary=names, stress_period_data=heads)
    flopy.mf6.ModflowGwfwel(flow, pname="well", auxiliary=names, stress_period_data=[(WELL, 1.5, *injected)])

    for name, initial in zip(names, groundwater, strict=True):
        transport = flopy.mf6.ModflowGwt(simulation, modelname=name)
        solve_tightly(name)
        flopy.mf6.ModflowGwtdis(transport, **grid)
        flopy.mf6.ModflowGwtic(transport, strt=initial)
        flopy.mf6.ModflowGwtmst(transport, porosity=POROSITY)
        # A linear scheme moves all components alike. A flux limiter does not, and the pH shows the difference.
        flopy.mf6.ModflowGwtadv(transport, scheme="upstream")
        flopy.mf6.ModflowGwtdsp(transport, alh=0.5, ath1=0.05, xt3d_off=True)
        flopy.mf6.ModflowGwtssm(transport, sources=[("sides", "aux", name), ("well", "aux", name)])
        flopy.mf6.ModflowGwfgwt(simulation, exgmnamea="flow", exgmnameb=name, filename=f"{name}.gwfgwt")
    simulation.write_simulation(silent=True)


def find_library() -> str:
    """LIBMF6 names it, or else it is where conda puts it."""
    places = [Path(sys.prefix, name) for name in ("lib/libmf6.so", "lib/libmf6.dylib", "Library/bin/libmf6.dll")]
    found = os.environ.get("LIBMF6") or next((str(place) for place in places if place.exists()), None)
    if not found:
        sys.exit("libmf6 was not found. Install modflow6 from conda-forge, or give the library's path in LIBMF6.")
    return found


class Modflow:
    """Runs the simulation in the current folder, a step at a time."""

    def __init__(self, components: int) -> None:
        self._library = ctypes.CDLL(find_library())
        self._call("initialize")
        self.concentrations: Sequence[Array] = [self._array(f"C{k}/X") for k in range(components)]
        """MODFLOW's own arrays, by component. What is written to them is where the next step starts from."""

    def _call(self, name: str, *arguments: object) -> None:
        if getattr(self._library, name)(*arguments):
            raise RuntimeError(f"MODFLOW's {name} failed: see mfsim.lst.")

    def _array(self, address: str) -> Array:
        pointer = ctypes.POINTER(ctypes.c_double)()
        self._call("get_value_ptr_double", address.encode(), ctypes.byref(pointer))
        return np.ctypeslib.as_array(pointer, (ROWS * COLUMNS,))

    def step(self) -> None:
        self._call("update")

    def close(self) -> None:
        self._call("finalize")
