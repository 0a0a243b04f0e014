# Hosts in Python. The peer is the phreeqcrm package.
import os
import signal
import sys
from pathlib import Path

import cheproo
import numpy as np
import pandas as pd
import phreeqcrm
import pytest
from conftest import advect, children, has_ended, run


def expect_close(ours, peers):
    np.testing.assert_allclose(ours, peers, rtol=0.01, atol=1e-9)


def test_a_column_agrees_with_the_peer():
    (ours, totals), (peer, wanted) = advect(cheproo), advect(phreeqcrm)
    expect_close(totals, wanted)
    assert ours.GetComponents() == peer.GetComponents()
    assert ours.GetBackwardMapping() == peer.GetBackwardMapping()
    table = pd.DataFrame(ours.GetSelectedOutputTable())
    assert list(table) == list(peer.GetSelectedOutputHeadings())
    expect_close(table.to_numpy().T.ravel(), peer.GetSelectedOutput())


def write_yaml(engine):
    document = engine.yamlphreeqcrm.YAMLPhreeqcRM()
    document.YAMLSetGridCellCount(3)
    document.YAMLThreadCount(1)
    document.YAMLSetScreenOn(False)
    document.YAMLSetUnitsSolution(2)
    document.YAMLSetPorosity([0.2, 0.3, 0.4])
    document.YAMLSetTimeConversion(1e-05)
    document.YAMLLoadDatabase("dilute.dat")
    document.YAMLRunFile(True, True, False, "exchange.pqi")
    document.YAMLRunString(True, False, False, "DELETE\n-all")
    document.YAMLFindComponents()
    document.YAMLInitialPhreeqc2Module(np.repeat([2, -1, 1, -1, -1, -1, -1], 3).tolist())
    document.YAMLSetTimeStep(60.0)
    document.WriteYAMLDoc("setup.yaml")


def test_either_engine_sets_itself_up_from_the_other_ones_yaml():
    found = []
    for writer, reader in ((cheproo, phreeqcrm), (phreeqcrm, cheproo), (cheproo, cheproo)):
        write_yaml(writer)
        model = reader.BMIPhreeqcRM()
        model.initialize("setup.yaml")
        pointer = model.get_value_ptr("Concentrations")
        model.update()
        assert (model.get_current_time(), model.GetTimeConversion()) == (60, 1e-5)
        assert model.get_value("Porosity", np.empty(3)).tolist() == [0.2, 0.3, 0.4]
        found.append((pointer.copy(), model.get_value_ptr("Components").tolist(), model.get_var_type("Components")))
        model.finalize()
    for totals, *names in found[1:]:
        expect_close(totals, found[0][0])
        assert tuple(names) == found[0][1:]


@pytest.mark.parametrize("engine", [cheproo, phreeqcrm])
def test_what_is_written_to_a_bmi_pointer_counts_only_through_set_value(engine, recwarn):
    write_yaml(cheproo)
    model = engine.BMIPhreeqcRM()
    model.initialize("setup.yaml")
    time, step, temperature = map(model.get_value_ptr, ("Time", "TimeStep", "Temperature"))
    temperature[1] = 40
    model.SetScreenOn(False)
    model.set_value("Temperature", temperature)
    time[0] += 60
    step[0] = 5
    model.update()
    assert (time[0], step[0], model.GetTemperature().tolist()) == (60, 60, [25, 40, 25])
    assert ["timestep" in str(one.message) for one in recwarn] == [True] * (engine is cheproo)


@pytest.mark.parametrize("engine", [cheproo, phreeqcrm])
def test_the_backward_mapping_has_all_the_grid_cells_of_a_reaction_cell(engine):
    module = engine.PhreeqcRM(4, 1)
    module.CreateMapping([0, -1, 1, 0])
    assert {cell: list(cells) for cell, cells in module.GetBackwardMapping().items()} == {0: [0, 3], 1: [2]}


def test_bmi_says_that_the_grid_has_no_geometry():
    with cheproo.BMIPhreeqcRM() as model, pytest.raises(NotImplementedError):
        model.get_grid_x(0, np.empty(1))


def test_two_instances_of_iphreeqc_write_to_different_files():
    with cheproo.IPhreeqc() as one, cheproo.IPhreeqc() as other:
        assert one.GetOutputFileName() != other.GetOutputFileName()


def test_a_failure_is_a_status_until_the_host_asks_for_exceptions():
    with cheproo.PhreeqcRM(3, 1) as module:
        assert module.SetPorosity([0.1, 0.2]) == cheproo.IRM_INVALIDARG
        assert "has 2 values" in module.GetErrorString()
        module.SetErrorHandlerMode(1)
        with pytest.raises(cheproo.CheprooError, match="absent.dat"):
            module.LoadDatabase("absent.dat")
        with pytest.raises(cheproo.CheprooError, match="set_basic_callback"):
            module.set_basic_callback(print)
        module.ErrorHandler(cheproo.IRM_OK, "no flow")
        with pytest.raises(cheproo.CheprooError, match="no flow"):
            module.ErrorHandler(cheproo.IRM_FAIL, "no flow")


def test_a_relative_path_follows_the_hosts_current_folder(folder):
    with cheproo.IPhreeqc() as phreeqc:
        (folder / "inner").mkdir()
        os.chdir("inner")
        assert phreeqc.LoadDatabase("../dilute.dat") == 0
        assert phreeqc.RunString("SOLUTION 1; pH 7 charge; Cl 1; SELECTED_OUTPUT; -reset false; -state; -pH") == 0
        table = pd.DataFrame(phreeqc.GetSelectedOutputTable())
    assert table.to_dict("records") == [{"state": "i_soln", "pH": pytest.approx(3.015, abs=2e-3)}]


