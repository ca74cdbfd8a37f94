import { merged } from '../../base/merged.js';
import { EXSL_FUNC_NS, MSXSL_NS } from '../../base/namespaces.js';
import { Component } from '../../instruct/components/component.js';
import { nameKey } from '../../tree/qname.js';
import { type Declaration, precedenceOf } from '../modules/loader.js';
import type { Package } from '../packages/package.js';
import { clashWithOverride, type Definition, describeDefinition, symbolOf } from '../packages/symbols.js';
import { Place } from '../place.js';
import { declareAccumulators } from './accumulators.js';
import { declareAliases } from './aliases.js';
import { checkAttributeSetCycles, draftAttributeSet } from './attribute-sets.js';
import { declareDecimalFormats } from './decimal-formats.js';
import type { Draft } from './draft.js';
import { declareExtensionFunctions, draftFunction } from './functions.js';
import { declareGlobalContextItem, draftGlobal } from './globals.js';
import { declareKeys } from './keys.js';
import { declareModes } from './modes.js';
import { declareOutputs } from './output.js';
import { groupDeclarations, keyOfName, winnerOf } from './precedence.js';
import { declareSchemas } from './schemas.js';
import { draftTemplate } from './templates.js';
import { declareWhitespace } from './whitespace.js';

const DUPLICATE_CODES: Readonly<Record<string, string>> = {
  template: 'XTSE0660',
  function: 'XTSE0770',
  variable: 'XTSE0630',
};

type Drafted = Declaration & { readonly definition: Definition };

/** Declares everything in a package but its overrides. */
export function declareAll(owner: Package): void {
  const { compilation } = owner;
  declareSchemas(owner);
  declareAliases(owner);
  declareDecimalFormats(owner);
  declareOutputs(owner);
  declareWhitespace(owner);
  declareGlobalContextItem(owner);
  declareAccumulators(owner);
  declareKeys(owner);
  declareModes(owner);
  declareExtensionFunctions(owner, nameKey(EXSL_FUNC_NS, 'function'));
  owner.forEach(nameKey(MSXSL_NS, 'script'), ({ element }) => {
    owner.scriptNamespaces.add(element.namespaces.get(element.token('implements-prefix') ?? '') ?? '');
  });
  const drafted: Drafted[] = [];
  const draft = (declaration: Declaration, make: () => Draft): void => {
    const made = compilation.attempt(declaration.element, make);
    if (made === undefined) return;
    if (made.definition !== undefined) drafted.push(merged(declaration, { definition: made.definition }));
    compilation.later(declaration.element, () => made.compile(new Place(owner, declaration.element)));
  };
  for (const declaration of owner.modules.declarations) {
    const { xsl, parent } = declaration.element;
    const isComponent =
      parent === undefined || xsl === 'template' || xsl === 'function' || xsl === 'variable' || xsl === 'param';
    if (isComponent) draft(declaration, () => draftComponent(owner, declaration));
  }
  const attributeSets = groupDeclarations(owner.declarations('attribute-set'), compilation, keyOfName);
  checkAttributeSetCycles(owner, attributeSets);
  for (const group of attributeSets.values()) {
    draft(group.at(-1) as Declaration, () => draftAttributeSet(owner, group));
  }
  const symbol = ({ definition: { kind, name, arity } }: Drafted): string => symbolOf(kind, name.key, arity);
  for (const group of groupDeclarations(drafted, compilation, symbol).values()) enter(owner, group);
}

function draftComponent(owner: Package, declaration: Declaration): Draft {
  const { xsl } = declaration.element;
  if (xsl === 'function') return draftFunction(owner, declaration);
  if (xsl === 'variable' || xsl === 'param') return draftGlobal(owner, declaration);
  return xsl === 'attribute-set' ? draftAttributeSet(owner, [declaration]) : draftTemplate(owner, declaration);
}

/** Enters the one of some homonymous declarations that has the highest import precedence. */
function enter(owner: Package, group: readonly Drafted[]): void {
  const [last, rival] = winnerOf(group);
  const { definition, element } = last;
  // Of a parameter that is declared twice, xsltproc takes the first.
  const takesFirst = owner.compilation.compatibility.recovers && element.xsl === 'param' && rival !== undefined;
  const winner = takesFirst ? (group.find((one) => precedenceOf(one) === precedenceOf(last)) as Drafted) : last;
  const what = `the ${describeDefinition(definition)}`;
  if (rival !== undefined) {
    const { uri, line } = rival.element.locate() ?? {};
    const where = `line ${line}${uri === element.locate()?.uri ? '' : ` of ${uri}`}`;
    const error = element.error(DUPLICATE_CODES[definition.kind], `${what} is also declared at ${where}`, 'name');
    if (takesFirst) owner.compilation.tolerate(error);
    else owner.compilation.report(error);
  }
  const earlier = owner.symbols.homonym(definition);
  if (earlier !== undefined) {
    const [code, other] =
      earlier.origin === 'overriding'
        ? [clashWithOverride(definition), 'in xsl:override']
        : ['XTSE3050', 'a component of a used package'];
    owner.compilation.report(element.error(code, `${what} is also ${other}`, 'name'));
  }
  if (group.length > 1) markOverride(winner.definition);
  owner.symbols.add({ definition: winner.definition, visibility: 'private', origin: 'declared' });
}

/**
 * Declares a child of xsl:override.
 * @param link puts a named component in the place of its original, and gives that
 */
export function declareOverriding(
  owner: Package,
  declaration: Declaration,
  link: (definition: Definition) => Definition,
): void {
  const draft = draftComponent(owner, declaration);
  const original = draft.definition && link(draft.definition);
  if (draft.definition !== undefined) markOverride(draft.definition);
  owner.compilation.later(declaration.element, () =>
    draft.compile(new Place(owner, declaration.element, { original })),
  );
}

function markOverride({ component }: Definition): void {
  if (component instanceof Component) component.isOverride = true;
}
