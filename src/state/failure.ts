// Puts a node's failed solve into words.
import { Status } from "../../assembly/layout.js";
import { activityModel } from "../compile/models/registry.js";
import type { CompiledPlan } from "../compile/plan.js";
import { HOTTEST, LARGEST_TOTAL } from "../problem/constants.js";
import { type Location, SolveError } from "../problem/errors.js";
import type { Engine } from "../runtime/engine.js";
import { boilingCause } from "./boiling.js";

export const hasFailed = (status: number): boolean =>
  status !== Status.Converged && status !== Status.Dry && status !== Status.Inactive;

/** The ways in which a solve ends when a gas takes all the water. */
const VAPOUR_FAILURES = [Status.NotConverged, Status.DriedOut];

function invalidField(engine: Engine, node: number): string {
  const { names, temperature, mobile, solvent } = engine.layout;
  const state = engine.readNode(node);
  const field = state.findIndex((value) => !Number.isFinite(value));
  if (field >= 0) return `${names[field]} is ${state[field]}`;
  const mark = state.subarray(mobile, mobile + solvent + 1).findIndex((total) => Math.abs(total) > LARGEST_TOTAL);
  if (mark >= 0) return `${names[mobile + mark]} is ${state[mobile + mark]}, which no water can hold`;
  const { coldest } = engine.layout.settings;
  const celsius = state[temperature];
  if (celsius < coldest || celsius > HOTTEST) return `${celsius} °C is outside ${coldest} to ${HOTTEST} °C`;
  return "the mass of water is negative";
}

/** The equation that was furthest from holding when a node's solve ended. */
function worstEquation(engine: Engine, plan: CompiledPlan, node: number): string {
  return plan.equationNames[engine.worstEquation[node]] ?? "its equations";
}

/** Why a node's last solve by `plan` failed. `subject` names the node, as in "cell 12 at 3 yr". */
export function solveFailure(
  engine: Engine,
  plan: CompiledPlan,
  node: number,
  subject: string,
  at?: Location,
): SolveError {
  const equation = worstEquation(engine, plan, node);
  const opening = subject[0].toUpperCase() + subject.slice(1);
  const { components } = engine.layout.system;
  const state = engine.readNode(node);
  const totals = components.map((name, c) => `${name} ${state[engine.layout.mobile + c]}`).join(", ");
  const boiling = VAPOUR_FAILURES.includes(engine.status[node]) && boilingCause(engine.layout, state);
  if (boiling) {
    const remedy = "Raise the pressure, lower the temperature, or give the gas a volume instead.";
    return new SolveError("DRIED_OUT", `${opening} boils away: ${boiling}. ${remedy}`, at);
  }
  switch (engine.status[node]) {
    case Status.Invalid:
      return new SolveError(
        "INVALID_STATE",
        `${opening} cannot be solved: ${invalidField(engine, node)}. Check what was written to it.`,
        at,
      );
    case Status.NoSolution: {
      const cause = `no amounts of the species can meet ${equation}`;
      return new SolveError(
        "NO_SOLUTION",
        `${opening} has no equilibrium: ${cause}. Check its totals, in mol/kgw: ${totals}.`,
        at,
      );
    }
    case Status.Dry:
    case Status.DriedOut:
      return new SolveError(
        "DRIED_OUT",
        `${opening} has no water left: the solids and gases would take it all. Stop earlier, or add water.`,
        at,
      );
    case Status.OutOfRange: {
      const cause = `it is more concentrated than any stable solution of its activity model. The worst equation was ${equation}, with dissolved totals in mol/kgw of ${totals}`;
      const { remedy } = activityModel(engine.layout.system);
      return new SolveError(
        "OUT_OF_RANGE",
        `${opening} has no equilibrium: ${cause}. Let more minerals form, or ${remedy}.`,
        at,
      );
    }
    case Status.Condensed:
      return new SolveError(
        "GAS_CONDENSES",
        `${opening} has no equilibrium: at ${state[engine.layout.temperature]} °C its gas would condense, which is not modelled. Give the gas more volume or less pressure, or raise the temperature.`,
        at,
      );
    default: {
      const effort = `after ${engine.iterations[node]} iterations the worst equation was ${equation}`;
      const where = `It is at ${state[engine.layout.temperature]} °C, with dissolved totals in mol/kgw of ${totals}`;
      return new SolveError(
        "NOT_CONVERGED",
        `${opening} did not converge: ${effort}. ${where}. Check that the activity model holds there.`,
        at,
      );
    }
  }
}
