import { NodeKind, Axis } from '../../tree/kinds.js';
import type { NodeFilter } from '../../tree/node-filter.js';
import type { QName } from '../../tree/qname.js';

export type NodeTest = (kind: NodeKind, name: QName | undefined) => boolean;

export type DownwardAxis = Axis.Self | Axis.Child | Axis.Attribute | Axis.Descendant | Axis.DescendantOrSelf;

/** The nodes of the source that one step may select. The places are the states of an automaton over names. */
export class Place {
  /** Whether the nodes themselves must be there. Their ancestors then are too. */
  isUsed: boolean = false;
  /** Whether their attributes and descendants must be. */
  isAbsorbed: boolean = false;
  readonly next = new Set<Place>();
  /** The kind and the name that all its nodes have, if they are known. */
  only: Parameters<NodeTest> | undefined = undefined;

  constructor(
    readonly axis: DownwardAxis,
    readonly test: NodeTest,
    /** The step as it is written; empty for one that only narrows another. */
    readonly label: string,
    /** Whether it stands for ancestors of nodes that are used, and so needs no node of its own. */
    readonly isAbove: boolean = false,
  ) {}
}

/** The parts of a source that a program can reach. */
export class PathMap {
  readonly root: Place = Object.assign(new Place(Axis.Self, () => true, ''), { only: [NodeKind.Document, undefined] });

  /** For `explain`: the shortest path to each place that is needed, with `//.` where all beneath it is. */
  describe(): string[] {
    const paths = new Map([[this.root, '']]);
    const lines = new Set<string>();
    for (const [place, path] of paths) {
      if (place.isAbsorbed && place.axis !== Axis.Attribute) lines.add(`${path}//.`);
      else if (place.isAbsorbed || (place.isUsed && !place.isAbove)) lines.add(path || '/');
      for (const next of place.next) if (!paths.has(next)) paths.set(next, path + next.label);
    }
    return [...lines].filter((line) => !lines.has(`${line}//.`));
  }
}

export function testOf(filter: NodeFilter): NodeTest {
  return (kind, name) => filter.matches(kind, name);
}
