import { XPathError } from '../../base/error.js';
import { didYouMean } from '../../base/suggest.js';
import { ApplyTemplates } from '../../instruct/calls/apply-templates.js';
import { CallTemplate } from '../../instruct/calls/call-template.js';
import { TemplateBody } from '../../instruct/calls/template-body.js';
import { type PassedParameter, TemplateCall } from '../../instruct/calls/template-call.js';
import type { TemplateParameter } from '../../instruct/components/template.js';
import type { Executable } from '../../instruct/runtime/executable.js';
import { modeName } from '../rules.js';
import { visit } from '../../expr/core/visit.js';

export const UNDECLARED_HINT = 'declare it with xsl:param, or do not pass it';

/** Parameters that no template receives, and modes whose name looks misspelt. */
export function callWarnings(executable: Executable): XPathError[] {
  const calls: TemplateCall[] = [];
  const declared: TemplateParameter[] = [];
  for (const body of executable.bodies) {
    visit(body.expression, (expression) => {
      if (expression instanceof TemplateCall) calls.push(expression);
      else if (expression instanceof TemplateBody) declared.push(...expression.parameters);
    });
  }
  return calls
    .flatMap((call) => [
      modeWarning(call, executable),
      ...call.passed.map((passed) => parameterWarning(call, passed, declared)),
    ])
    .filter((warning) => warning !== undefined);
}

function parameterWarning(
  call: TemplateCall,
  { name, tunnel, site }: PassedParameter,
  declared: readonly TemplateParameter[],
): XPathError | undefined {
  const [receivers, received] = tunnel ? ['any template', declared] : receiversOf(call, declared);
  const namesakes = received.filter((parameter) => parameter.name.key === name.key);
  if (namesakes.some((parameter) => parameter.tunnel === tunnel)) return undefined;
  const location = site?.locate();
  if (namesakes.length > 0) {
    const [passedAs, declaredAs] = tunnel ? ['a tunnel', 'an ordinary'] : ['an ordinary', 'a tunnel'];
    const message = `$${name.toString()} is passed as ${passedAs} parameter but declared as ${declaredAs} one, so it never arrives`;
    return new XPathError('JUTE0105', message, {
      location,
      hint: `add tunnel="yes" to the xsl:${tunnel ? '' : 'with-'}param`,
    });
  }
  const isPassed = ({ name: { key } }: TemplateParameter): boolean =>
    call.passed.some((other) => other.name.key === key);
  const names = received.filter((parameter) => !isPassed(parameter)).map((parameter) => parameter.name.lexical);
  return new XPathError('JUTE0104', `the parameter $${name.toString()} is passed, but not declared by ${receivers}`, {
    location,
    hint: didYouMean(name.lexical, names, '$') ?? UNDECLARED_HINT,
  });
}

function receiversOf(call: TemplateCall, all: readonly TemplateParameter[]): [string, readonly TemplateParameter[]] {
  if (call instanceof CallTemplate) return [call.target.description, call.target.parameters];
  if (!(call instanceof ApplyTemplates) || call.usesCurrentMode) return ['any template', all];
  return [`any rule of ${call.mode.toString()}`, call.mode.rules.rules().flatMap(({ action }) => action.parameters)];
}

function modeWarning(call: TemplateCall, { modes }: Executable): XPathError | undefined {
  if (!(call instanceof ApplyTemplates)) return undefined;
  const { name, rules, onNoMatch } = call.mode;
  if (name === undefined || rules.rules().length > 0 || onNoMatch !== 'text-only-copy') return undefined;
  const hint = didYouMean(name.lexical, modes.filter((mode) => mode.rules.rules().length > 0).map(modeName));
  return hint === undefined ? undefined : call.error('JUTE0107', `${call.mode.toString()} has no template rules`, hint);
}
