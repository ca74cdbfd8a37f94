import type { Site } from '../../base/location.js';
import { didYouMean } from '../../base/suggest.js';
import type { ComplexType } from '../components/complex-type.js';
import type { AttributeUse } from '../components/declarations.js';
import { Derivation } from '../components/derivation.js';
import { derivesValidly } from '../components/derives.js';
import type { Schema } from '../components/schema.js';
import { isSubset } from '../components/wildcard-algebra.js';
import type { ProcessContents } from '../components/wildcard.js';
import { describeType } from './describe.js';
import { effectiveConstraint, keepsFixedValue } from './value-constraints.js';

type Fail = (reason: string, site: Site | undefined, hint?: string) => void;

const STRENGTH: Record<ProcessContents, number> = { skip: 0, lax: 1, strict: 2 };

/** XSD 1.1 §3.4.6.3, clause 3: the attributes that a restriction allows are among those that its base allows. */
export function checkAttributeRestriction(type: ComplexType, base: ComplexType, schema: Schema, fail: Fail): void {
  for (const [key, use] of type.attributeUses) {
    const { name } = use.declaration;
    const baseUse = base.attributeUses.get(key);
    const wildcard = base.attributeWildcard;
    if (baseUse !== undefined) {
      const reason = whyNotSubsumed(use, baseUse);
      if (reason !== undefined) fail(`attribute ${name.lexical} ${reason}`, use.site ?? type.site);
    } else if (!wildcard?.allows(name) || (wildcard.constraint.disallowsDefined && schema.attributes.has(key))) {
      const hint = didYouMean(key, base.attributeUses.keys()) ?? 'only an extension can add attributes';
      fail(`the base does not allow attribute ${name.toString()}`, use.site ?? type.site, hint);
    }
  }
  for (const [key, { isRequired, declaration }] of base.attributeUses) {
    if (isRequired && !type.attributeUses.has(key)) {
      fail(`it prohibits attribute ${declaration.name.lexical}, which the base requires`, type.site);
    }
  }
  const reason = whyWildcardIsWider(type, base);
  if (reason !== undefined) fail(reason, type.attributeWildcard?.site ?? type.site);
}

/** §3.4.6.4, clause 5 of "subsumes". The end of a sentence about the attribute. */
function whyNotSubsumed(use: AttributeUse, baseUse: AttributeUse): string | undefined {
  if (use === baseUse) return undefined;
  const [type, baseType] = [use.declaration.type, baseUse.declaration.type];
  if (baseUse.isRequired && !use.isRequired) return 'is optional, and the base requires it';
  if (!derivesValidly(type, baseType, Derivation.None)) {
    return `has ${describeType(type)}, which is not derived from ${describeType(baseType)}, as the base has it`;
  }
  const [own, fixed] = [use, baseUse].map(effectiveConstraint);
  if (!keepsFixedValue(own, type, fixed, baseType)) return `must keep the fixed value "${fixed?.lexical}"`;
  if (use.isInheritable === baseUse.isInheritable) return undefined;
  return `must ${baseUse.isInheritable ? '' : 'not '}be inheritable, as in the base`;
}

function whyWildcardIsWider(type: ComplexType, base: ComplexType): string | undefined {
  const [wildcard, baseWildcard] = [type.attributeWildcard, base.attributeWildcard];
  if (wildcard === undefined) return undefined;
  if (baseWildcard === undefined) return 'it has an attribute wildcard, and the base has none';
  // An attribute that has a use never comes to the wildcard.
  const names = [...baseWildcard.constraint.disallowedNames].filter(([key]) => !type.attributeUses.has(key));
  if (!isSubset(wildcard.constraint, { ...baseWildcard.constraint, disallowedNames: new Map(names) })) {
    return 'its attribute wildcard allows names that the one of the base does not';
  }
  const [own, least] = [wildcard.processContents, baseWildcard.processContents];
  if (STRENGTH[own] >= STRENGTH[least]) return undefined;
  return `its attribute wildcard has processContents="${own}", which is weaker than "${least}" in the base`;
}
