// What is kept of a sheet as it streams past: counts, and as many samples and faults as a report shows.

import { MAX_REPORTED_SAMPLES, type SheetResults } from "../report/content.js";
import { kindOf } from "../results/warnings.js";
import { FAR_OUT_OF_BALANCE, type SpeciatedRow, type Speciation } from "./speciate.js";

const MAX_FAILURES = 100;
const MAX_KINDS_OF_WARNING = 50;
/** Of the sheet's own cells a report keeps this many in a row, and this many characters in each. */
const MAX_GIVEN_COLUMNS = 200;
const MAX_GIVEN_LENGTH = 80;
/** Percent. */
const CHARGE_TOLERANCE = 5;

export class Tally {
  count = 0;
  failed = 0;
  private readonly samples: (string | number)[][] = [];
  private readonly given: (string | number)[][] = [];
  private readonly failures: string[] = [];
  private readonly warnings = new Map<string, { count: number; first: string; message: string }>();

  constructor(
    private readonly speciation: Speciation,
    private readonly sheetWarnings: readonly string[],
    private readonly sheetHeaders: readonly string[] = [],
  ) {}

  add({ line, name, status, messages, values, cells }: SpeciatedRow): void {
    if (status === "skipped") return;
    this.count++;
    const subject = name === `line ${line}` ? name : `${name.slice(0, 80)}, line ${line}`;
    if (!values) {
      if (++this.failed <= MAX_FAILURES) this.failures.push(`${subject}: ${messages.join(" ")}`);
      return;
    }
    if (this.samples.length < MAX_REPORTED_SAMPLES) {
      this.samples.push([name, ...values]);
      const own = cells.slice(0, Math.min(this.sheetHeaders.length, MAX_GIVEN_COLUMNS));
      this.given.push(own.map((cell) => (typeof cell === "string" ? cell.slice(0, MAX_GIVEN_LENGTH) : cell)));
    }
    for (const message of messages) this.warn(message, subject);
    const imbalance = Math.abs(this.speciation.value(values, "charge_balance"));
    if (imbalance > CHARGE_TOLERANCE && imbalance <= FAR_OUT_OF_BALANCE) {
      this.warn(`The charges are more than ${CHARGE_TOLERANCE} % out of balance.`, subject);
    }
  }

  private warn(message: string, subject: string): void {
    const kind = kindOf(message);
    const known = this.warnings.get(kind);
    if (known) known.count++;
    else if (this.warnings.size < MAX_KINDS_OF_WARNING) this.warnings.set(kind, { count: 1, first: subject, message });
  }

  results(): Required<Omit<SheetResults, "reading">> {
    const warnings = [...this.warnings.values()].map(
      ({ count, first, message }) => `${first}: ${message}${count > 1 ? ` Likewise in ${count - 1} more.` : ""}`,
    );
    return {
      samples: { columns: ["sample", ...this.speciation.resultColumns], rows: this.samples },
      given: { columns: this.sheetHeaders.slice(0, MAX_GIVEN_COLUMNS), rows: this.given },
      count: this.count,
      warnings: [...this.sheetWarnings, ...warnings],
      failures: this.failures,
    };
  }
}
