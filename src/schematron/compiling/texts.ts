import type { Expression } from '../../expr/core/expression.js';
import { Literal } from '../../expr/literal.js';
import { ConcatExpression } from '../../expr/operators/concat.js';
import { LocalVariableReference } from '../../expr/variables/variable-reference.js';
import { DocumentConstructor } from '../../instruct/nodes/document-constructor.js';
import { firstContent, SimpleContent } from '../../instruct/nodes/simple-content.js';
import { StyleText, type StyleNode } from '../../style/modules/style-element.js';
import type { Place } from '../../style/place.js';
import { ANY_NODE } from '../../value/types/item-type.js';
import { SchElement } from '../reading/sch-element.js';
import type { Text } from '../running/assertion-instruction.js';
import { readContent, placeOf } from './content.js';

/** The text of an assertion, a diagnostic or a property. It gives a string, or a document node if it may have markup. */
export function compileText(outer: Place, element: SchElement): Text {
  readContent(element, outer.owner, true);
  const { children } = element;
  if (children.every((child) => child instanceof StyleText)) return children.map(({ text }) => text).join('');
  const place = placeOf(outer, element);
  const text = children.every(isPlain)
    ? new ConcatExpression(
        children.map((child) => stringOfChild(place, child)),
        place.retained,
      )
    : new DocumentConstructor(place.content(), place.baseUri);
  text.at(element);
  // Most assertions never fail, and a body of its own is optimized only when it is first needed.
  return readsLocalVariable(text) ? text : outer.compilation.addBody<Expression>('text', '', element, text, ANY_NODE);
}

/** Whether it is text, sch:name or sch:value-of. */
function isPlain(child: StyleNode): boolean {
  return child instanceof StyleText || (child instanceof SchElement && child.xsl === 'value-of');
}

function stringOfChild(outer: Place, child: StyleNode): Expression {
  if (child instanceof StyleText) return new Literal(child.text).at(child);
  const place = placeOf(outer, child);
  const select = place.xpath('select');
  const value = place.backwardsCompatible
    ? firstContent(select, place.retained)
    : new SimpleContent(select, new Literal(' '));
  return value.at(select.site);
}

function readsLocalVariable(expression: Expression): boolean {
  return (
    expression instanceof LocalVariableReference ||
    expression.operands().some((operand) => readsLocalVariable(operand.expression))
  );
}
