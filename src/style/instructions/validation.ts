import { located } from '../../base/error.js';
import { lacking } from '../../base/lacking.js';
import { XS_NS } from '../../base/namespaces.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Validation, SchemaScope } from '../../expr/core/schema-scope.js';
import { resolveEQName } from '../../instruct/lexical.js';
import { ParentNodeConstructor } from '../../instruct/nodes/parent-node-constructor.js';
import { nameKey, QName } from '../../tree/qname.js';
import type { SchemaType } from '../../value/types/schema-type.js';
import { builtInSchemaType } from '../../value/types/schema-type.js';
import type { Place } from '../place.js';

/** What the attributes validation, type and default-validation ask of an instruction (XSLT 3.0 §25.4). */
export type ValidationRequest = Validation | 'preserve' | 'strip';

/** Undefined in a program that is not schema-aware, where all nodes are untyped whatever it asks for. */
export function validationOf(place: Place): ValidationRequest | undefined {
  const { element } = place;
  const attribute = element.standard('type');
  if (element.has(attribute)) {
    const type = namedType(place, attribute);
    return type.name?.key === UNTYPED ? 'strip' : type;
  }
  const validation = element.token(element.standard('validation')) ?? element.settings.defaultValidation;
  return validation === 'strict' || place.owner.schemaAware ? (validation as ValidationRequest) : undefined;
}

/** The same for xsl:source-document and xsl:merge-source, on which default-validation has no effect. */
export function sourceValidationOf(place: Place): ValidationRequest | undefined {
  const request = place.element.has('validation') || place.element.has('type') ? validationOf(place) : undefined;
  if (asksValidation(request)) schemasOf(place);
  return request;
}

/** The instruction, or a Validate around it. */
export function validated(
  place: Place,
  instruction: Expression,
  request: ValidationRequest | undefined = validationOf(place),
): Expression {
  if (instruction instanceof ParentNodeConstructor) instruction.preserving(request === 'preserve');
  if (!asksValidation(request)) return instruction;
  // Only a final result may be invalid, under the option invalidOutput.
  place.compilation.executable.observesOutputState = true;
  return schemasOf(place).validated(instruction.at(place.element), request, 'xslt').at(place.element);
}

export function asksValidation(request: ValidationRequest | undefined): request is Validation {
  return request !== undefined && request !== 'preserve' && request !== 'strip';
}

/** A package that imports no schema still has the built-in types. */
export function schemasOf({ owner, element, compilation }: Place): SchemaScope {
  const { resources } = compilation.options.host;
  compilation.executable.usesSchemas = true;
  return (owner.unit.schemas ??= (
    resources.importSchemas ?? lacking('XTSE1660', `validation by ${element.toString()}`)
  )([], 'xslt'));
}

const UNTYPED = nameKey(XS_NS, 'untyped');

function namedType(place: Place, attribute: string): SchemaType {
  const { element } = place;
  const text = element.token(attribute) as string;
  let name: QName;
  try {
    name = resolveEQName(text, element.namespaces, 'XTSE1520', 'XTSE1520');
  } catch (error) {
    throw located(error, { locate: () => element.locateAttribute(attribute) });
  }
  if (text === name.local) name = new QName('', element.settings.xpathDefaultNamespace, text);
  const type = schemasOf(place).typeNamed(name) ?? (name.uri === XS_NS ? builtInSchemaType(name.local) : undefined);
  if (type === undefined) {
    const hint =
      name.uri === XS_NS
        ? undefined
        : `is there an xsl:import-schema for ${name.uri || 'no namespace'} that defines it?`;
    throw element.error('XTSE1520', `there is no type ${text}`, attribute, hint);
  }
  if (element.xsl === 'attribute' && (type.isSimple === false || name.key === UNTYPED)) {
    throw element.error('XTSE1530', `an attribute cannot have the complex type ${text}`, attribute);
  }

  return type;
}
