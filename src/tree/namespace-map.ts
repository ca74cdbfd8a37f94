import { XML_NS } from '../base/namespaces.js';

let maps = 0;

/** In-scope namespaces: immutable, and shared by all the elements that have the same ones. `xml` is implicit. */
export class NamespaceMap {
  static readonly EMPTY: NamespaceMap = new NamespaceMap([], []);

  /** The URI bound to the empty prefix, or '' if there is none. */
  readonly defaultUri: string;
  private readonly id: number = ++maps;
  // Siblings repeat one operation, so remembering the last one keeps maps shared. Only a parent's id is held,
  // or a stylesheet's maps would keep those of past documents alive.
  private lastParentId: number = 0;
  private lastInherited: NamespaceMap | undefined = undefined;

  private constructor(
    readonly prefixes: readonly string[],
    readonly uris: readonly string[],
  ) {
    this.defaultUri = uris[prefixes.indexOf('')] ?? '';
  }

  static of(bindings: Iterable<readonly [string, string]>): NamespaceMap {
    let map = NamespaceMap.EMPTY;
    for (const [prefix, uri] of bindings) map = map.put(prefix, uri);
    return map;
  }

  get size(): number {
    return this.prefixes.length;
  }

  /** The URI of a prefix; undefined if it is unbound, as the empty prefix is without a default namespace. */
  get(prefix: string): string | undefined {
    const prefixes = this.prefixes;
    for (let i = 0; i < prefixes.length; i++) if (prefixes[i] === prefix) return this.uris[i];
    return prefix === 'xml' ? XML_NS : undefined;
  }

  /** This map with a prefix bound, or unbound if the URI is ''. */
  put(prefix: string, uri: string): NamespaceMap {
    if ((this.get(prefix) ?? '') === uri || prefix === 'xml') return this;
    const at = this.prefixes.indexOf(prefix);
    if (at < 0) return new NamespaceMap([...this.prefixes, prefix], [...this.uris, uri]);
    if (uri !== '') return new NamespaceMap(this.prefixes, this.uris.with(at, uri));
    if (this.size === 1) return NamespaceMap.EMPTY;
    return new NamespaceMap(this.prefixes.toSpliced(at, 1), this.uris.toSpliced(at, 1));
  }

  /** These bindings, with those of a parent whose prefixes are not bound here. */
  inherit(parent: NamespaceMap): NamespaceMap {
    if (parent === this || parent.prefixes.length === 0) return this;
    if (this.prefixes.length === 0) return parent;
    if (this.lastParentId === parent.id) return this.lastInherited as NamespaceMap;
    let merged = parent;
    for (let i = 0; i < this.prefixes.length; i++) merged = merged.put(this.prefixes[i], this.uris[i]);
    this.lastParentId = parent.id;
    return (this.lastInherited = merged);
  }

  entries(): [string, string][] {
    return this.prefixes.map((prefix, i) => [prefix, this.uris[i]]);
  }
}
