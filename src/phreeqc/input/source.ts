// Hands out an input's statements one simulation at a time, with included files in their places.
import { includedName, isEnd, splitStatements } from "../../formats/phreeqc/blocks.js";
import type { Location } from "../../problem/errors.js";
import { checkLimit } from "../../problem/limits.js";
import { place, quote, type Statement } from "../../thermo/source.js";
import { inputSyntax } from "./words.js";

/** Finds an included file. It gives nothing for one that is to be passed over. */
export type Include = (name: string, at: Location) => Promise<{ file: string; text: string } | undefined>;

export class Source {
  /** The files that are open, the innermost last. */
  private readonly open: { readonly statements: readonly Statement[]; next: number }[];

  private inclusions = 0;

  constructor(
    statements: readonly Statement[],
    private readonly include: Include,
  ) {
    this.open = [{ statements, next: 0 }];
  }

  /** The statements up to the next END, or to the end of the input; undefined once there are none. */
  async next(): Promise<Statement[] | undefined> {
    const taken: Statement[] = [];
    for (let file = this.open.at(-1); file; file = this.open.at(-1)) {
      const statement = file.statements[file.next++];
      const name = statement && includedName(statement);
      if (!statement) this.open.pop();
      else if (name !== undefined) await this.enter(name, statement);
      else {
        checkLimit("statements", taken.push(statement), statement);
        if (isEnd(statement)) break;
      }
    }
    return taken.length ? taken : undefined;
  }

  private async enter(name: string, at: Statement): Promise<void> {
    if (!name) throw inputSyntax(`${quote(at.text)} needs the name of a file.`, at);
    checkLimit("includeDepth", this.open.length, place(at));
    checkLimit("inclusions", ++this.inclusions, place(at));
    const found = await this.include(name, place(at));
    if (found) this.open.push({ statements: splitStatements(found.text, found.file), next: 0 });
  }
}
