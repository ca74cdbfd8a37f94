import type { Location } from '../../base/location.js';
import { printable } from '../../base/printable.js';
import { createSerializer } from '../../serialize/serializer.js';
import { NamespaceMap } from '../../tree/namespace-map.js';
import { QName } from '../../tree/qname.js';
import { AttributeList, Escaping, type Receiver } from '../../tree/receiver.js';
import type { RuleInfo } from '../reports.js';
import type { ExplainedRewrite } from './rewrites.js';
import type { ExplainedSource } from './streaming.js';

/** A component or an expression, as plain data. */
export interface ExplainNode {
  readonly kind: string;
  /** What it is to its parent, where its position does not tell. */
  readonly role?: string;
  readonly details: Readonly<Record<string, string | undefined>>;
  readonly type?: string;
  /** Only in a construct that is declared streamable (XSLT 3.0 §19). */
  readonly posture?: string;
  readonly sweep?: string;
  readonly location: Location | undefined;
  /** True for a conversion or a check that type checking put in. */
  readonly inserted?: boolean;
  readonly operands: readonly ExplainNode[];
  /** Only a component has these. */
  readonly rewrites?: readonly ExplainedRewrite[];
}

export interface ExplainedMode {
  readonly name: string;
  readonly onNoMatch: string;
  /** In the order in which they are tried. */
  readonly rules: readonly RuleInfo[];
}

export interface Explanation {
  readonly phase: string;
  readonly components: readonly ExplainNode[];
  readonly modes: readonly ExplainedMode[];
  /** Only for a whole stylesheet, in the last phase. */
  readonly source?: ExplainedSource;
}

type Paint = (style: string, text: string) => string;

export function toText({ components, modes, source }: Explanation, color: boolean): string {
  const paint: Paint = (style, text) => (color ? `\x1b[${style}m${printable(text)}\x1b[0m` : printable(text));
  return [
    ...components.map((component) => textLines(component, '', undefined, paint)),
    ...modes.map((mode) => modeLines(mode, paint)),
    ...(source === undefined ? [] : [sourceLines(source, paint)]),
  ].join('\n');
}

/** A file is named only where it is not that of the parent. */
function place(location: Location | undefined, parentUri: string | undefined, paint: Paint): string {
  if (location === undefined) return '';
  const file = (location.uri ?? parentUri) === parentUri ? '' : `${location.uri?.replace(/.*\//, '')}:`;
  return `  ${paint('2', `@${file}${location.line}:${location.column}`)}`;
}

function textLines(node: ExplainNode, indent: string, parentUri: string | undefined, paint: Paint): string {
  const { kind, role, type, location, inserted, rewrites } = node;
  const details = Object.entries(node.details).map(([name, value]) => {
    if (value === undefined) return '';
    // The name of a component is written as in the stylesheet.
    if (rewrites !== undefined) return ` ${paint('1', value)}`;
    return ` ${name}=${paint('32', /^([^\s"]+|".*")$/.test(value) ? value : JSON.stringify(value))}`;
  });
  const uri = location?.uri ?? parentUri;
  const head = `${indent}${role === undefined ? '' : `${printable(role)}: `}${paint(inserted ? '33' : '1', kind)}${details.join('')}`;
  const typed = (type === undefined ? '' : `  as ${paint('36', type)}`) + (inserted ? '  (inserted)' : '');
  const streamed = node.posture === undefined ? '' : `  ${paint('34', `[${node.posture}, ${node.sweep}]`)}`;
  return [
    `${head}${typed}${streamed}${place(location, parentUri, paint)}\n`,
    ...node.operands.map((operand) => textLines(operand, `${indent}  `, uri, paint)),
    ...rewriteLines(rewrites ?? [], uri, paint),
  ].join('');
}

/** Those that leave the tree as it was are many, so they come last, with one line for each name. */
function rewriteLines(rewrites: readonly ExplainedRewrite[], uri: string | undefined, paint: Paint): string[] {
  const head = (name: string): string => `  ${paint('35', `rewrite ${name}`)}`;
  const lines: string[] = [];
  const places = new Map<string, Set<string>>();
  for (const { name, location, before, after } of rewrites) {
    const at = place(location, uri, paint);
    if (before === after) places.set(name, (places.get(name) ?? new Set<string>()).add(at));
    else lines.push(`${head(name)}${at}\n    before: ${printable(before)}\n    after:  ${printable(after)}\n`);
  }
  return [...lines, ...[...places].map(([name, all]) => `${head(name)}${[...all].join('')}\n`)];
}

