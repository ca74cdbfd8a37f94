// Composition, XSD 1.1 §4.2: finds the documents of a schema, and the top-level definitions that they give it.
import { cached } from '../../../base/cached.js';
import { isRecoverable, toWarning, XPathError } from '../../../base/error.js';
import { XML_NS, XS_NS, XSI_NS } from '../../../base/namespaces.js';
import type { XNode } from '../../../tree/node.js';
import type { ReportFault } from '../../fault.js';
import { DocumentPool, type SchemaLoader } from './pool.js';
import { describeNamespace, SchemaDocument, type Source } from './source.js';
import type { WrittenElement } from './written.js';

/** The children of the xs:override elements in force, by kind and name. */
type Overrides = ReadonlyMap<string, Source>;

const NO_OVERRIDES: Overrides = new Map();
const BUILT_IN_NAMESPACES = [XML_NS, XS_NS, XSI_NS];
const TARGET_CLAUSES: Readonly<Record<string, string>> = { include: '2', redefine: '3', override: '2' };

export class Assembly {
  readonly documents: SchemaDocument[] = [];
  /** Each once, however often its document is reached. */
  readonly definitions = new Set<Source>();
  /** The children of xs:redefine, each with the document that it redefines. */
  readonly redefinitions = new Map<Source, SchemaDocument>();
  /** By namespace, a location that could not be read. */
  readonly unread = new Map<string, string>();
  /** The namespaces that lack a document because of a fault that has been reported. */
  readonly incomplete = new Set<string>();
  private readonly pool: DocumentPool;
  private readonly readings = new Map<WrittenElement, Map<string, SchemaDocument>>();
  private readonly visited = new Map<SchemaDocument, Overrides[]>();
  private readonly visits: [SchemaDocument, Overrides][] = [];
  /** The imports that led to no document. */
  private readonly unanswered = new Set<WrittenElement>();

  constructor(
    nodes: readonly XNode[],
    private readonly loader: SchemaLoader,
    private readonly report: ReportFault,
  ) {
    this.pool = new DocumentPool(report);
    for (const node of nodes) {
      const root = this.pool.given(node);
      // One that an earlier document has overridden is not read again as it was.
      if (root !== undefined && !this.readings.get(root)?.has(root.get('targetNamespace') ?? '')) this.reachWhole(root);
      this.visitAll();
    }
    // The loader is asked for a namespace last, as any other document may turn out to have it.
    for (const element of this.unanswered) this.importByNamespace(element);
  }

  private reachWhole(root: WrittenElement): void {
    this.reach(root, root.get('targetNamespace') ?? '', NO_OVERRIDES);
  }

  private reach(root: WrittenElement, namespace: string, overrides: Overrides): SchemaDocument {
    const readings = cached(this.readings, root, () => new Map());
    const document = cached(readings, namespace, () => new SchemaDocument(root, namespace));
    const earlier = cached(this.visited, document, () => []);
    if (earlier.length === 0) this.documents.push(document);
    if (!earlier.some((other) => areSame(other, overrides))) {
      earlier.push(overrides);
      this.visits.push([document, overrides]);
    }
    return document;
  }

  private visitAll(): void {
    for (const [document, overrides] of this.visits) {
      for (const child of document.root.children) this.visit(child, document, overrides);
    }
    this.visits.length = 0;
  }

  private visit(element: WrittenElement, document: SchemaDocument, overrides: Overrides): void {
    const define = (written: WrittenElement): Source => {
      const override = overrides.get(overrideKey(written));
      const source = document.adopt(override?.written ?? written, override?.home);
      this.definitions.add(source);
      return source;
    };
    if (element.kind === 'import') this.import(element, document);
    else if (element.kind === 'include') this.include(element, document, overrides);
    else if (element.kind === 'override')
      this.include(element, document, withOverrides(document.adopt(element), overrides));
    else if (element.kind === 'redefine') {
      const part = this.include(element, document, NO_OVERRIDES);
      if (part !== undefined) for (const child of element.children) this.redefinitions.set(define(child), part);
    } else if (element.kind !== 'defaultOpenContent') define(element);
  }

  private include(element: WrittenElement, into: SchemaDocument, overrides: Overrides): SchemaDocument | undefined {
    const { namespace } = into;
    const root = this.load(element, namespace);
    if (root === 'unread') {
      if (element.kind !== 'redefine' || element.children.length === 0) this.warnUnread(element, namespace);
      else {
        const message = `Cannot read ${element.get('schemaLocation')}, which is to be redefined`;
        this.refuse(element, namespace, 'src-redefine.1', message);
      }
    }
    if (root === undefined || root === 'unread') return undefined;
    const found = root.get('targetNamespace') ?? namespace;
    if (found !== namespace) {
      const message =
        `${element.get('schemaLocation')} is for ${describeNamespace(found)}, ` +
        `so a schema document for ${describeNamespace(namespace)} cannot ${element.kind} it`;
      this.refuse(element, namespace, `src-${element.kind}.${TARGET_CLAUSES[element.kind]}`, message, 'use xs:import');
      this.incomplete.add(found);
      return undefined;
    }
    const part = this.reach(root, namespace, overrides);
    into.parts.add(part);
    return part;
  }

