import { Map as PersistentMap } from 'immutable';
import { XML_NS } from '../base/namespaces.js';
import { cachedAtMost } from '../base/cached.js';

/** Up to this many bindings are kept in arrays, which each change copies. */
const FEW = 64;
/** How many parents a map remembers. */
const PARENTS = 8;

let maps = 0;

/** The bindings of a map that has many, as one change to another map. */
interface Change {
  readonly base: NamespaceMap;
  readonly prefix: string;
  /** The number of changes since a map that has few. */
  readonly depth: number;
  /** '' for a prefix that has been unbound. */
  readonly uris: PersistentMap<string, string>;
  /** The first prefix that each URI had. */
  readonly prefixes: PersistentMap<string, string>;
}

/** In-scope namespaces: immutable, and shared by all the elements that have the same ones. `xml` is implicit. */
export class NamespaceMap {
  static readonly EMPTY: NamespaceMap = new NamespaceMap(0, [], [], undefined);

  /** The URI bound to the empty prefix, or '' if there is none. */
  readonly defaultUri: string;
  private readonly id: number = ++maps;
  // Siblings repeat one operation, so remembering the last one keeps maps shared. Only a parent's id is held,
  // or a stylesheet's maps would keep those of past documents alive.
  private lastParentId: number = 0;
  private lastInherited: NamespaceMap | undefined = undefined;
  /** By the parent's id, for the map of a literal element, which is written under several in turn. */
  private earlier: Map<number, NamespaceMap> | undefined = undefined;

  /** With a change, the lists are made when they are first wanted. */
  private constructor(
    readonly size: number,
    private prefixList: readonly string[] | undefined,
    private uriList: readonly string[] | undefined,
    private readonly change: Change | undefined,
  ) {
    this.defaultUri = this.get('') ?? '';
  }

  static of(bindings: Iterable<readonly [string, string]>): NamespaceMap {
    let map = NamespaceMap.EMPTY;
    for (const [prefix, uri] of bindings) map = map.put(prefix, uri);
    return map;
  }

  /** In the order in which they were bound. */
  get prefixes(): readonly string[] {
    return this.prefixList ?? this.list().prefixes;
  }

  get uris(): readonly string[] {
    return this.uriList ?? this.list().uris;
  }

  /** The URI of a prefix; undefined if it is unbound, as the empty prefix is without a default namespace. */
  get(prefix: string): string | undefined {
    if (this.change !== undefined) return prefix === 'xml' ? XML_NS : this.change.uris.get(prefix) || undefined;
    const prefixes = this.prefixList as string[];
    for (let i = 0; i < prefixes.length; i++) if (prefixes[i] === prefix) return (this.uriList as string[])[i];
    return prefix === 'xml' ? XML_NS : undefined;
  }

  /** A prefix, other than the empty one, that is bound to a URI. */
  prefixOf(uri: string): string | undefined {
    if (this.change !== undefined) {
      const first = this.change.prefixes.get(uri);
      if (first === undefined || this.get(first) === uri) return first;
    }
    return this.prefixes.find((prefix, i) => prefix !== '' && this.uris[i] === uri);
  }

  /** This map with a prefix bound, or unbound if the URI is ''. */
  put(prefix: string, uri: string): NamespaceMap {
    const old = this.get(prefix) ?? '';
    if (old === uri || prefix === 'xml') return this;
    const size = this.size + (old === '' ? 1 : uri === '' ? -1 : 0);
    if (size === 0) return NamespaceMap.EMPTY;
    if (size > FEW || this.change !== undefined) {
      return new NamespaceMap(size, undefined, undefined, this.changed(prefix, uri));
    }
    const { prefixes, uris } = this;
    if (old === '') return new NamespaceMap(size, [...prefixes, prefix], [...uris, uri], undefined);
    const at = prefixes.indexOf(prefix);
    if (uri !== '') return new NamespaceMap(size, prefixes, uris.with(at, uri), undefined);
    return new NamespaceMap(size, prefixes.toSpliced(at, 1), uris.toSpliced(at, 1), undefined);
  }

