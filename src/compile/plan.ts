// From a chemical system to the tables that the kernel runs on. A model that the system does not use gets none.
import { Mode, NewtonRow, OutcomeRow, Plan } from "../../assembly/layout.js";
import type { Species } from "../system/types.js";
import { solutes, solventTerms } from "./aqueous.js";
import { addBalanceUnknowns, addTotals, type Constraint, soluteCounts } from "./balances.js";
import { writeDenseTables } from "./dense-tables.js";
import { Draft } from "./draft.js";
import { SCALARS } from "./fields.js";
import type { Row } from "./image.js";
import { Kinetics } from "./kinetics.js";
import { writeLaneTables } from "./lane-tables.js";
import { GammaClasses } from "./models/gamma-classes.js";
import { activityModel } from "./models/registry.js";
import { Phases } from "./phases.js";
import { writeSiteCarriers } from "./site-carriers.js";
import { addExponentials } from "./species.js";
import type { StateLayout } from "./state-layout.js";
import { Surfaces } from "./surfaces.js";

/** After a Newton step of this length, what is left is about its square. Single states take one step more. */
const STEP_TOLERANCE = { many: 2e-5, one: 1e-8 };

export interface PlanSpec {
  readonly mode: Mode;
  /** For a water: one for each component. */
  readonly constraints?: readonly Constraint[];
  /** Whether it is for the many nodes of a transport code, whatever its mode. */
  readonly forMany?: boolean;
}

export interface CompiledPlan {
  /** Where its header is. */
  readonly address: number;
  /** Its bytes, and the rows and forms that results are read from. */
  readonly draft: Draft;
  /** The row of each dissolved or sorbed species' molality. */
  readonly amounts: ReadonlyMap<Species, Row>;
  readonly reactionRows: readonly Row[];
  /** What each number in `Nodes.WorstEquation` means. */
  readonly equationNames: readonly string[];
}

function writeFields(draft: Draft, forMany = draft.mode === Mode.Nodes || draft.mode === Mode.Carried): void {
  const { layout, image, mode } = draft;
  const unknowns = draft.equations.unknowns.length;
  // The slot of a field that these nodes lack points at the row of zeros.
  for (const { name, slot } of [...SCALARS.map(([, field]) => field), ...layout.fields])
    if (slot !== undefined) draft.set({ [slot]: draft.field(layout.indexOf(name)) });
  draft.set({
    [Plan.StepTolerance]: forMany ? STEP_TOLERANCE.many : STEP_TOLERANCE.one,
    [Plan.WaterMolarMass]: layout.settings.waterMolarMass,
    [Plan.Coldest]: layout.settings.coldest,
    [Plan.FieldCount]: layout.length,
    [Plan.FirstChanging]: layout.firstChanging,
    [Plan.ComponentCount]: layout.solvent,
    [Plan.MobileCount]: layout.solvent + Number(mode === Mode.Carried),
    [Plan.SoluteCount]: layout.system.aqueous.solutes.length,
    [Plan.Mobile]: draft.field(layout.mobile),
    [Plan.Held]: draft.field(layout.held),
    [Plan.Variables]: draft.field(layout.variables),
    [Plan.Residuals]: image.rows(unknowns),
    [Plan.Steps]: image.rows(unknowns),
    [Plan.Outcome]: image.rows(OutcomeRow.Width),
    [Plan.NewtonRows]: image.rows(NewtonRow.Width),
  });
}

/** The plan for a memory in which its bytes will start at `base`. Each thread needs one of its own. */
export function compilePlan(layout: StateLayout, { mode, constraints, forMany }: PlanSpec, base: number): CompiledPlan {
  const draft = new Draft(layout, mode, base);
  const { system, image } = draft;
  const constrained = constraints?.some(({ on }) => on !== "total") ?? false;
  draft.set({ [Plan.Constrained]: Number(constrained) });
  const activity = activityModel(system);
  const classes = new GammaClasses(draft);
  const surfaces = new Surfaces(draft);
  addBalanceUnknowns(draft, constraints);

  const dissolved = solutes(draft, classes, (i) => soluteCounts(draft, system.aqueous.solutes[i], constraints));
  const sorbed = surfaces.exponentials(classes, dissolved);
  const solvent = solventTerms(draft, classes.size > 0 || surfaces.needsStrength || draft.pressure.needsStrength);
  const amounts = addExponentials(draft, [...dissolved, ...sorbed, ...solvent], !constrained);
  if (draft.waterVaries) draft.set({ [Plan.Solvent]: amounts[amounts.length - 1].row });
  classes.write(activity.aphi?.(system));
  activity.addEquations?.(draft, amounts);
  const phases = new Phases(draft);
  writeSiteCarriers(draft, phases);
  surfaces.write(amounts);
  addTotals(draft, phases.suppliers, constraints);

  writeFields(draft, forMany);
  const speciesRows = new Map([...system.aqueous.solutes, ...surfaces.species].map((one, i) => [one, amounts[i].row]));
  const kinetics = new Kinetics(draft, speciesRows);
  writeLaneTables(draft);
  writeDenseTables(draft);
  draft.set({ [Plan.ThermalProgram]: image.combinations(draft.thermal) });
  return {
    address: image.record(Plan.Width, draft.header),
    draft,
    amounts: speciesRows,
    reactionRows: kinetics.rows,
    equationNames: [
      ...draft.equations.unknowns.map(({ name }) => name),
      ...system.kinetics.map(({ name }) => `the rate of ${name}`),
    ],
  };
}
