import { XPathError } from '../../base/error.js';
import type { Expression } from '../../expr/core/expression.js';
import { LocalVariableReference } from '../../expr/variables/variable-reference.js';
import { ResultCoercion } from '../../instruct/calls/result-coercion.js';
import { UserFunction } from '../../instruct/components/user-function.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { RESERVED_NAMESPACES } from '../build/annotation-builder.js';
import { checkResultType } from '../update/categories.js';
import { UpdatingFunction } from '../update/updating-function.js';
import type { Declaration } from './declaration.js';

/** XQuery 3.1 §4.18. */
export function declareFunction(declaration: Declaration): void {
  const { module, head, state, site } = declaration;
  const { parameters } = head;
  // What an updating function gives is its updates.
  const type = (declaration.isUpdating ? undefined : head.type) ?? SequenceType.ANY;
  const name = state.resolve(head.name, state.context.defaultFunctionNamespace);
  const hint = `give it a prefix, as in local:${name.local}`;
  if (name.uri === '') declaration.fail('XQST0060', `the function ${head.name.image} needs a namespace`, hint);
  if (RESERVED_NAMESPACES.includes(name.uri))
    declaration.fail('XQST0045', `no function can be declared in the reserved namespace ${name.uri}`, hint);
  declaration.check(name, 'XQST0106');
  if (parameters.length === 1 && module.schemas?.definedTypes.castTarget(name) !== undefined)
    declaration.fail('XQST0034', `${head.name.image}#1 is already the constructor function of an imported type`);
  const target = new (declaration.isUpdating ? UpdatingFunction : UserFunction)(
    name,
    site,
    parameters.map((one) => one.type),
    type,
    false,
    'unclassified',
  );
  parameters.forEach((parameter, slot) => (parameter.slot = slot));
  target.parameters = parameters;
  module.names.addFunction(target, declaration.isPrivate);
  module.compilation.later(site, () => {
    if (declaration.isUpdating) checkResultType(head.type ?? type, site);
    const body = head.isExternal ? callOfExternal(target, declaration) : declaration.parseBody();
    const what = `the result of ${name.toString()}()`;
    const typed = type === SequenceType.ANY ? body : new ResultCoercion(body, type, { what }).at(site);
    const label = `${name.toString()}#${parameters.length}`;
    target.body = module.compilation.addBody('function', label, site, typed, undefined, parameters.length);
  });
}

function callOfExternal({ name, parameters, site }: UserFunction, { module, state }: Declaration): Expression {
  const definition = module.compilation.options.functions?.find(name, parameters.length);
  if (definition === undefined) {
    throw new XPathError('XPST0017', `the external function ${name.toString()}#${parameters.length} was not supplied`, {
      hint: `give it as "${name.key}" in the option functions`,
    });
  }
  const args = parameters.map((parameter) => new LocalVariableReference(parameter).at(site));
  return definition.call(args, state.context).at(site);
}
