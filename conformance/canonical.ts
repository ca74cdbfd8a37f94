import { parseXml, XPathError } from '../src/node/index.js';
import { Axis, NodeKind } from '../src/tree/kinds.js';
import { NodeFilter } from '../src/tree/node-filter.js';
import type { XNode } from '../src/tree/node.js';
import { decodeXml } from '../src/xml/decode.js';

export interface Comparison {
  readonly ignoresPrefixes?: boolean;
}

/**
 * A text that two trees share only if they have the same nodes, prefixes and in-scope namespaces. Whitespace around
 * the outermost nodes is left out. It does not use the serializer, which is itself under test.
 */
export function canonical(parent: XNode, comparison: Comparison = {}): string {
  const children = parent.select(Axis.Child, NodeFilter.ANY, []);
  const isBlank = (node: XNode): boolean => node.kind === NodeKind.Text && /^[ \t\r\n]*$/.test(node.stringValue);
  const hasText = children.some((node) => node.kind === NodeKind.Text && !isBlank(node));
  const kept = hasText ? children : children.filter((node) => !isBlank(node));
  return kept
    .map((node) => write(node, comparison))
    .join('')
    .replace(/^[ \t\r\n]+|[ \t\r\n]+$/g, '');
}

function write(node: XNode, comparison: Comparison): string {
  const name = comparison.ignoresPrefixes ? node.name?.key : node.name?.lexical;
  switch (node.kind) {
    case NodeKind.Element: {
      const all = (axis: Axis): string[] => node.select(axis, NodeFilter.ANY, []).map((n) => write(n, comparison));
      const declarations = comparison.ignoresPrefixes ? [] : namespaceChanges(node);
      return `<${name}${declarations.sort().join('')}${all(Axis.Attribute).sort().join('')}>${all(Axis.Child).join('')}</>`;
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
function namespaceChanges({ namespaces, parent }: XNode): string[] {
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
  const text = typeof xml === 'string' ? xml : decodeXml(xml, undefined, 'the expected result');
  const [, declared = '', body] = /^\s*(<\?xml\s[^>]*>)?([^]*)$/.exec(text) as RegExpExecArray;
  const declaration = version === '1.1' || /version=.1\.1/.test(declared) ? '<?xml version="1.1"?>' : '';
  if (/^(\s|<!--.*?-->|<\?.*?\?>)*<!DOCTYPE/s.test(body)) return canonical(parseXml(declaration + body), comparison);
  const wrapper = parseXml(`${declaration}<wrapper>${body}</wrapper>`).first(Axis.Child, NodeFilter.ELEMENT);
  return canonical(wrapper as XNode, comparison);
}

/** Whether two texts are both XML, and the same XML. */
export function isSameXml(a: string | Uint8Array, b: string | Uint8Array): boolean {
  try {
    return canonicalOfText(a) === canonicalOfText(b);
  } catch (error) {
    if (error instanceof XPathError) return false;
    throw error;
  }
}
