import type { Component } from '../../instruct/components/component.js';
import type { Body } from '../../instruct/components/body.js';
import type { Expression } from '../../expr/core/expression.js';
import { ErrorExpression } from '../../expr/error-expression.js';
import { TemplateBody } from '../../instruct/calls/template-body.js';
import type { Accumulator } from '../../instruct/components/accumulator.js';
import type { AttributeSet } from '../../instruct/components/attribute-set.js';
import type { GlobalVariable } from '../../instruct/components/global-variable.js';
import type { Template } from '../../instruct/components/template.js';
import type { UserFunction } from '../../instruct/components/user-function.js';
import type { ForEach } from '../../instruct/control/for-each.js';
import type { MergeInput } from '../../instruct/sorting/merge.js';
import type { Rule } from '../../pattern/rule.js';
import { Kinds } from '../../tree/kinds.js';
import { allowsMany } from '../../value/types/cardinality.js';
import type { Assessment, Posture } from './assessment.js';
import { DOCUMENT, kindsOf, narrowed, GROUNDED } from './assessment.js';
import { CATEGORIES } from './functions.js';
import { adjusted, useOf } from './general.js';
import { assessRecord } from './loops.js';
import { requireMotionless, requireGrounded, obstacle } from './obstacles.js';
import { matchedBy } from './patterns.js';
import type { Inquiry, Scope } from './scope.js';
import { assess, outermostScope, withVariable } from './scope.js';

const MOTIONLESS_CATEGORIES = ['inspection', 'filter', 'ascent'];

const ANY_STREAMED_NODE: Assessment = { posture: 'striding', kinds: Kinds.Any };

function expressionOf({ body }: Component): Expression {
  return (body as Body).expression;
}

/** The part of a template that comes after its parameters. */
export function contentOf(template: Template): Expression {
  const expression = expressionOf(template);
  return expression instanceof TemplateBody ? expression.body.expression : expression;
}

/** Each function here throws the obstacle, if the construct is not streamable. This is for XSLT 3.0 §6.6.4. */
export function examineRule({ pattern, action }: Rule<Template>, inquiry: Inquiry): void {
  assess(pattern, outermostScope(inquiry, ANY_STREAMED_NODE));
  examineTemplate(action, { ...outermostScope(inquiry, matchedBy(pattern)), isInRule: true }, assessRecord);
}

export function examineTemplate(template: Template, scope: Scope, assessContent: typeof assess): Assessment {
  const expression = expressionOf(template);
  const defaults = expression instanceof TemplateBody ? expression.operands().slice(0, -1) : [];
  for (const value of defaults) requireMotionless(adjusted(useOf(value, scope)), 'in the default of a parameter');
  const content = contentOf(template);
  const result = assessContent(content, scope);
  requireGrounded(result, content, 'the result of a template');
  return result;
}

/** §18.1. A group around it is in memory, or else the analysis of that group's own stream finds the fault. */
export function examineSourceDocument({ body }: ForEach, isInGroup: boolean, inquiry: Inquiry): void {
  const group = isInGroup ? { value: GROUNDED, depth: 0 } : undefined;
  const result = assess(body.expression, { ...outermostScope(inquiry, DOCUMENT), group });
  requireGrounded(result, body.expression, 'the result of xsl:source-document');
}

/** §15.4. The select of a streamable source is the argument of a call of snapshot(). */
export function examineMergeSource({ select, sortsFirst }: MergeInput, inquiry: Inquiry): void {
  const written = select.expression.operands()[0].expression;
  if (sortsFirst) throw obstacle(written, 'is sorted before it is merged', 'leave out sort-before-merge or streamable');
  const { posture } = assess(written, outermostScope(inquiry, DOCUMENT));
  if (posture === 'striding' || posture === 'grounded') return;
  throw obstacle(written, `is ${posture}, but a merge source must be striding`, 'select children, or use outermost()');
}

/** §19.8.5. */
export function examineFunction(target: UserFunction, inquiry: Inquiry): void {
  const { streamability: category, parameters } = target;
  const body = expressionOf(target);
  const { itemType, cardinality } = target.parameterTypes[0];
  const kinds = kindsOf(itemType);
  const takesMany = allowsMany(cardinality) && kinds !== Kinds.None;
  if (takesMany && category !== 'absorbing') {
    const hint = 'declare the first parameter as one node, or as an optional one';
    throw obstacle(body, `may be given several nodes, which its category ${category} does not allow`, hint);
  }
  const posture = category === 'ascent' ? 'climbing' : 'striding';
  const argument = narrowed({ posture, kinds, consumer: takesMany ? body : undefined }, kinds);
  const result = assess(body, withVariable(parameters[0], argument, outermostScope(inquiry, GROUNDED)));
  if (MOTIONLESS_CATEGORIES.includes(category)) requireMotionless(result, `in a function of the category ${category}`);
  const allowed = CATEGORIES.get(category) as readonly Posture[];
  if (allowed.includes(result.posture) || body instanceof ErrorExpression) return;
  const problem = `has a result that is ${result.posture}, but its category ${category} needs one that is ${allowed[0]}`;
  throw obstacle(body, problem, 'choose another streamability');
}

/** §18.2.8. */
export function examineAccumulator({ initial, rules }: Accumulator, inquiry: Inquiry): void {
  const examineValue = ({ expression }: Body, scope: Scope): void => {
    const result = assess(expression, scope);
    requireMotionless(result, 'in an accumulator', 'match the text nodes, whose values can be read at once');
    requireGrounded(result, expression, 'the value of an accumulator');
  };
  examineValue(initial as Body, outermostScope(inquiry, DOCUMENT));
  for (const { match, value, isEnd } of rules) {
    assess(match.expression, outermostScope(inquiry, ANY_STREAMED_NODE));
    examineValue(value, { ...outermostScope(inquiry, matchedBy(match.expression)), isAfterDescent: isEnd });
  }
}

/** §10.2.3. */
export function examineAttributeSet(set: AttributeSet, inquiry: Inquiry): void {
  requireMotionless(assess(expressionOf(set), outermostScope(inquiry, ANY_STREAMED_NODE)), 'in an attribute set');
}

/** A global variable may only inspect a global context item that is streamed. */
export function examineGlobal(variable: GlobalVariable, inquiry: Inquiry): void {
  const expression = expressionOf(variable);
  const result = assess(expression, outermostScope(inquiry, DOCUMENT));
  requireMotionless(result, 'in a global variable', 'work the value out in a template, or with an accumulator');
  requireGrounded(result, expression, 'bound to a variable');
}
