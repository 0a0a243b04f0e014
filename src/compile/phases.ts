// Minerals, solid solutions and gases. Each phase is an unknown amount, and an equation ln Ω = 0 while it is active.
import { OneWay } from "../../assembly/equilibrium/solid-records.js";
import { Member, Phase, PhaseKind, Plan } from "../../assembly/layout.js";
import type { Phase as Solid, Species } from "../system/types.js";
import type { Draft } from "./draft.js";
import { unit } from "./equations.js";
import { type Combination, type Form, form, type Row, rowAt, type Slots } from "./image.js";
import { writeEquationOfState } from "./models/gas.js";
import { mixtureModel } from "./models/mixtures.js";

/** Keeps the fast path's matrix regular when active phases depend on each other; the step then drives one out. */
const SOFTNESS = 1e-9;

interface PhaseSpec {
  name: string;
  kind: PhaseKind;
  members: readonly Species[];
  fields: readonly number[];
  /** The field of the ln Ω at which it is held, if that is not 0. */
  target?: number;
  /** The saturation index at which it is held in every node. */
  saturationIndex?: number;
  only?: Solid["only"];
  slots?: Slots;
}

/** A row that supplies a composition to the node. */
export type Supplier = readonly [row: Row, composition: readonly number[]];

function phaseSpecs(draft: Draft): PhaseSpec[] {
  const { layout, system } = draft;
  if (!draft.reacts) return [];
  const specs = system.phases.flatMap((phase, p) => {
    const { name, members, saturationIndex, only } = phase;
    const model = mixtureModel(phase);
    const slots = model.parameters?.(phase);
    return model.branches.map(
      ({ kind }, b): PhaseSpec => ({
        name,
        kind,
        members,
        fields: layout.solids[p][b],
        target: layout.lnTargets[p],
        saturationIndex,
        only,
        slots,
      }),
    );
  });
  for (const [g, field] of layout.reservoirs.entries()) {
    const slots = { [Phase.Gas]: g, [Phase.Pressure]: draft.field(layout.reservoirPressures[g]) };
    specs.push({
      name: system.gases[g].name,
      kind: PhaseKind.Reservoir,
      members: [system.gases[g]],
      fields: [field],
      slots,
    });
  }
  if (layout.gases.length)
    specs.push({ name: "the gas", kind: PhaseKind.Gas, members: system.gases, fields: layout.gases });
  return specs;
}

export class Phases {
  readonly suppliers: Supplier[] = [];
  /** Each pure mineral's place among the phases, and the row of its moles that are set aside. */
  readonly pure = new Map<Species, { place: number; kept: Row }>();
  private readonly oneWay: Slots[] = [];
  private readonly saturations: Combination[] = [];

  constructor(private readonly draft: Draft) {
    const { image } = draft;
    const records = phaseSpecs(draft).map((spec, p) => this.phase(spec, p));
    draft.set({
      [Plan.Phases]: image.list(Phase.Width, records),
      [Plan.SaturationProgram]: image.combinations(this.saturations),
    });
    if (this.oneWay.length) draft.set({ [Plan.OneWayPhases]: image.list(OneWay.Width, this.oneWay) });
    writeEquationOfState(draft);
  }

  /** The ln Ω of a phase of one member as the solvers see it, from the true one. */
  private restricted({ members, only }: PhaseSpec, place: number, lnOmega: Form): Form {
    const { image, zero } = this.draft;
    const kept = only ? image.rows() : zero;
    this.pure.set(members[0], { place, kept });
    if (!only) return lnOmega;
    const [barrier, unbarred] = [image.rows(), image.rows()];
    this.saturations.push([unbarred, lnOmega]);
    this.oneWay.push({
      [OneWay.Phase]: place,
      [OneWay.Dissolves]: only === "dissolve",
      [OneWay.Kept]: kept,
      [OneWay.Barrier]: barrier,
      [OneWay.LnOmega]: unbarred,
    });
    return form(lnOmega, [[barrier, 1]]);
  }

  private phase(spec: PhaseSpec, place: number): Slots {
    const { name, kind, members, fields, target, saturationIndex = 0, slots } = spec;
    const { draft } = this;
    const { image, equations } = draft;
    const mixed = kind >= PhaseKind.Ideal;
    const change = rowAt(draft.phaseRows, 2 * place);
    const active = rowAt(change, 1);
    const residual = image.rows();
    const curvature = image.rows(mixed ? members.length ** 2 : 0);
    const own = unit(change);
    equations.phases.push({ row: change, name: `the saturation of ${name}`, linear: true });
    equations.entry(residual, 1, own, "other");
    equations.term(active, -SOFTNESS, own, own, "other");

    const offset = form(target === undefined ? [] : [[draft.field(target), -1]]);
    const lnOmegas = members.map((member) => {
      const lnOmega = form(draft.lnActivity(member, true, -saturationIndex * Math.LN10), offset);
      return equations.carry(mixed ? lnOmega : this.restricted(spec, place, lnOmega));
    });
    const records = members.map(({ composition }, k): Slots => {
      const counts = { terms: draft.onBalances(composition), carrier: lnOmegas[k].carrier };
      const [lnOmega, moving, fixed] = [image.rows(), image.rows(), image.rows()];
      const share = mixed ? image.rows() : active;
      const start = kind === PhaseKind.Reservoir ? draft.zero : draft.load();
      this.saturations.push([lnOmega, lnOmegas[k].terms]);
      this.suppliers.push([kind === PhaseKind.Reservoir ? Number(slots?.[Phase.Pressure]) : start, composition]);
      equations.entry(moving, 1, counts, "phase");
      equations.entry(fixed, -1, counts, "phase", true);
      equations.term(share, 1, counts, own, "phase");
      equations.term(share, 1, own, lnOmegas[k], "other");
      for (const [l, other] of mixed ? lnOmegas.entries() : []) {
        equations.term(rowAt(curvature, k * members.length + l), 1, counts, other, "phase");
      }
      return {
        [Member.Field]: draft.field(fields[k]),
        [Member.Start]: start,
        [Member.LnOmega]: lnOmega,
        [Member.LnShare]: mixed ? image.rows() : draft.zero,
        [Member.Share]: share,
        [Member.Moving]: moving,
        [Member.Fixed]: fixed,
        [Member.Carrier]: lnOmegas[k].carrier,
      };
    });
    const start = kind === PhaseKind.Reservoir ? draft.zero : draft.load();
    return {
      ...slots,
      [Phase.Kind]: kind,
      [Phase.Members]: image.list(Member.Width, records),
      [Phase.Change]: change,
      [Phase.Offset]: mixed ? draft.zero : start,
      [Phase.Start]: start,
      [Phase.Active]: active,
      [Phase.Saturation]: image.rows(),
      [Phase.Residual]: residual,
      [Phase.Curvature]: curvature,
      [Phase.Bound]: image.rows(),
    };
  }
}
