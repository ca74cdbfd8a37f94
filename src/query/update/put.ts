import { trimSpace } from '../../base/characters.js';
import { located } from '../../base/error.js';
import { FN_NS } from '../../base/namespaces.js';
import { resolveUri } from '../../base/uri.js';
import { Coercion } from '../../expr/checks/coercion.js';
import type { ValueEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { Role } from '../../expr/core/operand.js';
import type { FunctionLibrary, FunctionDefinition } from '../../expr/core/static-context.js';
import { parametersFromElement } from '../../serialize/parameters.js';
import { NodeKind, Kinds } from '../../tree/kinds.js';
import type { XNode } from '../../tree/node.js';
import { QName } from '../../tree/qname.js';
import { stringOf } from '../../value/conversions.js';
import { describeItem, quote } from '../../value/describe.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { nodeType, STRING } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { BasicUpdate } from './basic-update.js';
import { NO_VALUE } from './primitives.js';

/** Characters that no IRI has, and a "%" that begins no escape. */
const NO_URI = /[\\<>"\x00-\x1f]|%(?![\dA-Fa-f]{2})|#.*#|^:/;

/** fn:put (XQuery Update 3.0 §6.1). */
export class PutExpression extends BasicUpdate {
  readonly name: string = 'put';

  constructor(
    args: readonly Expression[],
    private readonly baseUri: string | undefined,
  ) {
    super();
    args.forEach((argument, i) => this.operand(argument, i === 0 ? Role.Navigation : Role.Absorption));
  }

  protected elaborateValue(): ValueEvaluator {
    const [nodeOf, hrefOf, parametersOf] = this.operands().map(({ expression }) => expression.item());
    return (context) => {
      const node = nodeOf(context) as XNode;
      if (node.kind !== NodeKind.Document && node.kind !== NodeKind.Element) {
        throw this.error('FOUP0001', `put() writes a document or an element, but got ${describeItem(node)}`);
      }
      const reference = trimSpace(stringOf(hrefOf(context)));
      const parameters = parametersOf?.(context) as XNode | undefined;
      if (NO_URI.test(reference)) throw this.error('FOUP0002', `${quote(reference)} is not a URI`);
      try {
        // Without a base, the host resolves it.
        const uri = resolveUri(reference, this.baseUri).replace(/^(\.\/)+(?=[^/:]*(\/|$))/, '');
        return this.update(node, {
          kind: 'put',
          uri,
          parameters: { method: 'xml', ...(parameters && parametersFromElement(parameters)) },
        });
      } catch (error) {
        throw located(error, this.site);
      }
    };
  }
}

const PARAMETERS: readonly SequenceType[] = [
  new SequenceType(nodeType(Kinds.Any), Cardinality.One),
  new SequenceType(STRING, Cardinality.One),
  new SequenceType(nodeType(Kinds.Element), Cardinality.Optional),
];
const PUT = new QName('fn', FN_NS, 'put');
const ARITIES = [2, 3];

/** The functions that XQuery Update adds. */
export const UPDATE_FUNCTIONS: FunctionLibrary = {
  find(name: QName, arity: number): FunctionDefinition | undefined {
    if (name.key !== PUT.key || !ARITIES.includes(arity)) return undefined;
    const coerced = (argument: Expression, i: number): Expression =>
      new Coercion(argument, PARAMETERS[i], { what: `argument ${i + 1} of put()` }).at(argument.site);
    return {
      name: PUT,
      parameterTypes: PARAMETERS.slice(0, arity),
      resultType: NO_VALUE,
      call: (args, { baseUri }) => new PutExpression(args.map(coerced), baseUri),
    };
  },
  arities: (name) => (name.key === PUT.key ? ARITIES : []),
  localNames: (uri) => (uri === FN_NS ? [PUT.local] : []),
};
