// PHREEQC's functions that have no value here. None is ever approximated.
import { type BuiltinTable, builtin, refused } from "./builtin.js";

const ISOTOPES = "It needs the isotope model.";
const HOST = "It needs a host program, such as PHAST.";

export const REFUSED_FUNCTIONS: BuiltinTable = {
  peek: refused("Programs reach no memory. Use GET.", ["number"]),
  setdiff_c: refused("Give the coefficient with -dw in SOLUTION_SPECIES.", ["string", "number", "number"]),
  "current_a pot_v": refused("It needs electro-migration."),
  sa_declercq: refused("Write the surface area out.", ["number", "number", "number", "number", "number", "number"]),
  iso: refused(ISOTOPES, ["string"]),
  iso_unit: refused(ISOTOPES, ["string"], "string"),
  // PhreeqcRM's own examples call it whether or not their host has set a function, and PHREEQC then gives 0.
  callback: builtin("number", ["number", "number", "string"], [], (context) => {
    context.warn("CALLBACK gives 0, as it does in PHREEQC when no host program has set a function for it.");
    return 0;
  }),
  "cell_pore_volume porevolume cell_porosity cell_saturation cell_volume transport_cell_no": refused(HOST),
  "velocity_x velocity_y velocity_z": refused(HOST),
};
