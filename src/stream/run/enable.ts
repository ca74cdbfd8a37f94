import type { Expression } from '../../expr/core/expression.js';
import { TemplateBody } from '../../instruct/calls/template-body.js';
import type { Body } from '../../instruct/components/body.js';
import type { Template } from '../../instruct/components/template.js';
import { ForEach } from '../../instruct/control/for-each.js';
import { SourceDocument } from '../../instruct/control/source-document.js';
import { Streamable } from './streamable.js';
import { StreamedSource } from './streamed-source.js';

/** Makes a streamable xsl:source-document stream, wherever one stands in a body that has not been checked yet. */
export function streamSourceDocuments(body: Body, isProved: (instruction: ForEach) => boolean): void {
  const replaced = (expression: Expression): Expression => {
    const streams =
      expression instanceof ForEach && expression.select.expression instanceof SourceDocument && isProved(expression);
    for (const operand of expression.operands()) operand.expression = replaced(operand.expression);
    if (!streams) return expression;
    return new StreamedSource(expression.select.expression as SourceDocument, expression.body.expression).at(
      expression.site,
    );
  };
  body.expression = replaced(body.expression);
}

/** Lets a template that is known to be streamable run on open nodes. Its body must not have been checked yet. */
export function streamTemplate(template: Template): void {
  const body = template.body as Body;
  const { expression } = body;
  // The parameters must keep the first slots.
  if (expression instanceof TemplateBody) expression.body.expression = new Streamable(expression.body.expression);
  else body.expression = new Streamable(expression);
}
