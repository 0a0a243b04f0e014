// Problems as cheproo's input. Those of one system share a `Problem`, with a path named by the seed of each.
import type { ActionSpec, ConstraintSpec, Content, GasSetSpec, PathSpec, Problem, WaterSpec } from "../../src/index.js";
import { atomsOf, chargeOf } from "./catalog.js";
import type { Action, Gas, PeerProblem, Reaction, Water } from "./problems.js";
import type { System } from "./systems.js";

const perKilogram = <Unit extends string>(value: number, unit: Unit): Content<Unit> => ({ value, unit, per: "kgw" });

/** The id of a problem's water and sets. The water that it is mixed with has the next. */
export const idOf = (seed: number): number => 2 * seed + 1;

export function waterSpec({ components, electrons }: System, id: number, water: Water): WaterSpec {
  const { temperature, pH, pe, totals, alkalinity, balance } = water;
  const constraints: ConstraintSpec[] = [
    balance === "pH" ? { species: "H+", kind: "chgbal" } : { species: "H+", kind: "ph", value: pH },
    ...(electrons ? [{ species: "e-", kind: "pe", value: pe } as const] : []),
    ...components.map((one): ConstraintSpec => {
      const { species } = one;
      const total = totals.get(one) ?? 0;
      if (one === balance) return { species, kind: "chgbal" };
      return one === alkalinity ? { species, kind: "alk", value: total } : { species, value: total / atomsOf(one) };
    }),
  ];
  return { id, temperature, constraints };
}

function actionSpec(action: Action, id: number): ActionSpec {
  if (action.type === "mix") return { type: "mix", waters: [{ water: id + 1, fraction: action.fraction }] };
  if (action.type !== "add") return action;
  const { species: name, moles } = action;
  const charge = chargeOf(name);
  const counter = charge ? [{ name: charge > 0 ? "OH-" : "H+", moles: Math.abs(charge) * moles }] : [];
  return { type: "add", species: [{ name, moles }, ...counter] };
}

function gasSet(id: number, { kind, pressures, litres }: Gas): GasSetSpec {
  const gases = [...pressures].map(([name, pressure]) => ({ name, pressure }));
  if (kind === "reservoir") return { id, gases };
  return kind === "rigid" ? { id, gases, volume: perKilogram(litres / 1000, "m3") } : { id, gases, pressure: 1 };
}

function surfaceContents({ exchanger, surface }: System, { sites, area }: Reaction) {
  const content = (name: string) => ({ name, amount: perKilogram(sites.get(name) ?? 0, "mol") });
  return [
    ...(exchanger && sites.has(exchanger) ? [{ name: exchanger, sites: [content(exchanger)] }] : []),
    ...(surface && sites.has(surface.sites[0])
      ? [{ name: surface.name, area: perKilogram(area, "m2"), sites: surface.sites.map(content) }]
      : []),
  ];
}

export function cheprooInput(system: System, problems: readonly PeerProblem[]): Problem {
  const { catalog, minerals, gases, solidSolution, exchanger, surface, indices } = system;
  const reacting = problems.flatMap(({ seed, reaction }) => (reaction ? [{ seed, id: idOf(seed), ...reaction }] : []));
  return {
    system: {
      database: { file: catalog.file },
      minerals: minerals.map((name) => ({ name })),
      gases: gases.map((name) => ({ name })),
      solidSolutions: solidSolution ? [{ name: "Mixed", ...solidSolution }] : [],
      surfaces: [
        ...(exchanger ? [{ name: exchanger, model: "cexch" } as const] : []),
        ...(surface ? [{ name: surface.name, model: surface.model }] : []),
      ],
    },
    waters: problems.flatMap(({ seed, water, reaction }) => [
      waterSpec(system, idOf(seed), water),
      ...(reaction?.action.type === "mix" ? [waterSpec(system, idOf(seed) + 1, reaction.action.water)] : []),
    ]),
    mineralSets: reacting.map(({ id, solids }) => ({
      id,
      minerals: [...solids].map(([name, moles]) => ({ name, amount: perKilogram(moles, "mol") })),
    })),
    surfaceSets: reacting.flatMap((one) =>
      one.sites.size ? [{ id: one.id, surfaces: surfaceContents(system, one) }] : [],
    ),
    gasSets: reacting.flatMap(({ id, gas }) => (gas ? [gasSet(id, gas)] : [])),
    paths: reacting.map(
      ({ seed, id, action, sites, gas }): PathSpec => ({
        name: String(seed),
        water: id,
        minerals: id,
        surfaces: sites.size ? id : undefined,
        gases: gas && id,
        actions: [actionSpec(action, id)],
      }),
    ),
    output: indices.map((name) => ({ column: `si:${name}` })),
  };
}
