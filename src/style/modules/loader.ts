import { isAllSpace } from '../../base/characters.js';
import { isRecoverable, XPathError } from '../../base/error.js';
import { EXSL_FUNC_NS, XSLT_NS } from '../../base/namespaces.js';
import { didYouMean } from '../../base/suggest.js';
import { Suspension } from '../../base/task.js';
import { resolveUri, splitFragment } from '../../base/uri.js';
import { Axis, NodeKind } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { XNode } from '../../tree/node.js';
import type { Compilation } from '../compilation.js';
import { openElement, readChildren } from './preprocess.js';
import { INITIAL_SETTINGS } from './settings.js';
import { type Level, StaticExpressions } from './static-expressions.js';
import { StyleElement } from './style-element.js';
import { checkSyntax } from './syntax.js';

/** A top-level element, or the outermost element of a simplified stylesheet. */
export interface Declaration {
  readonly element: StyleElement;
  readonly level: Level;
}

export function precedenceOf({ level }: Declaration): number {
  return level.precedence as number;
}

const DECLARATIONS = `accumulator attribute-set character-map decimal-format expose function global-context-item import
  import-schema include key mode namespace-alias output param preserve-space strip-space template use-package variable`.split(
  /\s+/,
);

export function outermostElement(root: XNode): XNode {
  const element = root.kind === NodeKind.Element ? root : root.first(Axis.Child, NodeFilter.ELEMENT);
  if (element === undefined) throw new XPathError('XTSE0165', 'a stylesheet needs an outermost element');
  return element;
}

/** The outermost element of another language, and the XSLT declarations that it holds. */
export interface Embedding {
  readonly principal: StyleElement;
  readonly declarations: readonly XNode[];
}

/** Reads the modules of one package (XSLT 3.0 §3.11), evaluating static variables as it meets them. */
export class ModuleLoader {
  /** In declaration order. */
  readonly declarations: Declaration[] = [];
  readonly statics: StaticExpressions;
  readonly principal: StyleElement;
  private readonly principalLevel: Level;
  /** The modules being read, and whether each was imported. */
  private readonly chain: { readonly uri: string | undefined; readonly imported: boolean }[] = [];
  /** Their outermost elements. */
  private readonly open: XNode[] = [];
  private readonly exclusions = new Map<Level, readonly string[]>();
  /** The input-type-annotations of the modules that specify it. */
  inputTypeAnnotations: string | undefined = undefined;

  constructor(
    private readonly compilation: Compilation,
    root: XNode,
    /** Whether another package uses this one. */
    private readonly isUsed: boolean,
    embedding?: Embedding,
  ) {
    this.statics = new StaticExpressions(compilation);
    this.principalLevel = { lowest: compilation.nextPrecedence, precedence: undefined };
    const uri = root.parent?.kind === NodeKind.Document ? root.tree.documentUri : undefined;
    this.chain.push({ uri, imported: false });
    this.open.push(root);
    this.principal = embedding ? this.readEmbedded(embedding) : this.readModule(root, this.principalLevel);
    this.principalLevel.precedence = compilation.takePrecedence();
  }

  private readEmbedded({ principal, declarations }: Embedding): StyleElement {
    for (const node of declarations)
      this.compilation.attempt(node, () => this.readDeclaration(node, principal, this.principalLevel));
    return principal;
  }

  private readModule(node: XNode, level: Level): StyleElement {
    this.compilation.executable.modules.set(node.tree.documentUri ?? node.tree.baseUri ?? '', node.root);
    const { namespaces } = this.compilation.executable;
    for (const uri of node.namespaces.uris) namespaces.add(uri);
    namespaces.add(node.attribute('xpath-default-namespace') ?? '');
    if (this.isUsed || level !== this.principalLevel) this.compilation.libraries.add(node.locate()?.uri ?? '');
    const root = openElement(node, undefined, this.statics);
    if (root === undefined) return new StyleElement(node, undefined, INITIAL_SETTINGS);
    if (root.xsl === undefined) {
      if (!root.has(root.standard('version'))) throw notAStylesheet(root);
      this.declarations.push({ element: readChildren(root, this.statics), level });
      return root;
    }
    if (root.xsl !== 'stylesheet' && root.xsl !== 'transform' && root.xsl !== 'package') {
      throw root.error('XTSE0010', `${root.toString()} cannot be the outermost element of a stylesheet`);
    }
    if (root.xsl === 'package' && this.chain.length > 1)
      throw root.error('XTSE0165', 'a package cannot be included or imported');
    this.compilation.attempt(root, () => this.checkRoot(root));
    for (const child of node.select(Axis.Child, NodeFilter.ANY, [])) {
      if (child.kind === NodeKind.Element) {
        if (this.compilation.compatibility.buildsAsLibxslt && root.settings.version < 2)
          this.shareExclusions(root, level);
        this.compilation.attempt(child, () => this.readDeclaration(child, root, level));
      } else if (child.kind === NodeKind.Text && !isAllSpace(child.stringValue)) {
        const message = `${root.toString()} cannot contain text, but has "${child.stringValue.trim().slice(0, 40)}"`;
        this.compilation.tolerate(new XPathError('XTSE0120', message, { location: child.locate() }));
      }
    }
    return root;
  }

