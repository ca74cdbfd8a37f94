import { XPathError } from '../../base/error.js';
import { resolveUri } from '../../base/uri.js';
import { Axis, Kinds, NodeKind } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { XNode } from '../../tree/node.js';

const XSLT_TYPE = /^(text\/(xsl|xml)|application\/(xml|xslt\+xml))$/;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** The URL of the stylesheet that a document's xml-stylesheet instruction names, or its element if it is embedded. */
export function associatedStylesheet(document: XNode): URL | XNode {
  for (const child of document.select(Axis.Child, NodeFilter.ANY, [])) {
    if (child.kind === NodeKind.Element) break;
    if (child.name?.local !== 'xml-stylesheet') continue;
    const attributes = pseudoAttributes(child.stringValue);
    const href = attributes.get('href');
    if (href === undefined || attributes.get('alternate') === 'yes') continue;
    if (!XSLT_TYPE.test(attributes.get('type') ?? '')) continue;
    const found = href.startsWith('#') ? embedded(document, href.slice(1)) : linked(resolveUri(href, child.baseUri));
    if (found !== undefined) return found;
    throw new XPathError('FODC0002', `there is no stylesheet ${href}`, { location: child.locate() });
  }
  throw new XPathError('FODC0002', 'the source has no <?xml-stylesheet type="text/xsl" href="..."?>', {
    location: document.first(Axis.Child, NodeFilter.ELEMENT)?.locate(),
  });
}

function linked(uri: string): URL | undefined {
  return URL.canParse(uri) ? new URL(uri) : undefined;
}

/** Few documents have the DTD that would make the attribute id an ID. */
function embedded(document: XNode, id: string): XNode | undefined {
  const elements = document.select(Axis.Descendant, new NodeFilter(Kinds.Element), []);
  return document.elementWithId(id) ?? elements.find((element) => element.attribute('id') === id);
}

function pseudoAttributes(text: string): Map<string, string> {
  const decode = (reference: string, name: string | undefined, number: string): string => {
    if (name !== undefined) return ENTITIES[name];
    return Number(`0${number}`) <= 0x10ffff ? String.fromCodePoint(Number(`0${number}`)) : reference;
  };
  return new Map(
    Array.from(text.matchAll(/([\w-]+)\s*=\s*(["'])(.*?)\2/gs), ([, name, , value]) => [
      name,
      value.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-fA-F]+));/g, decode),
    ]),
  );
}
