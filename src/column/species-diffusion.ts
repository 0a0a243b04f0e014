// Diffusion of each species by its own coefficient, with no net current. The operator diffuses all totals with the
// largest coefficient, implicitly. What the species' own fluxes differ from that by is a source, which is extrapolated
// from the last two time levels. The pair is of second order, and stable at any step (Ascher, Ruuth and Wetton 1995).
import type { Model } from "../chemistry/model.js";
import { type DiffusingCell, explicitTransfer, inSeries } from "../coupling/nernst-planck.js";
import { extrapolate } from "../host/multistep.js";
import type { Nodes } from "../host/nodes.js";
import type { ColumnReader } from "../host/readings.js";
import { SPECIES_DIFFUSION } from "../problem/input/transport.js";
import type { SpeciesDiffusionSpec, TransportSpec } from "../problem/problem.js";
import { relativeFluidity, tracerDiffusivity } from "../state/diffusivity.js";
import type { SavedField } from "../state/snapshot.js";
import type { Species } from "../system/types.js";
import type { ColumnGrid } from "./grid.js";

/** The diffusion coefficients of a column's solutes in free water, in m²/s. */
export class FreeDiffusivities {
  readonly solutes: readonly Species[];
  /** By the id of a zone's water, whose temperature its cells keep. */
  readonly inWater = new Map<number, Float64Array>();
  readonly least: number;
  readonly most: number;

  constructor(
    private readonly model: Model,
    { zones }: TransportSpec,
    private readonly spec: SpeciesDiffusionSpec,
  ) {
    this.solutes = model.solver.layout.system.aqueous.solutes;
    const assumed = { coefficient: SPECIES_DIFFUSION.value(spec, "default") };
    for (const { water, at } of zones) {
      const celsius = model.water(water, at).get("temp");
      const coefficientOf = ({ diffusivity }: Species): number =>
        tracerDiffusivity(diffusivity?.coefficient ? diffusivity : assumed, celsius, relativeFluidity(celsius));
      this.inWater.set(water, Float64Array.from(this.solutes, coefficientOf));
    }
    const all = [...this.inWater.values()].flatMap((coefficients) => [...coefficients]);
    this.least = all.reduce((least, coefficient) => Math.min(least, coefficient));
    this.most = all.reduce((most, coefficient) => Math.max(most, coefficient));
  }

  /** Each solute's molality, then each one's activity. */
  get columns(): string[] {
    return ["conc", "activity"].flatMap((quantity) => this.solutes.map(({ name }) => `${quantity}:${name}`));
  }

  fingerprint(): Record<string, number> {
    const logarithms = [...this.inWater.values()].flatMap((coefficients) => [...coefficients].map(Math.log10));
    return {
      "sum of log diffusion coefficients": logarithms.reduce((sum, logarithm) => sum + logarithm),
      "diffusion exponent": SPECIES_DIFFUSION.value(this.spec, "exponent"),
      "log diffusion factor": Math.log10(SPECIES_DIFFUSION.value(this.spec, "factor")),
    };
  }

  warnings(): string[] {
    const { surfaces } = this.model.solver.layout.system;
    const known = this.solutes.flatMap(({ diffusivity }) => (diffusivity?.coefficient ? diffusivity : []));
    return [
      !known.length && "No solute has a diffusion coefficient of its own, so all of them diffuse with the default.",
      known.some(({ viscosityExponent }) => viscosityExponent) &&
        "The column's diffusion coefficients follow the viscosity of pure water, and not that of the solution.",
      surfaces.some(({ diffuseLayer }) => diffuseLayer) &&
        "Solutes diffuse through the free water alone. PHREEQC input with -multi_d lets them cross Donnan layers too.",
    ].filter((warning) => warning !== false);
  }
}

/** A water from the values of `FreeDiffusivities.columns`. */
function diffusingCell(solutes: number, read: (column: number) => number): DiffusingCell {
  const [concentrations, lnGammas] = [new Float64Array(solutes), new Float64Array(solutes)];
  for (let s = 0; s < solutes; s++) {
    concentrations[s] = read(s);
    if (concentrations[s] > 0) lnGammas[s] = Math.log(read(solutes + s) / concentrations[s]);
  }
  return { concentrations, lnGammas, capacity: 1 };
}

