import { cached } from '../../base/cached.js';
import type { ComplexType } from '../components/complex-type.js';
import { type AttributeDeclaration, ElementDeclaration } from '../components/declarations.js';
import { Derivation } from '../components/derivation.js';
import { derivesValidly } from '../components/derives.js';
import { ModelGroup, type Term } from '../components/particles.js';
import type { Schema } from '../components/schema.js';
import { substitutesOf } from '../components/substitution.js';
import type { ReportFault } from '../fault.js';
import { describeType, whyNotDerived } from './describe.js';
import { effectiveConstraint, keepsFixedValue } from './value-constraints.js';

/**
 * XSD 1.1 §3.4.6.2, clauses 1.5 and 1.6, and §3.4.6.3, clause 4: what a restriction took away cannot come back, further
 * down, with a type or value that conflicts. What the base itself declares is left to the other checks.
 */
export class LocallyDeclaredTypes {
  private readonly elements = new Map<ComplexType, ReadonlyMap<string, ElementDeclaration>>();
  private readonly attributes = new Map<ComplexType, ReadonlyMap<string, AttributeDeclaration>>();

  constructor(
    private readonly schema: Schema,
    private readonly report: ReportFault,
  ) {}

  check(type: ComplexType): void {
    const [base, ...earlier] = complexAncestors(type);
    if (earlier.length === 0 || [base, ...earlier.slice(0, -1)].every(isExtension)) return;
    const rule = isExtension(type) ? 'cos-ct-extends.1.6' : 'derivation-ok-restriction.4';
    const blocked = isExtension(type) ? Derivation.None : Derivation.Extension;
    const compare = (
      kind: string,
      declarationsOf: (type: ComplexType) => ReadonlyMap<string, ElementDeclaration | AttributeDeclaration>,
    ): void => {
      const inherited = declarationsOf(base);
      for (const [key, { name, type: own, site }] of declarationsOf(type)) {
        const owner = inherited.has(key) ? undefined : earlier.find((ancestor) => declarationsOf(ancestor).has(key));
        const former = owner && declarationsOf(owner).get(key)?.type;
        if (owner === undefined || former === undefined || derivesValidly(own, former, blocked)) continue;
        const message =
          `${describeType(type)} brings back ${kind} ${name.lexical} of ${describeType(owner)} ` +
          `with ${describeType(own)}, which ${whyNotDerived(own, former, blocked)}`;
        this.report(rule, message, site ?? type.site);
      }
    };
    compare('attribute', (each) => cached(this.attributes, each, () => attributesOf(each)));
    compare('element', (each) => cached(this.elements, each, () => elementsOf(each, this.schema)));
    if (isExtension(type)) this.checkFixedValues(type, base, earlier);
  }

  private checkFixedValues(type: ComplexType, base: ComplexType, earlier: readonly ComplexType[]): void {
    for (const [key, use] of type.attributeUses) {
      const owner = base.attributeUses.has(key) ? undefined : earlier.find((each) => each.attributeUses.has(key));
      const former = owner?.attributeUses.get(key);
      if (owner === undefined || former === undefined) continue;
      const fixed = effectiveConstraint(former);
      if (keepsFixedValue(effectiveConstraint(use), use.declaration.type, fixed, former.declaration.type)) continue;
      const message =
        `${describeType(type)} brings back attribute ${use.declaration.name.lexical} of ${describeType(owner)} ` +
        `without its fixed value "${fixed?.lexical}"`;
      this.report('cos-ct-extends.1.5', message, use.site ?? type.site);
    }
  }
}

const isExtension = (type: ComplexType): boolean => type.derivation === Derivation.Extension;

/** From its base upwards, without xs:anyType. */
function complexAncestors(type: ComplexType): ComplexType[] {
  const ancestors: ComplexType[] = [];
  for (let { base } = type; base?.base !== undefined && !base.isSimple; base = base.base) ancestors.push(base);
  return ancestors;
}

function attributesOf(type: ComplexType): Map<string, AttributeDeclaration> {
  return new Map([...type.attributeUses].map(([key, use]) => [key, use.declaration]));
}

function elementsOf({ particle }: ComplexType, schema: Schema): Map<string, ElementDeclaration> {
  const elements = new Map<string, ElementDeclaration>();
  const terms = new Set<Term>(particle && [particle.term]);
  for (const term of terms) {
    if (term instanceof ModelGroup) for (const member of term.particles) terms.add(member.term);
    if (term instanceof ElementDeclaration)
      for (const each of substitutesOf(term, schema)) elements.set(each.name.key, each);
  }
  return elements;
}
