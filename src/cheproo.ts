import type { ChemicalSystem } from "./chemistry/chemical-system.js";
import { Model } from "./chemistry/model.js";
import type { NodalChemistry } from "./chemistry/nodal-chemistry.js";
import { bindSystem } from "./formats/bind-system.js";
import { createFiles, type FileContents } from "./formats/files.js";
import { loadProblem } from "./formats/load.js";
import { createNodes } from "./host/create-nodes.js";
import type { Nodes } from "./host/nodes.js";
import type { NodesOptions } from "./host/options.js";
import { checkPaths } from "./paths/path.js";
import { badArgument, checkKeys, refuseOptions } from "./problem/arguments.js";
import { Faults } from "./problem/errors.js";
import type { Problem, WaterSpec } from "./problem/problem.js";
import type { Results } from "./problem/results.js";
import { validateProblem } from "./problem/validate.js";
import { type RunOptions, run } from "./run.js";

export interface LoadOptions {
  /** Contents by file name, read in place of the disk or the network. */
  files?: FileContents;
}

function checkLoadOptions(call: string, options: LoadOptions): void {
  checkKeys(call, options, ["files"]);
  if (options.files !== undefined && typeof options.files !== "object")
    throw badArgument("files must be an object that holds the contents of each file by its name.");
}

/** A problem, checked and ready: its chemical system, its waters, and nodes for a host's transport code. */
export class Cheproo {
  static {
    refuseOptions(Cheproo.prototype, { water: 1 });
  }

  /** @internal */
  readonly model: Model;

  private constructor(
    readonly problem: Problem,
    readonly system: ChemicalSystem,
    systemAlone?: (water: WaterSpec) => ChemicalSystem,
  ) {
    const faults = new Faults();
    this.model = new Model(problem, system, systemAlone);
    this.model.check(faults);
    checkPaths(this.model, faults);
    faults.throwIfAny();
  }

  /** Reads a problem file, in XML or in the original program's format, from a path or URL. */
  static async load(location: string | URL, options: LoadOptions = {}): Promise<Cheproo> {
    checkLoadOptions("load", options);
    const build = (problem: Problem): Promise<Cheproo> => Cheproo.bind(problem, options);
    return build(await loadProblem(location, { files: options.files, build }));
  }

  /** Takes a problem as typed objects. */
  static async create(problem: Problem, options: LoadOptions = {}): Promise<Cheproo> {
    checkLoadOptions("create", options);
    validateProblem(problem);
    return Cheproo.bind(problem, options);
  }

  private static async bind(problem: Problem, { files }: LoadOptions): Promise<Cheproo> {
    const { system, alone } = await bindSystem(problem, createFiles(files));
    return new Cheproo(problem, system, alone);
  }

  /** A kilogram of the water with that id, speciated alone: nothing precipitates. */
  water(id: number): NodalChemistry {
    return this.model.water(id);
  }

  /** Nodes at equilibrium, each a m³ of medium. */
  createNodes(options: NodesOptions): Promise<Nodes> {
    return createNodes(this.model, options);
  }

  /**
   * Speciates every water, then runs every path and the column. Bad input rejects; a calculation that fails is listed in
   * the results' `failures`, and the tables keep the rows before it.
   */
  run(options: RunOptions = {}): Promise<Results> {
    return run(this.model, options);
  }
}
