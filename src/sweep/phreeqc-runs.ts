// Runs PHREEQC input with its placeholders filled in, and keeps its selected output.
import { createFiles, type Files, readText } from "../formats/files.js";
import type { DatabaseFile } from "../formats/phreeqc/database-file.js";
import type { SelectedTable } from "../phreeqc/output/recorder.js";
import { findDatabase, loadDatabase } from "../phreeqc/run/locate.js";
import { Session } from "../phreeqc/run/session.js";
import { InputError } from "../problem/errors.js";
import type { Table } from "../problem/results.js";
import { filled, readPlaceholders, type Template } from "./placeholders.js";

async function databaseOf(template: Template, files: Files): Promise<{ database: DatabaseFile; note?: string }> {
  const { database, file, databases } = template;
  return database
    ? { database: await loadDatabase(files, database) }
    : findDatabase(files, filled(template), file, databases);
}

/** Rejects with every fault of the input as its own values fill it. `database` is the file or the name of the one found. */
export async function openTemplate(
  file: string,
  where: Pick<Template, "database" | "databases">,
): Promise<{ template: Template; database: DatabaseFile; notes: string[] }> {
  const disk = createFiles();
  const text = await readText(disk, file);
  const sources: string[] = [];
  const read: Files["read"] = async (location, at) => {
    const bytes = await disk.read(location, at);
    sources.push(new TextDecoder("latin1").decode(bytes));
    return bytes;
  };
  const files = { ...disk, read };
  const template = { text, file, placeholders: readPlaceholders(text, file), ...where, sources };
  const { database, note } = await databaseOf(template, files);
  await new Session(database, files).preview(filled(template), file);
  return { template, database, notes: note ? [note] : [] };
}

/** The parts of one output as one table. A heading that is repeated in a part gets a number, so that no column is lost. */
function merged(parts: readonly SelectedTable[]): Table {
  const named = parts.map(({ headings }) =>
    headings.map((heading, k) => {
      const earlier = headings.slice(0, k).filter((other) => other === heading).length;
      return earlier ? `${heading} (${earlier + 1})` : heading;
    }),
  );
  const columns = [...new Set(named.flat())];
  const rows = parts.flatMap((part, p) => {
    const places = columns.map((column) => named[p].indexOf(column));
    return part.rows.map((row) => places.map((k) => row[k] ?? Number.NaN));
  });
  return { columns, rows };
}

/** Reads the database once, and starts each run afresh. The input's own files are not written. */
export class PhreeqcRuns {
  private database?: DatabaseFile;

  /** Gives the table of each SELECTED_OUTPUT that has rows, by its number. Rejects with whatever stops the run. */
  async run(template: Template): Promise<{ tables: Map<number, Table>; warnings: string[] }> {
    const files = createFiles();
    this.database ??= (await databaseOf(template, files)).database;
    const session = new Session(this.database, files, 1);
    const failure = await session.run(await session.preview(filled(template), template.file));
    if (failure) throw failure;
    const parts = session.context.output.tables().filter(({ headings, rows }) => headings.length && rows.length);
    if (!parts.length)
      throw new InputError("NO_OUTPUT", "The input writes no selected output. Add a SELECTED_OUTPUT for the results.");
    const numbers = [...new Set(parts.map(({ number }) => number))];
    return {
      tables: new Map(numbers.map((n) => [n, merged(parts.filter(({ number }) => number === n))])),
      warnings: session.warnings.map(({ message }) => message),
    };
  }
}
