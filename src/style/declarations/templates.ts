import { normalizeSpace } from '../../base/characters.js';
import { merged } from '../../base/merged.js';
import { LocalBinding } from '../../expr/core/binding.js';
import type { Expression } from '../../expr/core/expression.js';
import { ResultCoercion } from '../../instruct/calls/result-coercion.js';
import { type LocalParameter, TemplateBody } from '../../instruct/calls/template-body.js';
import { type ContextItemRequirement, Template, type TemplateParameter } from '../../instruct/components/template.js';
import { parseItemType } from '../../syntax/parse.js';
import { ANY_ITEM } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { checkLocal, defaultValueOf, signatureOf } from '../instructions/variables.js';
import type { Declaration } from '../modules/loader.js';
import { type StyleElement, type StyleNode, StyleText } from '../modules/style-element.js';
import type { Package } from '../packages/package.js';
import { Place } from '../place.js';
import { abstractBody, type Draft, isAbstract } from './draft.js';
import { addRules, declareRuleModes, isStreamableRule } from './rules.js';

/** xsl:template, or the outermost element of a simplified stylesheet. */
export function draftTemplate(owner: Package, declaration: Declaration): Draft {
  const { element, level } = declaration;
  const isSimplified = element.xsl === undefined;
  if (!isSimplified) checkAttributes(element, owner);
  const outer = new Place(owner, element);
  const [contextItems, afterContext] = isSimplified ? [[], [element]] : element.split('context-item');
  if (contextItems.length > 1) throw contextItems[1].error('XTSE0010', 'a template can have only one xsl:context-item');
  const [parameters, content] = element.split(
    'param',
    outer.compatibility.recovers ? dropTextBeforeParams(outer, afterContext) : afterContext,
  );
  const name = !isSimplified && element.has('name') ? element.declaredName() : undefined;
  const contextItem = contextItems.length === 0 ? undefined : contextItemOf(outer.child(contextItems[0]), 'XTSE3088');
  if (contextItem?.use === 'absent' && name === undefined)
    throw contextItems[0].invalid('use', 'required in a template with no name');
  const resultType = (isSimplified ? undefined : outer.declaredType()) ?? SequenceType.ANY;
  const description = isSimplified ? 'template match="/"' : describe(element);
  const template = new Template(description, element, signaturesOf(outer, parameters), resultType, contextItem);
  template.importRange = [level.lowest, level.precedence as number];
  const modes = isSimplified || element.has('match') ? declareRuleModes(owner, element) : undefined;
  return {
    definition: name && { kind: 'template', name, component: template, element, isAbstract: isAbstract(element) },
    compile(place: Place): void {
      const matched = modes && owner.compilation.attempt(element, () => addRules(place, declaration, template, modes));
      const focus =
        contextItem?.use === 'absent' ? undefined : name === undefined && matched !== undefined ? matched : ANY_ITEM;
      const isStreamable = modes !== undefined && matched !== undefined && isStreamableRule(owner, element, modes);
      const body = compileTemplateBody(place.with({ isStreamable }), template, parameters, content);
      template.body = owner.compilation.addBody(
        'template',
        description.slice('template '.length),
        element,
        body,
        focus,
      );
    },
  };
}

/** xsltproc drops the text that comes before a parameter. */
function dropTextBeforeParams({ compilation }: Place, children: readonly StyleNode[]): readonly StyleNode[] {
  const parameters: StyleElement[] = [];
  let end = 0;
  for (const [i, child] of children.entries()) {
    if (child instanceof StyleText) continue;
    if (child.xsl !== 'param') break;
    if (i > end) compilation.tolerate(child.error('XTSE0010', 'text cannot come before xsl:param, and is left out'));
    parameters.push(child);
    end = i + 1;
  }
  return end === parameters.length ? children : [...parameters, ...children.slice(end)];
}

function describe(element: StyleElement): string {
  let description = 'template';
  for (const attribute of ['name', 'match', 'mode']) {
    const value = element.get(attribute);
    if (value !== undefined) description += ` ${attribute}="${normalizeSpace(value)}"`;
  }
  return description;
}

function checkAttributes(element: StyleElement, { compilation }: Package): void {
  if (!element.has('match')) {
    if (!element.has('name')) throw element.error('XTSE0500', 'xsl:template needs a match or a name');
    for (const attribute of ['mode', 'priority'].filter((name) => element.has(name))) {
      compilation.tolerate(element.error('XTSE0500', `a template without match cannot have a ${attribute}`, attribute));
    }
  }
  if (!element.has('name') && element.has('visibility')) {
    throw element.error('XTSE0500', 'a template without a name cannot have a visibility', 'visibility');
  }
}

/** xsl:context-item or xsl:global-context-item. */
export function contextItemOf(place: Place, absentWithType: string): ContextItemRequirement {
  const { element } = place;
  const use = (element.token('use') ?? 'optional') as ContextItemRequirement['use'];
  const as = element.get('as');
  if (as !== undefined && use === 'absent')
    throw element.error(absentWithType, 'a context item that is absent cannot have a type', 'as');
  if (as !== undefined && /^[^(]*(\(.*\))?\s*[?*+]\s*$/s.test(as) && !/\)\s*as\s/.test(as))
    throw element.invalid('as', 'an item type, without an occurrence indicator');
  return { use, type: as === undefined ? ANY_ITEM : parseItemType(as, place, element.origin('as')) };
}

/** The signatures of some sibling xsl:param elements. */
export function signaturesOf(place: Place, parameters: readonly StyleElement[]): TemplateParameter[] {
  const signatures: TemplateParameter[] = [];
  for (const parameter of parameters) {
    const signature = signatureOf(place.child(parameter));
    checkLocal(parameter);
    if (signatures.some(({ name }) => name.key === signature.name.key)) {
      throw parameter.error('XTSE0580', `there are two parameters named $${signature.name.toString()}`, 'name');
    }
    signatures.push(signature);
  }
  return signatures;
}

export function compileTemplateBody(
  outer: Place,
  template: Template,
  parameters: readonly StyleElement[],
  content: readonly StyleNode[],
): Expression {
  let place = outer;
  const defaults: Expression[] = [];
  const locals = template.parameters.map((signature, i): LocalParameter => {
    const binding = new LocalBinding(signature.name, signature.type);
    defaults.push(defaultValueOf(new Place(place.owner, parameters[i], place.surroundings), signature));
    place = place.binding(binding);
    return merged(signature, { binding, site: parameters[i] });
  });
  const { element } = outer;
  if (element.xsl === 'template' && isAbstract(element)) return abstractBody(element, content);
  let body = place.content(content);
  if (template.resultType !== SequenceType.ANY) {
    const what = `the result of ${template.description}`;
    body = new ResultCoercion(body, template.resultType, { what, code: 'XTTE0505' }).at(element);
  }
  return locals.length === 0 ? body : new TemplateBody(locals, defaults, body).at(element);
}
