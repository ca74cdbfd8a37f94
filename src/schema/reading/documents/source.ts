import { cached } from '../../../base/cached.js';
import { splitTokens } from '../../../base/characters.js';
import { QName } from '../../../tree/qname.js';
import { Derivation } from '../../components/derivation.js';
import type { SchemaXPath } from '../../components/schema-xpath.js';
import type { WrittenElement } from './written.js';

const METHODS: Readonly<Record<string, Derivation>> = {
  restriction: Derivation.Restriction,
  extension: Derivation.Extension,
  substitution: Derivation.Substitution,
  list: Derivation.List,
  union: Derivation.Union,
};

/** A schema document as read for one target namespace. A chameleon may be read for several. */
export class SchemaDocument {
  /** The namespaces that it imports; '' for none. */
  readonly imports = new Set<string>();
  /** The documents that it includes, redefines or overrides. */
  readonly parts = new Set<SchemaDocument>();
  readonly defaultOpenContent: Source | undefined;
  private readonly sources = new Map<WrittenElement, Source>();

  constructor(
    readonly root: WrittenElement,
    readonly namespace: string,
  ) {
    const open = root.children.find(({ kind }) => kind === 'defaultOpenContent');
    this.defaultOpenContent = open && this.adopt(open);
  }

  /** A top-level element with this document's defaults. That of an xs:override was written in another. */
  adopt(written: WrittenElement, home: SchemaDocument = this): Source {
    return cached(this.sources, written, () => new Source(written, this, home, undefined));
  }

  /** A name in an attribute that was found valid. In a chameleon, one in no namespace takes its namespace. */
  nameOf(lexical: string, where: WrittenElement): QName {
    const colon = lexical.indexOf(':');
    const prefix = colon < 0 ? '' : lexical.slice(0, colon);
    const uri = where.node.namespaces.get(prefix) || (this.root.has('targetNamespace') ? '' : this.namespace);
    return new QName(prefix, uri, lexical.slice(colon + 1));
  }
}

/** A source declaration, or a part of one: a written element in the document that gives it its meaning. */
export class Source {
  readonly kind: string;
  /** The top-level definition that it is, or is in. */
  readonly top: Source;
  /** Of a child of xs:redefine, the definition that it replaces. */
  original: Source | undefined = undefined;
  private madeChildren: readonly Source[] | undefined = undefined;

  constructor(
    readonly written: WrittenElement,
    readonly document: SchemaDocument,
    /** Where it is written, which differs from its document if it overrides. */
    readonly home: SchemaDocument,
    readonly parent: Source | undefined,
  ) {
    this.kind = written.kind;
    this.top = parent?.top ?? this;
  }

  get children(): readonly Source[] {
    return (this.madeChildren ??= this.written.children.map(
      (child) => new Source(child, this.document, this.home, this),
    ));
  }

  child(...kinds: string[]): Source | undefined {
    return this.children.find((child) => kinds.includes(child.kind));
  }

  childrenOf(...kinds: string[]): Source[] {
    return this.children.filter((child) => kinds.includes(child.kind));
  }

  /** The name that it defines in the target namespace. */
  get name(): QName | undefined {
    const local = this.written.get('name');
    return local === undefined ? undefined : this.nameIn(this.document.namespace, local);
  }

  nameIn(uri: string, local: string): QName {
    return QName.interned((uri && this.written.node.namespaces.prefixOf(uri)) ?? '', uri, local);
  }

  /** The names that an attribute refers to. */
  references(attribute: string): QName[] {
    return splitTokens(this.written.get(attribute) ?? '').map((name) => this.home.nameOf(name, this.written));
  }

  /** The value of `final` or `block`, or of the document's default for it, within those that are relevant. */
  derivations(attribute: 'final' | 'block', relevant: Derivation): Derivation {
    const value = this.written.get(attribute) ?? this.document.root.get(`${attribute}Default`) ?? '';
    if (value === '#all') return relevant;
    return splitTokens(value).reduce((set, method) => set | METHODS[method], Derivation.None) & relevant;
  }

  xpath(attribute: string): SchemaXPath | undefined {
    const { written, document } = this;
    const text = written.get(attribute);
    if (text === undefined) return undefined;
    const { namespaces, baseUri } = written.node;
    let uri = written.get('xpathDefaultNamespace') ?? document.root.get('xpathDefaultNamespace') ?? '##local';
    if (uri === '##defaultNamespace') uri = namespaces.get('') ?? '';
    else if (uri === '##targetNamespace') uri = document.namespace;
    else if (uri === '##local') uri = '';
    const [origin, site] = [written.origin(attribute), written.site(attribute)];
    return { text, namespaces, defaultNamespace: uri, baseUri, origin, site };
  }
}

/** Some sources and all that is within them, each after its parent. */
export function withDescendants(roots: Iterable<Source>): Source[] {
  const all: Source[] = [];
  const pending = [...roots].reverse();
  for (let source = pending.pop(); source !== undefined; source = pending.pop()) {
    all.push(source);
    for (let i = source.children.length - 1; i >= 0; i--) pending.push(source.children[i]);
  }
  return all;
}

export function describeNamespace(uri: string): string {
  return uri === '' ? 'no namespace' : `the namespace ${uri}`;
}
