import { XS_NS } from '../base/namespaces.js';
import type { FunctionDefinition, FunctionLibrary } from '../expr/core/static-context.js';
import { CastExpression, castTargetNamed, castTargetNames } from '../expr/higher/cast.js';
import { QName } from '../tree/qname.js';
import { Cardinality } from '../value/types/cardinality.js';
import { ANY_ATOMIC, atomicItemType } from '../value/types/item-type.js';
import { SequenceType } from '../value/types/sequence-type.js';

const PARAMETERS = [new SequenceType(ANY_ATOMIC, Cardinality.Optional)];

function find({ uri, local }: QName, arity: number): FunctionDefinition | undefined {
  const target = uri === XS_NS && arity === 1 ? castTargetNamed(local) : undefined;
  if (target === undefined) return undefined;
  return {
    name: new QName('xs', uri, local),
    parameterTypes: PARAMETERS,
    resultType: new SequenceType(atomicItemType(target.type), target.isList ? Cardinality.Any : Cardinality.Optional),
    call: ([value], context) => new CastExpression(value, target, true, context.retained),
  };
}

/** The constructor functions (F&O 3.1 §18): `xs:T($x)` is `$x cast as xs:T?`. */
export const CONSTRUCTOR_FUNCTIONS: FunctionLibrary = {
  find,
  arities: (name) => (find(name, 1) === undefined ? [] : [1]),
  localNames: (uri) => (uri === XS_NS ? castTargetNames() : []),
};
