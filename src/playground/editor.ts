// CodeMirror, with one document and one undo history for each file.
import { xml } from "@codemirror/lang-xml";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, type Extension, Prec, type Text } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { basicSetup } from "codemirror";
import type { Location } from "../problem/errors.js";
import { tagSpecs } from "./completion.js";
import { kindOf } from "./file-kinds.js";
import type { Fault } from "./messages.js";
import { phreeqcLanguage } from "./phreeqc-language.js";

const XML = xml({ elements: tagSpecs() });
const PLAIN: Extension = [];
/** Characters at the start of a file that tell its language. */
const OPENING = 5000;

function languageOf(name: string, text: string): Extension {
  if (/^\s*</.test(text)) return XML;
  return /^\s*['"‘’“]/.test(text) || kindOf(name, text) === "sheet" ? PLAIN : phreeqcLanguage;
}

const language = new Compartment();
/** One kind of input may be pasted over another. */
const followLanguage = (name: string): Extension =>
  EditorState.transactionExtender.of(({ docChanged, newDoc, startState }) => {
    const wanted = docChanged && languageOf(name, newDoc.sliceString(0, OPENING));
    return wanted && wanted !== language.get(startState) ? { effects: language.reconfigure(wanted) } : null;
  });

/** From a fault's column, or else the line's first character, to the end of that tag or line. */
function rangeOf(text: Text, { line: number = 1, column }: Location): { from: number; to: number } {
  const line = text.line(Math.max(1, Math.min(number, text.lines)));
  const start = column && column <= line.length ? column - 1 : Math.max(0, line.text.search(/\S/));
  const end = line.text.indexOf(">", start) + 1 || line.length;
  return { from: line.from + start, to: line.from + end };
}

export class Editor {
  private readonly view: EditorView;
  private readonly states = new Map<string, EditorState>();
  private faults: Fault[] = [];
  /** The file on show. */
  current = "";

  constructor(
    parent: HTMLElement,
    private readonly onEdit: () => void,
  ) {
    this.view = new EditorView({ parent });
  }

  get names(): string[] {
    return [...this.states.keys()];
  }

  text(name: string): string {
    return (name === this.current ? this.view.state : this.states.get(name))?.doc.toString() ?? "";
  }

  /** Adds a file, or replaces the one of that name. */
  set(name: string, text: string, readOnly: boolean = false): void {
    const extensions = [
      basicSetup,
      lintGutter(),
      EditorState.readOnly.of(readOnly),
      // The rows of a sheet read better unbroken.
      readOnly || kindOf(name, text) !== "sheet" ? EditorView.lineWrapping : [],
      language.of(languageOf(name, text)),
      followLanguage(name),
      // The page runs the problem on these keys; the editor must not also add a line.
      Prec.highest(keymap.of(["Ctrl-Enter", "Meta-Enter"].map((key) => ({ key, run: () => true })))),
      EditorView.contentAttributes.of({ "aria-label": name }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && this.onEdit()),
    ];
    this.states.set(name, EditorState.create({ doc: text, extensions }));
    if (name === this.current) this.current = "";
  }

  remove(name: string): void {
    this.states.delete(name);
    if (name === this.current) this.current = "";
  }

  /** Shows a file; given a place in it, moves the cursor there. */
  open(name: string, at?: Location): void {
    const state = this.states.get(name);
    if (!state) return;
    if (name !== this.current) {
      if (this.current) this.states.set(this.current, this.view.state);
      this.current = name;
      this.view.setState(state);
      this.view.dispatch({ scrollIntoView: true });
      this.mark(this.faults);
    }
    if (!at) return;
    const anchor = rangeOf(this.view.state.doc, at).from;
    this.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
    this.view.focus();
  }

  /** Marks each fault on its line, in whichever file it is. */
  mark(faults: Fault[]): void {
    this.faults = faults;
    const { state } = this.view;
    const diagnostics = faults.flatMap(({ text, at }): Diagnostic[] =>
      at?.file === this.current && at.line ? [{ ...rangeOf(state.doc, at), severity: "error", message: text }] : [],
    );
    this.view.dispatch(setDiagnostics(state, diagnostics));
  }
}
