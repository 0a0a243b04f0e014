// Samples as the waters of one chemical system.
import { ChemicalSystem } from "../chemistry/chemical-system.js";
import { WaterBatch } from "../chemistry/water-batch.js";
import type { ConstraintSpec } from "../problem/problem.js";
import type { ResolvedSystem } from "../system/types.js";
import { type Database, isGas } from "../thermo/database.js";
import { drawSystem } from "../thermo/draw.js";
import type { DatabaseEntry } from "../thermo/entry.js";
import { MasterBasis } from "../thermo/master-basis.js";
import type { Sample } from "./sample.js";

/** Small enough that a batch's rows die young, which spares the garbage collector. */
export const BATCH_SIZE = 64;
export const CARBON = "HCO3-";
export const ELECTRON = "e-";
const GASES = ["CO2(g)", "H2S(g)", "NH3(g)"];

/** How a batch's waters are given: by pH with alkalinity or with carbon, or closed, with a total for the protons too. */
export type Given = Sample["carbon"]["kind"] | "closed";

export function basisOf(database: Database, components: readonly string[]): MasterBasis {
  return new MasterBasis(database, [components.map((name) => database.index("solute").get(name))]);
}

export class Waters {
  readonly system: ResolvedSystem;
  private readonly batches = new Map<Given, WaterBatch>();

  /** The system has those of `phases` that the components could form, and none of them does form. */
  constructor(
    database: Database,
    readonly components: readonly string[],
    phases: Iterable<DatabaseEntry> = database.phases.values(),
  ) {
    const basis = basisOf(database, components);
    const formable = [...phases].filter((phase) => basis.rewrite(phase));
    const spec = {
      database: { name: database.name },
      minerals: formable.filter((phase) => !isGas(phase)).map(({ name }) => ({ name, inert: true })),
      gases: formable.filter(({ name }) => GASES.includes(name)).map(({ name }) => ({ name })),
    };
    const waters = [{ id: 1, constraints: components.map((name) => ({ species: name })) }];
    this.system = new ChemicalSystem(
      drawSystem(database, spec, { waters }),
      components.map((name) => ({ name })),
    );
  }

  /** Its constraints are in the order of the components. */
  batch(given: Given): WaterBatch {
    const known = this.batches.get(given);
    if (known) return known;
    const kinds: Record<string, ConstraintSpec["kind"]> =
      given === "closed" ? {} : { "H+": "ph", [ELECTRON]: "pe", [CARBON]: given };
    const constraints = this.components.map((species) => ({ species, kind: kinds[species] }));
    const batch = new WaterBatch(this.system, constraints, BATCH_SIZE);
    this.batches.set(given, batch);
    return batch;
  }

  /** Each sample's values, as `observe` reads them from its batch, or why it has none. At most BATCH_SIZE samples. */
  solve(
    samples: readonly Sample[],
    observe: (batch: WaterBatch, count: number) => Float64Array[],
  ): Map<Sample, number[] | string> {
    const results = new Map<Sample, number[] | string>();
    for (const kind of ["alk", "tot"] as const) {
      const group = samples.filter(({ carbon }) => carbon.kind === kind);
      if (!group.length) continue;
      const batch = this.batch(kind);
      for (const [i, sample] of group.entries()) this.load(batch, i, sample);
      batch.solve(group.length);
      const values = observe(batch, group.length);
      for (const [i, sample] of group.entries()) {
        results.set(
          sample,
          batch.status[i] ? batch.failure(i, "the sample").detail : values.map((column) => column[i]),
        );
      }
    }
    return results;
  }

  private load({ values, temperature }: WaterBatch, i: number, sample: Sample): void {
    temperature[i] = sample.temperature;
    for (const [k, name] of this.components.entries()) {
      const special =
        name === "H+" ? sample.pH : name === ELECTRON ? sample.pe : name === CARBON ? sample.carbon.value : undefined;
      values[k * BATCH_SIZE + i] = special ?? sample.totals.get(name) ?? 0;
    }
  }
}