function modeLines({ name, onNoMatch, rules }: ExplainedMode, paint: Paint): string {
  const lines = rules.map(
    ({ pattern, precedence, priority, location }, i) =>
      `  ${i + 1}. ${paint('32', pattern)}  precedence=${precedence} priority=${priority}${place(location, undefined, paint)}\n`,
  );
  return `${paint('1', `mode ${name}`)}\n${lines.join('')}  otherwise ${onNoMatch}\n`;
}

const VERDICTS = {
  declared: 'is streamed, as the initial mode declares',
  unasked: 'is streamed unasked if it is large',
  no: 'is not streamed',
};

function sourceLines({ streams, reason, hint, location, projection }: ExplainedSource, paint: Paint): string {
  const why = reason === undefined ? '' : `  ${printable(reason)}${place(location, undefined, paint)}\n`;
  const cure = hint === undefined ? '' : `  hint: ${printable(hint)}\n`;
  return `${paint('1', 'source')} ${VERDICTS[streams]}\n${why}${cure}${projection ? projectionLines(projection, paint) : ''}`;
}

function projectionLines(
  { paths, reason = '', location }: NonNullable<ExplainedSource['projection']>,
  paint: Paint,
): string {
  const [verdict, lines] =
    paths === undefined
      ? ['is not projected', [`${printable(reason)}${place(location, undefined, paint)}`]]
      : ['is projected if it is large, onto', paths.length === 0 ? ['/*'] : paths.map(printable)];
  return `${paint('1', 'source')} ${verdict}\n${lines.map((line) => `  ${line}\n`).join('')}`;
}

export function toXml({ phase, components, modes, source }: Explanation): string {
  const out = createSerializer({ method: 'xml', indent: true, 'omit-xml-declaration': true }, {});
  out.startDocument();
  startElement(out, 'explain', { phase });
  for (const component of components) writeElement(out, component, undefined);
  for (const { name, onNoMatch, rules } of modes) {
    startElement(out, 'mode', { name, 'on-no-match': onNoMatch });
    for (const { location, ...rule } of rules)
      emptyElement(out, 'rule', { ...rule, ...placeAttributes(location, undefined) });
    out.endElement();
  }
  if (source !== undefined) {
    const { location, projection, ...verdict } = source;
    emptyElement(out, 'source', { ...verdict, ...placeAttributes(location, undefined) });
    for (const path of projection?.paths ?? []) emptyElement(out, 'projected', { path });
    if (projection?.reason !== undefined)
      emptyElement(out, 'unprojected', {
        reason: projection.reason,
        ...placeAttributes(projection.location, undefined),
      });
  }
  out.endElement();
  out.endDocument();
  return out.finish().replace(/\n?$/, '\n');
}

type Attributes = Record<string, string | number | boolean | undefined>;

function placeAttributes(location: Location | undefined, parentUri: string | undefined): Attributes {
  return {
    module: location?.uri === parentUri ? undefined : location?.uri,
    line: location?.line,
    column: location?.column,
  };
}

function writeElement(out: Receiver, node: ExplainNode, parentUri: string | undefined): void {
  const { role, type, posture, sweep, inserted, location } = node;
  const uri = location?.uri ?? parentUri;
  startElement(out, node.kind, {
    role,
    ...node.details,
    'static-type': type,
    posture,
    sweep,
    inserted,
    ...placeAttributes(location, parentUri),
  });
  for (const operand of node.operands) writeElement(out, operand, uri);
  for (const { location: at, ...rewrite } of node.rewrites ?? [])
    emptyElement(out, 'rewrite', { ...rewrite, ...placeAttributes(at, uri) });
  out.endElement();
}

function emptyElement(out: Receiver, name: string, values: Attributes): void {
  startElement(out, name, values);
  out.endElement();
}

function startElement(out: Receiver, name: string, values: Attributes): void {
  const xmlName = (text: string): QName =>
    new QName('', '', text.replace(/[^\w.-]+/g, '-').replace(/^(?![a-z])/i, '_'));
  const attributes = new AttributeList();
  for (const [key, value] of Object.entries(values)) {
    if (value !== undefined) attributes.add(xmlName(key), String(value), Escaping.Needed);
  }
  out.startElement(xmlName(name), NamespaceMap.EMPTY, attributes);
}
