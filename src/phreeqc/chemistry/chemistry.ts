// The chemistry of a PHREEQC run: every calculation that its keywords ask for, on the kernel.
import type { Database } from "../../thermo/database.js";
import type { Calculation, RatePrograms, ReactionStep } from "../model/calculation.js";
import type {
  ExchangeDefinition,
  GasDefinition,
  SolidSolutionDefinition,
  SurfaceDefinition,
} from "../model/definitions.js";
import type { Cell, Exchange, GasPhase, SolidSolution, Solution, Surface } from "../model/entities.js";
import { Assemblage } from "./assemblage.js";
import { BlockSystems, markElements, needsPressure } from "./cell-recipe.js";
import { DormantPhases } from "./dormant-phases.js";
import type { Elements } from "./elements.js";
import { Gases } from "./gases.js";
import { defineSolidSolution } from "./guggenheim.js";
import { KineticSystem } from "./kinetic-system.js";
import { KineticStep, timeOfRates } from "./kinetics.js";
import { Reactor } from "./reactor.js";
import { Report } from "./report.js";
import { type Answer, Scheduler, type Solving } from "./scheduler.js";
import { type Carriers, defineExchange, defineSurface, loadSites, withCarriedSites } from "./sorbents.js";
import { type Speciation, speciationOf } from "./speciation.js";
import { Systems } from "./systems.js";
import { type Failure, isFailure, type NamedSolution, Waters } from "./waters.js";

export { type Failure, isFailure };

/** An entity, and the calculation that brought it to equilibrium with a solution, if one did. */
export interface Defined<T> {
  readonly entity: T;
  readonly calculation?: Calculation;
}

/** The reactants of the same number, and the solution that `-equilibrate` names. */
export type Surroundings = Carriers & { readonly solution?: Solution };

/** The cell `time` seconds after the equilibrium `start`: in the kernel if it can, and otherwise by running the programs. */
function* integrate(
  reactor: Reactor,
  assemblage: Assemblage,
  rates: RatePrograms,
  start: Answer,
  time: number,
): Solving<Report> {
  const { kinetics } = reactor.cell;
  if (!kinetics) return reactor.report(start);
  const { reactants } = kinetics;
  const traced = rates.traced(reactants);
  const isPlain = assemblage.isPlain && !reactants.some(({ name }) => reactor.carriedBy("kinetic", name));
  const system = traced && isPlain ? KineticSystem.of(reactor.drawn, traced, kinetics) : undefined;
  const { report, span } =
    (system && (yield* system.integrate(reactor, rates, start, time))) ??
    (yield* new KineticStep(reactor, assemblage, kinetics, rates).integrate(start, time));
  if (traced) report.rateSpan = timeOfRates(kinetics, span);
  return report;
}

export class Chemistry {
  readonly systems: Systems;
  private readonly scheduler: Scheduler;
  readonly gases: Gases;
  private readonly waters: Waters;
  private readonly dormant: DormantPhases;

  constructor(database: Database, { threads = 1 }: { threads?: number } = {}) {
    this.systems = new Systems(database);
    this.scheduler = new Scheduler(threads);
    this.gases = new Gases(this.systems);
    this.waters = new Waters(this.systems);
    this.dormant = new DormantPhases(this.systems, this.gases);
  }

  /** What the entities' amounts are amounts of. */
  get elements(): Elements {
    return this.systems.elements;
  }

  /** Later calculations use this database. The entities stay as they are. */
  useDatabase(database: Database): void {
    this.systems.useDatabase(database);
    this.dormant.forget();
  }

  /** Initial solutions, which hold apart the valence states that they name. */
  speciate(solutions: readonly NamedSolution[]): (Calculation | Failure)[] {
    return this.waters.speciate(solutions).map((result) => {
      if (isFailure(result)) return result;
      const cell = { solution: result.speciation.solution() };
      return new Report(result.speciation, this.gases, cell, () => cell, result.warnings);
    });
  }

  async exchange(definition: ExchangeDefinition, around: Surroundings): Promise<Defined<Exchange>> {
    return this.loaded("exchange", defineExchange(this.elements, definition, around), around.solution);
  }

  async surface(definition: SurfaceDefinition, around: Surroundings): Promise<Defined<Surface>> {
    return this.loaded("surface", defineSurface(this.elements, definition, around), around.solution);
  }

  async gas(definition: GasDefinition, { solution }: Surroundings): Promise<Defined<GasPhase>> {
    if (!solution) return { entity: this.gases.define(definition) };
    const speciation = await this.speciationOf(solution);
    const entity = this.gases.define(definition, speciation);
    return { entity, calculation: this.unchanged(speciation, { solution, gas: entity }) };
  }

  solidSolutions(definitions: readonly SolidSolutionDefinition[]): SolidSolution[] {
    return definitions.map((definition) => defineSolidSolution(this.systems.database, definition));
  }

  /** Brings each cell to equilibrium, all redox couples too, and then lets its kinetic reactants react. */
  react(steps: readonly ReactionStep[]): Promise<(Calculation | Failure)[]> {
    return this.dormant.react(steps, (reduced) => this.reactBlock(reduced));
  }

  private reactBlock(steps: readonly ReactionStep[]): Promise<(Report | Failure)[]> {
    const present: boolean[] = [];
    for (const step of steps) markElements(this.systems, present, step);
    const systems = new BlockSystems(this.systems, present, steps.some(needsPressure));
    return this.scheduler.run(steps.map((step) => this.reacting(systems, step)));
  }

  /** Stops the worker threads. */
  close(): Promise<void> {
    return this.scheduler.close();
  }

  private *reacting(systems: BlockSystems, step: ReactionStep): Solving<Report> {
    const { added, temperature = step.cell.solution.temperature, time, rates, subject } = step;
    const cell = withCarriedSites(this.elements, step.cell);
    const drawn = systems.of(cell);
    const reactor = new Reactor(drawn, this.gases, cell, temperature, subject);
    if (added?.length) reactor.add(reactor.start, drawn.toBasis(this.elements.ofDoses(added)), 1);
    const assemblage = new Assemblage(reactor);
    const answer = yield* assemblage.equilibrate(reactor.start);
    const kinetic = time && rates && cell.kinetics?.reactants.length;
    return kinetic ? yield* integrate(reactor, assemblage, rates, answer, time) : reactor.report(answer);
  }

  /** An exchanger or a surface in equilibrium with `solution`, if there is one. */
  private async loaded<T extends Exchange | Surface>(
    kind: "exchange" | "surface",
    sorbent: T,
    solution?: Solution,
  ): Promise<Defined<T>> {
    if (!solution) return { entity: sorbent };
    const subject = `the ${kind === "exchange" ? "exchanger" : kind}, with its solution,`;
    const loaded = loadSites(this.systems, await this.speciationOf(solution), { [kind]: sorbent }, subject);
    const entity = { ...sorbent, held: loaded.held(kind) };
    return { entity, calculation: this.unchanged(loaded, { solution, [kind]: entity }) };
  }

  private unchanged(speciation: Speciation, cell: Cell): Calculation {
    return new Report(speciation, this.gases, cell, () => cell);
  }

  /** A solution that is only a sum of others has yet to react. */
  async speciationOf(solution: Solution): Promise<Speciation> {
    const known = speciationOf(solution);
    if (known) return known;
    const [result] = await this.react([{ cell: { solution }, subject: () => "the mixed solution" }]);
    if (isFailure(result)) throw result;
    return this.speciationOf(result.after.solution);
  }
}
