// The chemistry of a sheet: one system for all its columns, and samples solved a batch at a time.

import type { WaterBatch } from "../chemistry/water-batch.js";
import type { ResolvedSystem } from "../system/types.js";
import type { Database } from "../thermo/database.js";
import type { Columns } from "./column-roles.js";
import { Redox } from "./redox.js";
import type { Sample } from "./sample.js";
import { BATCH_SIZE, CARBON, ELECTRON, Waters } from "./waters.js";

const SCALARS = ["pH", "temp", "ionic_strength", "water_activity", "alkalinity", "charge_balance"];
const CONDUCTANCE = ["conductance", "conductance_coverage"];
/** atm of CO2, as in the air of a wet soil. A negative alkalinity that needs more is acidity, and no measure of carbon. */
const SOIL_AIR = 0.1;
/** Up to these values of pH, an alkalinity that leaves no carbon is put down to acidity. Above them it is an error. */
const ACID_PH = { negative: 7, positive: 5.5 };

type Results = Map<Sample, number[] | string>;

export class Speciator {
  readonly system: ResolvedSystem;
  /** The result columns. */
  readonly columns: string[];
  /** Those that the system without electrons gives. */
  private readonly own: string[];
  private readonly waters: Waters;
  private readonly redox?: Redox;
  /** °C at which the conductance is wanted, if it is. */
  private readonly reference?: number;

  constructor(database: Database, { analytes, conductance, potentials }: Columns) {
    this.reference = conductance?.reference;
    const named = [
      ...new Set([
        ...analytes.flatMap(({ species }) => species ?? []),
        ...analytes.flatMap(({ states = [], couples = [] }) => [...states, ...couples]),
        ...(database.solutes.has(CARBON) ? [CARBON] : []),
      ]),
    ];
    this.waters = new Waters(database, ["H+", ...named]);
    this.system = this.waters.system;
    const hasRedox = potentials.length && [ELECTRON, "O2"].every((name) => database.solutes.has(name));
    if (hasRedox) this.redox = new Redox(database, this.system, this.waters.components);
    const { gases, minerals, aqueous } = this.system;
    this.own = [
      ...SCALARS,
      ...gases.map(({ name }) => `pressure:${name}`),
      ...named.map((name) => `total:${name}`),
      ...minerals.map(({ name }) => `si:${name}`),
      ...aqueous.solutes.map(({ name }) => `conc:${name}`),
      ...named.map((name) => `activity:${name}`),
    ];
    this.columns = [
      ...this.own.toSpliced(SCALARS.length, 0, ...(conductance ? CONDUCTANCE : [])),
      ...(potentials.length ? ["pe"] : []),
      ...(this.redox?.minerals ?? []).map(({ name }) => `si:${name}`),
    ];
  }

  /**
   * Each sample's values, in the order of `columns`, or why it has none. At most BATCH_SIZE samples. An acid water whose
   * alkalinity cannot give its carbon is solved without that, and gets a note.
   */
  solve(samples: readonly Sample[]): Results {
    const results = this.solveAsGiven(samples);
    const pressure = this.columns.indexOf("pressure:CO2(g)");
    const acid = samples.filter((sample) => {
      const [{ carbon, pH }, values = ""] = [sample, results.get(sample)];
      if (carbon.kind !== "alk" || pH > ACID_PH[carbon.value < 0 ? "negative" : "positive"]) return false;
      return typeof values === "string" || (carbon.value < 0 && values[pressure] > SOIL_AIR);
    });
    const retried = acid.map(
      (sample): Sample => ({ ...sample, carbon: { kind: "tot", value: sample.inorganicCarbon } }),
    );
    const again = this.solveAsGiven(retried);
    for (const [i, sample] of acid.entries()) {
      results.set(sample, again.get(retried[i]) ?? "");
      const outcome = sample.inorganicCarbon ? "its inorganic carbon is used" : "it is speciated without carbon";
      sample.notes.push(`The alkalinity is too low to give the carbon of this acid water, so ${outcome}.`);
    }
    return results;
  }

  /** A sample with a pe first has its totals shared among their states. */
  private solveAsGiven(samples: readonly Sample[]): Results {
    const shared = this.redox?.share(samples.filter(({ pe }) => pe !== undefined));
    const split = samples.map((sample) => {
      const found = shared?.get(sample);
      return typeof found === "object" ? { ...sample, totals: found.totals } : sample;
    });
    const solved = this.waters.solve(split, (batch, count) => this.observe(batch, count));
    return new Map(
      samples.map((sample, i): [Sample, number[] | string] => {
        const [found, values = ""] = [shared?.get(sample), solved.get(split[i])];
        if (typeof found === "string") return [sample, found];
        if (typeof values === "string" || values.length === this.columns.length) return [sample, values];
        const rest = found?.saturations ?? this.redox?.minerals.map(() => Number.NaN) ?? [];
        return [sample, [...values, sample.pe ?? Number.NaN, ...rest]];
      }),
    );
  }

  /** The conductance is that of the sample once it has come to the reference temperature in a closed bottle. */
  private observe(batch: WaterBatch, count: number): Float64Array[] {
    const values = batch.observe(this.own, 0, count);
    if (this.reference === undefined) return values;
    const closed = this.waters.batch("closed");
    const totals = this.waters.components.map((name) => `total:${name}`);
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
}