  /** In xsltproc, what a module excludes stays excluded for the rest of its stylesheet level. */
  private shareExclusions(root: StyleElement, level: Level): void {
    const [own, shared = []] = [root.settings.excluded, this.exclusions.get(level)];
    if (own === shared) return;
    const excluded = [...new Set([...shared, ...own])];
    root.settings = { ...root.settings, excluded };
    this.exclusions.set(level, excluded);
  }

  private checkRoot(root: StyleElement): void {
    if (this.compilation.compatibility.recovers && !root.has('version'))
      root.settings = { ...root.settings, version: 1 };
    else checkSyntax(root, this.compilation);
    const annotations = root.token('input-type-annotations');
    if (annotations === undefined || annotations === 'unspecified') return;
    if ((this.inputTypeAnnotations ??= annotations) === annotations) return;
    throw root.error('XTSE0265', 'the modules disagree on input-type-annotations', 'input-type-annotations');
  }

  private readDeclaration(node: XNode, root: StyleElement, level: Level): void {
    const uri = node.name?.uri;
    // Data elements are no part of the stylesheet, whatever attributes they have.
    if (uri !== XSLT_NS && uri !== '' && uri !== EXSL_FUNC_NS && node.name?.local !== 'script') return;
    const element = openElement(node, root, this.statics);
    if (element === undefined) return;
    if (uri === '') {
      return this.compilation.tolerate(
        element.error('XTSE0130', `the top-level element ${element.toString()} needs a namespace`),
      );
    }
    const { xsl } = element;
    if (xsl !== undefined && !DECLARATIONS.includes(xsl)) {
      if (element.settings.version > 3) return;
      const hint = didYouMean(xsl, DECLARATIONS, 'xsl:');
      throw element.error('XTSE0010', `${element.toString()} is not allowed at the top level`, undefined, hint);
    }
    readChildren(element, this.statics);
    if (xsl !== undefined) checkSyntax(element, this.compilation);
    if (xsl === 'include' || xsl === 'import') return this.follow(element, level);

    if (xsl === 'expose' && root.xsl !== 'package')
      throw element.error('XTSE0010', 'xsl:expose must be a child of xsl:package');
    if (xsl === 'use-package' && level !== this.principalLevel)
      throw element.error('XTSE3008', 'xsl:use-package cannot be in an imported module');
    if ((xsl === 'variable' || xsl === 'param') && element.flag('static')) this.statics.declare(element, level);
    this.declarations.push({ element, level });
  }

  private follow(element: StyleElement, level: Level): void {
    const imported = element.xsl === 'import';
    const uri = resolveUri(element.token('href') as string, element.settings.baseUri);
    const again = this.chain.findIndex((module) => module.uri === uri);
    if (again >= 0) {
      const imports = imported || this.chain.slice(again + 1).some((module) => module.imported);
      throw element.error(
        imports ? 'XTSE0210' : 'XTSE0180',
        `${uri} ${imports ? 'imports' : 'includes'} itself`,
        'href',
      );
    }
    const node = this.fetch(element, uri);
    const inner: Level = imported ? { lowest: this.compilation.nextPrecedence, precedence: undefined } : level;
    this.chain.push({ uri, imported });
    this.open.push(node);
    try {
      this.readModule(node, inner);
    } finally {
      this.chain.pop();
      this.open.pop();
      if (imported) inner.precedence = this.compilation.takePrecedence();
    }
  }

  private fetch(element: StyleElement, reference: string): XNode {
    const [uri, id] = splitFragment(reference);
    const { modules } = this.compilation.executable;
    const { resources } = this.compilation.options.host;
    let document: XNode;
    try {
      document = modules.get(uri) ?? resources.readDocument(uri);
    } catch (error) {
      if (error instanceof Suspension)
        throw resources.readAhead?.modules(error, reference, this.open, modules) ?? error;
      if (!isRecoverable(error)) throw error;
      const location = error.location ?? element.locateAttribute('href');
      throw new XPathError('XTSE0165', error.message, { location, hint: error.hint, cause: error });
    }
    const node = id === undefined ? outermostElement(document) : findEmbedded(document, id);
    if (node === undefined) throw element.error('XTSE0165', `${uri} has no element with the ID ${id}`, 'href');
    if (node.name?.uri === XSLT_NS || node.attribute(`Q{${XSLT_NS}}version`) !== undefined) return node;
    throw element.error('XTSE0165', `${reference} is not a stylesheet module`, 'href');
  }
}

/** An embedded stylesheet, whose id attribute need not have been declared as an ID. */
export function findEmbedded(document: XNode, id: string): XNode | undefined {
  return (
    document.elementWithId(id) ??
    document.select(Axis.Descendant, NodeFilter.ELEMENT, []).find((node) => node.attribute('id') === id)
  );
}

function notAStylesheet(root: StyleElement): XPathError {
  const { local, uri, lexical } = root.name;
  const hint = ['stylesheet', 'transform', 'package'].includes(local)
    ? `its namespace is "${uri}", where XSLT's is "${XSLT_NS}"`
    : 'are the stylesheet and the source the wrong way round?';
  return root.error(
    'XTSE0150',
    `this is not a stylesheet: ${lexical} is not xsl:stylesheet, and has no xsl:version`,
    undefined,
    hint,
  );
}
