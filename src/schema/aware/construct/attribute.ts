import type { Runtime } from '../../../expr/core/runtime.js';
import type { Validate } from './validate.js';
import { invalidity } from './faults.js';
import type { Annotation } from '../../../tree/annotations.js';
import type { QName } from '../../../tree/qname.js';
import { isNamespaceSensitive } from '../../components/namespace-sensitive.js';
import { annotationFor } from '../../validation/annotation.js';
import { validateAttribute } from '../../validation/lone-attribute.js';

/** The type of an attribute that is validated by itself. It has none if lax validation finds no declaration. */
export function assessAttribute(
  instruction: Validate,
  name: QName,
  text: string,
  runtime: Runtime,
): Annotation | undefined {
  const { host } = runtime;
  const { schema, validation, site } = instruction;
  if (typeof validation !== 'string' && !validation.isSimple) {
    const message = `the attribute ${name.lexical} cannot have the complex type ${validation.name?.lexical}`;
    throw instruction.error('XTTE1535', message);
  }
  const governing = typeof validation === 'string' ? schema.attributes.get(name.key)?.type : validation;
  if (governing !== undefined && isNamespaceSensitive(governing)) {
    const message = `the attribute ${name.lexical} cannot be validated by itself, as its type needs the namespaces of an element`;
    throw instruction.error('XTTE1545', message, 'validate its element instead');
  }
  const { type, errors } = validateAttribute(schema, name, text, { root: validation, site, host });
  if (errors.length === 0) return type && annotationFor(type);
  if (!instruction.recoversIn(runtime)) throw invalidity(errors[0], instruction);
  host.warn(invalidity(errors[0], instruction));
  return undefined;
}
