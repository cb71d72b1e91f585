// The editor. It leaves the Tab key to the browser, so that the keyboard is never trapped in it.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import * as lint from "@codemirror/lint";
import { EditorState, StateEffect, StateField, type Text } from "@codemirror/state";
import * as view from "@codemirror/view";
import { PROGRAM_FILE } from "../worker/constants";
import type { Diagnostic } from "../worker/protocol";
import { clingo } from "./language";

const citeLines = StateEffect.define<number[]>();
const CITED = view.Decoration.line({ class: "cited" });

/** The lines that an explanation speaks of, until the text changes. */
const citedLines = StateField.define<view.DecorationSet>({
  create: () => view.Decoration.none,
  update(cited, { effects, docChanged, newDoc }) {
    const lines = effects.find((effect) => effect.is(citeLines))?.value;
    if (!lines) return docChanged ? view.Decoration.none : cited;
    const starts = new Set(lines.map((line) => positionOf(newDoc, line, 1)));
    return view.Decoration.set(
      [...starts].map((start) => CITED.range(start)),
      true,
    );
  },
  provide: (field) => view.EditorView.decorations.from(field),
});

/** The library counts columns in characters, and the editor in units of UTF-16. */
function positionOf(text: Text, lineNumber: number, column: number): number {
  if (lineNumber > text.lines) return text.length;
  const line = text.line(Math.max(lineNumber, 1));
  let units = 0;
  for (let passed = 1; passed < column && units < line.length; passed++)
    units += (line.text.codePointAt(units) ?? 0) > 0xffff ? 2 : 1;
  return line.from + units;
}

function markOf(text: Text, diagnostic: Diagnostic): lint.Diagnostic {
  const { severity, message, help } = diagnostic;
  return {
    from: positionOf(text, diagnostic.line, diagnostic.column),
    to: positionOf(text, diagnostic.endLine, diagnostic.endColumn),
    severity: severity === "note" ? "info" : severity,
    message: help ? `${message}\nFix: ${help}` : message,
  };
}

export class Editor {
  private readonly view: view.EditorView;

  constructor(
    parent: HTMLElement,
    private readonly typed: (text: string) => void,
  ) {
    this.view = new view.EditorView({ parent });
  }

  /** Starts afresh, with nothing to undo. */
  open(text: string): void {
    const extensions = [
      lint.lintGutter(),
      view.lineNumbers(),
      view.highlightSpecialChars(),
      view.placeholder("Type a program, such as  { rain; sprinkler }. wet :- rain."),
      view.EditorView.lineWrapping,
      view.EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
      view.EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) this.typed(state.doc.toString());
      }),
      // Control and Enter is the page's key for running.
      view.keymap.of([
        { key: "Mod-Enter", run: () => true },
        { key: "F8", run: lint.nextDiagnostic },
        ...defaultKeymap,
        ...historyKeymap,
      ]),
      history(),
      bracketMatching(),
      citedLines,
      clingo,
    ];
    this.view.setState(EditorState.create({ doc: text, extensions }));
  }

  mark(diagnostics: Diagnostic[]): void {
    const { state } = this.view;
    const marks = diagnostics
      .filter(({ file }) => file === PROGRAM_FILE)
      .map((diagnostic) => markOf(state.doc, diagnostic));
    this.view.dispatch(lint.setDiagnostics(state, marks));
  }

  cite(places: { file: string; line: number }[]): void {
    const lines = places.filter(({ file }) => file === PROGRAM_FILE).map(({ line }) => line);
    this.view.dispatch({ effects: citeLines.of(lines) });
  }

  goTo(line: number, column: number): void {
    const anchor = positionOf(this.view.state.doc, line, column);
    this.view.dispatch({ selection: { anchor }, scrollIntoView: true });
    this.view.focus();
  }
}
