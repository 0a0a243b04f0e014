// Kinetic reactions. Lasaga's and Monod's laws become sums of mechanisms, each a product of factors on the observables.

import {
  EulerVector,
  Factor,
  FactorKind,
  KineticRow,
  Mechanism,
  Reaction,
  ReactionRow,
  Vector,
  Workspace,
} from "../../assembly/kinetics/records.js";
import { Plan } from "../../assembly/layout.js";
import { KINETIC_TOLERANCE } from "../problem/constants.js";
import { type Expression, inputsOf } from "../problem/expression.js";
import type { KineticReaction, Species } from "../system/types.js";
import { coefficientList } from "./dense-tables.js";
import type { Draft } from "./draft.js";
import { writeExpression } from "./expression.js";
import { type Combination, form, type Row, rowAt, type Slots } from "./image.js";
import { DEFECT_RESPONSE, GAMMA, PHI, PHI_ERROR } from "./phi-functions.js";
import { Probes } from "./probes.js";
import { limited, type PlanInput, RateExpressions, unreadReactants } from "./rate-expressions.js";

/** The half-saturation constant, in mol/kgw, that stops a reaction when a reactant that its law ignores runs out. */
const RUNNING_OUT = 1e-12;
const MONOD_FACTORS = { monod: FactorKind.Monod, nonmonod: FactorKind.Power, inhibitor: FactorKind.Inhibitor };

interface FactorSpec {
  kind: FactorKind;
  observable: number;
  value: number;
}

interface MechanismSpec {
  k: number;
  theta: number;
  eta: number;
  factors: FactorSpec[];
}

export class Kinetics {
  /** Each reaction's `ReactionRow`s. */
  readonly rows: Row[];
  private readonly reactions: readonly KineticReaction[];
  private readonly probes: Probes;
  private readonly expressions: RateExpressions;
  private mostFactors = 0;

  /** The unknowns must all be there. `amounts` has the row of each species. */
  constructor(
    private readonly draft: Draft,
    amounts: ReadonlyMap<Species, Row>,
  ) {
    const { image, system, layout } = draft;
    this.reactions = draft.reacts ? system.kinetics : [];
    this.rows = this.reactions.map(() => image.rows(ReactionRow.Width));
    this.probes = new Probes(draft);
    this.expressions = new RateExpressions(draft, this.probes, this.rows, amounts);
    const n = this.reactions.length;
    draft.set({ [Plan.KineticRows]: image.rows(n ? KineticRow.Width : 0) });
    const rates = this.reactions.map((reaction, r) => this.expression(reaction, r));
    const records = this.reactions.map((reaction, r) => this.reaction(reaction, r, rates[r]));
    const observables = layout.solvent + 1 + this.probes.size;
    draft.set({ [Plan.Observables]: image.rows(observables) });
    const programs = rates.map((rate) =>
      rate === undefined ? 0 : writeExpression(image, this.expressions.onRows(rate)),
    );
    draft.set({
      [Plan.Reactions]: image.list(
        Reaction.Width,
        records.map((slots, r) => ({ ...slots, [Reaction.Expression]: programs[r] })),
      ),
      [Plan.ProbeCount]: this.probes.size,
      [Plan.Responses]: image.rows((n + 1) * observables),
      [Plan.StartTotals]: image.rows(n ? system.basis.length : 0),
      [Plan.StepHint]: draft.field(layout.stepHint),
      [Plan.KineticWork]: this.workspace(observables),
    });
    if (n) this.writePrograms();
  }

  private writePrograms(): void {
    const { draft } = this;
    const { image, header, layout } = draft;
    const totals = Array.from({ length: layout.solvent + 1 }, (_, b): Combination => {
      const released = this.reactions.map(
        ({ composition }, r) => [rowAt(this.rows[r], ReactionRow.Extent), composition[b]] as const,
      );
      return [draft.total(b), form([[rowAt(header[Plan.StartTotals], b), 1]], released)];
    });
    draft.set({ [Plan.KineticTotalProgram]: image.combinations(totals) });
    this.probes.write();
  }

  private workspace(observables: number): number {
    const { image, header, layout, equations } = this.draft;
    const n = this.reactions.length;
    const stated = this.reactions.every(({ law }) => law.type === "expression" && law.tolerance !== undefined);
    if (!n) return 0;
    const polynomial = (coefficients: readonly number[]): number =>
      image.list(
        1,
        coefficients.map((one) => [one]),
      );
    return image.record(Workspace.Width, {
      [Workspace.Vectors]: image.rows(n * (stated ? EulerVector.Width : Vector.Width)),
      [Workspace.StatesTolerances]: stated,
      [Workspace.ReadsClock]: this.reactions.some(
        ({ law }) => law.type === "expression" && inputsOf(law.rate).some(({ kind }) => kind === "elapsed"),
      ),
      [Workspace.Tolerance]: KINETIC_TOLERANCE,
      [Workspace.Gradients]: image.rows(n * observables),
      [Workspace.Jacobian]: image.rows(n * n),
      [Workspace.StartJacobian]: image.rows(n * n),
      [Workspace.Matrix]: image.rows(n * (n + 2)),
      [Workspace.Powers]: image.rows(2 * n * n),
      [Workspace.RateFactors]: image.rows(this.mostFactors),
      [Workspace.Released]: image.rows(layout.solvent + 1),
      [Workspace.DissolvedWeights]: image.rows(layout.solvent),
      [Workspace.HeldWeights]: image.rows(layout.solvent),
      [Workspace.PhaseWeights]: image.rows(equations.phases.length),
      [Workspace.PhaseResponses]: image.rows(n * equations.phases.length),
      [Workspace.AcceptedVariables]: image.rows(header[Plan.VariableCount]),
      [Workspace.Gamma]: GAMMA,
      [Workspace.Phi]: polynomial(PHI),
      [Workspace.DefectResponse]: polynomial(DEFECT_RESPONSE),
      [Workspace.PhiError]: polynomial(PHI_ERROR),
    });
  }

