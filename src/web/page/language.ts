// Colours for clingo's language. This only tells tokens apart: it is the library that judges.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

const TOKENS: [RegExp, string | null][] = [
  [/^%.*/, "comment"],
  [/^"(?:\\.|[^"\\])*"?/, "string"],
  [/^#[a-z]+\+?|^not(?![\w'])|^\\\+/, "keyword"],
  [/^_*[a-z][\w']*/, null],
  [/^[_A-Z][\w']*/, "variableName"],
  [/^\d+(?:\.\d+)?/, "number"],
  [/^:[-~:]/, "keyword"],
];

const language = StreamLanguage.define<{ commentDepth: number }>({
  startState: () => ({ commentDepth: 0 }),
  token(stream, state) {
    if (stream.match("%*")) {
      state.commentDepth++;
      return "comment";
    }
    if (state.commentDepth > 0) {
      if (stream.match("*%")) state.commentDepth--;
      else if (!stream.match(/^%.*/)) stream.next();
      return "comment";
    }
    for (const [pattern, name] of TOKENS) if (stream.match(pattern)) return name;
    stream.next();
    return null;
  },
  languageData: { commentTokens: { line: "%" } },
});

const colours = HighlightStyle.define(
  (["comment", "string", "keyword", "variableName", "number"] as const).map((name) => ({
    tag: tags[name],
    class: `token-${name}`,
  })),
);

export const clingo: Extension = [language, syntaxHighlighting(colours)];
