import { Coercion } from '../../expr/checks/coercion.js';
import { Block } from '../../expr/control/block.js';
import { LocalBinding } from '../../expr/core/binding.js';
import type { Expression } from '../../expr/core/expression.js';
import { Literal } from '../../expr/literal.js';
import { Iterate, type IterationParameter, newBreakFlag, NextIteration } from '../../instruct/control/iterate.js';
import { EMPTY } from '../../value/sequence.js';
import { signaturesOf } from '../declarations/templates.js';
import { isXsl, type StyleElement } from '../modules/style-element.js';
import type { Place, Surroundings } from '../place.js';
import type { InstructionTable } from './table.js';
import { defaultValueOf, selectOrContent, withParams } from './variables.js';

function compileIterate(outer: Place): Expression {
  const { element } = outer;
  const [declared, rest] = element.split('param');
  const [completions, content] = element.split('on-completion', rest);
  if (completions.length > 1) throw completions[1].error('XTSE0010', 'xsl:iterate can have only one xsl:on-completion');
  let place = outer;
  const initializers: Expression[] = [];
  const parameters = signaturesOf(outer, declared).map((signature, i): IterationParameter => {
    if (signature.required) throw declared[i].invalid('required', 'no for a parameter of xsl:iterate');
    if (signature.tunnel) throw declared[i].invalid('tunnel', 'no for a parameter of xsl:iterate');
    if (signature.mandatory)
      throw declared[i].error('XTSE3520', 'a parameter of xsl:iterate needs an initial value of its type');
    initializers.push(defaultValueOf(place.child(declared[i]), signature));
    const binding = new LocalBinding(signature.name, signature.type);
    place = place.binding(binding);
    return { binding, next: new LocalBinding(signature.name, signature.type) };
  });
  const breakFlag = newBreakFlag();
  const onCompletion =
    completions.length === 0 ? new Literal(EMPTY) : selectOrContent(place.child(completions[0]), 'XTSE3125');
  const body = place.with({ iteration: { parameters, breakFlag } }).content(content);
  return new Iterate(outer.xpath('select'), parameters, initializers, breakFlag, body, onCompletion);
}

const TAIL_PARENTS = ['if', 'when', 'otherwise', 'choose', 'try', 'catch'];

/** The xsl:iterate that an instruction is in tail position in (XSLT 3.0 §7.2). */
function iterationOf({ element, surroundings }: Place): NonNullable<Surroundings['iteration']> {
  if (surroundings.iteration === undefined)
    throw element.error('XTSE0010', `${element.toString()} must be inside xsl:iterate`);
  for (let inner = element; inner.xsl !== 'iterate'; inner = inner.parent as StyleElement) {
    const { children, xsl } = inner.parent as StyleElement;
    const isLast =
      xsl === 'choose' ||
      children.slice(children.indexOf(inner) + 1).every((next) => isXsl(next, 'fallback') || isXsl(next, 'catch'));
    if (isLast && (xsl === 'iterate' || TAIL_PARENTS.includes(xsl as string))) continue;
    throw element.error('XTSE3120', `${element.toString()} must be the last thing that the body of xsl:iterate does`);
  }
  return surroundings.iteration;
}

function compileNextIteration(place: Place): Expression {
  const { parameters } = iterationOf(place);
  const assignments = withParams(place, place.element.only('with-param')).map(({ name, value, tunnel }) => {
    const binding = parameters.find((parameter) => parameter.binding.name.key === name.key)?.next;
    if (binding === undefined)
      throw place.element.error('XTSE3130', `xsl:iterate has no parameter $${name.toString()}`);
    if (tunnel) throw place.element.error('XTSE0020', 'xsl:next-iteration cannot pass a tunnel parameter');
    const requirement = { what: `the parameter $${name.toString()}`, code: 'XTTE0590' };
    return { binding, value: new Coercion(value, binding.type, requirement).at(value.site) };
  });
  return new NextIteration('nextIteration', assignments);
}

function compileBreak(place: Place): Expression {
  const stop = new NextIteration('break', [{ binding: iterationOf(place).breakFlag, value: new Literal(true) }]);
  return new Block([selectOrContent(place, 'XTSE3125'), stop]);
}

export const ITERATION_INSTRUCTIONS: InstructionTable = {
  break: compileBreak,
  iterate: compileIterate,
  'next-iteration': compileNextIteration,
};
