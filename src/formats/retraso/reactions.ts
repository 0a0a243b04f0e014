// Which of the database's reactions a listed system uses, written in the system's own spellings.
import { InputError } from "../../problem/errors.js";
import { NameIndex } from "../../problem/names.js";
import type { LogK, ReactionSpec } from "../../problem/system-spec.js";
import type { Reading } from "../reading.js";
import type { DatabaseRecord, Reaction, SpeciesData } from "./databases.js";
import { isPotential, type Listed } from "./listing.js";

/** A listed species, with what the database says of it. */
export interface Member extends Listed {
  kind: NonNullable<ReactionSpec["defines"]>;
  /** Listed as primary, or first on its surface. */
  primary: boolean;
  entry: DatabaseRecord<unknown>;
  data: SpeciesData;
}

function logKOf({ name, entry }: Member, { logK }: Reaction, temperatures: readonly number[]): LogK {
  // 500 stands for "no value". Alone, a larger value is a real one: some redox reactions have them.
  const known = (value: number): boolean => (logK.length === 1 ? value !== 500 : value <= 499);
  const points = logK.map((value, i) => ({ temperature: temperatures[i], value })).filter(({ value }) => known(value));
  if (!points.length)
    throw new InputError("MISSING_LOGK", `The database has no log K for "${name}". Give it one.`, entry.at);
  return points.length === 1 ? points[0].value : { points };
}

export class ListedReactions {
  private readonly index: NameIndex<Member>;

  constructor(
    private readonly members: readonly Member[],
    private readonly temperatures: readonly number[],
    private readonly reading: Reading,
  ) {
    this.index = new NameIndex(members, "a species of the system");
  }

  /** The reactions of the secondary species, and of those primary ones that stand in for the database's. */
  select(): Map<Member, ReactionSpec> {
    const standIns = this.standIns();
    const used = this.members.filter((member) => member.data.reaction && (!member.primary || standIns.has(member)));
    return new Map(
      used.flatMap((member) => {
        const spec = this.reading.attempt(() => this.write(member, member.data.reaction as Reaction));
        return spec ? [[member, spec] as const] : [];
      }),
    );
  }

  /** The secondary species without a reaction to which the reaction of `member` leads. */
  private reach(member: Member): Set<Member> {
    const seen = new Set([member]);
    for (const current of seen) {
      for (const { species, at } of current.data.reaction?.stoichiometry ?? []) {
        const next = this.index.find(species, at);
        if (next && !next.primary) seen.add(next);
      }
    }
    return new Set([...seen].filter((other) => !other.primary && !other.data.reaction));
  }

  /**
   * With co3-2 primary, the database's hco3- is secondary, and the reaction of co3-2 is what ties the two.
   * The reactions of other primary species are left out: fe+3 listed beside fe+2 and o2(aq) is independent of them.
   */
  private standIns(): Set<Member> {
    const candidates = this.members.filter((member) => member.primary && member.data.reaction);
    const reaches = candidates.map((member) => ({ member, reach: this.reach(member) }));
    reaches.sort((a, b) => a.reach.size - b.reach.size);
    const chosen = new Set<Member>();
    for (const orphan of this.members.filter((member) => !member.primary && !member.data.reaction)) {
      const standIn = reaches.find(({ member, reach }) => !chosen.has(member) && reach.has(orphan));
      if (standIn) chosen.add(standIn.member);
      else {
        const detail = `"${orphan.name}" has no reaction, and no primary species stands in for it. List it as primary.`;
        this.reading.add("MISSING_REACTION", detail, orphan.at);
      }
    }
    return chosen;
  }

  private write(member: Member, reaction: Reaction): ReactionSpec {
    const { name, kind, data, entry } = member;
    let imbalance = data.charge ?? 0;
    const stoichiometry = reaction.stoichiometry
      .filter(({ species }) => !isPotential(species))
      .map(({ species, coefficient, at }) => {
        const term = this.index.find(species, at);
        if (!term) {
          const detail = `The reaction of "${name}" (${entry.at.file}:${entry.at.line}) needs "${species}". List that too.`;
          throw new InputError("UNKNOWN_SPECIES", detail, member.at);
        }
        imbalance -= coefficient * (term.data.charge ?? 0);
        return { species: term.name, coefficient, at };
      });
    // The original never checks a reaction, and the charges that its files give to exchange species are not real ones.
    const unchecked = kind !== "sorbed" && Math.abs(imbalance) > 1e-3;
    if (unchecked)
      this.reading.warn(`The reaction of "${name}" does not balance in charge. It is used as it stands.`, entry.at);
    const shared = this.members.some((other) => other !== member && other.name === name);
    const logK = logKOf(member, reaction, this.temperatures);
    return {
      name,
      defines: shared ? kind : undefined,
      logK,
      stoichiometry,
      unchecked: unchecked || undefined,
      at: entry.at,
    };
  }
}
