import type { NodeFilter } from '../../../tree/node-filter.js';
import { cached } from '../../../base/cached.js';
import { Kinds } from '../../../tree/kinds.js';
import type { QName } from '../../../tree/qname.js';

/** A set of places, with a bit for each. */
export type Places = bigint;

export const NOWHERE: Places = 0n;
/** A node of which nothing is known. */
export const UNKNOWN: Places = 1n;
/** Not a place but a mark: the nodes are valid, in a tree of which nothing else is known. */
export const DETACHED: Places = 2n;
/** Text, comments and processing instructions. */
export const LEAF: Places = 4n;

/** The nodes that a schema does not tell apart. */
export interface Place {
  readonly kinds: Kinds;
  readonly name?: QName;
  /** Of a place without a name: whether it has nodes with the name that a test gives, in whole or in part. */
  readonly admits?: (filter: NodeFilter) => boolean;
  /** Its children and its attributes. */
  readonly content?: () => Places;
}

/** The places that have been met, by their numbers, and the axes between them. */
export class PlaceTable {
  private readonly all: Place[] = [
    { kinds: Kinds.None },
    { kinds: Kinds.None },
    { kinds: Kinds.Child & ~Kinds.Element },
  ];
  private readonly bits = new Map<Place, Places>();
  private readonly contents = new Map<Place, Places>();
  private readonly known = new Map<string, Places>();
  /** For each test, the places that pass it, of the first so many. */
  private readonly passing = new Map<string, { places: Places; count: number }>();

  add(place: Place): Places {
    const bit = 1n << BigInt(this.all.push(place) - 1);
    this.bits.set(place, bit);
    return bit;
  }

  members(places: Places): Place[] {
    const bits = places.toString(2);
    const members: Place[] = [];
    for (let i = bits.indexOf('1'); i >= 0; i = bits.indexOf('1', i + 1)) members.push(this.all[bits.length - 1 - i]);
    return members.reverse();
  }

  /** Those that may pass a test. What is unknown may pass any. */
  matching(places: Places, filter: NodeFilter): Places {
    const { all } = this;
    const key = `${filter.kinds} ${filter.local} ${filter.uri} ${filter.oneOf?.join()}`;
    const passing = cached(this.passing, key, () => ({ places: UNKNOWN, count: 0 }));
    for (; passing.count < all.length; passing.count++) {
      if (passes(all[passing.count], filter)) passing.places |= 1n << BigInt(passing.count);
    }
    const found = places & passing.places;
    return found === NOWHERE ? found : found | (places & DETACHED);
  }

  /** The children and the attributes. */
  content(places: Places): Places {
    return this.remembered('content', places, () =>
      this.members(places).reduce((all, place) => all | this.contentOf(place), places & (UNKNOWN | DETACHED)),
    );
  }

  /** The places themselves, and all that lies below them. */
  subtrees(places: Places): Places {
    return this.remembered('subtrees', places, () => closure(places, (from) => this.content(from)));
  }

  /** @param tree all the places of the one tree that is known whole */
  parents(places: Places, tree: Places): Places {
    if (places & DETACHED) return UNKNOWN;
    return this.remembered('parents', places, () => {
      let found = places & UNKNOWN;
      for (const place of this.members(tree))
        if (this.contentOf(place) & places) found |= this.bits.get(place) as Places;
      return found;
    });
  }

  private contentOf(place: Place): Places {
    return cached(this.contents, place, () => place.content?.() ?? NOWHERE);
  }

  private remembered(what: string, places: Places, find: () => Places): Places {
    return cached(this.known, `${what} ${places.toString(32)}`, find);
  }
}

/** The places, and those that any number of steps lead to. */
export function closure(places: Places, step: (from: Places) => Places): Places {
  let all = places;
  for (let added = places; added !== NOWHERE; all |= added) added = step(added) & ~all;
  return all;
}

function passes({ kinds, name, admits }: Place, filter: NodeFilter): boolean {
  if ((kinds & filter.kinds) === 0) return false;
  if (name === undefined) return !filter.named || (admits?.(filter) ?? true);
  return !filter.named || filter.matchesName(name);
}
