import type { Body } from '../../instruct/components/body.js';
import { XPathError } from '../../base/error.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Template } from '../../instruct/components/template.js';
import type { Executable } from '../../instruct/runtime/executable.js';
import { DOCUMENT } from '../../stream/analysis/assessment.js';
import { obstacle } from '../../stream/analysis/obstacles.js';
import { Prover } from '../../stream/analysis/prover.js';
import { outermostScope } from '../../stream/analysis/scope.js';
import { examineGlobals, identityObstacle } from '../../stream/plan.js';
import { streamTemplate } from '../../stream/run/enable.js';
import { Kinds } from '../../tree/kinds.js';
import { QueryProof } from './query-proof.js';
import { isInMemory, recordsOf } from './records.js';

/** Makes the parsed body of a query stream its context document. Gives what stands in the way, if anything does. */
export function planQuery(executable: Executable, template: Template): XPathError | undefined {
  const body = template.body as Body;
  const proof = new QueryProof();
  let givesNodes = false as boolean;
  proof.examine('the query', () => {
    const { expression } = body;
    const result = proof.assess(expression, outermostScope(proof, DOCUMENT));
    if (isInMemory(result)) return;
    givesNodes = true;
    if (result.posture === 'climbing') throw obstacle(expression, 'gives ancestors, part of whose content has gone by');
    if (result.isOutermost === true || result.kinds & Kinds.Document)
      throw obstacle(expression, 'gives the whole document');
  });
  if (executable.globalContextItem !== undefined)
    return new XPathError(
      'XTSE3430',
      'the query cannot be streamed: the type of its context item must be checked first',
    );
  const prover = new Prover(true);
  proof.called.add(examineGlobals(executable, prover));
  const support = prover.support(proof);
  const found = support instanceof XPathError ? support : identityObstacle(executable);
  if (found !== undefined) return inQueryTerms(found);
  const streamed = replaced(body.expression, proof.replacements);
  // The caller may keep a node of the result after the stream has been closed.
  body.expression = givesNodes ? recordsOf(streamed) : streamed;
  streamTemplate(template);
  return undefined;
}

function replaced(expression: Expression, replacements: Map<Expression, Expression>): Expression {
  const replacement = replacements.get(expression);
  if (replacement !== undefined) return replaced(replacement, replacements);
  for (const operand of expression.operands()) operand.expression = replaced(operand.expression, replacements);
  expression.reset();
  return expression;
}

/** The rules are XSLT's, and so are most of their remedies. */
function inQueryTerms({ code, message, location, related, hint }: XPathError): XPathError {
  const isForXslt = /xsl:|copy-of|accumulator|streamable/.test(hint ?? '');
  return new XPathError(code, message.replace('xsl:try', '"try"'), {
    location,
    related,
    hint: isForXslt ? undefined : hint,
  });
}
