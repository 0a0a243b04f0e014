// The fields of a node. Their names are stored in restart files, so a name never changes its meaning.
import { ABSENT } from "../../assembly/layout.js";
import type { ResolvedSystem, Species, Surface } from "../system/types.js";

/** How a field behaves when a node is scaled or mixed. */
export type FieldKind =
  | "extensive"
  /** Per kg of water. */
  | "molal"
  | "intensive"
  /** Area over amount^⅔: it grows as the cube root of the node. */
  | "areaFactor"
  /** A warm start: it speeds the next solve, and does not decide its answer. */
  | "guess";

/** Which kinds of gas a node may meet. One that none meets costs nothing. */
export interface GasUse {
  readonly reservoirs: boolean;
  /** A bubble or a rigid space. */
  readonly spaces: boolean;
}

export const NO_GAS: GasUse = { reservoirs: false, spaces: false };

export interface SurfaceFields {
  readonly area: number;
  readonly capacitances: readonly number[];
  /** −Fψ/RT of each plane, from the inside. */
  readonly potentials: number[];
}

const PLANES = { cexch: 0, none: 0, cc: 1, dl: 1, tl: 3 } as const;
const CAPACITORS = { cexch: 0, none: 0, cc: 1, dl: 0, tl: 2 } as const;

function holdsNegatively(system: ResolvedSystem, gas: GasUse): boolean[] {
  const holders: Species[] = [
    ...system.aqueous.solutes,
    ...system.surfaces.flatMap(({ sites }) => sites.flatMap(({ species }) => species)),
    ...system.phases.flatMap(({ members }) => members),
    ...(gas.reservoirs || gas.spaces ? system.gases : []),
  ];
  return system.components.map((_, c) => holders.some(({ composition }) => composition[c] < 0));
}

/** Where each field is. The conditions come first; the kernel writes back everything from `firstChanging` on. */
export class StateLayout {
  readonly names: string[] = [];
  readonly kinds: FieldKind[] = [];
  /** Whether each component's total may be negative. */
  readonly signed: readonly boolean[];

  readonly temperature = this.field("temperature", "intensive");
  readonly volume = this.field("volume", "extensive");
  readonly porosity = this.field("porosity", "intensive");
  readonly gasVolume: number = -1;
  readonly gasPressure: number = -1;
  readonly reservoirPressures: readonly number[];
  /** By phase, if nodes have targets: the ln Ω at which it is held. A phase whose target is out of reach never forms. */
  readonly lnTargets: readonly number[];
  readonly surfaces: ReadonlyMap<Surface, SurfaceFields>;
  /** By kinetic reaction: its mineral's first amount, and its area's floor and factor. */
  readonly initial: readonly number[];
  readonly areaFloors: readonly number[];
  readonly areaFactors: readonly number[];

  readonly firstChanging: number;
  /** By component, then for water: what the solutes bind of it and, where it is carried, any beyond the kilogram. */
  readonly mobile: number;
  /** By entry of the basis: what is sorbed, and the sites. */
  readonly held: number;
  /** By phase, then by branch (a non-ideal binary has two), then by member. */
  readonly solids: readonly (readonly (readonly number[])[])[];
  readonly gases: readonly number[];
  /** What each reservoir has gained. */
  readonly reservoirs: readonly number[];
  readonly consumed: readonly number[];
  readonly waterProduced: number;
  /** The first field after the amounts, which start at `mobile`. */
  readonly water: number;
  readonly lastRates: readonly number[];
  readonly stepHint: number = -1;
  /** The unknowns that are kept, to the end: first the ln activity of each entry of the basis. */
  readonly variables: number;
  readonly lnStrength: number;
  /** ln of the kg of water that there is for each kg of `water`. It is 0 unless water is carried. */
  readonly lnWater: number;
  readonly lnGammas: readonly number[];

