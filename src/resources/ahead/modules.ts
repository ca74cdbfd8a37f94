import { isAllSpace, trimSpace } from '../../base/characters.js';
import { XSLT_NS } from '../../base/namespaces.js';
import { resolveUri, splitFragment } from '../../base/uri.js';
import { Axis } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { XNode } from '../../tree/node.js';
import type { ReadQueue } from './queue.js';

/** Modules that are nested deeper may never end, which is for the compiler to report. */
const MAX_NESTING = 100;

/** Reads a module, those that the open modules name, and as each arrives those that it names. */
export function scoutModules(
  first: string,
  open: readonly XNode[],
  known: ReadonlyMap<string, XNode>,
  queue: ReadQueue,
  read: (uri: string) => XNode,
): void {
  const seen = new Set(known.keys());
  let isEndless = false;
  const scout = (reference: string, depth: number): void => {
    if ((isEndless ||= depth > MAX_NESTING)) return;
    const [uri, id] = splitFragment(reference);
    const root = read(uri).first(Axis.DescendantOrSelf, NodeFilter.ELEMENT);
    if (id === undefined && root !== undefined && isUnconditional(root)) follow(referencesIn(root), depth + 1);
  };
  const follow = (references: readonly string[], depth: number): void => {
    const unseen = references.filter((reference) => {
      const [uri] = splitFragment(reference);
      return !seen.has(uri) && seen.add(uri);
    });
    queue.add(unseen.map((reference) => () => scout(reference, depth)));
  };
  follow([first, ...open.flatMap(referencesIn)], 0);
}

function isUnconditional(root: XNode): boolean {
  const isCondition = ({ name }: XNode): boolean => name?.uri === '' && /^(_|use-when$)/.test(name.local);
  return isXsl(root, 'stylesheet', 'transform') && !attributesOf(root).some(isCondition);
}

/** Only a bare declaration is sure to be followed: any other attribute may exclude it, redirect it or be an error. */
function referencesIn(root: XNode): string[] {
  return root.select(Axis.Child, NodeFilter.ELEMENT, []).flatMap((element) => {
    const href = isXsl(element, 'include', 'import') ? element.attribute('href') : undefined;
    if (href === undefined || attributesOf(element).length > 1) return [];
    const isEmpty = element.first(Axis.Child, NodeFilter.ELEMENT) === undefined && isAllSpace(element.stringValue);
    return isEmpty ? resolveUri(trimSpace(href), element.baseUri) : [];
  });
}

function attributesOf(element: XNode): XNode[] {
  return element.select(Axis.Attribute, NodeFilter.ANY, []);
}

function isXsl({ name }: XNode, ...locals: string[]): boolean {
  return name?.uri === XSLT_NS && locals.includes(name.local);
}
