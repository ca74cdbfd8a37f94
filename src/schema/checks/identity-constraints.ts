import type { IdentityConstraint } from '../components/declarations.js';
import { parseIdentityPaths } from '../components/identity-path.js';
import type { ReportFault } from '../fault.js';

/** XSD 1.1 §3.11.6. */
export function checkIdentityConstraint(constraint: IdentityConstraint, report: ReportFault): void {
  const { name, fields, referencedKey: key, site } = constraint;
  parseIdentityPaths(constraint.selector, 'selector', report);
  for (const field of fields) parseIdentityPaths(field, 'field', report);
  if (key === undefined) return;
  const refers = `keyref ${name.lexical} refers to ${key.category} ${key.name.lexical}`;
  if (key.category === 'keyref') {
    report('c-props-correct.1', `${refers}, but must refer to a key or a unique constraint`, site);
  } else if (key.fields.length !== fields.length) {
    const message = `${refers}, so it must have as many fields: ${key.fields.length}, not ${fields.length}`;
    report('c-props-correct.2', message, site);
  }
}
