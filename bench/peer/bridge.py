"""IPhreeqc as a server: one JSON request a line on standard input, one JSON answer a line on standard output.

A request is {"database": PATH, "input": TEXT, "numbers": [N, ...], "fresh": BOOLEAN}. The answer holds PHREEQC's errors
and warnings, and the text of the selected outputs of those numbers.
"""

import ctypes
import importlib.util
import json
import os
import sys
from pathlib import Path
from typing import TypedDict

NOT_INSTALLED = 3
KEPT_DATABASES = 12


class Answer(TypedDict):
    errors: str
    warnings: str
    selected: dict[int, str]


def find_library() -> str | None:
    """The shared library that PHREEQCRM_LIB names, or else the one in this Python's phreeqcrm package."""
    if named := os.environ.get("PHREEQCRM_LIB"):
        return named
    package = importlib.util.find_spec("phreeqcrm")
    folders = (package and package.submodule_search_locations) or []
    return next((str(file) for folder in folders for file in Path(folder).glob("_phreeqcrm*.so")), None)


def open_library(path: str) -> ctypes.PyDLL:
    # conda-forge's build calls into Python, so the interpreter's lock must stay held.
    calls = ctypes.PyDLL(path)
    for getter in (calls.GetErrorString, calls.GetWarningString, calls.GetSelectedOutputString):
        getter.restype = ctypes.c_char_p
    return calls


class IPhreeqc:
    """One instance of PHREEQC, with one database."""

    def __init__(self, calls: ctypes.PyDLL, database: str) -> None:
        self.calls = calls
        self.id: int = calls.CreateIPhreeqc()
        self.refused: bool = calls.LoadDatabase(self.id, os.fsencode(database)) != 0

    def destroy(self) -> None:
        self.calls.DestroyIPhreeqc(self.id)

    def run(self, text: str, numbers: list[int]) -> Answer:
        if self.refused:
            return self.answer({})
        for number in numbers:
            self.calls.SetCurrentSelectedOutputUserNumber(self.id, number)
            self.calls.SetSelectedOutputStringOn(self.id, 1)
        self.calls.RunString(self.id, text.encode("latin-1", "replace"))
        return self.answer({number: self.selected_output(number) for number in numbers})

    def selected_output(self, number: int) -> str:
        self.calls.SetCurrentSelectedOutputUserNumber(self.id, number)
        return self.text("GetSelectedOutputString")

    def text(self, getter: str) -> str:
        value: bytes = getattr(self.calls, getter)(self.id)
        return value.decode("latin-1")

    def answer(self, selected: dict[int, str]) -> Answer:
        return {"errors": self.text("GetErrorString"), "warnings": self.text("GetWarningString"), "selected": selected}


def main() -> int:
    library = find_library()
    if library is None:
        return NOT_INSTALLED
    calls = open_library(library)
    # PHREEQC prints to standard output when it is in trouble, so the answers take a copy of it for themselves.
    answers = os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    instances: dict[str, IPhreeqc] = {}
    for line in sys.stdin:
        request = json.loads(line)
        database = request["database"]
        if request["fresh"] and database in instances:
            instances.pop(database).destroy()
        phreeqc = instances.pop(database, None) or IPhreeqc(calls, database)
        answer = phreeqc.run(request["input"], request["numbers"])
        print(json.dumps(answer), file=answers, flush=True)
        # An error may leave an instance in disorder.
        if answer["errors"]:
            phreeqc.destroy()
        else:
            instances[database] = phreeqc
        if len(instances) > KEPT_DATABASES:
            instances.pop(next(iter(instances))).destroy()
    return 0


if __name__ == "__main__":
    sys.exit(main())
