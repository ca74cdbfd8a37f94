import { parseXml, XPathError, type XmlNode } from '../src/node/index.js';
import { NodeKind } from '../src/tree/kinds.js';
import { decode } from './decode.js';
import { attributesOf, childElements, childNodes } from './nodes.js';

export interface Comparison {
  readonly ignoresPrefixes?: boolean;
  /** Whether whitespace around the outermost nodes counts in a fragment. In a document it never does. */
  readonly isExact?: boolean;
}

/**
 * A text that two trees share only if they have the same nodes, prefixes and in-scope namespaces. Whitespace around
 * the outermost nodes is left out, unless `isExact` says otherwise.
 */
export function canonical(parent: XmlNode, comparison: Comparison = {}): string {
  const children = childNodes(parent);
  const isBlank = (node: XmlNode): boolean => node.kind === NodeKind.Text && /^[ \t\r\n]*$/.test(node.stringValue);
  const hasText = children.some((node) => node.kind === NodeKind.Text && !isBlank(node));
  const isDocument = !hasText && children.filter(({ kind }) => kind === NodeKind.Element).length === 1;
  if (comparison.isExact && !isDocument) return children.map((node) => write(node, comparison)).join('');
  const kept = hasText ? children : children.filter((node) => !isBlank(node));
  return kept
    .map((node) => write(node, comparison))
    .join('')
    .replace(/^[ \t\r\n]+|[ \t\r\n]+$/g, '');
}

function write(node: XmlNode, comparison: Comparison): string {
  const name = comparison.ignoresPrefixes ? node.name?.key : node.name?.lexical;
  switch (node.kind) {
    case NodeKind.Element: {
      const all = (nodes: XmlNode[]): string[] => nodes.map((n) => write(n, comparison));
      const declarations = comparison.ignoresPrefixes ? [] : namespaceChanges(node);
      return `<${name}${declarations.sort().join('')}${all(attributesOf(node)).sort().join('')}>${all(childNodes(node)).join('')}</>`;
    }
    case NodeKind.Attribute:
      return ` ${name}="${escape(node.stringValue).replaceAll('"', '&quot;')}"`;
    case NodeKind.Comment:
      return `<!--${node.stringValue}-->`;
    case NodeKind.ProcessingInstruction:
      return `<?${name} ${node.stringValue}?>`;
    default:
      return escape(node.stringValue);
  }
}

/** XML 1.0 cannot undeclare a prefix, so an expected result cannot show that one is missing on a child. */
function namespaceChanges({ namespaces, parent }: XmlNode): string[] {
  const inherited = (prefix: string): string => {
    for (let node = parent; node !== undefined; node = node.parent) {
      const uri = prefix === '' ? node.namespaces.defaultUri : node.namespaces.get(prefix);
      if (uri !== undefined) return uri;
    }
    return '';
  };
  return [...new Set(['', ...namespaces.prefixes])]
    .filter((prefix) => (namespaces.get(prefix) ?? '') !== inherited(prefix))
    .map((prefix) => ` xmlns${prefix && ':'}${prefix}="${namespaces.get(prefix) ?? ''}"`);
}

function escape(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}

/** The canonical form of a document or of a fragment. Throws if it is neither. */
export function canonicalOfText(xml: string | Uint8Array, comparison: Comparison = {}, version?: string): string {
  const text = typeof xml === 'string' ? xml : decode(xml);
  const [, declared = '', body] = /^(\s*<\?xml\s[^>]*>)?([^]*)$/.exec(text) as RegExpExecArray;
  const declaration = version === '1.1' || /version=.1\.1/.test(declared) ? '<?xml version="1.1"?>' : '';
  if (/^(\s|<!--.*?-->|<\?.*?\?>)*<!DOCTYPE/s.test(body)) return canonical(parseXml(declaration + body), comparison);
  const [wrapper] = childElements(parseXml(`${declaration}<wrapper>${body}</wrapper>`));
  return canonical(wrapper, comparison);
}

/** Whether two texts are both XML, and the same XML. */
export function isSameXml(a: string | Uint8Array, b: string | Uint8Array): boolean {
  try {
    return canonicalOfText(a) === canonicalOfText(b);
  } catch (error) {
    // Bytes that cannot be decoded are no XML either.
    if (error instanceof XPathError || (error as { code?: string }).code?.startsWith('ERR_ENCODING')) return false;
    throw error;
  }
}