def test_the_tables_of_a_run_go_into_pandas(package):
    with cheproo.load(package / "examples/speciation/cheproo.xml") as problem:
        waters = pd.DataFrame(problem.run().waters)
        assert waters["pH"][1] == problem.water(2).get("pH") == pytest.approx(5.6, abs=0.05)


def test_nodes_conserve_mass_and_return_to_a_saved_state(wad):
    with cheproo.load(wad) as problem:
        nodes = problem.create_nodes(3, water=2, minerals=1, surfaces=[1, 1, -1], porosity=0.3, water_fraction=1)
        mobile, saved = nodes.mobile, nodes.save()
        mobile[:, 0] = problem.water(1).mobile
        before, given = nodes.total_moles(1), mobile.copy()
        assert nodes.react(1).converged and not nodes.status.any()
        assert not np.array_equal(mobile, given)
        np.testing.assert_allclose(nodes.total_moles(1), before, rtol=1e-12)
        nodes.restore(saved)
        assert pd.DataFrame(nodes.table("pH", "total:Cl-"))["pH"].tolist() == pytest.approx([8.093] * 3, abs=1e-3)

        # One backward Euler step in which a node's water is replaced once halves its chloride.
        source = np.outer(problem.water(1).mobile, [300, 0, 0])
        nodes.step(1, nodes.get("storage"), cheproo.SparseMatrix([0, 1, 1, 1], [0], [300]), source)
        assert mobile[nodes.components.index("Cl-")] == pytest.approx([0.283, 0.566, 0.566], rel=1e-3)
        nodes.set(moles={"Calcite": 7}, temperature=[25, 30, 35])
        assert nodes.get("moles:Calcite").tolist() == [7] * 3


def test_a_node_that_fails_is_named_and_the_others_react(wad):
    with cheproo.load(wad) as problem:
        nodes = problem.create_nodes(2, water=2, minerals=1, surfaces=1)
        nodes.mobile[:, 0], nodes.mobile[0, 1] = problem.water(1).mobile, np.nan
        with pytest.raises(cheproo.CheprooError, match="(?i)node 1"):
            nodes.react(1)
        assert nodes.mobile[nodes.components.index("Na+"), 0] > 1e-3
        assert nodes.react(1, on_failure="report").failed == [1]
        with pytest.raises(cheproo.InputError) as raised:
            nodes.get("pHH")
        assert raised.value.code == "UNKNOWN_COLUMN"


def test_a_dead_node_process_is_an_error_and_garbage_leaves_none(wad):
    others = set(children(os.getpid()))
    module, problem = cheproo.PhreeqcRM(3, 1), cheproo.load(wad)
    first, second = sorted(set(children(os.getpid())) - others)
    os.kill(first, signal.SIGKILL)
    assert module.RunCells() == cheproo.IRM_FAIL and "signal 9" in module.GetErrorString()
    with pytest.raises(cheproo.NodeError, match="NODE_ENDED"):
        module.GetConcentrations()
    del problem
    assert has_ended(second)


def test_the_node_process_opens_no_socket_and_leaves_a_jobs_signals_to_its_host(wad):
    others = set(children(os.getpid()))
    with cheproo.load(wad) as problem:
        (node,) = set(children(os.getpid())) - others
        for number in (signal.SIGINT, signal.SIGUSR1, signal.SIGUSR2):
            os.kill(node, number)
        assert problem.create_nodes(2, water=2).get("pH")[0] == pytest.approx(8.093)
        opened = [os.readlink(file) for file in Path(f"/proc/{node}/fd").iterdir() if int(file.name) > 2]
        assert opened and not [name for name in opened if name.startswith("socket")]


def test_a_missing_node_gets_a_message(monkeypatch, folder):
    monkeypatch.setenv("CHEPROO_NODE", str(folder / "absent"))
    with pytest.raises(cheproo.NodeError, match="Install Node.js 20"):
        cheproo.PhreeqcRM(1, 1)


def test_it_works_under_a_limit_on_address_space(wad):
    program = "import cheproo, sys; print(cheproo.load(sys.argv[1]).create_nodes(9, water=2, threads=2).get('pH')[0])"
    done = run("bash", "-c", 'ulimit -v 3000000 && "$@"', "-", sys.executable, "-c", program, wad)
    assert float(done.stdout) == pytest.approx(8.093)


def test_the_modflow_example_agrees_with_the_peer_and_needs_its_offset(package, folder):
    def plume(out, *options):
        run(
            sys.executable,
            "-B",
            package / "examples/modflow/plume.py",
            "--database",
            "dilute.dat",
            "--out",
            out,
            *options,
        )
        assert (folder / out / "plume.png").stat().st_size > 10_000
        return pd.read_csv(folder / out / "plume.csv")

    ours, peers, trapped = plume("ours"), plume("peer", "--engine", "phreeqcrm"), plume("trapped", "--offset", "0")
    assert ours["pH"].min() < 3.5 and ours["Calcite"].min() == 0
    assert (ours["pH"] - peers["pH"]).abs().max() < 0.01
    for column in ("Cl(mol/kgw)", "Mg(mol/kgw)", "Calcite"):
        np.testing.assert_allclose(ours[column], peers[column], rtol=0.01, atol=1e-7)
    # Without the offset the cells at the outflow are wrong, and no others.
    error = (trapped["pH"] - ours["pH"]).abs().to_numpy().reshape(21, 40)
    assert error[:, -1].max() > 0.1 and error[:, :30].max() < 1e-3
