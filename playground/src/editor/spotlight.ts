import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';

export interface Range {
  readonly from: number;
  readonly to: number;
}

export const setSpotlight = StateEffect.define<Range>();

/** Shows a range in an editor that lacks the focus, and so has no selection to see. The next move puts it out. */
export const spotlight: StateField<DecorationSet> = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(old, { effects, selection, docChanged, newDoc }) {
    const effect = effects.find((each) => each.is(setSpotlight));
    if (effect === undefined) return selection !== undefined || docChanged ? Decoration.none : old;
    const { from, to } = effect.value as Range;
    const line = Decoration.line({ class: 'spotlit-line' }).range(newDoc.lineAt(from).from);
    return Decoration.set(from === to ? line : [line, Decoration.mark({ class: 'spotlit' }).range(from, to)], true);
  },
  provide: (field) => EditorView.decorations.from(field),
});