  /** These bindings, with those of a parent whose prefixes are not bound here. */
  inherit(parent: NamespaceMap): NamespaceMap {
    if (parent === this || parent.size === 0) return this;
    if (this.size === 0) return parent;
    if (this.lastParentId === parent.id) return this.lastInherited as NamespaceMap;
    if (this.change === undefined) return this.remember(parent, this.inheritAgain(parent));
    if (this.lastInherited === undefined) return NamespaceMap.inheritByChanges(this, parent);
    // The last result holds all these bindings, so the parent can lack only those in which it differs from that.
    return this.remember(parent, this.putInto(parent, parent.differences(this.lastInherited)));
  }

  /**
   * Prefixes among which are all that two maps bind differently. Where one was made from the other, or both from a
   * third, the time is that of the changes, however many bindings they share.
   */
  differences(other: NamespaceMap): Set<string> {
    const sides: [NamespaceMap, NamespaceMap] = [this, other];
    const changed: string[] = [];
    while (sides[0] !== sides[1]) {
      const deeper = (sides[0].change?.depth ?? 0) < (sides[1].change?.depth ?? 0) ? 1 : 0;
      const { change } = sides[deeper];
      if (change === undefined) return new Set([...sides[0].prefixes, ...sides[1].prefixes, ...changed.reverse()]);
      changed.push(change.prefix);
      sides[deeper] = change.base;
    }
    return new Set(changed.reverse());
  }

  /** Those of these bindings that another map has too. */
  sharedWith(other: NamespaceMap): NamespaceMap {
    if (this.size === 0 || this === other) return this;
    const lost = [...this.differences(other)].filter((prefix) => this.get(prefix) !== other.get(prefix));
    return lost.reduce<NamespaceMap>((map, prefix) => map.put(prefix, ''), this);
  }

  entries(): [string, string][] {
    return this.prefixes.map((prefix, i) => [prefix, this.uris[i]]);
  }

  /** Makes the changes of a map again, on what the nearest of its bases inherits. */
  private static inheritByChanges(map: NamespaceMap, parent: NamespaceMap): NamespaceMap {
    const steps: NamespaceMap[] = [];
    for (; map !== parent && map.change !== undefined && map.lastInherited === undefined; map = map.change.base) {
      steps.push(map);
    }
    return steps.reduceRight((merged, step) => {
      const { base, prefix } = step.change as Change;
      const uri = step.get(prefix);
      const isSame = merged === base && uri !== undefined;
      return step.remember(parent, isSame ? step : merged.put(prefix, uri ?? parent.get(prefix) ?? ''));
    }, map.inherit(parent));
  }

  private inheritAgain(parent: NamespaceMap): NamespaceMap {
    const merge = (): NamespaceMap => this.putInto(parent, this.prefixes);
    if (this.lastInherited === undefined) return merge();
    return cachedAtMost(PARENTS, (this.earlier ??= new Map<number, NamespaceMap>()), parent.id, merge);
  }

  private remember(parent: NamespaceMap, inherited: NamespaceMap): NamespaceMap {
    this.lastParentId = parent.id;
    return (this.lastInherited = inherited);
  }

  /** Another map, with the bindings that some prefixes have here. */
  private putInto(map: NamespaceMap, prefixes: Iterable<string>): NamespaceMap {
    for (const prefix of prefixes) {
      const uri = this.get(prefix);
      if (uri !== undefined) map = map.put(prefix, uri);
    }
    return map;
  }

  private changed(prefix: string, uri: string): Change {
    let { uris = PersistentMap<string, string>(), prefixes = PersistentMap<string, string>() } = this.change ?? {};
    for (const [name, value] of [...(this.change === undefined ? this.entries() : []), [prefix, uri]]) {
      uris = uris.set(name, value);
      if (name !== '' && prefixes.get(value) === undefined) prefixes = prefixes.set(value, name);
    }
    return { base: this, prefix, depth: (this.change?.depth ?? 0) + 1, uris, prefixes };
  }

  private list(): this {
    const bindings = NamespaceMap.replay(this);
    this.prefixList = [...bindings.keys()];
    this.uriList = [...bindings.values()];
    return this;
  }

  private static replay(map: NamespaceMap): Map<string, string> {
    const changes: Change[] = [];
    for (; map.prefixList === undefined; map = (map.change as Change).base) changes.push(map.change as Change);
    const bindings = new Map(map.entries());
    for (const { prefix, uris } of changes.reverse()) {
      const uri = uris.get(prefix);
      if (uri) bindings.set(prefix, uri);
      else bindings.delete(prefix);
    }
    return bindings;
  }
}
