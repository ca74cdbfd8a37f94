import type { Location } from '../../base/location.js';
import { createSerializer } from '../../serialize/serializer.js';
import { NamespaceMap } from '../../tree/namespace-map.js';
import { QName } from '../../tree/qname.js';
import { AttributeList, Escaping, type Receiver } from '../../tree/receiver.js';

/** A component or an expression, as plain data. */
export interface ExplainNode {
  readonly kind: string;
  /** What it is to its parent, where its position does not tell. */
  readonly role?: string;
  readonly details: Readonly<Record<string, string | undefined>>;
  readonly type?: string;
  readonly location: Location | undefined;
  readonly operands: readonly ExplainNode[];
}

export function toText(components: readonly ExplainNode[]): string {
  return components.map((component) => textLines(component, '', undefined)).join('\n');
}

/** A file is named only where it is not that of the parent. */
function textLines(node: ExplainNode, indent: string, parentUri: string | undefined): string {
  const { kind, role, type, location } = node;
  const details = Object.entries(node.details).map(([name, value]) => {
    if (value === undefined) return '';
    return ` ${name}=${/^[^\s"]+$/.test(value) ? value : JSON.stringify(value)}`;
  });
  const uri = location?.uri ?? parentUri;
  const file = uri === parentUri ? '' : `${uri?.replace(/.*\//, '')}:`;
  const head = `${indent}${role === undefined ? '' : `${role}: `}${kind}${details.join('')}`;
  const tail =
    (type === undefined ? '' : `  as ${type}`) + (location ? `  @${file}${location.line}:${location.column}` : '');
  return `${head}${tail}\n${node.operands.map((operand) => textLines(operand, `${indent}  `, uri)).join('')}`;
}

export function toXml(components: readonly ExplainNode[], phase: string): string {
  const out = createSerializer({ method: 'xml', indent: true, 'omit-xml-declaration': true }, {});
  out.startDocument();
  startElement(out, 'explain', { phase });
  for (const component of components) writeElement(out, component, undefined);
  out.endElement();
  out.endDocument();
  return out.finish().replace(/\n?$/, '\n');
}

function writeElement(out: Receiver, node: ExplainNode, parentUri: string | undefined): void {
  const { role, type, location } = node;
  const uri = location?.uri ?? parentUri;
  const place = { module: uri === parentUri ? undefined : uri, line: location?.line, column: location?.column };
  startElement(out, node.kind, { role, ...node.details, 'static-type': type, ...place });
  for (const operand of node.operands) writeElement(out, operand, uri);
  out.endElement();
}

function startElement(out: Receiver, name: string, values: Record<string, string | number | undefined>): void {
  const xmlName = (text: string): QName =>
    new QName('', '', text.replace(/[^\w.-]+/g, '-').replace(/^(?![a-z])/i, '_'));
  const attributes = new AttributeList();
  for (const [key, value] of Object.entries(values)) {
    if (value !== undefined) attributes.add(xmlName(key), String(value), Escaping.Needed);
  }
  out.startElement(xmlName(name), NamespaceMap.EMPTY, attributes);
}
