import { type Extension, RangeSetBuilder } from '@codemirror/state';
import { Decoration, type DecorationSet, type EditorView, ViewPlugin, type ViewUpdate } from '@codemirror/view';

/** Tells the style sheet how far each line is indented, so that its wrapped part can hang further in. */
export const hangingIndent: Extension = ViewPlugin.define(
  (view) => ({
    lines: indentsOf(view),
    update(update: ViewUpdate): void {
      if (update.docChanged || update.viewportChanged) this.lines = indentsOf(update.view);
    },
  }),
  { decorations: (plugin) => plugin.lines },
);

function indentsOf({ state, viewport }: EditorView): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>();
  for (let at = viewport.from; at <= viewport.to;) {
    const { from, to, text } = state.doc.lineAt(at);
    const indent = text.search(/\S|$/);
    // A negative text-indent would move the tab stops.
    if (!text.includes('\t')) {
      builder.add(from, from, Decoration.line({ class: 'hanging', attributes: { style: `--indent: ${indent}ch` } }));
    }
    at = to + 1;
  }
  return builder.finish();
}
