import { isRecoverable, type XPathError } from '../../base/error.js';
import { ERR_NS } from '../../base/namespaces.js';
import { LocalBinding } from '../../expr/core/binding.js';
import type { Context } from '../../expr/core/context.js';
import type { PushEvaluator, ValueEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import type { NodeFilter } from '../../tree/node-filter.js';
import { QName } from '../../tree/qname.js';
import { QNameValue } from '../../value/atomic/atomic.js';
import { EMPTY, type Value } from '../../value/sequence.js';
import type { Cardinality } from '../../value/types/cardinality.js';
import type { ItemType } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { Instruction } from '../instruction.js';

const ERROR_VARIABLES: readonly [string, (error: XPathError) => Value | undefined][] = [
  ['code', (error): Value => new QNameValue(codeOf(error))],
  ['description', (error): Value => error.message],
  ['value', (error): Value | undefined => error.value as Value | undefined],
  ['module', (error): Value | undefined => error.location?.uri],
  ['line-number', (error): Value | undefined => error.location?.line],
  ['column-number', (error): Value | undefined => error.location?.column],
];

/** $err:code and the rest, for the xsl:catch elements of one xsl:try. */
export function newErrorVariables(): LocalBinding[] {
  return ERROR_VARIABLES.map(([local]) => new LocalBinding(new QName('err', ERR_NS, local), SequenceType.ANY));
}

function codeOf(error: XPathError): QName {
  return new QName(error.namespace === '' ? '' : error.prefix, error.namespace, error.code);
}

export interface Catch {
  readonly errors: readonly NodeFilter[];
  readonly body: Expression;
}

/** xsl:try. Its result is held back until it is whole, so a failure leaves no output to roll back. */
export class TryCatch extends Instruction {
  readonly name: string = 'try';
  readonly body: Operand;
  private readonly handlers: readonly Operand[];
  /** The errors that each handler takes. */
  private readonly errors: readonly (readonly NodeFilter[])[];

  constructor(
    body: Expression,
    catches: readonly Catch[],
    /** Those of `newErrorVariables`. Any after them are empty. */
    private readonly variables: readonly LocalBinding[],
    /** Without this, a streamed body may write as it goes. */
    readonly rollsBack: boolean = true,
  ) {
    super();
    this.body = this.operand(body, Role.Transmission | Role.Guarded | Role.Caught, 'try');
    this.errors = catches.map(({ errors }) => errors);
    this.handlers = catches.map((clause) =>
      this.operand(clause.body, Role.Transmission | Role.Choice | Role.Conditional, 'catch'),
    );
  }

  override bindings(): readonly LocalBinding[] {
    return this.variables;
  }

  protected override computeItemType(): ItemType {
    return this.handlers.reduce(
      (type, { expression }) => type.union(expression.itemType),
      this.body.expression.itemType,
    );
  }

  protected override computeCardinality(): Cardinality {
    return this.handlers.reduce(
      (all, { expression }) => all | expression.cardinality,
      this.body.expression.cardinality,
    );
  }

  /** An item that has no place where it is written is an error of the body, as in Saxon. */
  protected override elaboratePush(): PushEvaluator {
    const body = this.body.expression.value();
    return (context, out) => {
      const { depth } = context.runtime;
      let value: Value;
      try {
        out.checkPlaces((value = body(context)));
      } catch (error) {
        value = this.handle(error, context, depth);
      }
      out.appendValue(value);
    };
  }

  protected override elaborateValue(): ValueEvaluator {
    const body = this.body.expression.value();
    return (context) => {
      const { depth } = context.runtime;
      try {
        return body(context);
      } catch (error) {
        return this.handle(error, context, depth);
      }
    };
  }

  /** The index of the xsl:catch that takes an error, or -1. */
  clauseFor(error: XPathError): number {
    const code = codeOf(error);
    return this.errors.findIndex((errors) => errors.some((test) => test.matchesName(code)));
  }

  handle(error: unknown, context: Context, depth: number): Value {
    if (!isRecoverable(error)) throw error;
    const clause = this.clauseFor(error);
    if (clause < 0) throw error;
    context.runtime.depth = depth;
    error.location ??= this.body.expression.site?.locate();
    this.variables.forEach(({ slot }, i) => (context.vars[slot] = ERROR_VARIABLES[i]?.[1](error) ?? EMPTY));
    return this.handlers[clause].expression.value()(context);
  }
}
