import type { Site } from '../../base/location.js';
import type { Expression } from '../../expr/core/expression.js';
import { oneOf } from '../failures.js';
import type { ExplainOptions } from '../options.js';
import { type ExplainNode, toText, toXml } from './formats.js';

/** A template, function, global or key; or a whole XPath expression. */
export interface Component {
  readonly kind: string;
  readonly name: string | undefined;
  readonly site: Site | undefined;
  readonly body: Expression;
}

/** The phase at which compilation must stop to be explained, or undefined if it runs to the end. */
export function lastPhase(options: ExplainOptions): 'parsed' | 'typeChecked' | undefined {
  const phase = oneOf('phase', options.phase, ['parsed', 'typeChecked', 'optimized']);
  return phase === 'optimized' ? undefined : phase;
}

export function explain(components: readonly Component[], options: ExplainOptions): string {
  const format = oneOf('format', options.format, ['text', 'xml', 'json']);
  const phase = options.phase ?? 'optimized';
  // Static types mean something only once the operands have been checked.
  const nodes = components.map(({ kind, name, site, body }) => ({
    kind,
    details: name === undefined ? {} : { name },
    location: placeOf(site),
    operands: [describe(body, undefined, phase !== 'parsed')],
  }));
  if (format === 'json') return `${JSON.stringify({ phase, components: nodes }, undefined, 2)}\n`;
  return format === 'xml' ? toXml(nodes, phase) : toText(nodes);
}

function describe(expression: Expression, role: string | undefined, hasTypes: boolean): ExplainNode {
  return {
    kind: expression.name,
    role,
    details: expression.details(),
    type: hasTypes ? expression.staticType.toString() : undefined,
    location: placeOf(expression.site),
    operands: expression.operands().map((operand) => describe(operand.expression, operand.label, hasTypes)),
  };
}

function placeOf(site: Site | undefined): ExplainNode['location'] {
  const location = site?.locate();
  return location && { uri: location.uri, line: location.line, column: location.column };
}
