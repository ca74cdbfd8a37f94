import { NodeFilter } from '../../tree/node-filter.js';
import { trimSpace } from '../../base/characters.js';
import { isRecoverable } from '../../base/error.js';
import { parseFlag } from '../../base/flag.js';
import { XSLT_NS, EXSL_FUNC_NS } from '../../base/namespaces.js';
import { didYouMean } from '../../base/suggest.js';
import { splitFragment, resolveUri } from '../../base/uri.js';
import type { Compilation } from '../../style/compilation.js';
import { outermostElement, findEmbedded } from '../../style/modules/loader.js';
import { Axis } from '../../tree/kinds.js';
import type { XNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import { SCH_NS, OLD_SCH_NS } from '../namespaces.js';
import { schName, fault, checkElement, childNamesOf } from './syntax.js';

/** An element of a schema's structure, after its inclusions. */
export class Part {
  /** The local name, if it is Schematron's. */
  readonly kind: string | undefined;

  constructor(
    readonly node: XNode,
    /** Those of Schematron and of XSLT. Other foreign elements are annotations. */
    readonly children: readonly Part[],
  ) {
    this.kind = schName(node);
  }

  token(attribute: string): string | undefined {
    const value = this.node.attribute(attribute);
    return value && trimSpace(value);
  }

  all(kind: string): Part[] {
    return this.children.filter((child) => child.kind === kind);
  }

  get isAbstract(): boolean {
    return parseFlag(this.token('abstract') ?? '') === true;
  }

  /** Whether it is sch:let, or the xsl:variable that many schemas have in its place. */
  get isVariable(): boolean {
    return this.kind === 'let' || (this.kind === undefined && this.node.name?.local === 'variable');
  }

  /** The one among some parts whose id an attribute gives. */
  find(attribute: string, among: readonly Part[], what: string, id: string | undefined = this.token(attribute)): Part {
    const found = among.find((part) => part.token('id') === id);
    if (found !== undefined) return found;
    const hint = didYouMean(
      id ?? '',
      among.flatMap((part) => part.token('id') ?? []),
    );
    throw fault('sch-reference', `there is no ${what} with the id ${id}`, this.node, attribute, hint);
  }
}

/** Reads the structure of a schema, checking its syntax and following sch:include and sch:extends with href. */
export class PartReader {
  /** The elements being read, to find a cycle. */
  private readonly open: XNode[] = [];

  constructor(private readonly compilation: Compilation) {}

  readSchema(schema: XNode): Part {
    const { root, tree } = schema;
    this.compilation.executable.modules.set(tree.documentUri ?? tree.baseUri ?? '', root);
    this.compilation.attempt(schema, () => checkElement(schema, ['schema'], this.compilation));
    return this.read(schema);
  }

  private read(node: XNode): Part {
    const expected = childNamesOf(node);
    return new Part(node, expected === undefined ? [] : this.readChildren(node, expected));
  }

  private readChildren(parent: XNode, expected: readonly string[]): Part[] {
    return this.within(parent, () =>
      parent
        .select(Axis.Child, NodeFilter.ELEMENT, [])
        .flatMap((child) => this.compilation.attempt(child, () => this.readChild(child, expected)) ?? []),
    );
  }

  private readChild(node: XNode, expected: readonly string[]): Part[] {
    const { uri, local, lexical } = node.name as QName;
    if (uri === XSLT_NS) return [new Part(node, [])];
    if (uri !== SCH_NS) {
      // To take this for an annotation would let every document pass.
      if ((uri !== '' && uri !== OLD_SCH_NS) || !expected.includes(local))
        return uri === EXSL_FUNC_NS ? [new Part(node, [])] : [];
      throw fault(
        'sch-syntax',
        `${lexical} is not in the namespace of ISO Schematron`,
        node,
        undefined,
        `that is ${SCH_NS}`,
      );
    }
    const isReference = local === 'include' || (local === 'extends' && node.attribute('href') !== undefined);
    checkElement(node, isReference ? [local] : expected, this.compilation);
    if (!isReference) return [this.read(node)];
    const target = this.fetch(node);
    if (local === 'extends') return this.readChildren(target, expected);
    if (schName(target) !== 'schema') return this.within(node, () => this.readChild(target, expected));
    const hint = 'to take in all that it holds, use extends with href';
    throw fault('sch-include', 'a whole schema cannot be included', node, 'href', hint);
  }

  private within(node: XNode, read: () => Part[]): Part[] {
    this.open.push(node);
    try {
      return read();
    } finally {
      this.open.pop();
    }
  }

  private fetch(reference: XNode): XNode {
    const href = trimSpace(reference.attribute('href') as string);
    const [file, id] = splitFragment(href);
    const document = file === '' ? reference.root : this.load(resolveUri(file, reference.baseUri), reference);
    const target = id === undefined ? outermostElement(document) : findEmbedded(document, id);
    if (target === undefined) throw fault('sch-include', `${href} names no element`, reference, 'href');
    if (target.isSame(reference) || this.open.some((node) => node.isSame(target))) {
      throw fault('sch-include', `${href} includes itself`, reference, 'href');
    }
    if (target.name?.uri === SCH_NS || target.name?.uri === XSLT_NS) return target;
    throw fault('sch-include', `${href} is ${target.name?.key}, which is no element of Schematron`, reference, 'href');
  }

  private load(uri: string, reference: XNode): XNode {
    const { modules } = this.compilation.executable;
    try {
      const document = modules.get(uri) ?? this.compilation.options.host.resources.readDocument(uri);
      modules.set(uri, document);
      return document;
    } catch (error) {
      if (!isRecoverable(error) || error.location !== undefined) throw error;
      throw fault('sch-include', error.message, reference, 'href', error.hint);
    }
  }
}
