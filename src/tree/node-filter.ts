import { Kinds, type NodeKind } from './kinds.js';
import { intern, nameKey, type QName } from './qname.js';

/** The part of a node test that an axis can apply before it makes a node: kinds, namespace and local name. */
export class NodeFilter {
  static readonly ANY: NodeFilter = new NodeFilter(Kinds.Any);
  static readonly ELEMENT: NodeFilter = new NodeFilter(Kinds.Element);

  /** The key of the name, where both its parts are given. */
  readonly key: string | undefined;
  /** Whether any part of the name is given. */
  readonly named: boolean;

  constructor(
    /** A mask of Kinds. */
    readonly kinds: number,
    readonly uri: string | undefined = undefined,
    readonly local: string | undefined = undefined,
    /** The keys of the names in a union of steps, such as `a|b|c`, which gives no URI or local name. */
    readonly oneOf: readonly string[] | undefined = undefined,
  ) {
    this.key = uri === undefined || local === undefined ? undefined : intern(nameKey(uri, local));
    this.named = uri !== undefined || local !== undefined || oneOf !== undefined;
  }

  matches(kind: NodeKind, name: QName | undefined): boolean {
    return (this.kinds & (1 << kind)) !== 0 && (!this.named || this.matchesName(name));
  }

  matchesName(name: QName | undefined): boolean {
    if (name === undefined) return !this.named;
    if (this.key !== undefined) return name.key === this.key;
    if (this.oneOf !== undefined) return this.oneOf.includes(name.key);
    return (this.uri === undefined || name.uri === this.uri) && (this.local === undefined || name.local === this.local);
  }
}
