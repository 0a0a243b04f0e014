// A workload as PHREEQC's input, and the values by which the two codes' answers are compared.
import { type KineticMineral, SPECIES, type Total, type Water, type Workload } from "../../workloads.js";

export interface Reading {
  /** cheproo's result column. */
  column: string;
  /** The same in PHREEQC's BASIC. */
  basic: string;
}

export function readings({ resident, minerals, kinetic = {} }: Workload): Reading[] {
  const element = (total: string): string => total.replace(/\(.*/, "");
  const solid = (basic: string) => (name: string) => ({
    column: `conc:${name}`,
    basic: `${basic}("${name}") / TOT("water")`,
  });
  return [
    { column: "pH", basic: '-LA("H+")' },
    ...Object.keys(resident.totals).map((name) => ({
      column: `total:${SPECIES[name as Total]}`,
      basic: `TOT("${element(name)}")`,
    })),
    ...Object.keys(minerals).map(solid("EQUI")),
    ...Object.keys(kinetic).map(solid("KIN")),
  ];
}

function solution(number: number, { pH, pe = 4, totals }: Water): string[] {
  const lines = Object.entries(totals).map(([name, total]) => `${name} ${total}`);
  return [`SOLUTION ${number}; units mol/kgw; pH ${pH}; pe ${pe}`, "Cl 1e-3 charge", ...lines];
}

function rate(name: string, { area, neutral, acid, order }: KineticMineral): string[] {
  const constant = acid ? `(${neutral} + ${acid} * ACT("H+") ^ ${order})` : neutral;
  const law = `${area} * (M / M0) ^ (2 / 3) * ${constant} * (1 - SR("${name}"))`;
  return [name, "-start", `10 SAVE ${law} * TIME`, "-end"];
}

/** What every worker of PhreeqcRM needs: the rate laws and the readings. */
export function definitions(workload: Workload): string {
  const rates = Object.entries(workload.kinetic ?? {}).flatMap(([name, mineral]) => rate(name, mineral));
  const punches = readings(workload).map(({ basic }, line) => `${line + 1} PUNCH ${basic}`);
  const headings = `-headings ${punches.map((_, k) => k + 1).join(" ")}`;
  return ["RATES", ...rates, "SELECTED_OUTPUT 1; -reset false", "USER_PUNCH 1", headings, ...punches, "END"].join("\n");
}

/** Solution 2 is the inflow. Solution 1 and the reactants numbered 1 are what each cell starts with. */
export function initialConditions({ inflow, resident, minerals, kinetic, exchanger, oxide }: Workload): string {
  const lines = [...solution(1, resident), ...solution(2, inflow), "END", "USE solution none", "EQUILIBRIUM_PHASES 1"];
  lines.push(...Object.entries(minerals).map(([name, moles]) => `${name} 0 ${moles}`));
  if (exchanger) lines.push(`EXCHANGE 1; -equilibrate 1; X ${exchanger}`);
  if (oxide) lines.push("SURFACE 1; -equilibrate 1", `Hfo_s ${oxide.strong} ${oxide.area} 1`, `Hfo_w ${oxide.weak}`);
  if (kinetic) {
    // The default integrator, Runge-Kutta, is faster than CVODE on these rates.
    const amounts = Object.entries(kinetic).map(([name, { moles }]) => `${name}; -m0 ${moles}`);
    lines.push("KINETICS 1; -bad_step_max 5000", ...amounts);
  }
  return [...lines, "END"].join("\n");
}

/** The number of each cell's solution, phases, exchanger, surface, gas, solid solutions and kinetics; −1 for none. */
export function reactantNumbers({ kinetic, exchanger, oxide }: Workload): number[] {
  return [true, true, exchanger, oxide, false, false, kinetic].map((present) => (present ? 1 : -1));
}
