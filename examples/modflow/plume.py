"""Makes a MODFLOW 6 model reactive, and draws its plume."""

import argparse
import importlib
import os
from pathlib import Path

import aquifer
import matplotlib.pyplot as plt
import numpy as np
from aquifer import Array

CELLS = aquifer.ROWS * aquifer.COLUMNS
CHEMISTRY = Path(__file__).resolve().with_name("chemistry.pqi")


def simulate(engine: str, database: str, steps: int, offset: float, out: Path) -> dict[str, Array]:
    """Gives the selected output after the last step. Only the import differs between the two engines."""
    module = importlib.import_module(engine).PhreeqcRM(CELLS, 1)
    module.SetErrorHandlerMode(1)  # raise
    module.SetScreenOn(False)
    module.UseSolutionDensityVolume(False)
    module.SetUnitsSolution(2)  # mol/L
    module.SetUnitsPPassemblage(1)  # per litre of water
    module.SetUnitsExchange(1)
    module.SetPorosity(np.ones(CELLS))  # so that selected output too is per litre of water
    module.LoadDatabase(database)
    module.RunFile(True, True, False, str(CHEMISTRY))
    module.RunString(True, False, False, "DELETE; -all")
    module.FindComponents()
    # The numbers of each cell's solution, equilibrium phases and exchanger, and four kinds that it lacks.
    module.InitialPhreeqc2Module(np.repeat([1, 1, 1, -1, -1, -1, -1], CELLS))
    module.SetTimeStep(aquifer.STEP * 86400)

    # MODFLOW lets no negative concentration leave the grid, so it carries each signed total plus a constant.
    shift = np.array([offset if name == "Charge" else 0 for name in module.GetComponents()])
    groundwater, injected = (module.InitialPhreeqc2Concentrations([number]) + shift for number in (1, 2))
    aquifer.write(out, steps, groundwater, injected)

    os.chdir(out)
    modflow = aquifer.Modflow(len(shift))
    for step in range(1, steps + 1):
        modflow.step()
        module.SetSelectedOutputOn(step == steps)
        module.SetConcentrations((np.array(modflow.concentrations) - shift[:, None]).ravel())
        module.RunCells()
        reacted = module.GetConcentrations().reshape(-1, CELLS) + shift[:, None]
        for carried, totals in zip(modflow.concentrations, reacted, strict=True):
            carried[:] = totals
    modflow.close()
    columns = module.GetSelectedOutput().reshape(-1, aquifer.ROWS, aquifer.COLUMNS)
    return dict(zip(map(str, module.GetSelectedOutputHeadings()), columns, strict=True))


def draw(results: dict[str, Array], days: float, file: str) -> None:
    maps = {
        "Chloride, mmol/kgw": 1000 * results["Cl(mol/kgw)"],
        "Magnesium, mmol/kgw": 1000 * results["Mg(mol/kgw)"],
        "Calcite, mmol per litre of water": 1000 * results["Calcite"],
        "pH": results["pH"],
    }
    extent = (0, aquifer.COLUMNS * aquifer.SPACING, 0, aquifer.ROWS * aquifer.SPACING)
    figure, axes = plt.subplots(2, 2, figsize=(10, 5.2), sharex=True, sharey=True, layout="constrained")
    for axis, (title, values) in zip(axes.flat, maps.items(), strict=True):
        figure.colorbar(axis.imshow(values, extent=extent), shrink=0.85)
        axis.set(title=title, xlabel="x, m", ylabel="y, m")
        axis.label_outer()
    figure.suptitle(f"The plume after {days:g} days")
    figure.savefig(file, dpi=90)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--engine", choices=["cheproo", "phreeqcrm"], default="cheproo")
    parser.add_argument("--database", default="dilute", help="a file, or one that is built into cheproo")
    parser.add_argument("--steps", type=int, default=60, help=f"of {aquifer.STEP:g} days")
    parser.add_argument("--offset", type=float, default=0.01, help="added to the signed total Charge, in mol/L")
    parser.add_argument("--out", type=Path, default=Path("results"))
    options = parser.parse_args()
    results = simulate(options.engine, options.database, options.steps, options.offset, options.out)
    table = np.column_stack([values.ravel() for values in results.values()])
    np.savetxt("plume.csv", table, delimiter=",", header=",".join(results), comments="")
    draw(results, options.steps * aquifer.STEP, "plume.png")
    print(f"Wrote {options.out / 'plume.png'} and {options.out / 'plume.csv'}")


if __name__ == "__main__":
    main()
