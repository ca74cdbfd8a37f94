import { Coercion } from '../../expr/checks/coercion.js';
import { LocalBinding } from '../../expr/core/binding.js';
import type { Expression } from '../../expr/core/expression.js';
import { Accumulator } from '../../instruct/components/accumulator.js';
import { QName } from '../../tree/qname.js';
import { ANY_ITEM, ANY_NODE } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { selectOrContent } from '../instructions/variables.js';
import type { StyleElement } from '../modules/style-element.js';
import type { Package } from '../packages/package.js';
import { Place } from '../place.js';
import { groupDeclarations, keyOfName, winnerOf } from './precedence.js';

/** xsl:accumulator. */
export function declareAccumulators(owner: Package): void {
  const { compilation } = owner;
  for (const [key, group] of groupDeclarations(owner.declarations('accumulator'), compilation, keyOfName)) {
    const [{ element }, rival] = winnerOf(group);
    const accumulator = new Accumulator(element.declaredName());
    if (rival !== undefined)
      compilation.report(element.error('XTSE3350', `there are two accumulators named ${key}`, 'name'));
    owner.unit.accumulators.set(key, accumulator);
    compilation.later(element, () => compileAccumulator(new Place(owner, element), accumulator));
  }
}

function compileAccumulator(place: Place, accumulator: Accumulator): void {
  const { compilation, element } = place;
  const name = accumulator.name.toString();
  const type = place.declaredType() ?? SequenceType.ANY;
  const typed = (value: Expression): Expression =>
    new Coercion(value, type, { what: `the accumulator ${name}` }).at(value.site);
  accumulator.initial = compilation.addBody(
    'accumulator',
    name,
    element,
    typed(place.xpath('initial-value')),
    ANY_NODE,
  );
  accumulator.isStreamable = element.flag('streamable');
  if (accumulator.isStreamable) compilation.executable.streamables.push(accumulator);
  const rules = element.only('accumulator-rule');
  if (rules.length === 0) throw element.error('XTSE0010', 'xsl:accumulator needs an xsl:accumulator-rule');
  for (const rule of rules) {
    const inner = place.child(rule);
    const previous = Object.assign(new LocalBinding(new QName('', '', 'value'), type), { slot: 0 });
    const value = typed(selectOrContent(inner.binding(previous), 'XTSE0010'));
    accumulator.rules.unshift({
      match: compilation.addBody('pattern', `of the accumulator ${name}`, rule, inner.pattern('match'), ANY_ITEM),
      isEnd: rule.token('phase') === 'end',
      value: compilation.addBody('accumulator-rule', name, rule, value, ANY_NODE, 1),
    });
  }
}

/** A use-accumulators attribute. */
export function accumulatorsOf(owner: Package, element: StyleElement): Set<Accumulator> {
  const tokens = element.tokens('use-accumulators');
  if (tokens.length === 1 && tokens[0] === '#all') return new Set(owner.unit.accumulators.values());
  const named = new Set(
    tokens.map((token) => owner.unit.accumulators.get(element.qname('use-accumulators', token, 'XTSE3300').key)),
  );
  if (named.size === tokens.length && !named.has(undefined)) return named as Set<Accumulator>;
  throw element.invalid('use-accumulators', '#all, or the names of different accumulators', 'XTSE3300');
}
