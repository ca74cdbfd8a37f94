import type { QName } from '../../../tree/qname.js';
import { describeType, whyNotDerived } from '../describe.js';
import { keepsFixedValue } from '../value-constraints.js';
import type { ElementDeclaration } from '../../components/declarations.js';
import { Derivation } from '../../components/derivation.js';
import { isValidlySubstitutable } from '../../components/derives.js';
import type { Schema } from '../../components/schema.js';
import { type ProcessContents, Wildcard } from '../../components/wildcard.js';
import type { Attribution } from '../../content/matching/cursor.js';
import { haveEquivalentTables } from './type-tables.js';

/** XSD 1.1 §3.4.6.4, the default binding of a child. */
type Binding = ElementDeclaration | ProcessContents;

export function bindingOf(attribution: Attribution, name: QName, schema: Schema): Binding {
  if (!(attribution instanceof Wildcard)) return attribution;
  const { processContents } = attribution;
  return processContents === 'skip' ? 'skip' : (schema.elements.get(name.key) ?? processContents);
}

/** Why the base's binding does not subsume that of the restriction: the end of a sentence about the child. */
export function whyNotSubsumed(specific: Binding, general: Binding): string | undefined {
  if (specific === general || general === 'skip') return undefined;
  if (typeof specific !== 'string') return typeof general === 'string' ? undefined : whyWider(specific, general);
  if (specific === 'strict' && general === 'lax') return undefined;
  const inBase = typeof general === 'string' ? `a ${general} one` : 'a declaration';
  return `matches a ${specific} wildcard, where the base has ${inBase}`;
}

function whyWider(specific: ElementDeclaration, general: ElementDeclaration): string | undefined {
  if (specific.isNillable && !general.isNillable) return 'is nillable, and in the base it is not';
  if (!isValidlySubstitutable(specific.type, general.type, Derivation.Extension)) {
    const blocked = Derivation.Extension | (general.type.isSimple ? Derivation.None : general.type.block);
    return `has ${describeType(specific.type)}, which ${whyNotDerived(specific.type, general.type, blocked)}`;
  }
  if (!keepsFixedValue(specific.valueConstraint, specific.type, general.valueConstraint, general.type)) {
    return `must keep the fixed value "${general.valueConstraint?.lexical}"`;
  }
  const lost = general.identityConstraints.find((constraint) => !specific.identityConstraints.includes(constraint));
  if (lost !== undefined) return `lacks the identity constraint ${lost.name.lexical}, which it has in the base`;
  if (general.block & ~specific.block) return 'must block all that it blocks in the base';
  return haveEquivalentTables(specific, general) ? undefined : 'must have the same type alternatives as in the base';
}
