import type { XmlNode } from '../../src/node/index.js';
import { NodeKind } from '../../src/tree/kinds.js';
import { attributesOf, childNodes } from '../nodes.js';

const XML_11 = '<?xml version="1.1"?>';
const NAMED: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** James Clark's canonical XML, in which the suite gives its expected output. */
export function canonicalForm(node: XmlNode): string {
  const children = (): string => childNodes(node).map(canonicalForm).join('');
  const name = node.name?.lexical;
  switch (node.kind) {
    case NodeKind.Document:
      return children();
    case NodeKind.Element:
      return `<${name}${attributes(node)}>${children()}</${name}>`;
    case NodeKind.Text:
      return escape(node.stringValue);
    case NodeKind.ProcessingInstruction:
      return `<?${name} ${node.stringValue}?>`;
    default:
      return '';
  }
}

/** A canonical form in the XML version of the expected one. That of XML 1.1 also escapes the C1 controls. */
export function inVersionOf(expected: string, form: string): string {
  return expected.startsWith(XML_11) ? XML_11 + form.replace(/[\x7f-\x9f]/g, reference) : form;
}

/** An expected output without its list of notations, which the data model does not have. */
export function withoutNotations(expected: string): string {
  return expected.replace(/<!DOCTYPE \S+ \[\n(<!NOTATION .*\n)+\]>\n/, '');
}

function attributes(element: XmlNode): string {
  const outer = (element.parent as XmlNode).namespaces;
  const declarations = [...new Set([...element.namespaces.prefixes, ...outer.prefixes])]
    .filter((prefix) => element.namespaces.get(prefix) !== outer.get(prefix))
    .map((prefix) => [prefix === '' ? 'xmlns' : `xmlns:${prefix}`, element.namespaces.get(prefix) ?? '']);
  return attributesOf(element)
    .map((attribute) => [attribute.name?.lexical ?? '', attribute.stringValue])
    .concat(declarations)
    .sort(([a], [b]) => Buffer.compare(Buffer.from(a), Buffer.from(b)))
    .map(([name, value]) => ` ${name}="${escape(value)}"`)
    .join('');
}

function escape(text: string): string {
  return text.replace(/[&<>"]|[^ -\uffff]/g, (character) => NAMED[character] ?? reference(character));
}

function reference(character: string): string {
  return `&#${character.charCodeAt(0)};`;
}
