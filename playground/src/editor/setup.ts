import { defaultKeymap, history, historyKeymap, standardKeymap } from '@codemirror/commands';
import { json } from '@codemirror/lang-json';
import { xml } from '@codemirror/lang-xml';
import { bracketMatching, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { lintKeymap } from '@codemirror/lint';
import { highlightSelectionMatches, searchKeymap } from '@codemirror/search';
import type { Extension } from '@codemirror/state';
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
} from '@codemirror/view';
import { tagHighlighter, tags } from '@lezer/highlight';
import { hangingIndent } from './hanging-indent.js';

/** Classes, not colours, so that the style sheet can follow the colour scheme. */
const HIGHLIGHTER = tagHighlighter([
  { tag: tags.tagName, class: 'tok-tag' },
  { tag: [tags.attributeName, tags.propertyName], class: 'tok-attribute' },
  { tag: [tags.attributeValue, tags.string], class: 'tok-string' },
  { tag: [tags.number, tags.bool, tags.null, tags.character], class: 'tok-literal' },
  { tag: [tags.comment, tags.processingInstruction, tags.documentMeta], class: 'tok-comment' },
  { tag: [tags.angleBracket, tags.definitionOperator], class: 'tok-punctuation' },
]);

const INSTRUCTION = new MatchDecorator({
  regexp: /(?<=<\/?)xsl:[\w-]+/g,
  decoration: Decoration.mark({ class: 'tok-instruction' }),
});

/** Sets XSLT's own elements apart from literal result elements. */
const instructions = ViewPlugin.define(
  (view) => ({
    marks: INSTRUCTION.createDeco(view),
    update(update: ViewUpdate): void {
      this.marks = INSTRUCTION.updateDeco(update, this.marks);
    },
  }),
  { decorations: (plugin) => plugin.marks },
);

export type Language = 'xml' | 'json' | 'text';

export function language(name: Language): Extension {
  if (name === 'text') return [];
  return name === 'json' ? json() : [xml(), instructions];
}

/** What the editors and the read-only result have in common. */
export function viewing(label: string): Extension {
  return [
    lineNumbers(),
    highlightSpecialChars(),
    syntaxHighlighting(HIGHLIGHTER),
    EditorView.lineWrapping,
    hangingIndent,
    EditorView.contentAttributes.of({ 'aria-label': label }),
    keymap.of([...standardKeymap, ...searchKeymap]),
  ];
}

/** Tab is left to move the focus, and Mod-Enter to run. */
export function editing(): Extension {
  return [
    history(),
    indentOnInput(),
    bracketMatching(),
    highlightActiveLine(),
    highlightActiveLineGutter(),
    highlightSelectionMatches({ minSelectionLength: 2 }),
    keymap.of([...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'), ...historyKeymap, ...lintKeymap]),
  ];
}
