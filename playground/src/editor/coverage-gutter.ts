import { type Extension, RangeSet, StateEffect, StateField } from '@codemirror/state';
import { gutter, GutterMarker } from '@codemirror/view';
import type { LineCoverage } from '../engine/protocol.js';
import { counted, element } from '../ui/dom.js';

const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumFractionDigits: 0 });

class CountMarker extends GutterMarker {
  constructor(private readonly coverage: LineCoverage) {
    super();
    this.elementClass = coverage.count === 0 ? 'never' : coverage.missed ? 'partly' : 'ran';
  }

  override toDOM(): Node {
    const { count, missed } = this.coverage;
    const title = count === 0 ? 'Never ran' : `Ran ${counted(count, 'time')}${missed ? ', but a part never ran' : ''}`;
    return element('span', { title }, `${COMPACT.format(count)}×`);
  }
}

export const setCoverage = StateEffect.define<readonly LineCoverage[]>();

const markers = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty,
  update(old, { effects, changes, newDoc }) {
    const effect = effects.find((each) => each.is(setCoverage));
    if (effect === undefined) return old.map(changes);
    const lines = (effect.value as readonly LineCoverage[]).filter(({ line }) => line <= newDoc.lines);
    return RangeSet.of(
      lines.map((coverage) => new CountMarker(coverage).range(newDoc.line(coverage.line).from)),
      true,
    );
  },
});

export const coverageGutter: Extension = [
  markers,
  gutter({ class: 'coverage', markers: (view) => view.state.field(markers) }),
];
