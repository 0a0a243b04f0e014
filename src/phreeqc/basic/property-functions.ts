// BASIC's functions of a solution's density, volume, conductance and viscosity, in PHREEQC's units.
import type { SolutionProperties } from "../../state/solution-properties.js";
import { HOTTEST_JONES_DOLE } from "../../state/viscosity.js";
import { type Builtin, type BuiltinTable, byName, property, STEPS_PER_LIST, unknown } from "./builtin.js";
import type { Context } from "./context.js";

function propertiesOf(context: Context): SolutionProperties {
  context.steps += STEPS_PER_LIST / 10;
  return context.calculation.properties;
}

/** A solute's share of a sum over the solutes. It is 0 for one that is absent. */
function share(parts: (properties: SolutionProperties) => readonly number[]): Builtin {
  return byName((context, name) => {
    if (!context.host.catalogue.species(name)) return unknown(context, name, "a species", 0);
    const properties = propertiesOf(context);
    const all = parts(properties);
    const own = all[properties.indexOf(name)];
    return own ? own / Math.abs(all.reduce((sum, part) => sum + part, 0)) : 0;
  });
}

/** For a function that depends on the density of pure water, and perhaps on the volumes of the solutes. */
function withDensity(context: Context, volumes = false): SolutionProperties {
  const { database } = context.host.catalogue;
  if (database.llnl && !database.llnl.followsWater) {
    context.warn("With an LLNL table, as in PHREEQC, water has 1 kg/L at any temperature, and solutes have no volume.");
  } else if (volumes && !database.soluteHas("vm") && !database.soluteHas("millero")) {
    context.warn(`${database.name} gives solutes no molar volumes (-Vm), so they add mass but no volume.`);
  }
  return propertiesOf(context);
}

export const PROPERTY_FUNCTIONS: BuiltinTable = {
  rho: property((c) => withDensity(c, true).density),
  soln_vol: property((c) => withDensity(c, true).volume * c.calculation.water),
  sc: property((c) => {
    const { conductance } = propertiesOf(c);
    if (!conductance) c.warn(`SC is 0, since ${c.host.catalogue.database.name} has no diffusion coefficients (-dw).`);
    return conductance;
  }),
  t_sc: share(({ conductions }) => conductions.map(({ conductance }) => conductance)),
  viscos: property((c) => {
    if (c.calculation.temperature > HOTTEST_JONES_DOLE)
      c.warn(`Above ${HOTTEST_JONES_DOLE} °C, VISCOS is the viscosity of pure water.`);
    return 1000 * withDensity(c).viscosity.solution;
  }),
  viscos_0: property((c) => 1000 * withDensity(c).viscosity.water),
  f_visc: share(({ viscosity }) => viscosity.terms),
  diff_c: byName((c, name) => {
    const entry = c.host.catalogue.species(name);
    return entry ? propertiesOf(c).diffusionCoefficient(entry.options.diffusivity) : unknown(c, name, "a species", 0);
  }),
};
