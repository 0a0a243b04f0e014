// What a built checkout exports, accepts and writes, as lists of facts. A later release must hold every one of them.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { XMLParser } from "fast-xml-parser";
import Papa from "papaparse";
import type * as Library from "../../src/index.js";
import { typeFacts } from "./types.js";

/** `earlier` holds the same section of an earlier release, for names that can only be tried and not listed. */
type Section = (root: string, earlier?: readonly string[]) => string[] | Promise<string[]>;

/** A small column with minerals, a rate law, a surface and a gas. It is never rewritten. */
const COLUMN = "test/formats/restart/problem.xml";

const library = (root: string): Promise<typeof Library> => import(pathToFileURL(join(root, "dist/node/index.js")).href);

function command(root: string, args: string[], cwd = root): string {
  return execFileSync(process.execPath, [join(root, "dist/node/cli.js"), ...args], { cwd, stdio: "pipe" }).toString();
}

function matches(folder: string, file: RegExp, pattern: RegExp): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => file.test(name));
  return names.flatMap((name) =>
    [...readFileSync(join(folder, name), "utf8").matchAll(pattern)].map(([, word]) => word),
  );
}

const values: Section = async (root) =>
  Object.entries(await library(root)).map(([name, value]) => `${name}: ${typeof value}`);

const types: Section = async (root, earlier) =>
  typeFacts(root, Object.keys(await library(root)), earlier && new Set(earlier));

/** Strings of the source in capitals, less the names of signals, system errors, environment variables and the like. */
const errorCodes: Section = (root) =>
  matches(join(root, "src"), /(?<!\.generated)\.ts$/, /"([A-Z]{3,}(?:_[A-Z]+)*)"/g).filter(
    (word) => !/^(E[A-Z]+|SIG[A-Z]+|(O?MPI|PMI|SLURM)_.*|COUNT|GET|HEAD|MAX|MIN|NFKC|PNG|SVG)$/.test(word),
  );

const commands: Section = (root) => {
  const flags = (name: string, help: string): string[] =>
    help.split(/\n(?= {2}-)/).flatMap((entry) => {
      const [, spellings, value = ""] = /^ {2}((?:-\w, )?--[\w-]+)( <)?/.exec(entry) ?? [];
      const choices = /choices:([^)]*)/.exec(entry)?.[1].match(/"[^"]*"/g) ?? [];
      const forms = [value && " VALUE", ...choices.map((choice) => ` ${choice}`)];
      return spellings?.split(", ").flatMap((flag) => forms.map((form) => `${name} ${flag}${form}`)) ?? [];
    });
  const help = command(root, ["--help"]);
  const names = help.split("Commands:")[1].match(/(?<=^ {2})(?!help)\w+/gm) ?? [];
  return [...flags("cheproo", help), ...names.flatMap((name) => flags(name, command(root, [name, "--help"])))];
};

/** The files that commands write, the columns of each table, and the names that a sweep may set. */
const results: Section = (root) => {
  const folder = mkdtempSync(join(tmpdir(), "cheproo-surface-"));
  const cheproo = (...args: string[]): string => command(root, args, folder);
  try {
    writeFileSync(join(folder, "cases"), "porosity\n0.3\n");
    cheproo("run", join(root, COLUMN), "--all", "--out", "column");
    cheproo("run", join(root, "examples/titration/cheproo.xml"), "--all", "--out", "path");
    cheproo("speciate", join(root, "examples/lab-sheet/analyses.csv"));
    cheproo("sweep", join(root, COLUMN), "cases", "--threads", "1");
    const settable = cheproo("sweep", join(root, COLUMN), "--list").match(/^\s*\w+:\S+/gm) ?? [];
    const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => name.replaceAll("\\", "/"));
    const columns = (file: string): string[] =>
      Papa.parse<string[]>(readFileSync(join(folder, file), "utf8"), { preview: 1, delimiter: "," }).data[0];
    return [
      ...files.filter((file) => file.endsWith(".html")),
      ...files
        .filter((file) => file.endsWith(".csv"))
        .flatMap((file) => columns(file).map((name) => `${file} ${name}`)),
      ...settable.map((name) => `sweep sets ${name.trim()}`),
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
};

/** Those of the words in the documentation's code that `Nodes.get` takes for a column. */
const nodeColumns: Section = async (root, earlier) => {
  const chemistry = await (await library(root)).Cheproo.load(join(root, "examples/evaporation/cheproo.xml"));
  const nodes = await chemistry.createNodes({ count: 1, water: 1 });
  const accepted = [...new Set(earlier ?? matches(join(root, "docs"), /\.md$/, /[`"](\w+)(?=[`"])/g))].filter(
    (name) => {
      try {
        return nodes.get(name).length === 1;
      } catch {
        return false;
      }
    },
  );
  await nodes.close();
  return accepted;
};

interface SchemaNode {
  $?: { name?: string; type?: string; value?: string; use?: string };
  [tag: `xs:${string}`]: SchemaNode[] | undefined;
}

/** Every tag, attribute and word of the schema, by its path. */
const xml: Section = (root) => {
  const options = { ignoreAttributes: false, attributesGroupName: "$", attributeNamePrefix: "" };
  const parser = new XMLParser({ ...options, isArray: (name) => name.startsWith("xs:") });
  const [schema]: SchemaNode[] = parser.parse(readFileSync(join(root, "schema/cheproo.xsd")))["xs:schema"];
  const named = new Map(schema["xs:complexType"]?.map((type) => [type.$?.name, type]));
  const element = (outer: string, node: SchemaNode): string[] => {
    const path = `${outer}/${node.$?.name}`;
    const type = named.get(node.$?.type) ?? node["xs:complexType"]?.[0];
    const attributes = (type?.["xs:attribute"] ?? []).flatMap(({ $, "xs:simpleType": simple }) => {
      const words = simple?.[0]["xs:restriction"]?.[0]["xs:enumeration"]?.map((word) => `=${word.$?.value}`) ?? [];
      return ["", ...($?.use ? [] : [" optional"]), ...words].map((detail) => `${path} ${$?.name}${detail}`);
    });
    const children = type?.["xs:choice"]?.[0]["xs:element"] ?? [];
    return [path, ...attributes, ...children.flatMap((child) => element(path, child))];
  };
  return (schema["xs:element"] ?? []).flatMap((node) => element("", node));
};

export const SECTIONS = { values, types, errorCodes, commands, results, nodeColumns, xml };