export class SpeciesDiffusion {
  /** Each is a source at `[component * count + node]`, followed by the part of each component's that crosses the inlet. */
  private readonly present: Float64Array;
  private readonly previous: Float64Array;
  private readonly forecast: Float64Array;
  private readonly read: ColumnReader;
  private readonly charges: number[];
  private readonly held: [component: number, moles: number][][];

  constructor(
    private readonly nodes: Nodes,
    private readonly grid: ColumnGrid,
    private readonly free: FreeDiffusivities,
  ) {
    const { length } = nodes.components;
    [this.present, this.previous, this.forecast] = [0, 1, 2].map(() => new Float64Array(length * (nodes.count + 1)));
    this.read = nodes.columnReader(free.columns);
    this.charges = free.solutes.map(({ charge }) => charge);
    this.held = free.solutes.map(({ composition }) => [...composition.entries()].filter(([c, n]) => c < length && n));
  }

  /** What the source of the last `addTo` brings in through the inlet, by component. */
  get entering(): Float64Array {
    return this.forecast.subarray(this.nodes.mobile.length);
  }

  /** Works out the source at the present level. `inflow` has the values of `FreeDiffusivities.columns` at a fixed inlet. */
  begin(porosity: Float64Array, inflow?: readonly number[]): void {
    const { grid, free } = this;
    const { mobileNodes, zones, nodes } = grid.cells;
    const values = this.read();
    const waters = mobileNodes.map((node) => diffusingCell(this.charges.length, (column) => values[column][node]));
    const halves = mobileNodes.map((_, cell) => 2 * grid.diffusiveConductance(cell, porosity));
    const coefficients = zones.map(({ water }) => free.inWater.get(water) as Float64Array);
    this.present.fill(0);
    for (let to = 1, from = 0; to < waters.length; from = to++) {
      const own = coefficients[from].map((one, s) => inSeries(halves[from] * one, halves[to] * coefficients[to][s]));
      const excess = this.excess(own, inSeries(halves[from], halves[to]), waters[from], waters[to]);
      this.gain(mobileNodes[from], excess, -1);
      this.gain(mobileNodes[to], excess, 1);
    }
    if (!inflow || !grid.inletConductance) return;
    const { cell } = nodes[grid.inlet];
    const own = coefficients[cell].map((one) => halves[cell] * one);
    const outside = diffusingCell(this.charges.length, (column) => inflow[column]);
    const excess = this.excess(own, halves[cell], outside, waters[cell]);
    this.gain(grid.inlet, excess, 1);
    this.present.set(excess, this.nodes.mobile.length);
  }

  /** Adds the source, moved on by `weight` times its change in the last step. */
  addTo(source: Float64Array, weight: number): void {
    this.forecast.set(this.present);
    extrapolate(this.forecast, this.previous, weight);
    for (let k = 0; k < source.length; k++) source[k] += this.forecast[k];
  }

  accept(): void {
    this.previous.set(this.present);
  }

  fields(): SavedField[] {
    const { components, count, mobile } = this.nodes;
    return components.flatMap((name, c) => [
      { name: `species-diffusion/${name}`, values: this.previous.subarray(c * count, (c + 1) * count), required: true },
      {
        name: `species-inflow/${name}`,
        values: this.previous.subarray(mobile.length + c).subarray(0, 1),
        required: true,
      },
    ]);
  }

  /** By component, the flux that the species carry across a face, less what the operator gives them. */
  private excess(conductances: Float64Array, geometry: number, from: DiffusingCell, to: DiffusingCell): Float64Array {
    const { total } = explicitTransfer(this.charges, { conductances }, from, to);
    const excess = new Float64Array(this.nodes.components.length);
    for (let s = 0; s < total.length; s++) {
      const flux = total[s] - geometry * this.free.most * (from.concentrations[s] - to.concentrations[s]);
      for (const [c, moles] of this.held[s]) excess[c] += moles * flux;
    }
    return excess;
  }

  private gain(node: number, fluxes: Float64Array, sign: number): void {
    for (let c = 0; c < fluxes.length; c++) this.present[c * this.nodes.count + node] += sign * fluxes[c];
  }
}