  private expression({ law, composition }: KineticReaction, r: number): Expression<PlanInput> | undefined {
    if (law.type !== "expression") return undefined;
    const rate = this.expressions.onProbes(law.rate, r);
    if (law.tolerance !== undefined) return rate;
    return limited(rate, unreadReactants(law.rate, composition, this.draft.layout.signed), RUNNING_OUT);
  }

  private mechanisms({ law }: KineticReaction): MechanismSpec[] {
    if (law.type === "expression") return [];
    if (law.type === "monod") {
      const factors = law.factors.map(({ kind, component, value }) => ({
        kind: MONOD_FACTORS[kind],
        observable: component,
        value,
      }));
      return [{ k: law.k, theta: 1, eta: law.saturationExponent, factors }];
    }
    return law.terms.map(({ k, theta, eta, catalysts }) => ({
      k,
      theta,
      eta,
      factors: catalysts.map(({ species, exponent }) => ({
        kind: FactorKind.Catalyst,
        observable: this.probes.lnActivity(species),
        value: exponent,
      })),
    }));
  }

  /** A mechanism with no saturation factor would go on past the end of a reactant that it does not name. */
  private limiters({ composition }: KineticReaction, { k, eta, factors }: MechanismSpec): FactorSpec[] {
    const { signed } = this.draft.layout;
    const slows = (c: number): boolean =>
      factors.some(({ kind, observable, value }) => observable === c && kind !== FactorKind.Inhibitor && value > 0);
    const unguarded = signed.flatMap((_, c) => (!eta && k * composition[c] < 0 && !signed[c] && !slows(c) ? [c] : []));
    return unguarded.map((observable) => ({ kind: FactorKind.Monod, observable, value: RUNNING_OUT }));
  }

  private mechanism(spec: MechanismSpec): Slots {
    const { factors } = spec;
    const records = factors.map(({ kind, observable, value }) => ({
      [Factor.Kind]: kind,
      [Factor.Observable]: observable,
      [Factor.Value]: value,
    }));
    this.mostFactors = Math.max(this.mostFactors, factors.length);
    return {
      [Mechanism.K]: spec.k,
      [Mechanism.Theta]: spec.theta,
      [Mechanism.Eta]: spec.eta,
      [Mechanism.Factors]: this.draft.image.list(Factor.Width, records),
    };
  }

  private reaction(reaction: KineticReaction, r: number, rate?: Expression<PlanInput>): Slots {
    const { draft } = this;
    const { image, layout } = draft;
    const { law, mineral, composition } = reaction;
    const releases = [...composition.slice(0, layout.solvent + Number(draft.waterVaries)).entries()].filter(
      ([, coefficient]) => coefficient,
    );
    const specs = this.mechanisms(reaction).map((spec) => ({
      ...spec,
      factors: [...spec.factors, ...this.limiters(reaction, spec)],
    }));
    const mechanisms = specs.map((spec) => this.mechanism(spec));
    const reads = new Set([
      this.probes.lnActivity(reaction),
      ...specs.flatMap(({ factors }) => factors.map(({ observable }) => observable)),
      ...inputsOf(rate ?? 0).flatMap(({ place }) => place ?? []),
    ]);
    const isRead = this.reactions.some((one) => one.law.type === "expression");
    return {
      [Reaction.Bounded]: mineral !== undefined,
      [Reaction.AreaDependent]: mineral !== undefined && law.type !== "monod" && law.areaDependent,
      [Reaction.Releases]: coefficientList(image, releases),
      [Reaction.Probe]: this.probes.lnActivity(reaction),
      [Reaction.ActivationEnergy]: law.activationEnergy,
      [Reaction.InverseReferenceTemperature]: law.inverseReferenceTemperature,
      [Reaction.Threshold]: law.type === "lasaga" ? law.threshold : 0,
      [Reaction.MinimumRate]: law.type === "monod" ? law.minimumRate : 0,
      [Reaction.Mechanisms]: image.list(Mechanism.Width, mechanisms),
      [Reaction.ExtentProbe]: isRead && this.expressions.placeOf(r, ReactionRow.Extent),
      [Reaction.AreaProbe]: rate !== undefined && this.expressions.placeOf(r, ReactionRow.Area),
      [Reaction.Tolerance]: law.type === "expression" && (law.tolerance ?? 0),
      [Reaction.Reads]: image.list(
        1,
        [...reads].map((observable) => [observable]),
      ),
      [Reaction.Consumed]: draft.field(layout.consumed[r]),
      [Reaction.Initial]: draft.field(layout.initial[r]),
      [Reaction.AreaFloor]: draft.field(layout.areaFloors[r]),
      [Reaction.AreaFactor]: draft.field(layout.areaFactors[r]),
      [Reaction.LastRate]: draft.field(layout.lastRates[r]),
      [Reaction.Rows]: this.rows[r],
    };
  }
}
