import { XPathError } from '../../base/error.js';
import { didYouMean } from '../../base/suggest.js';
import { Coercion } from '../../expr/checks/coercion.js';
import { Context } from '../../expr/core/context.js';
import type { Expression } from '../../expr/core/expression.js';
import { RetainedContext } from '../../expr/core/retained-context.js';
import { Runtime } from '../../expr/core/runtime.js';
import type { FunctionLibrary } from '../../expr/core/static-context.js';
import { evaluateWhole } from '../../expr/forms.js';
import { Body } from '../../instruct/components/body.js';
import { StaticValue } from '../../instruct/components/static-value.js';
import { parseSequenceType, parseXPath } from '../../syntax/parse.js';
import type { QName } from '../../tree/qname.js';
import { convertValue } from '../../value/coercion.js';
import { CODEPOINT } from '../../value/collation/collation.js';
import { effectiveBoolean } from '../../value/conversions.js';
import { deepEqual } from '../../value/deep-equal.js';
import { DEFAULT_DECIMAL_FORMAT } from '../../value/format/decimal-format.js';
import { EMPTY, iterate } from '../../value/sequence.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import type { Compilation } from '../compilation.js';
import { ElementContext } from '../element-context.js';
import { staticLibrary } from '../libraries.js';
import type { StyleElement } from './style-element.js';

/** A stylesheet level, whose precedence is known once all that it imports has been read. */
export interface Level {
  /** The lowest precedence among the levels that it imports. */
  readonly lowest: number;
  precedence: number | undefined;
}

interface StaticVariable {
  readonly value: StaticValue;
  readonly level: Level;
  readonly element: StyleElement;
}

/** The static variables of one package, and the expressions that can see them (XSLT 3.0 §9.6, §9.7). */
export class StaticExpressions {
  /** The value of each static declaration. */
  readonly values = new Map<StyleElement, StaticValue>();
  private readonly variables = new Map<string, StaticVariable>();
  private runtime: Runtime | undefined = undefined;

  constructor(readonly compilation: Compilation) {}

  isTrue(element: StyleElement, attribute: string): boolean {
    return effectiveBoolean(iterate(this.evaluate(element, this.parse(element, attribute)).value));
  }

  /** The value of a shadow attribute. */
  valueTemplate(element: StyleElement, attribute: string): string {
    const template = new StaticExpressionContext(this, element).valueTemplate(attribute) as Expression;
    return this.run(element, template, (expression, context) => expression.string()(context));
  }

  declare(element: StyleElement, level: Level): void {
    const name = element.declaredName();
    const value = this.valueOf(element, name);
    this.values.set(element, value);
    const earlier = this.variables.get(name.key);
    // A level that is not finished imports this one, and so outranks it.
    if (earlier !== undefined && earlier.level.precedence === undefined) return;
    if (
      earlier !== undefined &&
      (earlier.element.xsl !== element.xsl || !deepEqual(earlier.value.value, value.value, CODEPOINT, 0))
    ) {
      throw element.error('XTSE3450', `$${name.lexical} overrides a static declaration that had another value`);
    }
    this.variables.set(name.key, { value, level, element });
  }

  variable(name: QName): Expression {
    const variable = this.variables.get(name.key);
    if (variable !== undefined) return variable.value.reference();
    throw new XPathError('XPST0008', `there is no static variable $${name.toString()} before this point`, {
      hint: didYouMean(name.key, this.variables.keys(), '$'),
    });
  }

  private valueOf(element: StyleElement, name: QName): StaticValue {
    if (element.children.length > 0) {
      throw element.error(
        element.has('select') ? 'XTSE0620' : 'XTSE0010',
        'a static variable or parameter cannot have content',
      );
    }
    if ((element.token('visibility') ?? 'private') !== 'private')
      throw element.invalid('visibility', 'private for a static variable');
    const as = element.get('as');
    const type =
      as === undefined
        ? SequenceType.ANY
        : parseSequenceType(as, new StaticExpressionContext(this, element), element.origin('as'));
    const what = `the value of $${name.lexical}`;
    const isParameter = element.xsl === 'param';
    const required = isParameter && element.flag('required');
    if (required && element.has('select'))
      throw element.error('XTSE0010', 'a required parameter cannot have a default');
    const supplied = isParameter ? this.compilation.options.staticParams.get(name.key) : undefined;
    if (supplied !== undefined) {
      return new StaticValue(
        convertValue(supplied, type, () => what, 'XTTE0590'),
        { key: name.key, type },
      );
    }
    if (element.has('select')) {
      // A parameter whose default does not fit is one that needs a value.
      const code = isParameter ? 'XTDE0050' : 'XTTE0570';
      return this.evaluate(element, new Coercion(this.parse(element, 'select'), type, { what, code }));
    }
    if (!isParameter) throw element.error('XTSE0010', 'a static variable needs a select attribute');
    if (required || !type.matches(EMPTY)) {
      throw element.error(
        required ? 'XTDE0050' : 'XTDE0700',
        `no value was supplied for the static parameter $${name.lexical}`,
      );
    }
    return new StaticValue(as === undefined ? '' : convertValue(EMPTY, type, () => what, 'XTTE0570'));
  }

  private parse(element: StyleElement, attribute: string): Expression {
    return parseXPath(
      element.get(attribute) as string,
      new StaticExpressionContext(this, element),
      element.origin(attribute),
    );
  }

  private evaluate(element: StyleElement, parsed: Expression): StaticValue {
    return this.run(
      element,
      parsed,
      (expression, context, frameSize) =>
        new StaticValue(evaluateWhole(expression, context), { expression, frameSize }, context.runtime),
    );
  }

  private run<T>(
    element: StyleElement,
    parsed: Expression,
    form: (expression: Expression, context: Context, frameSize: number) => T,
  ): T {
    const { pipeline, options } = this.compilation;
    const body = new Body('static', '', element, parsed, undefined, { ...pipeline, optimize: false, upTo: undefined });
    const expression = body.finish();
    const { frameSize } = body;
    return form(
      expression,
      Context.start((this.runtime ??= new Runtime(options.host)), frameSize, undefined),
      frameSize,
    );
  }
}

class StaticExpressionContext extends ElementContext {
  constructor(
    private readonly statics: StaticExpressions,
    element: StyleElement,
  ) {
    super(statics.compilation, element);
  }

  override get backwardsCompatible(): boolean {
    return false;
  }

  get functions(): FunctionLibrary {
    return staticLibrary(this.compilation.options.functions);
  }

  get retained(): RetainedContext {
    const { schemaAware } = this.compilation.log;
    const canStream = this.compilation.options.planStreaming !== undefined;
    const unit = {
      limits: this.limits,
      schemaAware,
      canStream,
      canValidate: this.compilation.options.host.resources.importSchemas !== undefined,
      decimalFormats: new Map([['', DEFAULT_DECIMAL_FORMAT]]),
    };
    return new RetainedContext(this, this.functions, unit);
  }

  variable(name: QName): Expression {
    return this.statics.variable(name);
  }
}
