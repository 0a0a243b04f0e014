# The bindings as hosts meet them. .ci/bindings runs these tests, with BINDINGS naming a folder that `cheproo bindings`
# wrote, and with that folder's Python package installed.
import os
import shutil
import subprocess
import time
from pathlib import Path

import pytest

HERE = Path(__file__).parent
BINDINGS = Path(os.environ["BINDINGS"])
STRICT = ["-std=c11", "-Wall", "-Wextra", "-Wpedantic", "-Wshadow", "-Wconversion", "-Werror"]
SANITIZED = ["-g", "-O1", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"]


def run(*command, cwd=None, env=None, status=0):
    done = subprocess.run(
        [str(word) for word in command],
        cwd=cwd,
        env=os.environ | (env or {}),
        capture_output=True,
        text=True,
        timeout=600,
    )
    assert done.returncode == status, done.stdout + done.stderr
    return done


def link_flags(folder, *libraries):
    return [f"-I{folder}/include", f"-L{folder}", *libraries, "-lcheproo", f"-Wl,-rpath,{folder}", "-lm"]


def children(pid):
    return [
        int(child) for task in Path(f"/proc/{pid}/task").iterdir() for child in (task / "children").read_text().split()
    ]


def has_ended(pid):
    for _ in range(300):
        try:
            if Path(f"/proc/{pid}/stat").read_text().rsplit(") ")[-1].startswith("Z"):
                return True
        except OSError:
            return True
        time.sleep(0.1)
    return False


@pytest.fixture(scope="session")
def package():
    from cheproo import _location

    return Path(_location.PACKAGE)


@pytest.fixture(scope="session")
def wad(package):
    return package / "examples/wad/cheproo.xml"


@pytest.fixture(scope="session")
def database(package):
    return package / "databases/dilute.dat"


@pytest.fixture(scope="session")
def library():
    """As a user builds it, but with any warning an error."""
    run("make", "-C", BINDINGS, f"CFLAGS=-O2 {' '.join(STRICT)}")
    return BINDINGS


@pytest.fixture(scope="session")
def sanitized(tmp_path_factory):
    folder = shutil.copytree(BINDINGS, tmp_path_factory.mktemp("sanitized") / "bindings")
    run("make", "-B", "-C", folder, f"CFLAGS={' '.join(STRICT + SANITIZED)}")
    return folder


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch, database):
    """Each test has a folder of its own, which holds the input and the database that the hosts read."""
    shutil.copy(HERE / "exchange.pqi", tmp_path)
    shutil.copy(database, tmp_path)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def advect(engine):
    """The column of host.c and host.f90, as concentrations by component and cell."""
    import numpy as np

    module = engine.PhreeqcRM(8, 1)
    module.SetErrorHandlerMode(1)
    module.SetScreenOn(False)
    module.SetUnitsSolution(2)
    module.SetUnitsExchange(1)
    module.UseSolutionDensityVolume(False)
    module.LoadDatabase("dilute.dat")
    module.RunFile(True, True, False, "exchange.pqi")
    module.FindComponents()
    module.InitialPhreeqc2Module(np.repeat([1, -1, 1, -1, -1, -1, -1], 8))
    inflow = module.InitialPhreeqc2Concentrations([2])
    module.SetSelectedOutputOn(True)
    for step in range(7):
        if step:
            totals = module.GetConcentrations().reshape(-1, 8)
            module.SetConcentrations(np.column_stack([inflow, totals[:, :-1]]).ravel())
        module.RunCells()
    return module, module.GetConcentrations().reshape(-1, 8)
