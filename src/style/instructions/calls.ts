import { didYouMean } from '../../base/suggest.js';
import { Coercion } from '../../expr/checks/coercion.js';
import type { Expression } from '../../expr/core/expression.js';
import { AxisStep } from '../../expr/path/axis-step.js';
import { ApplyTemplates } from '../../instruct/calls/apply-templates.js';
import { CallTemplate } from '../../instruct/calls/call-template.js';
import { ApplyImports, NextMatch } from '../../instruct/calls/next-match.js';
import { TemplateCall, type WithParam } from '../../instruct/calls/template-call.js';
import type { Template } from '../../instruct/components/template.js';
import { Evaluate } from '../../instruct/control/evaluate.js';
import { constantString } from '../../instruct/instruction.js';
import { Axis } from '../../tree/kinds.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { MapType } from '../../value/types/function-types.js';
import { ANY_ITEM, ANY_NODE, atomicItemType, STRING } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import type { Place } from '../place.js';
import { sorted } from './sorting.js';
import type { InstructionCompiler, InstructionTable } from './table.js';
import { withParams } from './variables.js';

function compileApplyTemplates(place: Place): Expression {
  const { element, owner } = place;
  const children = place.element.among(['sort', 'with-param'], (error) => place.compilation.tolerate(error));
  const sorts = children.filter(({ xsl }) => xsl === 'sort');
  let select = place.optionalXPath('select');
  if (sorts.length > 0) select = sorted(place, select ?? new AxisStep(Axis.Child, ANY_NODE).at(element), sorts);
  const token = element.token('mode') ?? '#default';
  const parameters = withParams(place, children);
  if (token === '#current') return new ApplyTemplates(select, owner.unnamedMode, true, parameters);
  const name =
    token === '#default'
      ? element.settings.defaultMode
      : token === '#unnamed'
        ? undefined
        : element.declaredName('mode');
  return new ApplyTemplates(select, owner.mode(name, element), false, parameters);
}

function compileCallTemplate(place: Place): Expression {
  const { element, owner } = place;
  const name = element.qname('name');
  const parameters = withParams(
    place,
    place.element.among(['with-param'], (error) => place.compilation.tolerate(error)),
  );
  const target = place.find('template', name) as Template | undefined;
  if (target === undefined) {
    const hint = didYouMean(name.lexical, owner.symbols.names('template'));
    return place.deferred(element.error('XTSE0650', `there is no template named ${name.toString()}`, 'name', hint));
  }
  checkParameters(place, target, parameters);
  return new CallTemplate(target, parameters);
}

function checkParameters(place: Place, target: Template, passed: readonly WithParam[]): void {
  const { element, compilation } = place;
  for (const { name, tunnel, site } of place.backwardsCompatible ? [] : passed) {
    if (tunnel || target.slotOf(name.key) >= 0) continue;
    const hint = didYouMean(
      name.lexical,
      target.parameters.map((parameter) => parameter.name.lexical),
      '$',
    );
    const error = element.error(
      'XTSE0680',
      `${target.description} has no parameter $${name.toString()}`,
      undefined,
      hint,
    );
    error.location = site?.locate();
    compilation.report(error);
  }
  for (const { name, tunnel, required } of target.parameters) {
    if (!required || tunnel || passed.some((parameter) => !parameter.tunnel && parameter.name.key === name.key))
      continue;
    compilation.report(element.error('XTSE0690', `${target.description} requires the parameter $${name.toString()}`));
  }
}

function compileApplyImports(place: Place): Expression {
  const { element } = place;
  for (let ancestor = element.parent; ancestor !== undefined; ancestor = ancestor.parent) {
    if (ancestor.xsl === 'override')
      throw element.error(
        'XTSE3460',
        'xsl:apply-imports cannot be used in xsl:override',
        undefined,
        'use xsl:next-match',
      );
  }
  return new ApplyImports(withParams(place, element.only('with-param')));
}

function compileEvaluate(place: Place): Expression {
  const one = (type: SequenceType['itemType']): SequenceType => new SequenceType(type, Cardinality.One);
  const schemaAware = place.valueTemplate('schema-aware');
  if (constantString(schemaAware) !== undefined) place.element.flag('schema-aware');
  const evaluate = new Evaluate(
    {
      xpath: place.typedXPath('xpath', one(STRING)) as Expression,
      contextItem: place.typedXPath('context-item', new SequenceType(ANY_ITEM, Cardinality.Optional), 'XTTE3210'),
      namespaceContext: place.typedXPath('namespace-context', one(ANY_NODE), 'XTTE3170'),
      baseUri: place.valueTemplate('base-uri'),
      schemaAware,
      parameterMap: place.typedXPath(
        'with-params',
        one(new MapType(atomicItemType(AtomicType.QName), SequenceType.ANY)),
        'XTTE3165',
      ),
      parameters: withParams(place, place.element.only('with-param', 'fallback')),
    },
    place.retained,
  ).at(place.element);
  const type = place.declaredType();
  return type === undefined ? evaluate : new Coercion(evaluate, type, { what: 'the result of xsl:evaluate' });
}

function invoking(compile: InstructionCompiler): InstructionCompiler {
  return (place) => {
    const call = compile(place);
    if (call instanceof TemplateCall) call.hidesGroup = place.surroundings.isStreamable === true;
    return call;
  };
}

/** The instructions that invoke something (XSLT 3.0 §6, §10). */
export const CALL_INSTRUCTIONS: InstructionTable = {
  'apply-imports': invoking(compileApplyImports),
  'apply-templates': invoking(compileApplyTemplates),
  'call-template': invoking(compileCallTemplate),
  evaluate: compileEvaluate,
  'next-match': invoking((place) => new NextMatch(withParams(place, place.element.only('with-param', 'fallback')))),
};
