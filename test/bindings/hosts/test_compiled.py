# Hosts in C and Fortran.
import os
import shutil
import signal
import subprocess
import time

import cheproo
import numpy as np
import pytest
from conftest import HERE, SANITIZED, STRICT, advect, children, has_ended, link_flags, run


@pytest.fixture(scope="module")
def host(sanitized):
    run("cc", *STRICT, *SANITIZED, "-pthread", HERE / "host.c", *link_flags(sanitized), "-o", sanitized / "host")
    return sanitized / "host"


@pytest.fixture(scope="module")
def plain_host(library, tmp_path_factory):
    program = tmp_path_factory.mktemp("plain") / "host"
    run("cc", "-pthread", HERE / "host.c", *link_flags(library), "-o", program)
    return program


def numbers(done):
    return [float(line) for line in done.stdout.split()]


def start(*command):
    process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    assert process.stdout.readline() == "ready\n"
    return process


def test_a_column_in_c_has_the_bits_of_one_in_python(host):
    assert numbers(run(host, "column")) == advect(cheproo)[1].ravel().tolist()


def test_a_column_in_fortran_has_the_bits_of_one_in_python(library, wad):
    flags = ["-std=f2018", "-Wall", "-Wextra", "-Werror", "-fcheck=bounds,mem"]
    run("make", "-C", library, "fortran", f"FFLAGS={' '.join(flags)}")
    run("gfortran", *flags, HERE / "host.f90", *link_flags(library, "-lcheproo_fortran"), "-o", "host")
    assert numbers(run("./host", wad)) == advect(cheproo)[1].ravel().tolist()


def test_the_headers_compile_as_cpp(library, folder):
    (folder / "host.cpp").write_text('#include "RM_interface_C.h"\n#include "IPhreeqc.h"\n#include "cheproo.h"\n')
    run("c++", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-fsyntax-only", f"-I{library}/include", "host.cpp")


def test_wrong_and_unsupported_calls_are_refused_by_name_and_do_no_harm(host):
    assert "RM_SetMpiWorkerCallback" in run(host, "refusals").stderr


def test_arrays_that_are_larger_than_a_pipe_come_back_whole(host):
    run(host, "large")
    with cheproo.PhreeqcRM(300_001, 1) as module:
        porosity = np.linspace(0.1, 1, 300_001)
        assert module.SetPorosity(porosity) == 0 and np.array_equal(module.GetPorosity(), porosity)


def test_the_error_handler_ends_a_host_that_asked_for_it(plain_host):
    assert "absent.dat" in run(plain_host, "stop", status=4).stderr
    assert "The host gives up." in run(plain_host, "abort", status=4).stderr


def test_two_threads_each_run_an_iphreeqc(host):
    run(host, "iphreeqc")


def test_an_xml_problem_gives_nodes_and_results(host, wad, package):
    run(host, "nodes", wad)
    run(host, "run", package / "examples/speciation/cheproo.xml")


def test_it_works_under_a_limit_on_address_space(plain_host, wad):
    run("bash", "-c", 'ulimit -v 3000000 && "$0" column && "$0" nodes "$1"', plain_host, wad)


def test_a_host_outlives_its_node_process(host):
    with start(host, "outlive") as process:
        (node,) = children(process.pid)
        os.kill(node, signal.SIGKILL)
        assert has_ended(node)
        process.communicate("\n", timeout=60)
    assert process.returncode == 0


@pytest.mark.parametrize("task", ["outlive", "calculate"])
def test_a_host_that_is_killed_leaves_no_process_whether_idle_or_busy(host, task):
    with start(host, task) as process:
        (node,) = children(process.pid)
        time.sleep(0.5)
        assert process.poll() is None
        process.kill()
    assert has_ended(node)


def test_a_missing_node_or_package_gets_a_message(host, folder):
    run(host, "create", "Install Node.js 20", env={"CHEPROO_NODE": str(folder / "absent")})
    run(host, "create", "NODE_DID_NOT_START", env={"CHEPROO_NODE": shutil.which("false")})
    run(host, "create", "OTHER_PROTOCOL", env={"CHEPROO_NODE": shutil.which("echo")})
    run(host, "create", "NO_PACKAGE", env={"CHEPROO_PACKAGE": str(folder)})


def test_an_old_node_gets_a_message(host, folder):
    (folder / "old.cjs").write_text('Object.defineProperty(process.versions, "node", { value: "18.19.0" });')
    run(host, "create", "needs Node.js 20 or later", env={"NODE_OPTIONS": f"--require {folder / 'old.cjs'}"})


def test_the_mpi_example_gives_the_same_bits_on_one_rank_and_on_two(library, package, folder):
    shutil.copytree(package / "examples/mpi", folder, dirs_exist_ok=True)
    run("mpicc", *STRICT, "column.c", *link_flags(library), "-o", "column")
    as_root = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1"}
    one, two = (run("mpirun", "--oversubscribe", "-n", ranks, "./column", env=as_root).stdout for ranks in (1, 2))
    assert one == two
    # After two pore volumes the chloride has gone, calcium has reached the first cells, and sodium still leaves.
    profile = np.genfromtxt(one.splitlines(), delimiter=",", names=True)
    assert len(profile) == 201 and profile["Cl"].max() < 1e-9
    assert profile["Ca"][0] > 100 * profile["Na"][0] and profile["Na"][-1] > 10 * profile["Ca"][-1]
