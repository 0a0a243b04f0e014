// Partial pressures, fugacities and moles of gases, through the kernel's equation of state.
import { Mode } from "../../../assembly/layout.js";
import { ATMOSPHERE, GAS_CONSTANT, ZERO_CELSIUS } from "../../problem/constants.js";
import type { Located } from "../../problem/errors.js";
import { Engine } from "../../runtime/engine.js";
import type { GasState } from "../model/calculation.js";
import type { GasDefinition } from "../model/definitions.js";
import type { Cell, EquilibriumPhase, GasPhase } from "../model/entities.js";
import { addAmounts } from "./amounts.js";
import type { DrawnSystem } from "./drawn-system.js";
import { findPhase } from "./recipe.js";
import type { Speciation } from "./speciation.js";
import type { Systems } from "./systems.js";

export const LITRES_PER_M3 = 1000;
/** The share of its vapour pressure from which a gas is said to be near condensing. */
const NEAR_BOILING = 0.95;
/** No pure vapour has a smaller fugacity coefficient: it is 0.64 at the critical point. */
const LEAST_VAPOUR_PHI = 0.6;

export class Gases {
  private readonly engines = new WeakMap<DrawnSystem, Engine>();
  private readonly pure = new Map<string, number>();

  constructor(private readonly systems: Systems) {}

  /** Whether a phase follows Peng-Robinson, so that its saturation index is read as a partial pressure. */
  isReal(phase: { readonly name: string } & Located): boolean {
    const { temperature, pressure } = findPhase(this.systems.database, phase).options.critical;
    return Boolean(temperature && pressure);
  }

  /** The ln Ω at which a phase is held: for a real gas, the fugacity of the pure gas at its partial pressure. */
  lnTarget(phase: EquilibriumPhase, celsius: number): number {
    if (!this.isReal(phase)) return phase.saturationIndex * Math.LN10;
    const { name, saturationIndex } = phase;
    const { critical } = findPhase(this.systems.database, phase).options;
    const key = `${critical.temperature} ${critical.pressure} ${critical.acentric} ${saturationIndex} ${celsius}`;
    const ln = this.pure.get(key) ?? this.at([name], celsius, [10 ** saturationIndex]).lnFugacities[0];
    if (this.pure.size > 10_000) this.pure.clear();
    this.pure.set(key, ln);
    return ln;
  }

  /** The gas phase as it is defined, or else at the fugacities of `solution`, taken as ideal partial pressures. */
  define(definition: GasDefinition, solution?: Speciation): GasPhase {
    const { fixed, volume } = definition;
    const names = definition.gases.map((gas) => findPhase(this.systems.database, gas).name);
    const pressures = solution
      ? names.map((name) => 10 ** solution.saturationIndex(name) || 0)
      : definition.gases.map(({ pressure }) => pressure);
    const densities = solution
      ? pressures.map((p) => (p * ATMOSPHERE) / (GAS_CONSTANT * (solution.temperature + ZERO_CELSIUS)))
      : this.at(names, definition.temperature, pressures).densities;
    const pressure = fixed === "pressure" ? definition.pressure : pressures.reduce((sum, p) => sum + p, 0);
    const gases = names.map((name, g) => ({
      name,
      moles: (densities[g] * volume) / LITRES_PER_M3,
      at: definition.gases[g].at,
    }));
    return { fixed, pressure, volume, gases };
  }

  /** The gas phase with these moles, and the pressure or the volume that they give it. */
  settle(gas: GasPhase, moles: readonly number[], speciation: Speciation): GasPhase {
    const gases = gas.gases.map((one, g) => ({ ...one, moles: moles[g] }));
    const total = moles.reduce((sum, n) => sum + n, 0);
    if (!(total > 0)) return { ...gas, gases, ...(gas.fixed === "pressure" ? { volume: 0 } : { pressure: 0 }) };
    if (gas.fixed === "volume")
      return { ...gas, gases, pressure: speciation.state[speciation.drawn.layout.spacePressure] };
    const names = gases.map(({ name }) => name);
    const partial = moles.map((n) => (gas.pressure * n) / total);
    const density = this.at(names, speciation.temperature, partial).densities.reduce((sum, one) => sum + one, 0);
    return { ...gas, gases, volume: (LITRES_PER_M3 * total) / density };
  }

  stateOf(wanted: string, { gas, phases }: Cell, speciation: Speciation): GasState | undefined {
    const name = this.systems.database.phaseOf(wanted)?.name;
    const named = (other: { name: string }): boolean => this.systems.database.phaseOf(other.name)?.name === name;
    const [member, phase] = [gas?.gases.find(named), phases?.find(named)];
    if (!name) return undefined;
    const fugacity = 10 ** speciation.saturationIndex(name) || 0;
    if (gas && member) {
      const total = gas.gases.reduce((sum, { moles }) => sum + moles, 0);
      const partialPressure = total > 0 ? (gas.pressure * member.moles) / total : 0;
      const fugacityCoefficient = partialPressure > 0 ? fugacity / partialPressure : 1;
      return { name, moles: member.moles, partialPressure, fugacityCoefficient };
    }
    if (!phase) return undefined;
    const fugacityCoefficient = Math.exp(
      this.lnTarget(phase, speciation.temperature) - phase.saturationIndex * Math.LN10,
    );
    return { name, moles: phase.moles, partialPressure: fugacity / fugacityCoefficient, fugacityCoefficient };
  }

  /** One for each of a cell's gases that is a liquid, or nearly: from there on, the answers part from PHREEQC's. */
  condensationWarnings({ gas, phases }: Cell, speciation: Speciation): string[] {
    return [...(gas?.gases ?? []), ...(phases ?? [])]
      .filter((phase) => this.isReal(phase) && this.condenses(phase, speciation))
      .map(
        ({ name }) =>
          `${name} is near or above the pressure at which it condenses, and takes its stable state, except that a fixed volume keeps a vapour up to its spinodal. PHREEQC can keep it a vapour beyond that, which dissolves more.`,
      );
  }

  private condenses(phase: { readonly name: string } & Located, speciation: Speciation): boolean {
    const { name, options } = findPhase(this.systems.database, phase);
    const { temperature = 0, pressure = 0, acentric = 0 } = options.critical;
    const reduced = (speciation.temperature + ZERO_CELSIUS) / temperature;
    if (reduced >= 1 || /^H2O/i.test(name)) return false;
    // Edmister's (1958) vapour pressure, which is good to a few percent.
    const boiling = Math.log10(NEAR_BOILING * pressure) + (7 / 3) * (1 + acentric) * (1 - 1 / reduced);
    const lnFugacity = speciation.saturationIndex(name) * Math.LN10;
    if (!(lnFugacity > boiling * Math.LN10 + Math.log(LEAST_VAPOUR_PHI))) return false;
    return lnFugacity > this.at([name], speciation.temperature, [10 ** boiling]).lnFugacities[0];
  }

  /** Gases at these partial pressures, in atm. */
  at(names: readonly string[], celsius: number, pressures: readonly number[]): ReturnType<Engine["gasState"]> {
    const { systems } = this;
    const present: number[] = [];
    for (const name of names) addAmounts(present, systems.elements.ofReaction(findPhase(systems.database, { name })));
    const drawn = systems.get({ totals: systems.wholeElements(present), gases: names, compressed: true });
    const engine = this.engines.get(drawn) ?? new Engine(drawn.layout, [{ mode: Mode.Water }], 1);
    this.engines.set(drawn, engine);
    return engine.gasState(celsius, pressures);
  }
}
