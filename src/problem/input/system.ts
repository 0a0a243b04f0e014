// A chemical system, written out or drawn from a database. XML, PHREEQC-format databases and RETRASO files all end here.
import { choice, identifier, quantity, title } from "../attribute.js";
import { Declaration, irregular, many } from "../declaration.js";
import type { Located } from "../errors.js";
import { type ElementSpec, elementShape, type RedoxSpec, redoxShape } from "../redox-spec.js";
import {
  name as anyName,
  text as anyText,
  either,
  finite,
  listOf,
  optional,
  optionalList,
  positive,
  record,
} from "../shape.js";
import { AQUEOUS, type AqueousSpec } from "./aqueous.js";
import { celsius } from "./common.js";
import {
  GAS,
  type GasSpec,
  MINERAL,
  MINERAL_MEMBERS,
  type MineralSpec,
  SOLID_SOLUTION,
  type SolidSolutionSpec,
  SURFACE,
  SURFACE_MEMBERS,
  type SurfaceSpec,
} from "./phases.js";
import { type RateLawSpec, rateLaw } from "./rate-law.js";
import { REACTION, type ReactionSpec } from "./reaction.js";

export interface SystemSpec extends Located {
  name?: string;
  /** `retraso` eliminates equilibrium minerals from the DSA equations. Default `classic`. */
  type?: "classic" | "retraso";
  /** How component matrices are found: Gauss-Jordan (default) or singular values. */
  components?: "gj" | "sv";
  /** °C, for waters that give none (default 25). */
  temperature?: number;
  /** Whose Debye-Hückel constants, water activity and surface activities apply (default `cheproo`). */
  conventions?: "cheproo" | "phreeqc";
  aqueous: AqueousSpec;
  minerals?: readonly MineralSpec[];
  solidSolutions?: readonly SolidSolutionSpec[];
  gases?: readonly GasSpec[];
  surfaces?: readonly SurfaceSpec[];
  reactions?: readonly ReactionSpec[];
  /** Solutes to take as primary species first, ahead of those that the waters name. */
  primary?: readonly string[];
  /** Where the constants hold; a result outside carries a warning. °C and mol/kgw. */
  range?: {
    source: string;
    temperature?: readonly [number, number];
    ionicStrength?: number;
    /** Solutes whose reactions do not balance, so that a result holds only while they are scarce. */
    traceOnly?: readonly string[];
    /** Warnings about the constants themselves, which every result carries. */
    cautions?: readonly string[];
  };
  /** Set in a system drawn from a database, so that results can tell which redox reactions it leaves out. */
  redox?: RedoxSpec;
  /** Set in a system drawn from a database, for totals by element and by valence state. */
  elements?: readonly ElementSpec[];
}

const ANY_SYSTEM = {
  name: title("A title."),
  type: choice(
    ["classic", "retraso"],
    "Whether DSA keeps equilibrium minerals as unknowns, or eliminates them.",
  ).default("classic"),
  temperature: quantity("temperature", celsius, "The temperature of waters that give none.").default(25).spelt("temp"),
  components: choice(
    ["gj", "sv"],
    "Whether component matrices come from Gauss-Jordan or from singular values.",
  ).default("gj"),
  primary: irregular(optionalList(anyName)),
  solidSolutions: irregular(optionalList(SOLID_SOLUTION.check)),
  reactions: irregular(optionalList(REACTION.check)),
};

export const RANGE = new Declaration<NonNullable<SystemSpec["range"]>>("range", {
  source: title("The source of the constants, which warnings name.").required(),
  temperature: irregular(optional(listOf(finite, 2, 2))),
  ionicStrength: quantity("molality", positive, "The ionic strength up to which the constants hold."),
  traceOnly: irregular(optionalList(anyName)),
  cautions: irregular(optionalList(anyText)),
});

export const SYSTEM = new Declaration<SystemSpec>("chemicalsystem", {
  ...ANY_SYSTEM,
  conventions: choice(
    ["cheproo", "phreeqc"],
    "Whose Debye-Hückel constants, water activity and surface activities apply.",
  ).default("cheproo"),
  aqueous: irregular(AQUEOUS.check),
  minerals: irregular(optionalList(MINERAL.check)),
  gases: irregular(optionalList(GAS.check)),
  surfaces: irregular(optionalList(SURFACE.check)),
  range: irregular(optional(RANGE.check)),
  redox: irregular(optional(redoxShape)),
  elements: irregular(optionalList(elementShape)),
});

/** A system drawn from a database: everything that the waters' species can form, and the phases named here. */
export interface DatabaseSystemSpec
  extends Pick<SystemSpec, "name" | "type" | "components" | "temperature" | "primary" | "at"> {
  /** A built-in by `name`, or a PHREEQC-format `file`, relative to the file in `at`. */
  database: ({ name: string } | { file: string }) & Located;
  minerals?: readonly (MineralSpec & { rateLaw?: RateLawSpec })[];
  solidSolutions?: readonly SolidSolutionSpec[];
  gases?: readonly ({ name: string } & Located)[];
  surfaces?: readonly Omit<SurfaceSpec, "sites">[];
  /** Kinetic reactions among the database's species, and equilibrium ones that replace its own of the same name. */
  reactions?: readonly ReactionSpec[];
  /**
   * With `named` (default), what the waters name decides which couples react. With `equilibrium`, each water is speciated
   * with the states that it names, and all couples come to equilibrium once it reacts.
   */
  redoxCouples?: "named" | "equilibrium";
  /** With `equilibrium`: valence states, such as `N(0)`, that keep totals of their own. */
  decoupled?: readonly ({ state: string } & Located)[];
}

export const DRAWN_MINERAL = new Declaration<NonNullable<DatabaseSystemSpec["minerals"]>[number]>("mineral", {
  ...MINERAL_MEMBERS,
  rateLaw,
});

const DRAWN_GAS = new Declaration<{ name: string } & Located>("gas", {
  name: identifier("A gas of the database.").required(),
});
const DRAWN_SURFACE = new Declaration<Omit<SurfaceSpec, "sites">>("surface", SURFACE_MEMBERS);

const DECOUPLED = new Declaration<{ state: string } & Located>("decouple", {
  state: identifier("A valence state, such as N(0), that is held apart from the others of its element.").required(),
});

const byName = record<{ name: string }>({ name: anyName });
const byFile = record<{ file: string }>({ file: anyName });

export const DATABASE_SYSTEM = new Declaration<DatabaseSystemSpec>("chemicalsystem", {
  ...ANY_SYSTEM,
  database: irregular(either((value) => ("file" in value ? byFile : byName))),
  redoxCouples: choice(
    ["named", "equilibrium"],
    "Whether the species that the waters name decide which redox couples react, or all come to equilibrium.",
  )
    .default("named")
    .spelt("redox"),
  decoupled: many(DECOUPLED).optional(),
  minerals: many(DRAWN_MINERAL).optional().byHand(),
  gases: many(DRAWN_GAS).optional(),
  surfaces: many(DRAWN_SURFACE).optional().byHand(),
});

export const systemShape = either((value) => ("database" in value ? DATABASE_SYSTEM : SYSTEM).check);
