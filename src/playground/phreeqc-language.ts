// Colours PHREEQC input and databases: keywords, options, numbers, strings and comments.
import { StreamLanguage } from "@codemirror/language";
import { keywordOf } from "../formats/phreeqc/blocks.js";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)([ed][+-]?\d+)?(?![\w.])/i;
const BASIC_COMMAND =
  /^(if|then|else|for|to|step|next|while|wend|goto|gosub|return|and|or|not|dim|save|put|print|punch|graph_s?[xy]|plot_xy)\b/i;
const HAS_BASIC = /^(rates|calculate_values|user_)/;

interface State {
  /** Whether the next word is the first of its statement. */
  first: boolean;
  /** Whether the block may hold BASIC. */
  basic: boolean;
}

export const phreeqcLanguage: StreamLanguage<State> = StreamLanguage.define<State>({
  name: "phreeqc",
  languageData: { commentTokens: { line: "#" } },
  startState: () => ({ first: true, basic: false }),
  token(stream, state) {
    if (stream.sol() || stream.peek() === ";") state.first = true;
    if (stream.match(/^[\s;]+/)) return null;
    const { first } = state;
    state.first = false;
    if (stream.match(/^#.*/) || (state.basic && stream.match(/^rem\b[^;]*/i))) return "comment";
    const [text = ""] = (stream.match(/^[^\s;#]+/, false) as RegExpMatchArray | null) ?? [];
    const keyword = first ? keywordOf({ text }) : undefined;
    if (keyword) state.basic = HAS_BASIC.test(keyword);
    if (keyword || (first && /^include\$/i.test(text))) return stream.match(text) ? "keyword" : null;
    if (first && stream.match(/^-[a-z][\w-]*/i)) return "typeName";
    if (stream.match(/^"[^"]*"/)) return "string";
    if (stream.match(NUMBER)) return "number";
    if (state.basic && stream.match(BASIC_COMMAND)) return "atom";
    // Outside BASIC a name runs to the next space, so that the charge of Ca+2 is no number.
    if (!stream.match(state.basic ? /^[\w$]+/ : /^[^\s;#]+/)) stream.next();
    return null;
  },
});
