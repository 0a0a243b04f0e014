// PHREEQC's functions that have no value here. None is ever approximated.
import { type BuiltinTable, refused } from "./builtin.js";

const VOLUMES = "It needs the model of density and molar volumes.";
const TRANSPORT = "It needs the model of conductance, diffusion coefficients and viscosity.";
const ISOTOPES = "It needs the isotope model.";
const HOST = "It needs a host program, such as PHAST.";

export const REFUSED_FUNCTIONS: BuiltinTable = {
  peek: refused("Programs reach no memory. Use GET.", ["number"]),
  "rho soln_vol": refused(VOLUMES),
  "sc viscos viscos_0": refused(TRANSPORT),
  "diff_c t_sc f_visc": refused(TRANSPORT, ["string"]),
  setdiff_c: refused(TRANSPORT, ["string", "number", "number"]),
  "current_a pot_v": refused("It needs electro-migration."),
  sa_declercq: refused("Write the surface area out.", ["number", "number", "number", "number", "number", "number"]),
  iso: refused(ISOTOPES, ["string"]),
  iso_unit: refused(ISOTOPES, ["string"], "string"),
  callback: refused(HOST, ["number", "number", "string"]),
  "cell_pore_volume porevolume cell_porosity cell_saturation cell_volume transport_cell_no": refused(HOST),
  "velocity_x velocity_y velocity_z": refused(HOST),
};
