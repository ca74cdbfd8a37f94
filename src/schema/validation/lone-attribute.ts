import type { XPathError } from '../../base/error.js';
import type { Site } from '../../base/location.js';
import type { Host } from '../../expr/core/runtime.js';
import { NamespaceMap } from '../../tree/namespace-map.js';
import type { QName } from '../../tree/qname.js';
import { AttributeDeclaration } from '../components/declarations.js';
import type { Schema } from '../components/schema.js';
import type { SimpleType } from '../components/simple-type.js';
import type { AssessedAttribute } from './assessment.js';
import { reportUndeclaredAttribute } from './attributes.js';
import { Episode } from './episode.js';
import { locatorAt } from './options.js';
import { ValueChecker } from './values.js';

export interface LoneAttributeOptions {
  /** As for the root of a validation: by the global declaration of its name, or by what is stipulated. */
  readonly root?: 'strict' | 'lax' | SimpleType | AttributeDeclaration;
  /** For a value that is a QName or a NOTATION. */
  readonly namespaces?: NamespaceMap;
  readonly site?: Site;
  readonly host?: Host;
}

/** Assesses an attribute that has no element (XSD 1.1 §3.2.4). The rules of a whole document do not apply to it. */
export function validateAttribute(
  schema: Schema,
  name: QName,
  text: string,
  { root = 'strict', namespaces = NamespaceMap.EMPTY, site, host }: LoneAttributeOptions = {},
): AssessedAttribute & { readonly errors: XPathError[] } {
  const episode = new Episode(schema, { host, checksIds: false }, locatorAt(site, undefined));
  const { top, findings } = episode;
  const { errors } = findings;
  const governor = typeof root === 'string' ? schema.attributes.get(name.key) : root;
  if (governor === undefined || (governor instanceof AttributeDeclaration && governor.name.key !== name.key)) {
    if (root !== 'lax') reportUndeclaredAttribute(episode, top, name, 'cvc-attribute.1');
    return { name, text, type: undefined, value: undefined, errors };
  }
  const [type, constraint] =
    governor instanceof AttributeDeclaration ? [governor.type, governor.valueConstraint] : [governor];
  top.namespaces = namespaces;
  const value = new ValueChecker(episode).assess(top, name, type, true, text, constraint);
  return {
    name,
    text,
    type: errors.length === 0 ? type : undefined,
    value: errors.length === 0 ? value : undefined,
    errors,
  };
}
