import { XPathError } from '../../../base/error.js';
import type { Site } from '../../../base/location.js';
import { XS_NS } from '../../../base/namespaces.js';
import type { HostLanguage, Validation } from '../../../expr/core/schema-scope.js';
import { nameKey } from '../../../tree/qname.js';
import type { Validate } from './validate.js';

/** The error for a finding of the validator (XSLT 3.0 §25.4, XQuery 3.1 §3.21). */
export function invalidity(finding: XPathError, instruction: Validate): XPathError {
  const { code: rule, message, location, hint, path } = finding;
  // The second place is that of the instruction which asked for validation, unless the schema has one to show.
  const asked = instruction.site?.locate();
  const isElsewhere = asked?.uri !== location?.uri || asked?.line !== location?.line;
  const related = finding.related ?? (isElsewhere ? asked : undefined);
  const what = instruction.language === 'xslt' ? 'output' : 'content';
  const error = new XPathError(codeFor(rule, instruction), `invalid ${what} at ${path}: ${message} (${rule})`, {
    location,
    related,
    hint,
  });
  error.path = path;
  return error;
}

export function codeFor(
  rule: string,
  { validation, language }: { validation: Validation; language: HostLanguage },
): string {
  const isUndeclared = validation === 'strict' && (rule === 'cvc-elt.1' || rule === 'cvc-attribute.1');
  if (language === 'xquery') {
    const isUntypedAtomic = typeof validation !== 'string' && validation.name?.key === nameKey(XS_NS, 'untypedAtomic');
    return isUndeclared ? 'XQDY0084' : isUntypedAtomic && rule === 'cvc-type.3.1.2' ? 'XPTY0004' : 'XQDY0027';
  }
  if (isUndeclared) return 'XTTE1512';
  if (rule.startsWith('cvc-id.')) return 'XTTE1555';
  return validation === 'strict' ? 'XTTE1510' : validation === 'lax' ? 'XTTE1515' : 'XTTE1540';
}

/** @param found what a validated document has that it must not */
export function misshapenDocument(found: string, { language }: Validate, site?: Site): XPathError {
  const message = `a document that is validated must have one element and no text at its top, but this one has ${found}`;
  return new XPathError(language === 'xslt' ? 'XTTE1550' : 'XQDY0061', message, { location: site?.locate() });
}
