// cheproo diagram
import { existsSync } from "node:fs";
import { join } from "node:path";
import { diagramOf } from "../diagram/diagram.js";
import { type DiagramFlags, optionsOfFlags } from "../diagram/flags.js";
import { diagramContent, diagramFiles, fieldTable } from "../diagram/outputs.js";
import { withSamples } from "../diagram/samples.js";
import { titleOf } from "../diagram/svg.js";
import { renderContent } from "../report/report.js";
import type { SheetOptions } from "../sheet/flags.js";
import { refuseToOverwrite, writeAllAtomic } from "./atomic-file.js";
import { loadDatabase } from "./database.js";
import { FAILED, printable } from "./exit.js";
import { REPORT } from "./result-files.js";
import { openRun } from "./speciate.js";
import { aligned } from "./text-layout.js";

export interface DiagramCommand extends DiagramFlags, SheetOptions {
  database: string;
  out: string;
  samples?: string;
}

export async function diagram(element: string, options: DiagramCommand): Promise<void> {
  const { out, samples: file } = options;
  const database = await loadDatabase(options.database);
  const sheet = file === undefined ? undefined : await openRun(file, database, options);
  const plain = diagramOf(database, optionsOfFlags(element, options));
  const { diagram, samples } = sheet
    ? withSamples(plain, await sheet.speciate({ row: () => undefined }))
    : { diagram: plain, samples: [] };

  const files = { ...diagramFiles(diagram, samples), [REPORT]: renderContent(diagramContent(diagram, samples)) };
  const contents = Object.entries(files).map(([name, text]) => [join(out, name), text] as const);
  const stale = samples.length ? [] : [join(out, "sample-fields.csv")].filter(existsSync);
  for (const path of [...contents.map(([path]) => path), ...stale])
    refuseToOverwrite(path, [file ?? "", options.database]);
  writeAllAtomic(contents, stale);

  const { conditions, warnings, failures } = diagram;
  const lines = [
    `${titleOf(diagram)}, from ${diagram.database}: ${conditions.join("; ")}.`,
    ...aligned(fieldTable(diagram).rows.map((row) => row.map(String))),
    ...(warnings.length ? ["Warnings:", ...warnings.map((warning) => `  ${warning}`)] : []),
    `Wrote ${contents.map(([path]) => path).join(", ")}`,
  ];
  console.log(printable(lines.join("\n")));
  if (!failures.length) return;
  console.error(printable(failures.join("\n")));
  process.exitCode = FAILED;
}
