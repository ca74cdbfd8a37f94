import { parseXml } from '../../src/node/index.js';
import { Axis, Kinds } from '../../src/tree/kinds.js';
import { NodeFilter } from '../../src/tree/node-filter.js';
import type { XNode } from '../../src/tree/node.js';
import { nameKey } from '../../src/tree/qname.js';
import type { Outcome, Suite } from '../frame/suite.js';

/** A test-case element, with the elements that bear on it. */
export interface CatalogCase {
  readonly element: XNode;
  readonly set: XNode;
  readonly environment: XNode | undefined;
  readonly folder: URL;
}

export function children(parent: XNode | undefined, local?: string): XNode[] {
  return parent?.select(Axis.Child, new NodeFilter(Kinds.Element, undefined, local), []) ?? [];
}

export function child(parent: XNode | undefined, local?: string): XNode | undefined {
  return children(parent, local)[0];
}

export function descendants(parent: XNode | undefined): XNode[] {
  return parent?.select(Axis.Descendant, NodeFilter.ELEMENT, []) ?? [];
}

export function required(element: XNode, attribute: string): string {
  const value = element.attribute(attribute);
  if (value === undefined) throw new Error(`${element.name?.local} has no attribute ${attribute}`);
  return value;
}

export function isYes(element: XNode | undefined, attribute: string): boolean {
  return /^(yes|true|1)$/.test(element?.attribute(attribute) ?? '');
}

export function urlOf(element: XNode, attribute: string = 'file'): URL {
  return new URL(required(element, attribute), element.baseUri);
}

/** The prefixes that are in scope on an element of a catalog. Its default namespace is only the catalog's. */
export function prefixesOf(element: XNode): Record<string, string> {
  return Object.fromEntries(element.namespaces.entries().filter(([prefix]) => prefix !== ''));
}

/** A lexical name in an attribute, as `local` or `Q{uri}local`. */
export function nameOf(element: XNode, lexical: string = required(element, 'name')): string {
  const [, prefix, local] = /^([^:{]+):(.*)$/.exec(lexical.trim()) ?? [];
  return prefix === undefined ? lexical.trim() : nameKey(element.namespaces.get(prefix) ?? '', local);
}

/** The two W3C suites have the same frame: a catalog of sets, and environments that cases refer to. */
export function w3cSuite(run: (testCase: CatalogCase, wantsDetail: boolean) => Outcome): Suite {
  return {
    sets(folder) {
      const catalog = child(parseXml(new URL('catalog.xml', folder)));
      const entries = children(catalog, 'test-set').map((entry) => {
        const cases = (): ReturnType<typeof casesOf> => casesOf(child(parseXml(urlOf(entry))) as XNode);
        return [required(entry, 'name'), cases] as const;
      });
      return new Map(entries);

      function casesOf(set: XNode): { name: string; run: (wantsDetail: boolean) => Outcome }[] {
        const shared = [...children(set, 'environment'), ...children(catalog, 'environment')];
        return children(set, 'test-case').map((element) => ({
          name: required(element, 'name'),
          run: (wantsDetail) => run({ element, set, folder, environment: environmentOf(element, shared) }, wantsDetail),
        }));
      }
    },
  };
}

function environmentOf(testCase: XNode, shared: readonly XNode[]): XNode | undefined {
  const environment = child(testCase, 'environment');
  const name = environment?.attribute('ref');
  if (name === undefined) return environment;
  const found = shared.find((candidate) => candidate.attribute('name') === name);
  if (found === undefined) throw new Error(`there is no environment ${name}`);
  return found;
}

/** The file and line of an element of a catalog. */
export function placeOf(element: XNode): string {
  return `${new URL(element.baseUri ?? '').pathname}:${element.locate()?.line}`;
}
