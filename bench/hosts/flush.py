"""The host in Python of overhead.ts, which does what flush.c does."""

import sys
import time

import cheproo
import numpy as np

cells, is_module = int(sys.argv[2]), len(sys.argv) > 3
if is_module:
    module = cheproo.PhreeqcRM(cells, 1)
    module.SetErrorHandlerMode(1)
    module.SetUnitsSolution(2)
    module.UseSolutionDensityVolume(False)
    module.LoadDatabase(sys.argv[1])
    module.RunFile(False, True, False, sys.argv[3])
    module.FindComponents()
    module.InitialPhreeqc2Module(np.repeat([2, 1, 1, -1, -1, -1, -1], cells))
    totals, inflow = module.GetConcentrations().reshape(-1, cells), module.InitialPhreeqc2Concentrations([1])
else:
    problem = cheproo.load(sys.argv[1])
    nodes = problem.create_nodes(cells, water=2, minerals=1, surfaces=1)
    totals, inflow = nodes.mobile, problem.water(1).mobile

for _ in sys.stdin:
    totals += np.linspace(0.002, 0.1, cells) * (inflow[:, None] - totals)
    processor, wall = time.process_time(), time.perf_counter()
    if is_module:
        module.SetConcentrations(totals)
        module.RunCells()
        totals = module.GetConcentrations().reshape(-1, cells)
    else:
        nodes.react(0)
    print(time.perf_counter() - wall, time.process_time() - processor, flush=True)
