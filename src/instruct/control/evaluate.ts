import { cachedAtMost } from '../../base/cached.js';
import { isRecoverable, located, XPathError } from '../../base/error.js';
import type { Site } from '../../base/location.js';
import { resolveUri } from '../../base/uri.js';
import { bindingUsage } from '../../expr/checks/coercion.js';
import { Context } from '../../expr/core/context.js';
import type { ValueEvaluator } from '../../expr/core/evaluators.js';
import { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import type { RetainedContext } from '../../expr/core/retained-context.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import type { XNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import type { QNameValue } from '../../value/atomic/atomic.js';
import type { XMap } from '../../value/map.js';
import type { Value } from '../../value/sequence.js';
import type { WithParam } from '../calls/template-call.js';
import type { Body } from '../components/body.js';
import { packageOf } from '../functions/xslt-context.js';
import { effectiveFlag } from '../lexical.js';

export interface DynamicXPath {
  readonly text: string;
  /** Undefined for those of the instruction. */
  readonly namespaces: NamespaceMap | undefined;
  readonly baseUri: string | undefined;
  /** They take the first slots of the frame. */
  readonly variables: readonly QName[];
  /** Whether it may name the components of imported schemas. */
  readonly seesSchemas: boolean;
  /** How many calls of dyn:evaluate it is in: none for xsl:evaluate. */
  readonly nesting: number;
}

export type NamedValue = Pick<WithParam, 'name' | 'value'>;

export interface EvaluateParts {
  readonly xpath: Expression;
  readonly contextItem?: Expression;

  readonly namespaceContext?: Expression;
  readonly baseUri?: Expression;
  readonly schemaAware?: Expression;
  readonly parameterMap?: Expression;
  readonly parameters: readonly NamedValue[];
}

const MAX_REMEMBERED = 1000;

/** xsl:evaluate, and dyn:evaluate, whose target also has the context position and size. */
export class Evaluate extends Expression {
  readonly name: string = 'evaluate';
  private readonly xpath: Operand;
  private readonly contextItem: Operand | undefined;
  private readonly namespaceContext: Operand | undefined;
  private readonly baseUri: Operand | undefined;
  private readonly schemaAware: Operand | undefined;
  private readonly parameterMap: Operand | undefined;
  private readonly parameters: readonly { readonly name: QName; readonly operand: Operand }[];

  constructor(
    options: EvaluateParts,
    private readonly staticContext: RetainedContext,
    private readonly nesting: number = 0,
  ) {
    super();
    this.xpath = this.operand(options.xpath, Role.Absorption, 'xpath');
    this.contextItem = this.optionalOperand(options.contextItem, Role.Navigation, 'contextItem');
    this.namespaceContext = this.optionalOperand(options.namespaceContext, Role.Inspection, 'namespaceContext');
    this.baseUri = this.optionalOperand(options.baseUri, Role.Absorption, 'baseUri');
    this.schemaAware = this.optionalOperand(options.schemaAware, Role.Absorption, 'schemaAware');
    this.parameterMap = this.optionalOperand(options.parameterMap, Role.Navigation, 'withParams');
    this.parameters = options.parameters.map(({ name, value }) => ({
      name,
      operand: this.operand(value, bindingUsage(value), `$${name.toString()}`),
    }));
  }

  override get isCall(): boolean {
    return true;
  }

  override get readsOutside(): boolean {
    return true;
  }

  protected override ownDependencies(): number {
    const focus = this.nesting > 0 ? Dependency.Position | Dependency.Size : 0;
    return Dependency.Runtime | Dependency.Effects | focus;
  }

  protected override elaborateValue(): ValueEvaluator {
    return (context) => {
      try {
        const variables = this.evaluateVariables(context);
        const body = this.compile(
          context,
          variables.map(([name]) => name),
        );
        const value = body.finish().value();
        const inner = Context.start(
          context.runtime,
          body.frameSize,
          this.contextItem?.expression.evaluateItem(context),
        );
        if (this.nesting > 0) [inner.position, inner.size] = [context.position, context.size];
        variables.forEach(([, variable], slot) => (inner.vars[slot] = variable));
        return value(inner);
      } catch (error) {
        throw located(error, this.site);
      }
    };
  }

  private evaluateVariables(context: Context): [QName, Value][] {
    const variables = new Map<string, [QName, Value]>();
    for (const { name, operand } of this.parameters)
      variables.set(name.key, [name, operand.expression.value()(context)]);
    const map = this.parameterMap?.expression.evaluateItem(context) as XMap | undefined;
    for (const [key, value] of map?.entries() ?? []) {
      const name = (key as QNameValue).value;
      variables.set(name.key, [name, value]);
    }
    return [...variables.values()];
  }

  private compile(context: Context, variables: readonly QName[]): Body {
    const text = this.xpath.expression.string()(context);
    const namespaces = (this.namespaceContext?.expression.evaluateItem(context) as XNode | undefined)?.namespaces;
    const { staticContext, nesting } = this;
    const staticBaseUri = staticContext.baseUri;
    const baseUri = this.baseUri ? resolveUri(this.baseUri.expression.string()(context), staticBaseUri) : staticBaseUri;
    const flag = this.schemaAware?.expression.string()(context);
    const seesSchemas = flag === undefined ? nesting > 0 : effectiveFlag('schema-aware', flag);
    const key = JSON.stringify([text, baseUri, seesSchemas, namespaces?.entries(), variables.map((name) => name.key)]);
    const compiled = context.runtime.cached(this, () => new Map<string, Body>());
    return cachedAtMost(MAX_REMEMBERED, compiled, key, () => {
      try {
        return packageOf(staticContext).compileDynamic(
          { text, namespaces, baseUri, variables, seesSchemas, nesting },
          staticContext,
          this.site as Site,
        );
      } catch (error) {
        if (!isRecoverable(error) || !/^X.S/.test(error.code)) throw error;
        throw new XPathError('XTDE3160', `"${text}" is not a valid expression: ${error.message}`, {
          cause: error,
          hint: error.hint,
        });
      }
    });
  }
}
