import { ANY_TYPE, type ComplexType, type TypeDefinition } from '../components/complex-type.js';
import { Derivation } from '../components/derivation.js';
import { derivesValidly } from '../components/derives.js';
import { isEmptiable } from '../components/emptiable.js';
import type { Particle } from '../components/particles.js';
import type { Schema } from '../components/schema.js';
import type { ReportFault } from '../fault.js';
import { checkAttributeRestriction } from './attribute-restriction.js';
import { checkContentRestriction } from './content/content-models.js';
import { describeContent, describeType } from './describe.js';

/** XSD 1.1 §3.4.6.3, Derivation Valid (Restriction, Complex). */
export function checkRestriction(type: ComplexType, base: TypeDefinition, schema: Schema, report: ReportFault): void {
  if (base === ANY_TYPE) return;
  const fail: ReportFault = (clause, reason, site, hint) => {
    const message = `${describeType(type)} is not a valid restriction of ${describeType(base)}: ${reason}`;
    report(`derivation-ok-restriction.${clause}`, message, site, hint);
  };
  if (base.isSimple) return fail('1', 'a complex type can only extend a simple one', type.site);
  if (base.final & Derivation.Restriction) fail('1', 'the base is final for restriction', type.site);
  const mismatch = contentMismatch(type, base);
  if (mismatch !== undefined) fail('2', mismatch, type.site);
  else if (type.particle !== undefined) checkContentRestriction(type, base, schema, report);
  checkAttributeRestriction(type, base, schema, (reason, site, hint) => fail('3', reason, site, hint));
}

/** Clause 2, but for the comparison of two content models. */
function contentMismatch(type: ComplexType, base: ComplexType): string | undefined {
  if (type.simpleContent !== undefined && base.simpleContent !== undefined) {
    if (derivesValidly(type.simpleContent, base.simpleContent, Derivation.None)) return undefined;
    return `the type of its content is not derived from that of the base, ${describeType(base.simpleContent)}`;
  }
  if (type.variety === base.variety) return undefined;
  const isNarrower = base.variety === 'mixed' || (base.variety === 'element-only' && type.variety === 'empty');
  if (!isNarrower) return `it has ${describeContent(type)}, and the base has ${describeContent(base)}`;
  if (type.particle !== undefined || isEmptiable(base.particle as Particle)) return undefined;
  return `it has ${describeContent(type)}, and the base requires child elements`;
}
