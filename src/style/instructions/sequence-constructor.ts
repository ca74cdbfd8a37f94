import { didYouMean } from '../../base/suggest.js';
import { Block } from '../../expr/control/block.js';
import { LocalBinding } from '../../expr/core/binding.js';
import type { Expression } from '../../expr/core/expression.js';
import { ErrorExpression } from '../../expr/error-expression.js';
import { Literal } from '../../expr/literal.js';
import { LetExpression } from '../../expr/variables/let.js';
import { FunctionResult } from '../../instruct/calls/extension-function.js';
import { ConditionalContent } from '../../instruct/control/conditional-content.js';
import { EMPTY } from '../../value/sequence.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { isDocumentInstruction, isExtensionFunction, isFunctionResult } from '../extension-elements.js';
import { isXsl, type StyleElement, type StyleNode, StyleText } from '../modules/style-element.js';
import { checkSyntax, isXsltElement, xsltElementNames } from '../modules/syntax.js';
import { Place } from '../place.js';
import { CALL_INSTRUCTIONS } from './calls.js';
import { CONTROL_INSTRUCTIONS } from './control.js';
import { ITERATION_INSTRUCTIONS } from './iterate.js';
import { compileLiteralResultElement } from './literal-result.js';
import { compileText, NODE_INSTRUCTIONS } from './nodes.js';
import { compileResultDocument, OUTPUT_INSTRUCTIONS } from './output.js';
import { SORTING_INSTRUCTIONS } from './sorting.js';
import type { InstructionCompiler } from './table.js';
import { bindsValue, checkLocal, variableValue } from './variables.js';

const INSTRUCTIONS: ReadonlyMap<string, InstructionCompiler> = new Map(
  Object.entries({
    ...CALL_INSTRUCTIONS,
    ...CONTROL_INSTRUCTIONS,
    ...ITERATION_INSTRUCTIONS,
    ...NODE_INSTRUCTIONS,
    ...OUTPUT_INSTRUCTIONS,
    ...SORTING_INSTRUCTIONS,
  }),
);

/** The instructions before a variable, and the variable, whose scope is all that follows. */
interface Segment {
  readonly before: Expression[];
  readonly binding: LocalBinding;
  readonly value: Expression;
  readonly element: StyleElement;
}

export function compileSequence(parent: Place, children: readonly StyleNode[]): Expression {
  const { compilation, owner } = parent;
  const segments: Segment[] = [];
  let scope = parent;
  let items: Expression[] = [];
  let isConditional = false;
  for (let i = 0; i < children.length; i++) {
    const child = children[i];
    if (child instanceof StyleText) {
      items.push(compileText(scope, child, false));
      continue;
    }
    const place = new Place(owner, child, scope.surroundings);
    if (child.xsl === 'variable') {
      const binding = compilation.attempt(child, () => declareVariable(place));
      if (binding === undefined) continue;
      const value = compilation.attempt(child, () => variableValue(place, 'XTTE0570')) ?? place.failed();
      segments.push({ before: items, binding, value, element: child });
      scope = scope.binding(binding);
      items = [];
    } else if (child.xsl === 'fallback') compilation.attempt(child, () => checkSyntax(child, compilation));
    else {
      isConditional ||= child.xsl === 'on-empty' || child.xsl === 'on-non-empty';
      items.push((compilation.attempt(child, () => compileElement(place)) ?? place.failed()).at(child));
    }
  }
  let result = sequenceOf(items, parent);
  for (const { before, binding, value, element } of segments.reverse()) {
    // XSLT 1.0 stylesheets bind a variable that they never read just for the effects of its content.
    const variable = new LetExpression(binding, value, result, !compilation.compatibility.buildsAsLibxslt);
    result = sequenceOf([...before, variable.at(element)], parent);
  }
  return isConditional ? new ConditionalContent(result).at(parent.element) : result;
}

function sequenceOf(items: Expression[], { element }: Place): Expression {
  return (items.length > 1 ? new Block(items) : (items[0] ?? new Literal(EMPTY))).at(element);
}

function declareVariable({ element, compilation }: Place): LocalBinding {
  checkSyntax(element, compilation);
  checkLocal(element);
  return new LocalBinding(element.declaredName(), SequenceType.ANY);
}

function compileElement(place: Place): Expression {
  const { element } = place;
  const { xsl, name, settings } = element;
  if (xsl === undefined)
    return settings.extensions.includes(name.uri) ? compileExtension(place) : compileLiteralResultElement(place);
  const compile = INSTRUCTIONS.get(xsl);
  if (compile !== undefined) {
    checkSyntax(element, place.compilation);
    return compile(place);
  }
  const hasFallback = element.children.some((child) => isXsl(child, 'fallback'));
  if (hasFallback && (settings.version > 3 || place.compatibility.recovers)) return compileFallback(place);
  if (isXsltElement(xsl)) {
    const code = xsl === 'include' ? 'XTSE0170' : xsl === 'import' ? 'XTSE0190' : 'XTSE0010';
    throw element.error(code, `${element.toString()} is not allowed here, in ${element.parent?.toString()}`);
  }
  const hint = didYouMean(xsl, xsltElementNames(), 'xsl:');
  const unknown = element.error('XTSE0010', `there is no instruction ${element.toString()}`, undefined, hint);
  if (!place.compatibility.recovers) throw unknown;
  place.compilation.tolerate(unknown);
  return new Literal(EMPTY);
}

function compileExtension(place: Place): Expression {
  const { name } = place.element;
  if (isDocumentInstruction(name)) return compileResultDocument(place, true);
  return isFunctionResult(name) ? compileFunctionResult(place) : compileFallback(place);
}

function compileFunctionResult(place: Place): Expression {
  const { element } = place;
  for (let outer = element.parent; outer !== undefined && !bindsValue(outer); outer = outer.parent) {
    if (isExtensionFunction(outer.name)) return new FunctionResult(variableValue(place, 'XTTE0570'));
  }
  throw element.error('XTSE0010', `${element.toString()} must be in a func:function, and not in a variable there`);
}

/** XSLT 3.0 §24.2.3. */
function compileFallback(place: Place): Expression {
  const { element } = place;
  const fallbacks = element.children.filter((child) => isXsl(child, 'fallback'));
  if (fallbacks.length > 0)
    return sequenceOf(
      fallbacks.map((fallback) => place.child(fallback).content()),
      place,
    );
  return new ErrorExpression(
    element.error('XTDE1450', `the extension instruction ${element.toString()} is not known, and has no xsl:fallback`),
  );
}
