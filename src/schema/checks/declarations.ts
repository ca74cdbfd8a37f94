import type { AttributeDeclaration, AttributeUse, ElementDeclaration } from '../components/declarations.js';
import { derivesValidly, isValidlySubstitutable } from '../components/derives.js';
import type { Schema } from '../components/schema.js';

import { builtInType } from '../datatypes/built-in.js';
import type { ReportFault } from '../fault.js';
import { describeType, whyNotDerived } from './describe.js';
import { checkValueConstraint, keepsFixedValue } from './value-constraints.js';

/** XSD 1.1 §3.2.6. */
export function checkAttribute(attribute: AttributeDeclaration, schema: Schema, report: ReportFault): void {
  const { name, type, site } = attribute;
  const owner = `attribute ${name.lexical}`;

  checkValueConstraint(attribute.valueConstraint, type, owner, schema, (message, hint) =>
    report('a-props-correct.2', message, site, hint),
  );
}

/** §3.5.6. */
export function checkAttributeUse(use: AttributeUse, schema: Schema, report: ReportFault): void {
  const { declaration, valueConstraint, site } = use;
  // A local declaration may share the constraint of its use.
  if (valueConstraint === undefined || valueConstraint === declaration.valueConstraint) return;
  const owner = `attribute ${declaration.name.lexical}`;
  const isValid = checkValueConstraint(valueConstraint, declaration.type, owner, schema, (message, hint) =>
    report('au-props-correct.2', message, site, hint),
  );
  if (
    isValid &&
    !keepsFixedValue(use.valueConstraint, declaration.type, declaration.valueConstraint, declaration.type)
  ) {
    const message =
      `${owner} is declared with the fixed value "${declaration.valueConstraint?.lexical}", ` +
      `so a reference to it cannot have the ${valueConstraint.variety} value "${valueConstraint.lexical}"`;
    report('au-props-correct.3', message, site);
  }
}

/** §3.3.6.1. */
export function checkElement(element: ElementDeclaration, schema: Schema, report: ReportFault): void {
  const { type, site } = element;
  const owner = `element ${element.name.lexical}`;

  checkValueConstraint(element.valueConstraint, type, owner, schema, (message, hint) =>
    report('e-props-correct.2', message, site, hint),
  );
  for (const head of element.heads) {
    if (derivesValidly(type, head.type, head.final)) continue;
    const message =
      `${owner} cannot be in the substitution group of ${head.name.lexical}: ` +
      `it has ${describeType(type)}, which ${whyNotDerived(type, head.type, head.final)}`;
    report('e-props-correct.4', message, site);
  }

  for (const alternative of element.alternatives) {
    if (alternative.type === builtInType('error') || isValidlySubstitutable(alternative.type, type, element.block))
      continue;
    const why = whyNotDerived(alternative.type, type, element.block | (type.isSimple ? 0 : type.block));
    const message = `an alternative of ${owner} has ${describeType(alternative.type)}, which ${why}`;
    report('e-props-correct.7', message, alternative.site ?? site);
  }
}
