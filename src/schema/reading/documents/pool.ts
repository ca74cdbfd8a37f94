import { cached } from '../../../base/cached.js';
import type { WarningListener } from '../../../base/error.js';
import { XS_NS } from '../../../base/namespaces.js';
import { uriKey } from '../../../base/uri.js';
import { Axis, NodeKind } from '../../../tree/kinds.js';
import { NodeFilter } from '../../../tree/node-filter.js';
import type { XNode } from '../../../tree/node.js';
import type { ReportFault } from '../../fault.js';
import { checkDocument } from './check-document.js';
import { areAlike, type WrittenElement } from './written.js';

export interface SchemaLoader {
  /**
   * The document at a schemaLocation that is written on an element, or undefined if it cannot be read. An XPathError
   * that it throws, as for a document that is not well-formed, is a fault of the schema.
   */
  load(location: string, from: XNode): XNode | undefined;
  /** The document for a namespace that is imported, but that no location gave. */
  forNamespace?(uri: string): XNode | undefined;
  readonly warn: WarningListener;
}

function elementOf(node: XNode): XNode | undefined {
  return node.kind === NodeKind.Document ? node.first(Axis.Child, NodeFilter.ELEMENT) : node;
}

/** Whether a node is an xs:schema element, or the document of one. */
export function isSchemaDocument(node: XNode): boolean {
  const element = elementOf(node);
  return element?.kind === NodeKind.Element && element.name?.uri === XS_NS && element.name.local === 'schema';
}

/** The schema documents that have been checked. Each is checked once, however it is reached. */
export class DocumentPool {
  private readonly byIdentity = new Map<string, WrittenElement>();
  private readonly byNamespace = new Map<string, Set<WrittenElement>>();

  constructor(private readonly report: ReportFault) {}

  given(node: XNode): WrittenElement | undefined {
    if (!isSchemaDocument(node)) {
      const [message, hint] = notASchema('This', node);
      this.report('sch-props-correct.1', message, elementOf(node), hint);
      return undefined;
    }
    const element = elementOf(node) as XNode;
    const root = checkDocument(element, this.report);
    // Texts that are given may share a URI, and yet differ.
    const earlier = cached(this.byIdentity, identityOf(element), () => root);
    return this.firstCopyOf(areAlike(earlier, root) ? earlier : root);
  }

  loaded(node: XNode, from: WrittenElement): WrittenElement | undefined {
    if (isSchemaDocument(node)) {
      const element = elementOf(node) as XNode;
      return cached(this.byIdentity, identityOf(element), () => checkDocument(element, this.report));
    }
    const [message, hint] = notASchema(from.get('schemaLocation') ?? 'The document found', node);
    const clause = from.kind === 'import' || from.kind === 'redefine' ? 2 : 1;
    from.fault(`src-${from.kind}.${clause}`, message, 'schemaLocation', hint);
    return undefined;
  }

  /** Schemas often bring each its own copy of one that they import. The copies are one document. */
  firstCopyOf(root: WrittenElement): WrittenElement {
    const others = cached(this.byNamespace, root.get('targetNamespace') ?? '', () => new Set());
    if (others.has(root) || root.hasChild('include', 'redefine', 'override')) return root;
    for (const other of others) if (areAlike(other, root)) return other;
    others.add(root);
    return root;
  }
}

function identityOf(element: XNode): string {
  const { documentUri, number } = element.tree;
  return `${element.index} ${documentUri === undefined ? number : uriKey(documentUri)}`;
}

function notASchema(subject: string, node: XNode): [string, string | undefined] {
  const name = elementOf(node)?.name;
  return [
    `${subject} is not a schema document: expected xs:schema, found ${name?.toString() ?? 'no element'}`,
    name?.local === 'schema' ? `the namespace of XML Schema is ${XS_NS}` : undefined,
  ];
}
