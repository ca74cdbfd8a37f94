import type { Expression } from '../../expr/core/expression.js';
import { GlobalVariable } from '../../instruct/components/global-variable.js';
import { ANY_ITEM } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { defaultValueOf, signatureOf, variableValue } from '../instructions/variables.js';
import type { Declaration } from '../modules/loader.js';
import type { Package } from '../packages/package.js';
import { Place } from '../place.js';
import { abstractBody, type Draft, isAbstract } from './draft.js';
import { contextItemOf } from './templates.js';

/** A top-level xsl:variable or xsl:param. */
export function draftGlobal(owner: Package, { element }: Declaration): Draft {
  const { compilation } = owner;
  const outer = new Place(owner, element);
  const name = element.declaredName();
  const staticValue = owner.modules.statics.values.get(element);
  const parameter = element.xsl === 'param' ? signatureOf(outer) : undefined;
  if (parameter?.tunnel) throw element.invalid('tunnel', 'no for a global parameter');
  const variable = new GlobalVariable(name, element, outer.declaredType() ?? SequenceType.ANY);
  variable.index = compilation.executable.globals.push(variable) - 1;
  variable.hasFocus = owner.isTopLevel;
  return {
    definition: { kind: 'variable', name, component: variable, element, isAbstract: isAbstract(element) },
    compile(inner: Place): void {
      const place = inner.with({ global: name.key });
      const isVisible = owner.symbols.resolve('variable', name.key)?.component === variable;
      variable.isVisibleParameter = parameter !== undefined && staticValue === undefined && isVisible;
      variable.isRequired = parameter?.required ?? false;
      let value: Expression;
      if (staticValue !== undefined) value = staticValue.reference();
      else if (parameter !== undefined) value = defaultValueOf(place, parameter);
      else value = isAbstract(element) ? abstractBody(element, element.children) : variableValue(place, 'XTTE0570');
      variable.body = compilation.addBody(element.xsl as string, `$${name.toString()}`, element, value, ANY_ITEM);
    },
  };
}

/** xsl:global-context-item. */
export function declareGlobalContextItem(owner: Package): void {
  const all = owner.declarations('global-context-item');
  let agreed: string | undefined;
  owner.forEach('global-context-item', ({ element }) => {
    const required = contextItemOf(new Place(owner, element), 'XTSE3089');
    const form = `${required.use} ${required.type.toString()}`;
    const isRepeated = all.some((other) => other.element !== element && other.element.parent === element.parent);
    if (isRepeated || (agreed ??= form) !== form)
      throw element.error('XTSE3087', 'there is another xsl:global-context-item');
    if (owner.isTopLevel) owner.compilation.executable.globalContextItem = required;
    else if (required.use === 'required')
      throw element.error('XTTE0590', 'a library package never has a global context item');
  });
}