  private import(element: WrittenElement, into: SchemaDocument): void {
    const namespace = element.get('namespace') ?? '';
    into.imports.add(namespace);
    if (namespace === into.namespace && !element.isFaulty) {
      const message = `A schema document for ${describeNamespace(namespace)} cannot import ${describeNamespace(namespace)}`;
      element.fault(`src-import.1.${namespace === '' ? 2 : 1}`, message, 'namespace', 'use xs:include');
    }
    const location = element.get('schemaLocation');
    if (BUILT_IN_NAMESPACES.includes(namespace) && /^(https?:\/\/www\.w3\.org\/|$)/.test(location ?? '')) return;
    const root = location === undefined ? 'unread' : this.load(element, namespace);
    if (root === 'unread') this.unanswered.add(element);
    else if (root !== undefined) this.importDocument(element, root);
  }

  private importDocument(element: WrittenElement, root: WrittenElement): void {
    const [wanted, found] = [element.get('namespace') ?? '', root.get('targetNamespace') ?? ''];
    if (found === wanted) return this.reachWhole(this.pool.firstCopyOf(root));
    const message =
      `${element.get('schemaLocation') ?? 'The document found'} is for ${describeNamespace(found)}, ` +
      `but is imported for ${describeNamespace(wanted)}`;
    this.refuse(element, wanted, `src-import.3.${wanted === '' ? 2 : 1}`, message);
    this.incomplete.add(found);
  }

  private importByNamespace(element: WrittenElement): void {
    const namespace = element.get('namespace') ?? '';
    if (BUILT_IN_NAMESPACES.includes(namespace)) return;
    const isKnown = this.documents.some((document) => document.namespace === namespace);
    const root = isKnown ? 'unread' : this.open(element, namespace, () => this.loader.forNamespace?.(namespace));
    if (root === 'unread') {
      if (element.has('schemaLocation')) this.warnUnread(element, namespace);
    } else if (root !== undefined) this.importDocument(element, root);
    this.visitAll();
  }

  private load(element: WrittenElement, namespace: string): WrittenElement | 'unread' | undefined {
    const location = element.get('schemaLocation');
    if (location !== undefined) return this.open(element, namespace, () => this.loader.load(location, element.node));
    this.incomplete.add(namespace);
    return undefined;
  }

  /** Gives undefined after a fault. */
  private open(
    element: WrittenElement,
    namespace: string,
    read: () => XNode | undefined,
  ): WrittenElement | 'unread' | undefined {
    try {
      const node = read();
      const root = node === undefined ? 'unread' : this.pool.loaded(node, element);
      if (root !== undefined) return root;
    } catch (error) {
      if (!isRecoverable(error)) throw error;
      const { code, message, location, hint } = error;
      this.report(
        code,
        message,
        location === undefined ? element.site('schemaLocation') : { locate: () => location },
        hint,
      );
    }
    this.incomplete.add(namespace);
    return undefined;
  }

  private refuse(element: WrittenElement, namespace: string, constraint: string, message: string, hint?: string): void {
    element.fault(constraint, message, 'schemaLocation', hint);
    this.incomplete.add(namespace);
  }

  private warnUnread(element: WrittenElement, namespace: string): void {
    const location = element.get('schemaLocation') as string;
    this.unread.set(namespace, location);
    const message = `Cannot read ${location}, so this ${element.tag} adds nothing to the schema`;
    const details = { location: element.site('schemaLocation').locate() };
    this.loader.warn(toWarning(new XPathError(`src-${element.kind}`, message, details)));
  }
}

function overrideKey(element: WrittenElement): string {
  return `${element.kind} ${element.get('name')}`;
}

/** An outer xs:override replaces the children of an inner one too. */
function withOverrides(element: Source, outer: Overrides): Overrides {
  const overrides = new Map<string, Source>();
  for (const source of element.children) {
    const child = source.written;
    const key = overrideKey(child);
    if (overrides.has(key) && child.has('name')) {
      child.fault('sch-props-correct.2', `The ${child.tag} ${child.get('name')} is overridden twice`, 'name');
    } else overrides.set(key, source);
  }
  return new Map([...overrides, ...outer]);
}

function areSame(a: Overrides, b: Overrides): boolean {
  return a.size === b.size && [...a].every(([key, element]) => b.get(key) === element);
}
