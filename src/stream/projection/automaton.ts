import { cached } from '../../base/cached.js';
import { NodeKind, Axis } from '../../tree/kinds.js';
import type { QName } from '../../tree/qname.js';
import type { TinyTree } from '../../tree/tiny-tree.js';
import type { Place, PathMap } from './path-map.js';

/** The places that a node is in, and the steps from its ancestors that go on beneath it. */
export class Situation {
  readonly isKept: boolean;
  /** Whether nothing in it or beneath it is wanted. */
  readonly isDead: boolean;
  /** By name code and kind. */
  private readonly known: (Situation | undefined)[] = [];

  private constructor(
    private readonly automaton: Map<string, Situation>,
    private readonly numbers: Map<Place, number>,
    /** The steps that may select its children and attributes. */
    private readonly steps: readonly Place[],
    private readonly isAbsorbed: boolean,
    isUsed: boolean,
  ) {
    this.isKept = isUsed || isAbsorbed;
    this.isDead = !this.isKept && steps.length === 0;
  }

  static ofDocument({ root }: PathMap): Situation {
    return new Situation(new Map(), new Map(), [], false, false).reached([root], [], NodeKind.Document, undefined);
  }

  /** That of a child or an attribute. */
  at(tree: TinyTree, row: number): Situation {
    if (this.isAbsorbed) return this;
    const [kind, code] = [tree.kinds[row], tree.names[row]];
    return (this.known[code * 8 + kind] ??= this.below(kind, tree.qnames[code]));
  }

  private below(kind: NodeKind, name: QName | undefined): Situation {
    const isAttribute = kind === NodeKind.Attribute;
    // A pattern's predicate is followed from wherever its nodes may be, and that takes in attributes.
    const selecting = this.steps.filter(
      ({ axis, test, isAbove }) => ((axis === Axis.Attribute) === isAttribute || isAbove) && test(kind, name),
    );
    const going = this.steps.filter(({ axis }) => axis === Axis.Descendant || axis === Axis.DescendantOrSelf);
    return this.reached(selecting, going, kind, name);
  }

  private reached(
    selecting: readonly Place[],
    going: readonly Place[],
    kind: NodeKind,
    name: QName | undefined,
  ): Situation {
    const { automaton, numbers } = this;
    const places = new Set(selecting);
    const steps = new Set(going);
    for (const place of places) {
      for (const next of place.next) {
        const takesSelf = next.axis === Axis.Self || next.axis === Axis.DescendantOrSelf;
        if (takesSelf && next.test(kind, name)) places.add(next);
        if (next.axis !== Axis.Self) steps.add(next);
      }
    }
    const isAbsorbed = [...places].some((place) => place.isAbsorbed);
    const isUsed = [...places].some((place) => place.isUsed && !place.isAbove);
    const key = [
      isAbsorbed,
      isUsed,
      ...[...steps].map((step) => cached(numbers, step, () => numbers.size)).sort(),
    ].join();
    return cached(automaton, key, () => new Situation(automaton, numbers, [...steps], isAbsorbed, isUsed));
  }
}
