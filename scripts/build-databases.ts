// Embeds each file of databases/ in a module, so that the built-in databases load in a browser too.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";

export function buildDatabases(): void {
  for (const file of readdirSync("databases").filter((name) => name.endsWith(".dat"))) {
    const text = JSON.stringify(readFileSync(`databases/${file}`, "utf8"));
    const module = `const text: string = ${text};\nexport default text;\n`;
    writeFileSync(`src/formats/phreeqc/${basename(file, ".dat")}.generated.ts`, module);
  }
}
