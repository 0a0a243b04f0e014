// The shape and the ranges of a problem. The compiler holds each list of properties to its type.
import type * as Spec from "./problem.js";
import {
  between,
  boolean,
  type Check,
  counting,
  finite,
  listOf,
  name,
  nonNegative,
  numberThat,
  oneOf,
  optional,
  optionalList,
  positive,
  record,
  text,
  variant,
} from "./shape.js";
import { systemShape, temperature } from "./system-shape.js";

type Action<Type> = Extract<Spec.ActionSpec, { type: Type }>;

const id = numberThat(
  "a whole number from 0 to 2147483647",
  (value) => Number.isInteger(value) && value >= 0 && value < 2 ** 31,
);
const porosity = numberThat("above 0 and at most 1", (value) => value > 0 && value <= 1);
const identified = { id, name: optional(text) };

function content(value: Check, ...units: string[]): Check {
  return record<Spec.Content<string>>({ value, unit: oneOf(...units), per: oneOf("kgw", "m3") });
}

const water = record<Spec.WaterSpec>({
  ...identified,
  temperature: optional(temperature),
  constraints: listOf(
    record<Spec.ConstraintSpec>({
      species: name,
      kind: optional(oneOf("tot", "conc", "act", "eqmin", "eqgas", "chgbal", "ph", "pe", "alk")),
      value: optional(finite),
      phase: optional(text),
      guess: optional(nonNegative),
    }),
  ),
});

const area = optional(content(nonNegative, "m2"));

const mineralSet = record<Spec.MineralSetSpec>({
  ...identified,
  minerals: listOf(
    record<Spec.MineralSetSpec["minerals"][number]>({ name, amount: content(nonNegative, "mol", "m3", "g"), area }),
  ),
});

const surfaceSet = record<Spec.SurfaceSetSpec>({
  ...identified,
  surfaces: listOf(
    record<Spec.SurfaceContent>({
      name,
      area,
      innerCapacitance: optional(positive),
      outerCapacitance: optional(positive),
      sites: listOf(record<Spec.SiteContent>({ name: optional(name), amount: content(nonNegative, "mol") })),
    }),
  ),
});

const gasSet = record<Spec.GasSetSpec>({
  ...identified,
  volume: optional(content(positive, "m3")),
  pressure: optional(positive),
  gases: listOf(record<Spec.GasSetSpec["gases"][number]>({ name, pressure: nonNegative })),
});

const composition = { water: id, minerals: optional(id), surfaces: optional(id), gases: optional(id) };
const anyAction = { type: name, steps: optional(counting) };
const addition = record<Spec.Addition>({ name, moles: finite });
export const siteAdditions = optionalList(
  record<Spec.SiteAddition>({
    name: optional(name),
    surface: optional(name),
    amount: content(finite, "mol"),
    area: optional(content(finite, "m2")),
  }),
);

const action = variant("type", {
  equilibrate: record<Action<"equilibrate">>(anyAction),
  add: record<Action<"add">>({
    ...anyAction,
    species: optionalList(addition),
    sites: siteAdditions,
  }),
  titrate: record<Action<"titrate">>({ ...anyAction, pH: between(-5, 20), species: listOf(addition, 1) }),
  evaporate: record<Action<"evaporate">>({ ...anyAction, factor: positive, system: optional(oneOf("open", "closed")) }),
  heat: record<Action<"heat">>({ ...anyAction, to: temperature }),
  mix: record<Action<"mix">>({
    ...anyAction,
    waters: listOf(record<Action<"mix">["waters"][number]>({ water: id, fraction: optional(between(0, 1)) }), 1),
  }),
  kinetics: record<Action<"kinetics">>({
    ...anyAction,
    time: nonNegative,
    dt: optional(positive),
    theta: optional(between(0, 1)),
  }),
});

const flow = optional(numberThat("0 or more, since water enters at x = 0", (value) => value >= 0));

const transport = record<Spec.TransportSpec>({
  length: positive,
  cells: counting,
  porosity,
  velocity: flow,
  darcy: flow,
  dispersivity: optional(nonNegative),
  diffusion: optional(nonNegative),
  time: positive,
  timeUnit: optional(name),
  dt: optional(positive),
  profiles: optionalList(nonNegative),
  porosityFeedback: optional(boolean),
  zones: listOf(
    record<Spec.ZoneSpec>({
      ...composition,
      from: optional(nonNegative),
      to: optional(positive),
      porosity: optional(porosity),
      dispersivity: optional(nonNegative),
    }),
    1,
  ),
  inflows: listOf(
    record<Spec.InflowSpec>({ water: id, from: optional(nonNegative), type: optional(oneOf("flux", "fixed")) }),
  ),
});

export const problemShape = record<Spec.Problem>({
  name: optional(text),
  solver: optional(oneOf("snia", "sia", "dsa")),
  system: systemShape,
  waters: listOf(water),
  mineralSets: optionalList(mineralSet),
  surfaceSets: optionalList(surfaceSet),
  gasSets: optionalList(gasSet),
  paths: optionalList(
    record<Spec.PathSpec>({ name, ...composition, porosity: optional(porosity), actions: listOf(action) }),
  ),
  transport: optional(transport),
  output: optionalList(record<Spec.OutputSpec>({ column: name, unit: optional(name) })),
  warnings: optionalList(text),
});
