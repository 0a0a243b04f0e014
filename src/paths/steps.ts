// The states that one action of a path goes through.

import type { Model } from "../chemistry/model.js";
import type { NodalChemistry } from "../chemistry/nodal-chemistry.js";
import { MIXED_WATER, stepsOf } from "../problem/input/path.js";
import type { ActionSpec, Addition, Content } from "../problem/problem.js";
import type { Progress } from "../results/progress-columns.js";
import { formulaUnits } from "../state/reagent.js";

export const AT_THE_START: Progress = { added: 0, reagents: [], evaporation: 1, mixed: 0, time: 0 };

export interface Step {
  state: NodalChemistry;
  progress: Progress;
}

/** The progress after `times` the reagent. */
function dosed(progress: Progress, reagent: readonly Addition[], times: number): Progress {
  const dose = formulaUnits(reagent);
  if (!dose) return progress;
  const reagents = progress.reagents.includes(dose.name) ? progress.reagents : [...progress.reagents, dose.name];
  return { ...progress, added: progress.added + times * dose.moles, reagents };
}

function part<Unit extends string>(content: Content<Unit>, share: number): Content<Unit> {
  return { ...content, value: content.value * share };
}

/** Takes step k of an action, from the step at which the action started and the step before this one. */
export function takeStep(model: Model, action: ActionSpec, k: number, start: Step, { state, progress }: Step): Step {
  const n = stepsOf(action);
  const between = (column: string, end: number): number =>
    k === n ? end : start.state.get(column) * (1 - k / n) + (end * k) / n;
  switch (action.type) {
    case "equilibrate":
      return { state: state.equilibrate(), progress };
    case "add": {
      const { species = [], sites = [] } = action;
      // Contents per kg of water refer to the water at the start of the action.
      const share = ({ per }: Content<string>): number =>
        (per === "kgw" ? start.state.get("water_mass") / state.get("water_mass") : 1) / n;
      const added = state.add(
        species.map((addition) => ({ ...addition, moles: addition.moles / n })),
        sites.map((site) => ({
          ...site,
          amount: part(site.amount, share(site.amount)),
          area: site.area && part(site.area, share(site.area)),
        })),
      );
      return { state: added, progress: dosed(start.progress, species, k / n) };
    }
    case "titrate": {
      const { state: titrated, dose } = state.titration(between("pH", action.pH), action.species);
      return { state: titrated, progress: dosed(progress, action.species, dose) };
    }
    case "evaporate": {
      const evaporation = start.progress.evaporation * action.factor ** (k / n);
      return {
        state: state.evaporate(action.factor ** (1 / n), action.system),
        progress: { ...progress, evaporation },
      };
    }
    case "heat":
      return { state: state.heat(between("temp", action.to)), progress };
    case "compress":
      return { state: state.compress(between("total_pressure", action.to)), progress };
    case "mix": {
      const others = action.waters.map((part) => ({
        water: model.water(part.water, part.at),
        fraction: (MIXED_WATER.value(part, "fraction") * k) / n,
      }));
      const mixed = others.reduce((sum, { fraction }) => sum + fraction, 0);
      return {
        state: start.state.mix(others),
        progress: { ...progress, mixed: 1 - (1 - start.progress.mixed) * (1 - mixed) },
      };
    }
    case "kinetics": {
      const time = start.progress.time + (action.time * k) / n;
      return {
        state: state.react(action.time / n, { dt: action.dt, theta: action.theta, tolerance: action.tolerance }),
        progress: { ...progress, time },
      };
    }
  }
}
