// Every tag and attribute within <cheproo>, but for the chemical system's. The schema is made from these.
import { choice, deferred, flag, integer, list, number, quantity, required, tag, text } from "./grammar.js";
import { SYSTEM } from "./system-vocabulary.js";

const name = required(text);
const fraction = quantity("fraction");
const length = quantity("length");
const time = quantity("time");
const capacitance = quantity("capacitance");

export const CONSTRAINT = tag({
  name,
  icon: choice(["tot", "conc", "act", "eqmin", "eqgas", "chgbal", "ph", "pe", "alk"]),
  ctot: deferred,
  cguess: quantity("molality"),
  constraint: text,
  unit: text,
});

export const WATER = tag({ id: integer, name: text, temp: quantity("temperature") }, { species: CONSTRAINT });

export const SET_SURFACE = tag(
  { name, area: deferred, capint: capacitance, capext: capacitance },
  {
    site: tag({ name: text, txoh: required(deferred), capint: capacitance, capext: capacitance, spsurfarea: deferred }),
  },
);

export const SET = tag(
  {
    id: integer,
    name: text,
    type: required(choice(["mineral", "surface", "gas"])),
    volume: deferred,
    pressure: quantity("pressure"),
  },
  {
    species: tag({
      name,
      conc: deferred,
      unitconc: text,
      area: deferred,
      unitarea: text,
      pressure: quantity("pressure"),
    }),
    surface: SET_SURFACE,
  },
);

const COMPOSITION = { water: required(integer), minerals: integer, surfaces: integer, gases: integer };
const steps = integer;

export const PATH = tag(
  { name: text, ...COMPOSITION, porosity: fraction },
  {
    equilibrate: tag({ steps }),
    add: tag(
      { steps },
      {
        species: tag({ name, moles: required(quantity("moles")) }),
        site: tag({ name: text, txoh: required(deferred), surface: text, area: deferred }),
      },
    ),
    titrate: tag({ ph: required(number), steps }, { species: tag({ name, moles: quantity("moles") }) }),
    evaporate: tag({ factor: required(number), system: choice(["open", "closed"]), steps }),
    heat: tag({ to: required(quantity("temperature")), steps }),
    mix: tag({ water: integer, fraction, steps }, { water: tag({ id: required(integer), fraction }) }),
    kinetics: tag({ time: required(time), dt: time, theta: number, steps }),
  },
);

export const TRANSPORT = tag(
  {
    length: required(length),
    cells: required(integer),
    porosity: required(fraction),
    velocity: quantity("velocity"),
    darcy: quantity("velocity"),
    dispersivity: length,
    diffusion: quantity("diffusivity"),
    time: required(deferred),
    timeunit: text,
    dt: time,
    profiles: list("time"),
    porosityfeedback: flag,
  },
  {
    zone: tag({ ...COMPOSITION, from: length, to: length, porosity: fraction, dispersivity: length }),
    inflow: tag({ water: required(integer), from: time, type: choice(["flux", "fixed"]) }),
  },
);

/** The kind of result column that each tag within `<output>` lists. */
export const COLUMN_KINDS = {
  totals: "total",
  concentrations: "conc",
  activities: "activity",
  moles: "moles",
  saturations: "si",
  pressures: "pressure",
  rates: "rate",
  areas: "area",
  volumefractions: "volfrac",
} as const;

const AMOUNTS = tag({}, { species: tag({ name, unit: text }) });
const NAMES = tag({}, { species: tag({ name }) });

export const OUTPUT = tag(
  {},
  {
    totals: AMOUNTS,
    concentrations: AMOUNTS,
    activities: NAMES,
    moles: NAMES,
    saturations: NAMES,
    pressures: NAMES,
    rates: NAMES,
    areas: NAMES,
    volumefractions: NAMES,
    column: tag({ name, unit: text }),
  },
);

export const PROBLEM = tag(
  {
    name: text,
    typesolver: choice(["snia", "sia", "dsa"]),
    // Settings of the original's solver, which ours does not need.
    derivatestored: flag,
    writeinfo: flag,
    zero: number,
  },
  { chemicalsystem: SYSTEM, water: WATER, set: SET, path: PATH, transport: TRANSPORT, output: OUTPUT },
  { groups: { waters: "water", sets: "set", paths: "path" }, single: ["chemicalsystem", "transport", "output"] },
);
