import { JUTE_NS } from '../../base/namespaces.js';
import { XPathError } from '../../base/error.js';
import type { Site } from '../../base/location.js';
import { Span } from '../../base/location.js';
import type { Expression } from '../../expr/core/expression.js';
import { ErrorExpression } from '../../expr/error-expression.js';
import { GlobalVariable } from '../../instruct/components/global-variable.js';
import type { QName } from '../../tree/qname.js';
import { convertValue } from '../../value/coercion.js';
import type { Value } from '../../value/sequence.js';
import { ANY_ITEM } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { TypeMatch } from '../expr/flwor/type-match.js';
import type { QueryModule } from '../module.js';
import type { Declaration } from './declaration.js';

/** A variable of a prolog (XQuery 3.1 §4.16). */
export class QueryVariable extends GlobalVariable {
  override circularity(): XPathError {
    const what = this.name.uri === JUTE_NS ? 'the context item' : `the value of $${this.name.toString()}`;
    return new XPathError('XQDY0054', `${what} depends on itself`);
  }

  protected override accept(supplied: Value): Value {
    return convertValue(supplied, this.type, () => `the external variable $${this.name.toString()}`);
  }
}

export function declareVariable(declaration: Declaration): void {
  const { module, head, state, site } = declaration;
  const name = state.resolve(head.name, '');
  declaration.check(name, 'XQST0116');
  const variable = newVariable(module, name, site, head.type);
  variable.isVisibleParameter = head.isExternal;
  module.names.addVariable(variable, declaration.isPrivate);
  module.compilation.later(site, () => {
    const value = declaration.hasBody
      ? module.initializing(variable, () => declaration.parseBody())
      : missing(variable);
    initialize(module, variable, module.contextItem.around(value), `the value of $${name.toString()}`);
  });
}

/** A variable that the caller declares for the main module. */
export function declareImplicitVariable(module: QueryModule, name: QName): void {
  const variable = newVariable(module, name, new Span(module.source, 0, 0), undefined);
  variable.isVisibleParameter = true;
  module.names.addVariable(variable, false);
  initialize(module, variable, missing(variable), '');
}

export function newVariable(
  module: QueryModule,
  name: QName,
  site: Site,
  type: SequenceType = SequenceType.ANY,
): QueryVariable {
  const variable = new QueryVariable(name, site, type);
  variable.index = module.compilation.executable.globals.push(variable) - 1;
  return variable;
}

/** @param what names the value, if it has the wrong type */
export function initialize(
  { compilation }: QueryModule,
  variable: QueryVariable,
  value: Expression,
  what: string,
): void {
  const { name, site, type } = variable;
  const checked = type === SequenceType.ANY ? value : new TypeMatch(value, type, { what }).at(site);
  variable.body = compilation.addBody('variable', `$${name.toString()}`, site, checked, ANY_ITEM);
}

function missing({ name, site }: QueryVariable): Expression {
  const message = `no value was supplied for the external variable $${name.toString()}`;
  return new ErrorExpression(new XPathError('XPDY0002', message, { location: site.locate() })).at(site);
}
