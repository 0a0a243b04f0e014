// XML text to a tree whose elements know their place.
import { XMLParser, XMLValidator } from "fast-xml-parser";
import { InputError, type Location } from "../../problem/errors.js";
import { checkLimit, LIMITS } from "../../problem/limits.js";

/** Tags and the names of attributes are in lower case; values and text are trimmed. */
export interface XmlElement {
  tag: string;
  attributes: Map<string, string>;
  children: XmlElement[];
  text: string;
  at: Location;
}

type Locate = (index: number) => Location;
type Parsed = Record<string | symbol, unknown>;

const POSITION = XMLParser.getMetaDataSymbol() as symbol;
const ENTITIES = new Map(Object.entries({ lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" }));
/** An attribute's value in straight or curly quotes. */
const VALUE = /=\s*(?:"[^"]*"|'[^']*'|[“”„][^“”„"\n]*[“”"]|[‘’][^‘’'\n]*[‘’'])/g;
const COMMENT = /<!--[\s\S]*?(?:-->|$)/;
const INSTRUCTION = /<\?[\s\S]*?(?:\?>|$)/;
const CDATA = /<!\[CDATA\[[\s\S]*?(?:\]\]>|$)/;
const REMARK = new RegExp(`${COMMENT.source}|${INSTRUCTION.source}`, "g");
/** Within a DOCTYPE's square brackets. */
const SUBSET = String.raw`\[(?:${REMARK.source}|"[^"]*"|'[^']*'|[^\]])*(?:\]|$)`;
const DOCTYPE = new RegExp(`<!DOCTYPE(?:${SUBSET}|"[^"]*"|'[^']*'|[^>])*(?:>|$)`);
/** All that starts with "<". Each kind has its own rules for quotes, so none may be searched for inside another. */
const MARKUP = new RegExp(`${REMARK.source}|${CDATA.source}|${DOCTYPE.source}|<(?:${VALUE.source}|[^<>])*`, "g");
const SECTIONS = [
  ["<!--", "-->", "comment"],
  ["<?", "?>", "processing instruction"],
  ["<![CDATA[", "]]>", "CDATA section"],
  ["<!DOCTYPE", ">", "DOCTYPE"],
] as const;

/** Counts lines onward from the last index asked for, so that a walk in document order is linear. */
function locator(text: string, file: string): Locate {
  let [line, start, end] = [1, 0, text.indexOf("\n")];
  return (index) => {
    if (index < start) [line, start, end] = [1, 0, text.indexOf("\n")];
    while (end !== -1 && end < index) [line, start, end] = [line + 1, end + 1, text.indexOf("\n", end + 1)];
    return { file, line, column: index - start + 1 };
  };
}

/** The parser takes some thirty bytes for each character between two of `mark`, so long stretches are refused first. */
function checkSize(text: string, mark: "<" | ">", locate: Locate): void {
  let tags = 0;
  for (let start = 0; start < text.length; ) {
    const next = text.indexOf(mark, start + 1);
    const end = next === -1 ? text.length : next;
    if (end - start > LIMITS.tagLength) checkLimit("tagLength", end - start, locate(start));
    if (++tags > LIMITS.tags) checkLimit("tags", tags, locate(start));
    start = end;
  }
}

function straightenValue(found: string, at: () => Location): string {
  if (found.length > LIMITS.tagLength) checkLimit("tagLength", found.length, at());
  const open = found.search(/[^=\s]/);
  const quote = "'‘’".includes(found[open]) ? "'" : '"';
  return `${found.slice(0, open)}${quote}${found.slice(open + 1, -1)}${quote}`;
}

/** Entities and default values would change what the file says, and are not applied. */
function refuseDeclarations(text: string, locate: (offset: number) => Location): void {
  const declarations = text.replace(REMARK, (remark) => " ".repeat(remark.length));
  const entity = declarations.indexOf("<!ENTITY");
  if (entity >= 0)
    throw new InputError("XML_ENTITY", "Entities are not expanded. Write their text where it is used.", locate(entity));
  const defaults = declarations.search(/<!ATTLIST[^<>"']*["']/);
  if (defaults >= 0)
    throw new InputError(
      "BAD_XML",
      "A DOCTYPE's default values are not applied. Write them in the tags.",
      locate(defaults),
    );
}

/**
 * Makes the text safe for the parser, moving no character: straightens curly quotes around values, and empties
 * processing instructions and the DOCTYPE, in which the parser would pair off apostrophes.
 */
function straighten(text: string, locate: Locate): string {
  return text.replace(MARKUP, (found: string, index: number) => {
    if (found[1] !== "!" && found[1] !== "?")
      return found.replace(VALUE, (value: string, offset: number) =>
        straightenValue(value, () => locate(index + offset)),
      );
    const section = SECTIONS.find(([open]) => found.startsWith(open));
    if (!section || section[2] === "DOCTYPE") refuseDeclarations(found, (offset) => locate(index + offset));
    if (!section)
      throw new InputError("BAD_XML", 'This is neither a tag nor a comment, which starts with "<!--".', locate(index));
    const [open, close, name] = section;
    if (found.length < open.length + close.length || !found.endsWith(close))
      throw new InputError("BAD_XML", `This ${name} is never closed. End it with "${close}".`, locate(index));
    if (name === "comment" || name === "CDATA section") return found;
    return `<?p${found.slice(3, -2).replace(/[^\n]/g, " ")}?>`;
  });
}

function unescapeXml(value: string, at: Location): string {
  if (!value.includes("&")) return value;
  return value.replace(/&(#x[\da-f]+|#\d+|\w+);/gi, (whole: string, name: string) => {
    const code = name[0] === "#" ? Number(`0${name.slice(1)}`) : 0;
    const known = code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : ENTITIES.get(name);
    if (known) return known;
    throw new InputError("XML_ENTITY", `The entity ${whole} is not expanded. Write its text in place.`, at);
  });
}

/** The elements among `nodes`; their text goes to `parent`. */
function convert(nodes: Parsed[], parent: XmlElement, depth: number, locate: Locate): void {
  for (const node of nodes) {
    const tag = Object.keys(node)[0];
    if (tag === "#comment") continue;
    if (tag === "#cdata") {
      parent.text += ((node[tag] as Parsed[])[0]["#text"] as string).trim();
      continue;
    }
    if (tag === "#text") {
      parent.text += unescapeXml(node[tag] as string, parent.at);
      continue;
    }
    const at = locate((node[POSITION] as { startIndex: number }).startIndex);
    checkLimit("nesting", depth, at);
    const element: XmlElement = { tag: tag.toLowerCase(), attributes: new Map(), children: [], text: "", at };
    for (const [key, value] of Object.entries((node[":@"] ?? {}) as Record<string, string>)) {
      const name = key.slice(1).toLowerCase();
      if (element.attributes.has(name)) throw new InputError("BAD_XML", `Attribute "${name}" is repeated.`, at);
      element.attributes.set(name, unescapeXml(value, at));
    }
    convert(node[tag] as Parsed[], element, depth + 1, locate);
    parent.children.push(element);
  }
}

function checkWellFormed(text: string, file: string, locate: Locate): void {
  const result = XMLValidator.validate(text);
  if (result === true) return;
  const { msg, line, col } = result.err;
  if (msg.startsWith("Invalid '[")) {
    const open = JSON.parse(msg.slice(msg.indexOf("["), msg.lastIndexOf("]") + 1)) as string[];
    checkLimit("nesting", open.length, locate(text.length));
    const detail = `The file ends inside <${open.join("> <")}>. It is cut short, or closing tags are missing.`;
    throw new InputError("BAD_XML", detail, locate(text.trimEnd().length));
  }
  const cause = msg.length > 300 ? `${msg.slice(0, 300)}…` : msg;
  throw new InputError("BAD_XML", `The XML is not well formed: ${cause}`, { file, line, column: col });
}

function parse(text: string, file: string): Parsed[] {
  const parser = new XMLParser({
    preserveOrder: true,
    captureMetaData: true,
    ignoreAttributes: false,
    attributeNamePrefix: "@",
    ignoreDeclaration: true,
    ignorePiTags: true,
    // Kept, because the parser would otherwise gather the text around any number of them.
    commentPropName: "#comment",
    cdataPropName: "#cdata",
    parseTagValue: false,
    processEntities: false,
    jPath: false,
    maxNestedTags: 10 * LIMITS.nesting,
  });
  try {
    return parser.parse(text);
  } catch (error) {
    const cause = (error as Error).message.slice(0, 300);
    if (cause.includes("nested")) checkLimit("nesting", 10 * LIMITS.nesting, { file, line: 1 });
    throw new InputError("BAD_XML", `The XML is not well formed: ${cause}`, { file, line: 1 });
  }
}

/** The root element of `text`, as `decodeText` gives it. Entities are refused, not expanded. */
export function parseXml(text: string, file: string): XmlElement {
  const locate = locator(text, file);
  if (!text.trim()) throw new InputError("BAD_XML", "The file is empty.", locate(0));
  for (const mark of ["<", ">"] as const) checkSize(text, mark, locate);
  // Text pasted from a page has no-break spaces.
  const straight = straighten(text.replaceAll("\u00a0", " "), locate);
  checkWellFormed(straight, file, locate);
  const document: XmlElement = { tag: "", attributes: new Map(), children: [], text: "", at: locate(0) };
  convert(parse(straight, file), document, 1, locate);
  const [root, second] = document.children;
  if (root && !second) return root;
  throw new InputError("BAD_XML", "An XML file holds exactly one outermost tag.", second?.at ?? document.at);
}

/** `text` as it must be written inside double quotes or between tags. */
export function escapeXml(text: string): string {
  return text.replace(/[<>&"\n\r\t\u00a0]/g, (character) => {
    const name = [...ENTITIES].find(([, value]) => value === character)?.[0];
    return `&${name ?? `#${character.charCodeAt(0)}`};`;
  });
}
