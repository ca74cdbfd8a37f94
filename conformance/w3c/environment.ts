import { readFileSync } from 'node:fs';
import type { RunOptions } from '../../src/api/options.js';
import { evaluate, parseXml, type Sequence, type Source, type XmlNode } from '../../src/node/index.js';
import { decode } from '../decode.js';
import { type CatalogCase, child, children, isYes, nameOf, prefixesOf, required, urlOf } from './catalog.js';
import { schemasOf, validationOf } from './schemas.js';

/** Documents that several cases use are parsed once, for as long as their catalog is in use. */
const documents = new WeakMap<object, Map<number, XmlNode>>();

/** The catalogs ask for a case-blind collation under URIs of their own. Jute's has another, which takes their place. */
export function withOurCollations(text: string): string {
  const caseBlind = /http:\/\/www\.w3\.org\/(xslts|2010\/09\/qt-fots-catalog)\/collation\/caseblind/g;
  return text.replace(caseBlind, 'http://www.w3.org/2013/collation/UCA?strength=secondary');
}

/** The document of a source element, validated by the schemas of its environment if it asks for that. */
export function sourceOf(source: XmlNode, uri?: URL): XmlNode {
  const known = documents.get(source.tree) ?? new Map<number, XmlNode>();
  documents.set(source.tree, known);
  let document = known.get(source.index);
  if (document === undefined) {
    const content = child(source, 'content')?.stringValue;
    const validation = validationOf(source);
    const typing = validation && { validation, ...schemasOf(source.parent ?? undefined) };
    const options = { access: 'files', xinclude: isYes(source, 'xinclude'), ...typing } as const;
    if (content !== undefined) document = parseXml(content, { ...options, baseUri: source.baseUri });
    else
      document = uri
        ? parseXml(readFileSync(urlOf(source)), { ...options, baseUri: uri })
        : parseXml(urlOf(source), options);
    known.set(source.index, document);
  }
  return document;
}

/** The value of an element's select attribute. In QT3 `as` converts it; in the XSLT catalog `as` is only a comment. */
export function selected(element: XmlNode, context?: XmlNode): Sequence {
  const select = required(element, 'select');
  const type = element.name?.uri.includes('xslt') ? undefined : element.attribute('as');
  const xpath = type === undefined ? select : `function($value as ${type}) { $value }((${select}))`;
  return evaluate(xpath, { context, namespaces: prefixesOf(element), baseUri: element.baseUri, access: 'files' });
}

export function parameters(elements: readonly XmlNode[]): Record<string, Sequence> {
  return Object.fromEntries(elements.map((element) => [nameOf(element), selected(element)]));
}

/** How a case reads the sources, resources and collections of its environment, and the other files of its suite. */
export function resourcesOf({ environment, folder }: CatalogCase, load: (source: XmlNode) => Source): RunOptions {
  const named = (url: URL | undefined, ...kinds: string[]): XmlNode | undefined =>
    kinds
      .flatMap((kind) => children(environment, kind))
      .find((element) => {
        const uri = element.attribute('uri');
        return url === undefined
          ? !uri
          : !!uri && URL.canParse(uri, element.baseUri) && urlOf(element, 'uri').href === url.href;
      });
  const hasCollation = child(environment, 'collation') !== undefined;
  return {
    access: [folder],
    resolve(url) {
      const element = named(url, 'source', 'resource');
      if (hasCollation && url.pathname.endsWith('.xsl')) return withOurCollations(readFileSync(url, 'utf8'));
      if (element?.name?.local !== 'resource') return element && load(element);
      const [file, encoding] = [urlOf(element), element.attribute('encoding')];
      if (file.protocol !== 'file:') return undefined;
      // Bytes cannot carry the encoding that a server would declare, so the text is decoded here.
      const bytes = readFileSync(file);
      return encoding === undefined || /^utf-8$/i.test(encoding) ? bytes : decode(bytes, encoding);
    },
    collection(url) {
      const collection = named(url, 'collection');
      return collection && children(collection).flatMap(member);
    },
  };
}

function member(element: XmlNode): unknown[] {
  if (element.name?.local === 'query')
    return [evaluate(element.stringValue, { baseUri: element.baseUri, access: 'files' })];
  if (element.name?.local !== 'source') return [];
  const url = urlOf(element);
  if (url.hash === '') return [url];
  return [parseXml(new URL(url.pathname, url)).elementWithId(url.hash.slice(1))];
}
