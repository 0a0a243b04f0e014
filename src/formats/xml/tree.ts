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
/** A comment, a declaration of an entity, or an attribute's value in straight or curly quotes. */
const MARKUP = /<!--[\s\S]*?(?:-->|$)|<!ENTITY|=\s*(?:"[^"]*"|'[^']*'|[“”„][^“”„"\n]*[“”"]|[‘’][^‘’'\n]*[‘’'])/g;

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

/** Straightens curly quotes around values, moving no character; refuses entities and comments left open. */
function straighten(text: string, locate: Locate): string {
  return text.replace(MARKUP, (found: string, index: number) => {
    if (found === "<!ENTITY") {
      throw new InputError(
        "XML_ENTITY",
        "Entities are not expanded. Write their text where it is used.",
        locate(index),
      );
    }
    if (found[0] === "<") {
      if (found.length >= 7 && found.endsWith("-->")) return found;
      throw new InputError("BAD_XML", 'This comment is never closed. End it with "-->".', locate(index));
    }
    if (found.length > LIMITS.tagLength) checkLimit("tagLength", found.length, locate(index));
    const open = found.search(/[^=\s]/);
    const quote = "'‘’".includes(found[open]) ? "'" : '"';
    return `=${" ".repeat(open - 1)}${quote}${found.slice(open + 1, -1)}${quote}`;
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
  // The declaration is renamed, so that blank lines may come before it.
  const result = XMLValidator.validate(text.replace(/<\?xml\s/, "<?xmm "));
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
