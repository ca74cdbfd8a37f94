import type { Site } from '../../base/location.js';
import { StyleElement, type StyleNode } from '../../style/modules/style-element.js';
import type { CoveredBlock } from '../reports.js';

/** A part of a program that may or may not run. */
export interface Block {
  /** Its place in a tally. */
  readonly index: number;
  readonly kind: CoveredBlock['kind'];
  readonly site: Site;
  readonly description: string;
}

/** A sequence constructor. */
export interface ElementBlock extends Block {
  readonly site: StyleElement;
}

const BRANCHES =
  /^(if|when|otherwise|for-each|for-each-group|iterate|on-completion|catch|(non-)?matching-substring|merge-action)$/;
const SHOWN = ['name', 'match', 'mode', 'test', 'select', 'errors'];

/** What kind of block some content of an element is, if it is one. */
export function kindOf(element: StyleElement, content: readonly StyleNode[]): Block['kind'] | undefined {
  const { xsl, name, parent } = element;
  // The outermost element of a simplified stylesheet is the content of its own template.
  if (xsl === 'template' || content[0] === element) return 'template';
  const isExsltFunction = name.local === 'function' && parent?.xsl !== undefined && parent.parent === undefined;
  if (xsl === 'function' || isExsltFunction) return 'function';
  return xsl !== undefined && BRANCHES.test(xsl) ? 'branch' : undefined;
}

export function describeBlock(element: StyleElement, kind: Block['kind']): string {
  if (kind === 'function') {
    const parameters = element.children.filter((child) => child instanceof StyleElement && child.xsl === 'param');
    return `function ${element.token('name')}#${parameters.length}`;
  }
  if (element.xsl === undefined) return 'template match="/"';
  const attributes = SHOWN.filter((name) => element.has(name)).map(
    (name) => ` ${name}="${element.token(name)?.replace(/\s+/g, ' ')}"`,
  );
  return `${kind === 'template' ? 'template' : element.toString()}${attributes.join('')}`;
}

/** The same for each copy of an element in a module that is imported twice. */
export function identityOf({ node }: StyleElement): string {
  return `${node.tree.number} ${node.index}`;
}
