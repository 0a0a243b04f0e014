// Which entries of a database a run would refuse, found by the checks that a run makes.
import { Faults, type InputError } from "../problem/errors.js";
import type { Database } from "./database.js";
import { drawSystem } from "./draw.js";
import type { DatabaseEntry } from "./entry.js";
import { moleBalanceOf } from "./mole-balance.js";
import { checkBalance, soluteSpec, sorbedSpec } from "./species.js";

/** Throws what would stop every run with this database, by drawing pure water from it. */
export function checkUsable(database: Database): void {
  const waters = [{ id: 1, constraints: [{ species: "H+" }] }];
  drawSystem(database, { database: { file: database.file } }, { waters });
}

/** The error that a system would meet if it held `entry`. */
export function faultOf(database: Database, entry: DatabaseEntry): InputError | undefined {
  const faults = new Faults();
  faults.attempt(() => {
    const form = database.inMasters(entry);
    database.logK(form);
    for (const step of form.steps.keys()) checkBalance(database, step);
    if (entry.kind === "phase") return;
    if (form.steps.size) moleBalanceOf(database, entry, true);
    if (entry.kind === "solute") soluteSpec(database, entry, entry.name);
    else sorbedSpec(database, entry, entry.name, 1);
  });
  return faults.errors[0];
}
