import { isRecoverable } from '../../base/error.js';
import type { NodeFilter } from '../../tree/node-filter.js';
import type { QName } from '../../tree/qname.js';
import type { SpaceStripper } from '../../tree/strip.js';
import { type Declaration, precedenceOf } from '../modules/loader.js';
import { parseNameTest } from '../modules/name-test.js';
import type { Package } from '../packages/package.js';

export interface SpaceRule {
  readonly test: NodeFilter;
  readonly strips: boolean;
  readonly precedence: number;
}

function priorityOf({ test }: SpaceRule): number {
  return test.key !== undefined ? 2 : Number(test.named);
}

/** Whether input-type-annotations has anything to do. A package that uses this one may yet import a schema. */
function stripsTypesIn({ modules, isTopLevel, schemaAware, schemas, compilation }: Package): boolean {
  const { principal, inputTypeAnnotations: value } = modules;
  if (schemas && value && principal.xsl === 'package' && principal.token('input-type-annotations') !== value) {
    compilation.report(
      principal.error('XTSE0265', `a module has input-type-annotations="${value}", so its package must have that too`),
    );
  }
  return value === 'strip' && (schemaAware || !isTopLevel);
}

/** xsl:strip-space, xsl:preserve-space and input-type-annotations. */
export function declareWhitespace(owner: Package): void {
  const { compilation } = owner;
  const rules: SpaceRule[] = [];
  const verdicts = new Map<string, boolean>();
  const add = (declaration: Declaration): void => {
    const { element } = declaration;
    const strips = element.xsl === 'strip-space';
    const precedence = precedenceOf(declaration);
    for (const token of element.tokens('elements')) {
      let test: NodeFilter;
      try {
        test = parseNameTest(token, element, 'elements', element.settings.xpathDefaultNamespace);
      } catch (error) {
        // To xsltproc it is a name that no element has.
        if (!isRecoverable(error) || error.code !== 'XTSE0020') throw error;
        compilation.tolerate(error);
        continue;
      }
      const key = `${precedence} ${test.uri ?? '*'} ${test.local ?? '*'}`;
      if (verdicts.get(key) === !strips)
        compilation.tolerate(element.error('XTSE0270', `${token} is both stripped and preserved`, 'elements'));
      verdicts.set(key, strips);
      rules.push({ test, strips, precedence });
    }
  };
  for (const declaration of owner.modules.declarations) {
    const { element } = declaration;
    if (element.xsl === 'strip-space' || element.xsl === 'preserve-space')
      compilation.attempt(element, () => add(declaration));
  }

  if (!owner.isTopLevel) owner.unit.libraryStripper = null;
  const stripsTypes = stripsTypesIn(owner);
  if (!stripsTypes && !rules.some(({ strips }) => strips)) return;
  rules.reverse().sort((a, b) => b.precedence - a.precedence || priorityOf(b) - priorityOf(a));
  const stripper = ruleStripper(rules, stripsTypes);
  if (owner.isTopLevel) compilation.executable.stripper = stripper;
  else owner.unit.libraryStripper = stripper;
}

export interface RuleStripper extends SpaceStripper {
  readonly rules: readonly SpaceRule[];
}

/** @param rules the best first */
export function ruleStripper(rules: readonly SpaceRule[], stripsTypes: boolean): RuleStripper {
  // DocBook names hundreds of elements, so a name is tried only against its best rule and the wildcards.
  const byName = new Map(rules.toReversed().map((rule) => [rule.test.key, rule]));
  const wildcards = rules.filter(({ test }) => test.key === undefined);
  const strips = (name: QName): boolean => {
    const named = byName.get(name.key);
    const wildcard = wildcards.find(({ test }) => test.matchesName(name));
    const winner = named === undefined || (wildcard?.precedence ?? -1) > named.precedence ? wildcard : named;
    return winner?.strips ?? false;
  };
  return Object.assign(strips, { rules, stripsTypes });
}
