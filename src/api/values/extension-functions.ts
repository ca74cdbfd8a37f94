import { located, XPathError } from '../../base/error.js';
import { describeJs, messageOf, wrongCall } from '../../base/failures.js';
import { SourceText } from '../../base/location.js';
import { FN_NS } from '../../base/namespaces.js';
import type { ValueEvaluator } from '../../expr/core/evaluators.js';
import { Expression } from '../../expr/core/expression.js';
import { Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import type { FunctionDefinition, FunctionLibrary, StaticContext } from '../../expr/core/static-context.js';
import { settle } from '../../resources/journal.js';
import { parseItemType } from '../../syntax/parse.js';
import { QName } from '../../tree/qname.js';
import { convertValue } from '../../value/coercion.js';
import { toItems, type Value } from '../../value/sequence.js';
import { allowsMany, type Cardinality } from '../../value/types/cardinality.js';
import { FunctionType } from '../../value/types/function-types.js';
import { AtomicItemType, type ItemType } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import type { ExtensionFunction } from '../options.js';
import { fromJs, fromJsAs, keyOfName } from './from-js.js';
import { itemToJs, valueToJs } from './to-js.js';

/** A function of the caller's. Its name identifies it, and its calls refer to it. */
export class Extension {
  constructor(
    readonly name: QName,
    readonly body: (...args: unknown[]) => unknown,
    /** Without a signature, a function takes any number of arguments of any type. */
    readonly parameterTypes: readonly SequenceType[] | undefined,
    readonly resultType: SequenceType,
  ) {}
}

export interface ExtensionDefinition extends FunctionDefinition {
  readonly extension: Extension;
}

/** The functions of the option `functions`. One that is in no namespace is called without a prefix. */
export class ExtensionLibrary implements FunctionLibrary {
  private readonly extensions = new Map<string, Extension>();

  constructor(functions: Readonly<Record<string, ExtensionFunction>>, signatureContext: StaticContext) {
    for (const [written, entry] of Object.entries(functions)) {
      const name = QName.fromKey(keyOfName(written));
      const body: unknown = typeof entry === 'function' ? entry : entry?.call;
      if (typeof body !== 'function') {
        throw wrongCall(
          `the function ${written} must be a function or { signature, call }, but is ${describeJs(entry)}`,
        );
      }
      const { signature } = entry as { signature?: string };
      const type = signature === undefined ? undefined : parseFunctionType(signature, signatureContext);
      this.extensions.set(
        name.key,
        new Extension(name, body as Extension['body'], type?.parameterTypes, type?.resultType ?? SequenceType.ANY),
      );
    }
  }

  find(name: QName, arity: number): ExtensionDefinition | undefined {
    const extension = this.named(name);
    if (extension === undefined || (extension.parameterTypes?.length ?? arity) !== arity) return undefined;
    return {
      name,
      parameterTypes: extension.parameterTypes ?? new Array<SequenceType>(arity).fill(SequenceType.ANY),
      resultType: extension.resultType,
      extension,
      call: (args) => new ExtensionCall(extension, args),
    };
  }

  arities(name: QName): readonly number[] {
    const extension = this.named(name);
    return extension === undefined ? [] : [(extension.parameterTypes ?? extension.body).length];
  }

  localNames(uri: string): string[] {
    return [...this.extensions.values()].flatMap(({ name }) => ((name.uri || FN_NS) === uri ? [name.local] : []));
  }

  private named(name: QName): Extension | undefined {
    return this.extensions.get(name.key) ?? (name.uri === FN_NS ? this.extensions.get(name.local) : undefined);
  }
}

/** Besides a function type, takes the form of the specifications: `name($a as xs:string) as xs:string`. */
function parseFunctionType(signature: string, context: StaticContext): FunctionType {
  const text = signature.replace(/^[^(]*/, 'function').replace(/\$[^\s,()]+\s+as\s+/g, '');
  const type = parseItemType(text, context, new SourceText(text, undefined));
  if (type instanceof FunctionType) return type;
  throw wrongCall(`a signature must be a function type, but is ${describeJs(signature)}`);
}

export class ExtensionCall extends Expression {
  readonly name: string = 'extensionCall';

  constructor(
    private readonly extension: Extension,
    args: readonly Expression[],
  ) {
    super();
    for (const arg of args) this.operand(arg, Role.Navigation);
  }

  override details(): Record<string, string> {
    return { name: this.extension.name.key };
  }

  protected override computeItemType(): ItemType {
    return this.extension.resultType.itemType;
  }

  protected override computeCardinality(): Cardinality {
    return this.extension.resultType.cardinality;
  }

  protected override ownDependencies(): number {
    return Dependency.Runtime | Dependency.Effects;
  }

  override get readsOutside(): boolean {
    return true;
  }

  override get isCall(): boolean {
    return true;
  }

  protected override elaborateValue(): ValueEvaluator {
    const { name, body } = this.extension;
    const operands = this.operands().map(({ expression }) => expression.value());
    const fail = (error: unknown): never => {
      if (error instanceof XPathError) throw error;
      throw new XPathError('JUTE0011', `the function ${name}() failed: ${messageOf(error)}`, { cause: error });
    };
    const convertResult = (result: unknown): Value => this.convertResult(result);
    return (context) => {
      try {
        const args = operands.map((operand, i) => this.convertArgument(operand(context), i));
        // The host waits for a promise, if it can, and so never gives one.
        return context.runtime.host.perform(() => settle(() => body(...args), convertResult, fail)) as Value;
      } catch (error) {
        throw located(error, this.site);
      }
    };
  }

  private convertArgument(value: Value, index: number): unknown {
    const type = this.extension.parameterTypes?.[index];
    if (type === undefined) return valueToJs(value);
    const converted = convertValue(value, type, () => `argument ${index + 1} of ${this.extension.name}()`);
    return allowsMany(type.cardinality) ? toItems(converted).map(itemToJs) : valueToJs(converted);
  }

  private convertResult(result: unknown): Value {
    const { name, parameterTypes, resultType } = this.extension;
    const keepsString = typeof result === 'string' && !(resultType.itemType instanceof AtomicItemType);
    if (parameterTypes === undefined) return fromJs(result, new Map());
    const value = keepsString ? result : fromJsAs(result, resultType, new Map());
    return convertValue(value, resultType, () => `the result of ${name}()`);
  }
}
