import { XS_NS } from '../base/namespaces.js';
import type { CompilationUnit } from '../expr/core/retained-context.js';
import type { FunctionDefinition, FunctionLibrary } from '../expr/core/static-context.js';
import { type CastTarget, castTargetNamed, castTargetNames } from '../expr/higher/cast-target.js';
import { CastExpression } from '../expr/higher/cast.js';
import { QName } from '../tree/qname.js';
import { Cardinality } from '../value/types/cardinality.js';
import { ANY_ATOMIC } from '../value/types/item-type.js';
import { SequenceType } from '../value/types/sequence-type.js';
import { combineLibraries } from './library.js';

const PARAMETERS = [new SequenceType(ANY_ATOMIC, Cardinality.Optional)];

export function constructorFunction(name: QName, target: CastTarget): FunctionDefinition {
  return {
    name,
    parameterTypes: PARAMETERS,
    resultType: new SequenceType(target.itemType, target.cardinality | Cardinality.Empty),
    call: ([value], context) => new CastExpression(value, target, true, context.retained),
  };
}

function find({ uri, local }: QName, arity: number): FunctionDefinition | undefined {
  const target = uri === XS_NS && arity === 1 ? castTargetNamed(local) : undefined;
  return target && constructorFunction(new QName('xs', uri, local), target);
}

/** The constructor functions (F&O 3.1 §18): `xs:T($x)` is `$x cast as xs:T?`. */
export const CONSTRUCTOR_FUNCTIONS: FunctionLibrary = {
  find,
  arities: (name) => (find(name, 1) === undefined ? [] : [1]),
  localNames: (uri) => (uri === XS_NS ? castTargetNames() : []),
};

/** The functions of a static context, with the constructor functions of its user-defined types. */
export function withConstructors(functions: FunctionLibrary, { schemas }: CompilationUnit): FunctionLibrary {
  return schemas === undefined ? functions : combineLibraries(functions, schemas.definedTypes.constructors);
}
