// What every text editor on the page has: keys, history and highlighting.

import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { yaml } from "@codemirror/lang-yaml";
import { bracketMatching, HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { highlightSelectionMatches, searchKeymap } from "@codemirror/search";
import type { Extension } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  MatchDecorator,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import { tags } from "@lezer/highlight";

const colours = HighlightStyle.define([
  { tag: tags.definition(tags.propertyName), class: "syntax-key" },
  { tag: tags.string, class: "syntax-string" },
  { tag: tags.lineComment, class: "syntax-comment" },
  { tag: [tags.separator, tags.punctuation, tags.squareBracket, tags.brace], class: "syntax-mark" },
]);

/** To YAML, rules written as lines are just text. This picks out their arrows, ε and comments. */
const notation = new MatchDecorator({
  regexp: /(?<=\s)\/\/\s.*|->|::=|[→ελ]/g,
  decoration: ([text]) => Decoration.mark({ class: text.startsWith("//") ? "syntax-comment" : "syntax-arrow" }),
});

const notationColours = ViewPlugin.define(
  (view) => ({
    marks: notation.createDeco(view),
    update(update: ViewUpdate) {
      this.marks = notation.updateDeco(update, this.marks);
    },
  }),
  { decorations: (plugin) => plugin.marks },
);

export function textEditing(label: string): Extension {
  return [
    lineNumbers(),
    history(),
    highlightActiveLine(),
    highlightActiveLineGutter(),
    highlightSpecialChars(),
    highlightSelectionMatches(),
    bracketMatching(),
    notationColours,
    keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap, indentWithTab]),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
    // A dropped file is opened by the page, and must not also be pasted in.
    EditorView.domEventHandlers({ drop: (event) => !!event.dataTransfer?.files.length }),
  ];
}

export const yamlColours: Extension = [yaml(), syntaxHighlighting(colours)];
