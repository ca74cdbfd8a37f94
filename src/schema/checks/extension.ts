import type { ComplexType, TypeDefinition } from '../components/complex-type.js';
import { Derivation } from '../components/derivation.js';
import { ModelGroup, type Particle } from '../components/particles.js';
import { isSubset } from '../components/wildcard-algebra.js';
import type { ReportFault } from '../fault.js';
import { describeContent, describeType } from './describe.js';

/** XSD 1.1 §3.4.6.2, Derivation Valid (Extension), but for the clauses that hold by the way a type is read. */
export function checkExtension(type: ComplexType, base: TypeDefinition, report: ReportFault): void {
  const fail = (clause: string, reason: string, hint?: string): void =>
    report(
      `cos-ct-extends.${clause}`,
      `${describeType(type)} cannot extend ${describeType(base)}: ${reason}`,
      type.site,
      hint,
    );

  if (base.final & Derivation.Extension) fail(base.isSimple ? '2.2' : '1.1', 'the base is final for extension');
  if (base.isSimple) {
    if (type.variety !== 'simple') fail('2.1', 'a simple type can be extended only with simple content');
    return;
  }
  if (type.variety !== base.variety && (base.variety !== 'empty' || type.variety === 'simple')) {
    const differInText = type.particle !== undefined && base.particle !== undefined;
    return fail(
      differInText ? '1.4.3.2.2.1' : '1.4',
      `it has ${describeContent(type)}, and the base has ${describeContent(base)}`,
      differInText ? 'give both the same value of "mixed"' : undefined,
    );
  }
  if (isAll(type.particle) && isAll(base.particle) && type.particle?.minOccurs !== base.particle?.minOccurs) {
    fail('1.4.3.2.2.2', 'their xs:all groups have different values of minOccurs');
  }
  const [open, baseOpen] = [type.openContent, base.openContent];
  if (baseOpen === undefined) return;
  if (open === undefined || (open.mode === 'suffix' && baseOpen.mode === 'interleave')) {
    fail('1.4.3.2.2.3', `the base has open content in the mode ${baseOpen.mode}, which an extension must keep`);
  } else if (!isSubset(baseOpen.wildcard.constraint, open.wildcard.constraint)) {
    fail('1.4.3.2.2.4', 'its open content does not allow all that the open content of the base does');
  }
}

function isAll(particle: Particle | undefined): boolean {
  return particle?.term instanceof ModelGroup && particle.term.compositor === 'all';
}
