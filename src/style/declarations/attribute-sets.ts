import { didYouMean } from '../../base/suggest.js';
import { Block } from '../../expr/control/block.js';
import type { Expression } from '../../expr/core/expression.js';
import { AttributeSet, UseAttributeSet } from '../../instruct/components/attribute-set.js';
import { ANY_ITEM } from '../../value/types/item-type.js';
import type { Declaration } from '../modules/loader.js';
import type { Package } from '../packages/package.js';
import { Place } from '../place.js';
import { abstractBody, type Draft, isAbstract } from './draft.js';

/** The xsl:attribute-set declarations of one name, from the lowest precedence to the highest. */
export function draftAttributeSet(owner: Package, group: readonly Declaration[]): Draft {
  const elements = group.map(({ element }) => element);
  const element = elements.findLast((one) => one.has('visibility')) ?? (elements.at(-1) as Declaration['element']);
  const name = element.declaredName();
  const component = new AttributeSet(`attribute set ${name.toString()}`, element);
  return {
    definition: { kind: 'attribute-set', name, component, element, isAbstract: isAbstract(element) },
    compile({ surroundings }: Place): void {
      const parts = elements.flatMap((one) => {
        const place = new Place(owner, one, surroundings);
        if (isAbstract(one)) return [abstractBody(one, one.children)];
        return [
          ...attributeSetUses(place, 'use-attribute-sets'),
          place.content(place.element.among(['attribute'], (error) => place.compilation.tolerate(error))),
        ];
      });
      component.isStreamable = elements.every((one) => one.flag('streamable'));
      if (component.isStreamable) owner.compilation.executable.streamables.push(component);
      component.body = owner.compilation.addBody(
        'attribute-set',
        name.toString(),
        element,
        new Block(parts).at(element),
        ANY_ITEM,
      );
    },
  };
}

/** Reports the attribute sets that use themselves within one package. Other cycles show only when they are run. */
export function checkAttributeSetCycles({ compilation }: Package, groups: ReadonlyMap<string, Declaration[]>): void {
  const states = new Map<string, 'open' | 'done'>();
  const visit = (key: string): void => {
    if (states.has(key)) return;
    states.set(key, 'open');
    for (const { element } of groups.get(key) ?? []) {
      for (const token of element.tokens('use-attribute-sets')) {
        const used = compilation.attempt(element, () => element.qname('use-attribute-sets', token, 'XTSE0710').key);
        if (used === undefined) continue;
        if (states.get(used) !== 'open') visit(used);
        else
          compilation.tolerate(
            element.error('XTSE0720', `the attribute set ${token} uses itself`, 'use-attribute-sets'),
          );
      }
    }
    states.set(key, 'done');
  };
  for (const key of groups.keys()) visit(key);
}

/** An [xsl:]use-attribute-sets attribute. */
export function attributeSetUses(place: Place, attribute: string): Expression[] {
  const { element, owner } = place;
  return element.tokens(attribute).flatMap((token) => {
    const name = element.qname(attribute, token, 'XTSE0710');
    const target = place.find('attribute-set', name);
    if (target !== undefined) {
      if (
        element.xsl === 'attribute-set' &&
        element.flag('streamable') &&
        owner.symbols.resolve('attribute-set', name.key)?.element.flag('streamable') === false
      ) {
        throw element.error('XTSE0730', `a streamable attribute set cannot use ${token}, which is not`, attribute);
      }
      return [new UseAttributeSet(target as AttributeSet).at(element)];
    }
    const hint = didYouMean(token, owner.symbols.names('attribute-set'));
    place.compilation.tolerate(element.error('XTSE0710', `there is no attribute set named ${token}`, attribute, hint));
    return [];
  });
}
