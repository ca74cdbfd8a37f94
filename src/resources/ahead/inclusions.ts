import { isRecoverable, XPathError } from '../../base/error.js';
import { patiently, type Task } from '../../base/task.js';
import { resolveUri } from '../../base/uri.js';
import { Axis } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { XNode } from '../../tree/node.js';
import { isNamed, MAX_NESTING, weigh, type XIncludeOptions } from '../../xml/xinclude.js';
import type { ReadQueue } from './queue.js';
import { visitInOrder } from './window.js';

/** Reads what XInclude will read, in its order and within its limits. It stops where XInclude will fail. */
export class InclusionScout {
  private readonly seen = new Set<string>();
  /** What has been read, by size and identity. */
  private readonly resources = new Set<string>();
  /** The characters read again under another spelling. */
  private reread: number = 0;

  constructor(
    private readonly options: XIncludeOptions,
    private readonly queue: ReadQueue,
    private readonly fetch: (uri: string) => void,
  ) {}

  scout(parent: XNode, depth: number = 0): Task<boolean> {
    this.seen.add(`xml ${parent.tree.documentUri}`);
    const fetch = (include: XNode): void => {
      const uri = targetOf(include);
      if (uri !== undefined && uri !== parent.tree.documentUri) this.fetch(uri);
    };
    return visitInOrder(includesIn(parent), this.queue, fetch, (include) => this.visit(include, depth));
  }

  private *visit(include: XNode, depth: number): Task<boolean> {
    const { options } = this;
    const uri = targetOf(include);
    const parse = include.attribute('parse') ?? 'xml';
    if (depth === MAX_NESTING) return false;
    if (uri === undefined || this.seen.has(`${parse} ${uri}`)) return true;
    let content: XNode | undefined;
    try {
      if (parse === 'xml') content = yield patiently(() => options.readDocument(uri));
      const size: number = content ? weigh(content) : yield patiently(() => options.read(uri).content.length);
      this.seen.add(`${parse} ${uri}`);
      if (!this.isWithinLimit(content?.tree.documentUri ?? uri, size)) return false;
    } catch (error) {
      if (!(error instanceof XPathError) || error.severity === 'warning') throw error;
      content = include.select(Axis.Child, NodeFilter.ELEMENT, []).find((child) => isNamed(child, 'fallback'));
      if (content === undefined || !isRecoverable(error) || error.location !== undefined) return false;
    }
    return content === undefined || (yield this.scout(content, depth + 1));
  }

  private isWithinLimit(uri: string, size: number): boolean {
    const resource = `${size} ${this.options.identify(uri)}`;
    if (this.resources.has(resource)) this.reread += size;
    this.resources.add(resource);
    return this.reread <= this.options.limits.entityExpansion;
  }
}

/** Not those within another, which count only if its fallback is used. */
function includesIn(parent: XNode): XNode[] {
  const isInclude = (element: XNode): boolean => isNamed(element, 'include');
  const includes = parent.select(Axis.Descendant, NodeFilter.ELEMENT, []).filter(isInclude);
  const outermost: XNode[] = [];
  for (let i = 0; i < includes.length; i++) {
    outermost.push(includes[i]);
    i += includes[i].select(Axis.Descendant, NodeFilter.ELEMENT, []).filter(isInclude).length;
  }
  return outermost;
}

/** Undefined for an inclusion that reads nothing: one of its own document, or a faulty one. */
function targetOf(include: XNode): string | undefined {
  const href = include.attribute('href') ?? '';
  const isSound = /^[^#]+$/.test(href) && /^(xml|text)$/.test(include.attribute('parse') ?? 'xml');
  return isSound ? resolveUri(href, include.baseUri) : undefined;
}
