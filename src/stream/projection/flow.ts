import { cached } from '../../base/cached.js';
import { Axis, Kinds, NodeKind } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import { QName } from '../../tree/qname.js';
import type { DownwardAxis, NodeTest } from './path-map.js';
import { Place, PathMap, testOf } from './path-map.js';

/** The nodes of the source that an expression may give. */
export type Places = ReadonlySet<Place>;

export const NOWHERE: Places = new Set();

const DOWNWARD = new Map<Axis, string>([
  [Axis.Self, '/self::'],
  [Axis.Child, '/'],
  [Axis.Attribute, '/@'],
  [Axis.Descendant, '//'],
  [Axis.DescendantOrSelf, '/descendant-or-self::'],
]);

/** Where the nodes of the source go in a program. It only grows, so that a survey can be repeated until it is still. */
export class Flow {
  readonly map: PathMap = new PathMap();
  readonly root: Places = new Set([this.map.root]);
  hasGrown: boolean = false;
  private readonly places = new Map<object, Place>();
  private readonly holders = new Map<object, Set<Place>>();

  /** What a variable, a routine or the like may hold. */
  of(holder: object): Set<Place> {
    return cached(this.holders, holder, () => new Set());
  }

  add(holder: object, places: Places): void {
    const all = this.of(holder);
    const { size } = all;
    for (const place of places) all.add(place);
    this.hasGrown ||= all.size > size;
  }

  /** Those that have gone where they are not followed: into a map, a function item or a parameter of a template. */
  get escaped(): Places {
    return this.of(this);
  }

  escape(places: Places): void {
    this.absorb(places);
    this.add(this, places);
  }

  use(places: Places): void {
    for (const place of places) place.isUsed = true;
  }

  absorb(places: Places): void {
    for (const place of places) place.isAbsorbed = true;
  }

  /** @param step what identifies it: there is one place for all its evaluations */
  step(step: object, from: Places, axis: Axis, filter: NodeFilter): Places {
    if (from.size === 0) return NOWHERE;
    const label = DOWNWARD.get(axis);
    if (label !== undefined)
      return this.link(step, from, () => {
        const place = new Place(axis as DownwardAxis, testOf(filter), label + nameOf(filter));
        if (filter.kinds === Kinds.Element && filter.key !== undefined)
          place.only = [NodeKind.Element, QName.fromKey(filter.key)];
        return place;
      });
    this.use(from);
    // A namespace node comes with its element, which stands for it.
    if (axis === Axis.Namespace) return from;
    return this.anywhere(step, filter, [Axis.Parent, Axis.Ancestor, Axis.AncestorOrSelf].includes(axis));
  }

  /** Some of the same nodes. */
  narrow(step: object, from: Places, test: NodeTest): Places {
    const certain = new Set([...from].filter(({ only }) => only !== undefined && test(...only)));
    const mixed = new Set([...from].filter(({ only }) => only === undefined));
    return mixed.size === 0
      ? certain
      : union(
          certain,
          this.link(step, mixed, () => new Place(Axis.Self, test, '')),
        );
  }

  /** The automaton cannot look back, so a step that goes up or sideways is taken to reach all nodes of its name. */
  anywhere(step: object, filter: NodeFilter, isAbove: boolean): Places {
    return this.link(
      step,
      this.root,
      () => new Place(Axis.DescendantOrSelf, testOf(filter), `//${nameOf(filter)}`, isAbove),
    );
  }

  allAttributes(): Places {
    return this.step(Flow, this.anywhere(this, NodeFilter.ELEMENT, true), Axis.Attribute, NodeFilter.ANY);
  }

  private link(step: object, from: Places, make: () => Place): Places {
    const place = cached(this.places, step, make);
    for (const { next } of from) next.add(place);
    return new Set([place]);
  }
}

export function union(a: Places, b: Places): Places {
  return a.size === 0 ? b : b.size === 0 ? a : new Set([...a, ...b]);
}

function nameOf(filter: NodeFilter): string {
  if (filter.key !== undefined) return filter.key;
  return filter.kinds === Kinds.Element || filter.kinds === Kinds.Attribute
    ? '*'
    : filter.kinds === Kinds.Text
      ? 'text()'
      : 'node()';
}
