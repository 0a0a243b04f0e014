import fc from "fast-check";

const PIECES = [
  ...[
    "<",
    ">",
    "/",
    '"',
    "'",
    "’",
    "=",
    "&",
    "&#0;",
    "<!--",
    "-->",
    "<?",
    "<![CDATA[",
    "<!DOCTYPE a [",
    "\n",
    "\0",
    "!",
    ",",
  ],
  ...["'*'", "'null'", "'end'", "'EX'", "<site/>", "<file/>", "<term/>", "<zone/>", "<__proto__/>", ' constructor="1"'],
];
const VALUES = [
  ...[
    "",
    "0",
    "-1",
    "1",
    "2",
    "0.5",
    "-0",
    "1e-320",
    "1e308",
    "-1e308",
    "1e999",
    "NaN",
    "1e9",
    "500",
    "1,5",
    "3 kg",
    "1e308 yr",
  ],
  ...[
    "h2o",
    "h+",
    "e-",
    "na+",
    "calcite",
    "co2(g)",
    "nax",
    "*",
    "null",
    "none",
    "constructor",
    "__proto__",
    "yes",
    "gas",
  ],
];

function splice(text: string, pattern: RegExp, pick: number, change: (found: string, all: string[]) => string): string {
  const matches = [...text.matchAll(pattern)];
  if (!matches.length) return text;
  const { 0: found, index } = matches[pick % matches.length];
  const all = matches.map((match) => match[0]);
  return text.slice(0, index) + change(found, all) + text.slice(index + found.length);
}

const VALUE = /(?<==")[^"]*|(?<=')[^'\s][^'\n]*(?=')|(?<=\s)-?\d[\d.d+-]*/g;
const LINE = /.*\n/g;

const EDITS: ((text: string, a: number, b: number) => string)[] = [
  (text, a, b) => splice(text, VALUE, a, () => VALUES[b % VALUES.length]),
  (text, a, b) => splice(text, VALUE, a, () => VALUES[b % VALUES.length]),
  (text, a, b) => splice(text, VALUE, a, (_, all) => all[b % all.length]),
  (text, a) => splice(text, / \w+="[^"]*"|<\w[^<>]*\/>/g, a, () => ""),
  (text, a) => splice(text, LINE, a, () => ""),
  (text, a, b) => splice(text, LINE, a, (line, all) => line + all[b % all.length]),
  (text, a, b) => splice(text, /./gs, a, (character) => PIECES[b % PIECES.length] + character),
  (text, a, b) => text.slice(0, a % text.length) + text.slice((a % text.length) + (b % 2 ? b % 20 : b)),
];

/** `files` after one to three slips: a wrong value, a lost or doubled line, a stray character, a cut. */
export function mutations(files: Record<string, string>) {
  const any = fc.noBias(fc.nat(1e9));
  const edit = fc.tuple(fc.constantFrom(...Object.keys(files)), fc.constantFrom(...EDITS), any, any);
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => {
    const changed = { ...files };
    for (const [file, change, a, b] of edits) changed[file] = change(changed[file], a, b);
    return changed;
  });
}
