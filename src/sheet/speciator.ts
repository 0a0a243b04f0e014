// The chemistry of a sheet: one system for all its columns, and samples solved a batch at a time.

import { ChemicalSystem } from "../chemistry/chemical-system.js";
import { WaterBatch } from "../chemistry/water-batch.js";
import type { ConstraintSpec } from "../problem/problem.js";
import type { ResolvedSystem } from "../system/types.js";
import { type Database, isGas } from "../thermo/database.js";
import { drawSystem } from "../thermo/draw.js";
import { MasterBasis } from "../thermo/master-basis.js";
import type { Columns } from "./columns.js";
import type { Sample } from "./sample.js";

/** Small enough that a batch's rows die young, which spares the garbage collector. */
export const BATCH_SIZE = 64;
const CARBON = "HCO3-";
const SCALARS = ["pH", "temp", "ionic_strength", "water_activity", "alkalinity", "charge_balance"];
const CONDUCTANCE = ["conductance", "conductance_coverage"];
const GASES = ["CO2(g)", "H2S(g)", "NH3(g)"];

/** The system of those species, with every mineral that they could form, none of which does. */
function systemOf(database: Database, species: readonly string[]): ResolvedSystem {
  const basis = new MasterBasis(database, [species.map((name) => database.index("solute").get(name))]);
  const formable = [...database.phases.values()].filter((phase) => basis.rewrite(phase));
  const spec = {
    database: { name: database.name },
    minerals: formable.filter((phase) => !isGas(phase)).map(({ name }) => ({ name, inert: true })),
    gases: formable.filter(({ name }) => GASES.includes(name)).map(({ name }) => ({ name })),
  };
  const waters = [{ id: 1, constraints: species.map((name) => ({ species: name })) }];
  return new ChemicalSystem(
    drawSystem(database, spec, { waters }),
    species.map((name) => ({ name })),
  );
}

export class Speciator {
  readonly system: ResolvedSystem;
  /** The result columns. */
  readonly columns: string[];
  /** Those with a total of their own, without carbon. */
  private readonly species: string[];
  private readonly hasCarbon: boolean;
  private readonly batches = new Map<Sample["carbon"]["kind"] | "closed", WaterBatch>();

  /** °C at which the conductance is wanted, if it is. */
  private readonly reference?: number;

  constructor(database: Database, { analytes, conductance }: Columns) {
    this.reference = conductance?.reference;
    this.species = [
      ...new Set([
        ...analytes.flatMap(({ species }) => species ?? []),
        ...analytes.flatMap(({ states }) => states ?? []),
      ]),
    ];
    this.hasCarbon = database.solutes.has(CARBON);
    const named = [...this.species, ...(this.hasCarbon ? [CARBON] : [])];
    this.system = systemOf(database, ["H+", ...named]);
    const { gases, minerals, aqueous } = this.system;
    this.columns = [
      ...SCALARS,
      ...(conductance ? CONDUCTANCE : []),
      ...gases.map(({ name }) => `pressure:${name}`),
      ...named.map((name) => `total:${name}`),
      ...minerals.map(({ name }) => `si:${name}`),
      ...aqueous.solutes.map(({ name }) => `conc:${name}`),
      ...named.map((name) => `activity:${name}`),
    ];
  }

  /** In a closed batch every total is given, that of the protons too. */
  private batch(kind: Sample["carbon"]["kind"] | "closed"): WaterBatch {
    const constraints: ConstraintSpec[] = [
      { species: "H+", kind: kind === "closed" ? "tot" : "ph" },
      ...this.species.map((species) => ({ species })),
      ...(this.hasCarbon ? [{ species: CARBON, kind: kind === "closed" ? "tot" : kind }] : []),
    ];
    const batch = this.batches.get(kind) ?? new WaterBatch(this.system, constraints, BATCH_SIZE);
    this.batches.set(kind, batch);
    return batch;
  }

  /** Each sample's values, in the order of `columns`, or why it has none. At most BATCH_SIZE samples. */
  solve(samples: readonly Sample[]): Map<Sample, number[] | string> {
    const results = new Map<Sample, number[] | string>();
    for (const kind of ["alk", "tot"] as const) {
      const group = samples.filter(({ carbon }) => carbon.kind === kind);
      if (!group.length) continue;
      const batch = this.batch(kind);
      for (const [i, sample] of group.entries()) this.load(batch, i, sample);
      batch.solve(group.length);
      const values = this.observe(batch, group.length);
      for (const [i, sample] of group.entries()) {
        results.set(
          sample,
          batch.status[i] ? batch.failure(i, "the sample").detail : values.map((column) => column[i]),
        );
      }
    }
    return results;
  }

  /** The conductance is that of the sample once it has come to the reference temperature in a closed bottle. */
  private observe(batch: WaterBatch, count: number): Float64Array[] {
    const own = this.columns.filter((column) => !CONDUCTANCE.includes(column));
    const values = batch.observe(own, 0, count);
    if (this.reference === undefined) return values;
    const closed = this.batch("closed");
    const totals = ["H+", ...this.species, ...(this.hasCarbon ? [CARBON] : [])].map((name) => `total:${name}`);
    for (const [k, column] of batch.observe(totals, 0, count).entries()) {
      closed.values.set(
        column.map((total, i) => (batch.status[i] ? 0 : total)),
        k * BATCH_SIZE,
      );
    }
    closed.temperature.fill(this.reference);
    closed.solve(count);
    return values.toSpliced(SCALARS.length, 0, ...closed.observe(CONDUCTANCE, 0, count));
  }

  private load({ values, temperature }: WaterBatch, i: number, sample: Sample): void {
    temperature[i] = sample.temperature;
    values[i] = sample.pH;
    for (const [k, name] of this.species.entries()) values[(k + 1) * BATCH_SIZE + i] = sample.totals.get(name) ?? 0;
    if (this.hasCarbon) values[(this.species.length + 1) * BATCH_SIZE + i] = sample.carbon.value;
  }
}
