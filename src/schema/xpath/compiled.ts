import { cached } from '../../base/cached.js';
import type { XPathError } from '../../base/error.js';
import { isRecoverable } from '../../base/error.js';
import { DEFAULT_LIMITS } from '../../base/limits.js';
import { allocateSlots, LocalBinding } from '../../expr/core/binding.js';
import { Context } from '../../expr/core/context.js';
import type { Expression } from '../../expr/core/expression.js';
import { ReopenedContext } from '../../expr/core/retained-context.js';
import type { Runtime } from '../../expr/core/runtime.js';
import { analyze } from '../../expr/optimizer/compile.js';
import { RewriteLog } from '../../expr/optimizer/rewrite-log.js';
import { LocalVariableReference } from '../../expr/variables/variable-reference.js';
import { STANDARD_FUNCTIONS } from '../../functions/standard.js';
import { parseXPath } from '../../syntax/parse.js';
import { QName } from '../../tree/qname.js';
import { CODEPOINT_URI } from '../../value/collation/collation.js';
import { DEFAULT_DECIMAL_FORMAT } from '../../value/format/decimal-format.js';
import type { Item } from '../../value/item.js';
import type { Value } from '../../value/sequence.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { ANY_ATOMIC, ANY_ITEM } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import type { SchemaXPath } from '../components/schema-xpath.js';

const VALUE = new QName('', '', 'value');

/** The static context of XSD 1.1 §3.13.6.2. */
class TestContext extends ReopenedContext {
  constructor(
    { namespaces, defaultNamespace, baseUri }: SchemaXPath,
    private readonly value: LocalBinding | undefined,
  ) {
    super(
      {
        namespaces,
        defaultElementNamespace: defaultNamespace,
        baseUri,
        defaultCollation: CODEPOINT_URI,
        backwardsCompatible: false,
        xslt1: false,
      },
      STANDARD_FUNCTIONS,
      { limits: DEFAULT_LIMITS, decimalFormats: new Map([['', DEFAULT_DECIMAL_FORMAT]]), schemaAware: true },
    );
  }

  override variable(name: QName): Expression {
    return this.value !== undefined && name.key === VALUE.key
      ? new LocalVariableReference(this.value)
      : super.variable(name);
  }
}

/** An assertion, or the test of a type alternative. */
export class CompiledTest {
  private readonly body: Expression;
  private readonly frameSize: number;

  /** Throws a static error. A type error waits, as it only makes the test false. */
  constructor(test: SchemaXPath, isAssertion: boolean) {
    const value = new LocalBinding(VALUE, new SequenceType(ANY_ATOMIC, Cardinality.Any));
    value.slot = 0;
    const parsed = parseXPath(test.text, new TestContext(test, isAssertion ? value : undefined), test.origin);
    const log = new RewriteLog({ warn() {}, defersTypeErrors: true, schemaAware: true, records: false });
    this.body = analyze(parsed, log, ANY_ITEM, { optimize: true });
    this.frameSize = allocateSlots(this.body, 1);
  }

  /** Whether it holds, or the error that kept it from holding. */
  evaluate(runtime: Runtime, item: Item | undefined, value: Value): boolean | XPathError {
    const context = Context.start(runtime, this.frameSize, item);
    context.vars[0] = value;
    const { depth } = runtime;
    try {
      return this.body.boolean()(context);
    } catch (error) {
      if (!isRecoverable(error)) throw error;
      runtime.depth = depth;
      return error;
    }
  }
}

const compiled = new WeakMap<SchemaXPath, CompiledTest>();

export function compiledAssertion(test: SchemaXPath): CompiledTest {
  return cached(compiled, test, () => new CompiledTest(test, true));
}

export function compiledAlternative(test: SchemaXPath): CompiledTest {
  return cached(compiled, test, () => new CompiledTest(test, false));
}
