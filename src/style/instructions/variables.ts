import { Coercion } from '../../expr/checks/coercion.js';
import type { Expression } from '../../expr/core/expression.js';
import { ErrorExpression } from '../../expr/error-expression.js';
import { Literal } from '../../expr/literal.js';
import type { WithParam } from '../../instruct/calls/template-call.js';
import type { TemplateParameter } from '../../instruct/components/template.js';
import { TemporaryOutput } from '../../instruct/control/temporary-output.js';
import { DocumentConstructor } from '../../instruct/nodes/document-constructor.js';
import { EMPTY } from '../../value/sequence.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { isFunctionResult } from '../extension-elements.js';
import { isXsl, type StyleElement, type StyleNode } from '../modules/style-element.js';
import type { Place } from '../place.js';

/**
 * The value of an element that has a select attribute or else a sequence constructor.
 * @param code the error for having both
 */
export function selectOrContent(
  place: Place,
  code: string,
  content: readonly StyleNode[] = place.element.children,
): Expression {
  const { element } = place;
  if (!element.has('select')) return place.content(content);
  if (content.some((child) => !isXsl(child, 'fallback'))) {
    place.compilation.tolerate(
      element.error(code, `${element.toString()} cannot have both a select attribute and content`),
    );
  }
  return place.xpath('select');
}

export function temporary(place: Place, value: Expression): Expression {
  return new TemporaryOutput(value, place.executable).at(value.site);
}

/**
 * The value of xsl:variable, xsl:param or xsl:with-param (XSLT 3.0 §9.3).
 * @param code the error for a value that is not of the declared type
 */
export function variableValue(place: Place, code: string): Expression {
  const { element } = place;
  const type = place.declaredType();
  const hasSelect = element.has('select');
  if (type === undefined && !hasSelect && element.children.length === 0) return new Literal('').at(element);
  let value = selectOrContent(place, 'XTSE0620');
  if (type === undefined && !hasSelect)
    value = new DocumentConstructor(value, place.baseUri).preserving(place.owner.schemaAware).at(element);
  if (!hasSelect || !place.backwardsCompatible) value = temporary(place, value);
  if (type === undefined) return value;
  return new Coercion(value, type, { what: `the value of $${element.token('name')}`, code }).at(value.site ?? element);
}

/** Whether the content of an element makes a value: in XSLT 1.0's words, a result tree fragment. */
export function bindsValue({ xsl, name }: StyleElement): boolean {
  return xsl === 'variable' || xsl === 'param' || xsl === 'with-param' || isFunctionResult(name);
}

export function checkLocal(element: StyleElement): void {
  if (element.has('visibility'))
    throw element.error('XTSE0090', 'only a global variable has a visibility', 'visibility');
  if (element.flag('static'))
    throw element.error('XTSE0090', 'only a global variable or parameter can be static', 'static');
}

/** What callers need to know of an xsl:param. */
export function signatureOf(place: Place): TemplateParameter {
  const { element } = place;
  const type = place.declaredType() ?? SequenceType.ANY;
  const required = element.flag('required');
  const hasDefault = element.has('select') || element.children.length > 0;
  if (required && hasDefault) throw element.error('XTSE0010', 'a required parameter cannot have a default');
  const mandatory = required || (!hasDefault && !type.matches(EMPTY));
  return { name: element.declaredName().intern(), type, tunnel: element.flag('tunnel'), required, mandatory };
}

export function defaultValueOf(place: Place, { name, mandatory }: TemplateParameter): Expression {
  if (!mandatory) return variableValue(place, 'XTTE0600');
  return new ErrorExpression(
    place.element.error('XTDE0700', `no value was supplied for the parameter $${name.toString()}, which needs one`),
  );
}

/** The xsl:with-param elements among some children. */
export function withParams(place: Place, children: readonly StyleElement[]): WithParam[] {
  const parameters = new Map<string, WithParam>();
  for (const element of children.filter(({ xsl }) => xsl === 'with-param')) {
    const inner = place.child(element);
    const name = element.qname('name').intern();
    if (parameters.has(name.key))
      place.compilation.tolerate(element.error('XTSE0670', `$${name.toString()} is passed twice`, 'name'));
    parameters.set(name.key, {
      name,
      tunnel: element.flag('tunnel'),
      value: variableValue(inner, place.element.xsl === 'evaluate' ? 'XTTE0590' : 'XTTE0570'),
      site: element,
    });
  }
  return [...parameters.values()];
}
