// PHREEQC's functions that have no value here. None is ever approximated.
import { type BuiltinTable, refused } from "./builtin.js";

const ISOTOPES = "It needs the isotope model.";
const HOST = "It needs a host program, such as PHAST.";

export const REFUSED_FUNCTIONS: BuiltinTable = {
  peek: refused("Programs reach no memory. Use GET.", ["number"]),
  setdiff_c: refused("Give the coefficient with -dw in SOLUTION_SPECIES.", ["string", "number", "number"]),
  "current_a pot_v": refused("It needs electro-migration."),
  sa_declercq: refused("Write the surface area out.", ["number", "number", "number", "number", "number", "number"]),
  iso: refused(ISOTOPES, ["string"]),
  iso_unit: refused(ISOTOPES, ["string"], "string"),
  callback: refused(HOST, ["number", "number", "string"]),
  "cell_pore_volume porevolume cell_porosity cell_saturation cell_volume transport_cell_no": refused(HOST),
  "velocity_x velocity_y velocity_z": refused(HOST),
};
