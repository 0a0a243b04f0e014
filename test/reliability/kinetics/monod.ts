// Monod chains A → B → C → D in an ideal solution. Links may branch, compete for the acceptors O and N, be inhibited, or
// feed the biomass Z that drives them. D may form a mineral.
import type { MonodSpec } from "../../../src/problem/system-spec.js";
import { Random } from "../generate/random.js";
import type { Family, Reaction } from "./problems.js";

const CHAIN = ["A", "B", "C", "D"];
const SOLUTES = [...CHAIN, "O", "N", "Z"];
const MOLAR_VOLUME = 30;

function link(random: Random, name: string, from: number, seconds: number): Reaction {
  const substrate = CHAIN[from];
  const releases = { [substrate]: -1, [CHAIN[random.chance(0.7) ? from + 1 : 3]]: 1 };
  const factor = (species: string) => ({ species, value: random.decades(1e-7, 1e-3) });
  const [monod, nonmonod, inhibitors]: { species: string; value: number }[][] = [[], [], []];
  let k = (1e-3 / seconds) * random.decades(0.1, random.pick([1e1, 1e3, 1e9]));
  const order = random.pick(["monod", "monod", "monod", "monod", "zero", 1, 1, 2]);
  if (order === "monod") monod.push(factor(substrate));
  if (typeof order === "number") {
    nonmonod.push({ species: substrate, value: order });
    k *= 1e3 ** order;
  }
  if (random.chance(0.5)) {
    const acceptor = random.pick(["O", "N"]);
    releases[acceptor] = -random.pick([0.5, 1, 3]);
    if (random.chance(0.9)) monod.push(factor(acceptor));
    if (acceptor === "N" && random.chance(0.7)) inhibitors.push(factor("O"));
  }
  if (random.chance(0.25)) {
    releases.Z = random.between(0.05, 0.5);
    releases[substrate] -= releases.Z;
    nonmonod.push({ species: "Z", value: 1 });
    k *= 1e4;
  }
  const law: MonodSpec = { type: "monod", k, activationEnergy: random.between(0, 60), monod, nonmonod, inhibitors };
  return { name, releases, law, isMineral: false };
}

export function monodFamily(random: Random): Family {
  const seconds = random.decades(1, 1e11);
  const sources = [0, ...random.some([0, 1, 1, 2], random.integer(0, 3))];
  const reactions = sources.map((from, k) => link(random, `link${k}`, from, seconds));
  const logK = random.between(-6, -3);
  if (random.chance(0.4)) {
    const terms = [{ k: (1e-3 / seconds) * random.decades(1e-2, 1e3) }];
    const law = random.chance(0.6) ? ({ type: "lasaga", terms } as const) : undefined;
    reactions.push({ name: "M", releases: { D: 1 }, law, isMineral: true });
  }
  return {
    name: "monod",
    seconds,
    reactions,
    solutes: SOLUTES,
    conserved: [Object.fromEntries([...CHAIN, "Z"].map((name) => [name, 1]))],
    system: (frozen) => ({
      aqueous: { model: "ideal", species: SOLUTES.map((name) => ({ name, charge: 0 })) },
      minerals: reactions
        .filter(({ isMineral }) => isMineral)
        .map(({ name, law }) => ({ name, molarVolume: MOLAR_VOLUME, inert: frozen && Boolean(law) })),
      reactions: reactions
        .filter(({ isMineral }) => isMineral || !frozen)
        .map(({ name, releases, law, isMineral }) => ({
          name,
          logK: isMineral ? logK : 0,
          stoichiometry: Object.entries(releases).map(([species, coefficient]) => ({ species, coefficient })),
          rateLaw: frozen ? undefined : law,
        })),
    }),
    start(seed) {
      const own = new Random(seed, 2);
      const total = (species: string) => {
        if (species === "Z") return own.decades(1e-9, 1e-4);
        return own.chance("BCD".includes(species) ? 0.6 : 0.05) ? 0 : own.decades(1e-6, 1e-2);
      };
      return {
        seed,
        temperature: own.between(5, 45),
        constraints: SOLUTES.map((species) => ({ species, value: total(species) })),
        amounts: { M: own.chance(0.5) ? 0 : own.decades(1e-6, 1e-2) },
        areas: { M: own.decades(1e-2, 10) },
        capacity: 0,
      };
    },
  };
}
