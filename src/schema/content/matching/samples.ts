import { QName } from '../../../tree/qname.js';
import { Wildcard } from '../../components/wildcard.js';
import type { Attribution } from './cursor.js';

/** No document can have this as a local name or a namespace, so it stands for those that a schema does not mention. */
export const UNMENTIONED = '\0';

export function unmentionedName(uri: string): QName {
  return new QName('', uri, UNMENTIONED);
}

/** A name that is attributed to a declaration or a wildcard. */
export function sampleOf(attribution: Attribution): QName {
  if (!(attribution instanceof Wildcard)) return attribution.name;
  const [uri = UNMENTIONED] = attribution.constraint.isNegated ? [] : attribution.constraint.namespaces;
  return unmentionedName(uri);
}
