"""Times PhreeqcRM on one workload: a JSON `Request` on standard input, a JSON `Timing` in the file that argument 1 names."""

import ctypes
import json
import os
import sys
import time
from pathlib import Path
from typing import TypedDict

from bridge import NOT_INSTALLED, find_library

INFLOW_SOLUTION = 2
MOLES_PER_LITRE = 2


class Request(TypedDict):
    database: str
    definitions: str
    initialConditions: str
    reactantNumbers: list[int]
    # For each step, what multiplies the shares.
    paces: list[float]
    seconds: float
    # In a step, cell i takes shares[i] of its water from cell sources[i], or from the inflow if that is -1.
    shares: list[float]
    sources: list[int]


class Timing(TypedDict):
    # CPU time in RunCells, for each cell and step.
    microseconds: float
    # For each column of the selected output, its value in each cell after the last step.
    readings: list[list[float]]


def doubles(values: list[float]) -> ctypes.Array[ctypes.c_double]:
    return (ctypes.c_double * len(values))(*values)


def integers(values: list[int]) -> ctypes.Array[ctypes.c_int]:
    return (ctypes.c_int * len(values))(*values)


class Cells:
    """An instance of PhreeqcRM on one thread. Each cell holds a kg of water, so its mol/L are moles in that cell."""

    def __init__(self, library: str, request: Request) -> None:
        self.calls = ctypes.PyDLL(library)
        self.count = len(request["shares"])
        self.id: int = self.calls.RM_Create(self.count, 1)
        self.call("SetScreenOn", 0)
        self.call("SetUnitsSolution", MOLES_PER_LITRE)
        self.call("UseSolutionDensityVolume", 0)
        for name in ("SetPorosity", "SetSaturationUser", "SetRepresentativeVolume"):
            self.call(name, doubles([1] * self.count))
        self.call("LoadDatabase", os.fsencode(request["database"]))
        self.call("RunString", 1, 1, 0, request["definitions"].encode())
        self.call("RunString", 0, 1, 0, request["initialConditions"].encode())
        self.components = self.call("FindComponents")
        numbers = [number for number in request["reactantNumbers"] for _ in range(self.count)]
        self.call("InitialPhreeqc2Module", integers(numbers), None, None)

    def call(self, name: str, *arguments: object) -> int:
        result: int = getattr(self.calls, f"RM_{name}")(self.id, *arguments)
        if result < 0:
            message = ctypes.create_string_buffer(4000)
            self.calls.RM_GetErrorString(self.id, message, len(message) - 1)
            sys.exit(f"PhreeqcRM's {name} failed: {message.value.decode('latin-1')}")
        return result

    def solution(self, number: int) -> list[float]:
        """The moles of each component in as much of a solution as holds a kg of water, which is the first component."""
        moles, grams = doubles([0] * self.components), doubles([0] * self.components)
        self.call("InitialPhreeqc2Concentrations", moles, 1, integers([number]), None, None)
        self.call("GetGfw", grams)
        return [amount * 1000 / (moles[0] * grams[0]) for amount in moles]

    def react(self, totals: list[list[float]], seconds: float) -> float:
        """Reacts the totals, by component and cell, in place. Returns the CPU time of RunCells alone."""
        values = doubles([total for row in totals for total in row])
        self.call("SetConcentrations", values)
        self.call("SetTimeStep", ctypes.c_double(seconds))
        start = time.process_time()
        self.call("RunCells")
        elapsed = time.process_time() - start
        self.call("GetConcentrations", values)
        totals[:] = self.rows(values)
        return elapsed

    def readings(self, totals: list[list[float]]) -> list[list[float]]:
        self.call("SetSelectedOutputOn", 1)
        self.react(totals, 0)
        self.call("SetCurrentSelectedOutputUserNumber", 1)
        values = doubles([0.0] * self.count * self.call("GetSelectedOutputColumnCount"))
        self.call("GetSelectedOutput", values)
        return self.rows(values)

    def rows(self, values: ctypes.Array[ctypes.c_double]) -> list[list[float]]:
        return [values[start : start + self.count] for start in range(0, len(values), self.count)]


def time_workload(library: str, request: Request) -> Timing:
    cells = Cells(library, request)
    inflow = cells.solution(INFLOW_SOLUTION)
    totals = [[total] * cells.count for total in cells.solution(1)]
    cells.call("SetSelectedOutputOn", 0)
    cells.react(totals, 0)
    elapsed = 0.0
    for pace in request["paces"]:
        shares = [pace * share for share in request["shares"]]
        for row, entering in zip(totals, inflow):
            before = [*row, entering]
            moves = zip(row, shares, request["sources"])
            row[:] = [(1 - share) * total + share * before[source] for total, share, source in moves]
        elapsed += cells.react(totals, request["seconds"])
    return {"microseconds": 1e6 * elapsed / len(request["paces"]) / cells.count, "readings": cells.readings(totals)}


if __name__ == "__main__":
    found = find_library()
    if found is None:
        sys.exit(NOT_INSTALLED)
    Path(sys.argv[1]).write_text(json.dumps(time_workload(found, json.load(sys.stdin))))
