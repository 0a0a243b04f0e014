// The tags and the text of an XML document, in order. Whether it is well formed is for the caller to check.

/** Values and text are as they are written, with their entities. */
export type Token =
  | { kind: "start"; tag: string; attributes: [name: string, value: string][]; isEmpty: boolean; index: number }
  | { kind: "end" }
  | { kind: "text" | "cdata"; text: string };

/** A comment, a processing instruction, a CDATA section, or a tag with its name and what follows that. */
const MARKUP =
  /<!--[\s\S]*?-->|<\?[\s\S]*?\?>|<!\[CDATA\[([\s\S]*?)\]\]>|<(\/|[^\s/>"']+(?=[\s/>]))([^>"']*(?:(?:"[^"]*"|'[^']*')[^>"']*)*)>/y;
const ATTRIBUTE = /[\s=]*([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/gy;

/** Throws a plain error at a `<` that starts nothing. */
export function* tokensOf(text: string): Generator<Token> {
  for (let from = 0, index = text.indexOf("<"); index >= 0; index = text.indexOf("<", from)) {
    if (index > from) yield { kind: "text", text: text.slice(from, index) };
    MARKUP.lastIndex = index;
    const match = MARKUP.exec(text);
    if (!match) throw new SyntaxError("a tag is not closed");
    const [whole, cdata, tag, rest] = match;
    from = index + whole.length;
    if (cdata !== undefined) yield { kind: "cdata", text: cdata };
    else if (tag === "/") yield { kind: "end" };
    else if (tag) {
      const attributes = Array.from(rest.matchAll(ATTRIBUTE), (one): [string, string] => [one[1], one[2] ?? one[3]]);
      yield { kind: "start", tag, attributes, isEmpty: rest.endsWith("/"), index };
    }
  }
}
