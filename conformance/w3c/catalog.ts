import { parseXml, type XmlNode } from '../../src/node/index.js';
import type { Outcome, Suite } from '../frame/suite.js';
import { childElements, descendantElements } from '../nodes.js';

/** A test-case element, with the elements that bear on it. */
export interface CatalogCase {
  readonly element: XmlNode;
  readonly set: XmlNode;
  readonly environment: XmlNode | undefined;
  readonly folder: URL;
}

export function children(parent: XmlNode | undefined, local?: string): XmlNode[] {
  return parent ? childElements(parent).filter(({ name }) => local === undefined || name?.local === local) : [];
}

export function child(parent: XmlNode | undefined, local?: string): XmlNode | undefined {
  return children(parent, local)[0];
}

export function descendants(parent: XmlNode | undefined): XmlNode[] {
  return parent ? descendantElements(parent) : [];
}

export function required(element: XmlNode, attribute: string): string {
  const value = element.attribute(attribute);
  if (value === undefined) throw new Error(`${element.name?.local} has no attribute ${attribute}`);
  return value;
}

export function isYes(element: XmlNode | undefined, attribute: string): boolean {
  return /^(yes|true|1)$/.test(element?.attribute(attribute) ?? '');
}

export function urlOf(element: XmlNode, attribute: string = 'file'): URL {
  return new URL(required(element, attribute), element.baseUri);
}

/** The prefixes that are in scope on an element of a catalog. Its default namespace is only the catalog's. */
export function prefixesOf(element: XmlNode): Record<string, string> {
  return Object.fromEntries(element.namespaces.entries().filter(([prefix]) => prefix !== ''));
}

/** A lexical name in an attribute, as `local` or `Q{uri}local`. */
export function nameOf(element: XmlNode, lexical: string = required(element, 'name')): string {
  const [, prefix, local] = /^([^:{]+):(.*)$/.exec(lexical.trim()) ?? [];
  return prefix === undefined ? lexical.trim() : `Q{${element.namespaces.get(prefix) ?? ''}}${local}`;
}

/** The two W3C suites have the same frame: a catalog of sets, and environments that cases refer to. */
export function w3cSuite(run: (testCase: CatalogCase, wantsDetail: boolean) => Outcome): Suite {
  return {
    sets(folder) {
      const catalog = child(parseXml(new URL('catalog.xml', folder)));
      const entries = children(catalog, 'test-set').map((entry) => {
        const cases = (): ReturnType<typeof casesOf> => casesOf(child(parseXml(urlOf(entry))) as XmlNode);
        return [required(entry, 'name'), cases] as const;
      });
      return new Map(entries);

      function casesOf(set: XmlNode): { name: string; run: (wantsDetail: boolean) => Outcome }[] {
        const shared = [...children(set, 'environment'), ...children(catalog, 'environment')];
        return children(set, 'test-case').map((element) => ({
          name: required(element, 'name'),
          run: (wantsDetail) => run({ element, set, folder, environment: environmentOf(element, shared) }, wantsDetail),
        }));
      }
    },
  };
}

function environmentOf(testCase: XmlNode, shared: readonly XmlNode[]): XmlNode | undefined {
  const environment = child(testCase, 'environment');
  const name = environment?.attribute('ref');
  if (name === undefined) return environment;
  const found = shared.find((candidate) => candidate.attribute('name') === name);
  if (found === undefined) throw new Error(`there is no environment ${name}`);
  return found;
}

/** The file and line of an element of a catalog. */
export function placeOf(element: XmlNode): string {
  return `${new URL(element.baseUri ?? '').pathname}:${element.locate()?.line}`;
}
