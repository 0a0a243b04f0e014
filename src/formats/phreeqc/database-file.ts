// A database in PHREEQC's format, from its keyword blocks.
import { type Contents, Database } from "../../thermo/database.js";
import { type Master, mastersBySpecies } from "../../thermo/masters.js";
import { type Statement, unsupported } from "../../thermo/source.js";
import { beforeEnd, type KeywordBlock, splitBlocks, splitStatements } from "./blocks.js";
import { indexNamed, indexSpecies } from "./entries.js";
import { readGasPairs } from "./gas-pairs.js";
import { readMasters, readSites } from "./masters.js";
import { PitzerBlock, readLlnlTable, SitBlock } from "./models.js";

/** mol/kgw. Ion-association models are not fitted to stronger waters. */
const ION_ASSOCIATION_LIMIT = 1;
const RANGE = /^#\s*range:\s*(-?[\d.]+) to ([\d.]+) C, ionic strength to ([\d.]+)/im;

/** What a file says of itself in comments, which PHREEQC passes over. */
export interface Notes {
  range?: { temperature: [number, number]; ionicStrength: number };
  /** Whether a constant `-APHI` holds at 25 °C only, and follows water's own from there. */
  aphiFollowsWater?: boolean;
}

export function readNotes(text: string): Notes {
  const [low, high, ionicStrength] = RANGE.exec(text)?.slice(1).map(Number) ?? [];
  return {
    range: high > low && ionicStrength > 0 ? { temperature: [low, high], ionicStrength } : undefined,
    aphiFollowsWater: /^#\s*aphi: follows water/im.test(text),
  };
}

function statementsOf(blocks: readonly KeywordBlock[], keyword: string): Statement[] {
  const parts = blocks.filter((block) => block.keyword === keyword).map((block) => block.statements);
  return parts.length === 1 ? parts[0] : parts.flat();
}

function refuseOtherModels(blocks: readonly KeywordBlock[], rows: ReadonlyMap<string, Master>): void {
  const sit = blocks.find(({ keyword }) => keyword === "sit");
  if (sit && blocks.some(({ keyword }) => keyword === "pitzer"))
    throw unsupported("SIT and PITZER cannot be used together. Remove one of them.", sit.heading);
  const masters = mastersBySpecies(rows.values());
  const hydronium = masters.has("H+") ? undefined : masters.get("H3O+");
  if (hydronium)
    throw unsupported(`The model of isotopes, in which H3O+ stands for H+, is not supported.`, hydronium.at);
}

function readContents(blocks: readonly KeywordBlock[], name: string, file: string, notes: Notes): Contents {
  const under = (keyword: string): Statement[] => statementsOf(blocks, keyword);
  const masterRows = readMasters(under("solution_master_species"));
  refuseOtherModels(blocks, masterRows);
  const reactions = {
    solutes: indexSpecies(under("solution_species"), "solute"),
    phases: indexNamed(under("phases"), "phase"),
    exchange: indexSpecies(under("exchange_species"), "exchange"),
    surface: indexSpecies(under("surface_species"), "surface"),
    expressions: indexNamed(under("named_expressions"), "expression"),
    exchangeSites: readSites(under("exchange_master_species")),
    surfaceSites: readSites(under("surface_master_species")),
  };
  const hasPitzer = blocks.some(({ keyword }) => keyword === "pitzer");
  const pitzer = hasPitzer ? new PitzerBlock(under("pitzer"), notes.aphiFollowsWater) : undefined;
  const sit = blocks.some(({ keyword }) => keyword === "sit") ? new SitBlock(under("sit")) : undefined;
  const table = under("llnl_aqueous_model_parameters");
  const llnl = table.length ? readLlnlTable(table) : undefined;
  const range: Omit<Contents["range"], "source"> = notes.range ?? {
    temperature: llnl && [Math.floor(llnl.temperatures[0]), llnl.temperatures[llnl.temperatures.length - 1]],
    ionicStrength: pitzer || sit ? undefined : ION_ASSOCIATION_LIMIT,
  };
  const gasPairs = readGasPairs(under("gas_binary_parameters"));
  return { name, file, masterRows, ...reactions, pitzer, sit, llnl, gasPairs, range: { source: name, ...range } };
}

export class DatabaseFile extends Database {
  private readonly blocks: readonly KeywordBlock[];
  private readonly notes: Notes;

  /** Later `source` blocks override earlier ones. */
  constructor(
    source: string | readonly KeywordBlock[],
    name: string,
    file: string = name,
    notes: Notes = typeof source === "string" ? readNotes(source) : {},
  ) {
    const blocks = typeof source === "string" ? splitBlocks(beforeEnd(splitStatements(source, file))) : source;
    super(readContents(blocks, name, file, notes));
    this.blocks = blocks;
    this.notes = notes;
  }

  /** This database with further blocks, as an input file may give them. */
  extend(blocks: readonly KeywordBlock[]): DatabaseFile {
    return new DatabaseFile([...this.blocks, ...blocks], this.name, this.file, this.notes);
  }

  /** The statements of every block of one keyword, such as `rates`, in order. */
  statements(keyword: string): Statement[] {
    return statementsOf(this.blocks, keyword);
  }
}