  constructor(
    readonly system: ResolvedSystem,
    readonly gas: GasUse = NO_GAS,
    targets = false,
  ) {
    const { kinetics, aqueous } = system;
    const reservoirs = gas.reservoirs ? system.gases : [];
    this.signed = holdsNegatively(system, gas);
    if (gas.spaces) this.gasVolume = this.field("gas_volume", "extensive");
    if (gas.spaces) this.gasPressure = this.field("gas_pressure", "intensive");
    this.reservoirPressures = this.fields("reservoir_pressure", reservoirs, "intensive");
    this.lnTargets = this.fields("ln_target", targets ? system.phases : [], "intensive");
    const charged = system.surfaces.filter(({ model }) => PLANES[model]);
    this.surfaces = new Map(charged.map((surface) => [surface, this.surfaceFields(surface)]));
    this.initial = this.fields("initial_moles", kinetics, "extensive");
    this.areaFloors = this.fields("least_area", kinetics, "extensive");
    this.areaFactors = this.fields("area_factor", kinetics, "areaFactor");

    this.firstChanging = this.mobile = this.names.length;
    for (const name of system.basis.slice(0, this.solvent + 1)) this.field(`mobile:${name}`, "molal");
    this.held = this.names.length;
    for (const [b, name] of system.basis.entries())
      this.field(`${b > this.solvent ? "sites" : "sorbed"}:${name}`, "extensive");
    this.solids = system.phases.map(({ members, a0, a1 }) =>
      (a0 || a1 ? ["moles", "unmixed_moles"] : ["moles"]).map((prefix) => this.fields(prefix, members, "extensive")),
    );
    this.gases = this.fields("gas_moles", gas.spaces ? system.gases : [], "extensive");
    this.reservoirs = this.fields("reservoir_moles", reservoirs, "extensive");
    this.consumed = this.fields("consumed_moles", kinetics, "extensive");
    this.waterProduced = this.field("water_produced", "extensive");
    this.water = this.field("water", "extensive");

    this.lastRates = this.fields("last_rate", kinetics, "guess");
    if (kinetics.length) this.stepHint = this.field("kinetic_step", "guess");
    this.variables = this.names.length;
    for (const [b, name] of system.basis.entries()) {
      this.field(`${b > this.solvent ? "ln_site_activity" : "ln_activity"}:${name}`, "guess");
    }
    for (const [{ name, model }, { potentials }] of this.surfaces) {
      for (let k = 0; k < PLANES[model]; k++) potentials.push(this.field(`potential_${k}:${name}`, "guess"));
    }
    this.lnStrength = this.field("ln_ionic_strength", "guess");
    this.lnWater = this.field("ln_water_ratio", "guess");
    this.lnGammas = this.fields("ln_gamma", aqueous.pitzer ? aqueous.solutes : [], "guess");
  }

  get length(): number {
    return this.names.length;
  }

  /** The place of water in the basis. */
  get solvent(): number {
    return this.system.components.length;
  }

  /** The totals that a host's nodes move. */
  get mobileCount(): number {
    return this.solvent + Number(this.system.hydrated);
  }

  /** A node of 1 kg of water in which everything is absent. */
  blank(): Float64Array {
    const state = new Float64Array(this.length);
    state[this.temperature] = this.system.temperature;
    state[this.water] = state[this.porosity] = 1;
    state[this.volume] = 1e-3;
    state.fill(ABSENT, this.variables, this.variables + this.system.basis.length);
    state[this.variables + this.solvent] = 0;
    return state;
  }

  private field(name: string, kind: FieldKind): number {
    this.kinds.push(kind);
    return this.names.push(name) - 1;
  }

  private fields(prefix: string, of: readonly { name: string }[], kind: FieldKind): number[] {
    return of.map(({ name }) => this.field(`${prefix}:${name}`, kind));
  }

  private surfaceFields({ name, model }: Surface): SurfaceFields {
    const capacitors = ["inner", "outer"].slice(0, CAPACITORS[model]);
    return {
      area: this.field(`surface_area:${name}`, "extensive"),
      capacitances: capacitors.map((which) => this.field(`${which}_capacitance:${name}`, "intensive")),
      potentials: [],
    };
  }
}
