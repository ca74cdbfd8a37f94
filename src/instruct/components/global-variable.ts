import { located, XPathError } from '../../base/error.js';
import type { Site } from '../../base/location.js';
import type { Analysis } from '../../expr/core/analysis.js';
import { Context } from '../../expr/core/context.js';
import type { ItemEvaluator, ValueEvaluator } from '../../expr/core/evaluators.js';
import { Expression } from '../../expr/core/expression.js';
import { Dependency, Property } from '../../expr/core/properties.js';
import { Literal } from '../../expr/literal.js';
import type { QName } from '../../tree/qname.js';
import { convertValue } from '../../value/coercion.js';
import { firstOf, type Value } from '../../value/sequence.js';
import type { Cardinality } from '../../value/types/cardinality.js';
import type { ItemType } from '../../value/types/item-type.js';
import type { SequenceType } from '../../value/types/sequence-type.js';
import { withFrame } from '../runtime/frames.js';
import { type Transformation, transformationOf } from '../runtime/transformation.js';
import { Component } from './component.js';

/** A global xsl:variable or xsl:param, evaluated when it is first read. */
export class GlobalVariable extends Component {
  /** Its place among a run's globals. */
  index: number = -1;
  /** Whether a caller can supply its value. */
  isVisibleParameter: boolean = false;
  isRequired: boolean = false;
  /** False in a library package, whose globals have no context item. */
  hasFocus: boolean = true;

  constructor(
    readonly name: QName,
    site: Site,
    readonly type: SequenceType,
  ) {
    super(`variable $${name.toString()}`, site);
  }

  /** The compiled initializer, where that is certain to give the value. */
  get initializer(): Expression | undefined {
    const { body } = this;
    return this.isVisibleParameter || body === undefined || body.isBusy ? undefined : body.finish();
  }

  evaluate(run: Transformation): Value {
    const pending = run.cached(GlobalVariable, () => new Set<GlobalVariable>());
    if (pending.has(this)) throw this.circularity();
    pending.add(this);
    run.temporary++;
    try {
      const supplied = this.suppliedIn(run);
      if (supplied !== undefined) return (run.globals[this.index] = this.accept(supplied));
      return (run.globals[this.index] = this.compiledBody.expression.value()(this.startContext(run)));
    } catch (error) {
      throw this.failure(error, run);
    } finally {
      run.temporary--;
      pending.delete(this);
    }
  }

  protected accept(supplied: Value): Value {
    return convertValue(supplied, this.type, () => `the parameter $${this.name.toString()}`, 'XTTE0590');
  }

  suppliedIn(run: Transformation): Value | undefined {
    return this.isVisibleParameter ? run.invocation.params.get(this.name.key) : undefined;
  }

  startContext(run: Transformation): Context {
    return Context.start(run, this.compiledBody.frameSize, this.hasFocus ? run.globalContextItem : undefined);
  }

  circularity(): XPathError {
    return new XPathError('XTDE0640', `the value of $${this.name.toString()} depends on itself`);
  }

  failure(error: unknown, run: Transformation): unknown {
    // No xsl:try contains a global, wherever it happens to be read first (XSLT 3.0 §8.3).
    if (error instanceof XPathError) error.fatal = true;
    return withFrame(error, this.description, this.site, this.hasFocus ? run.globalContextItem : undefined);
  }
}

export class GlobalVariableReference extends Expression {
  readonly name: string = 'globalVariable';
  private type: SequenceType;
  private known: number = Property.None;

  constructor(readonly variable: GlobalVariable) {
    super();
    this.type = variable.type;
  }

  override details(): Record<string, string> {
    return { name: this.variable.name.toString() };
  }

  protected override computeItemType(): ItemType {
    return this.type.itemType;
  }

  protected override computeCardinality(): Cardinality {
    return this.type.cardinality;
  }

  protected override computeProperties(): number {
    return this.known;
  }

  protected override ownDependencies(): number {
    return Dependency.Runtime;
  }

  protected override optimizeSelf(analysis: Analysis): Expression {
    const { initializer } = this.variable;
    if (initializer instanceof Literal)
      return analysis.rewrite('inline-global', this, new Literal(initializer.constant));
    // A variable that always fails has no useful type, and must fail when it is read.
    if (initializer !== undefined && initializer.cardinality !== 0) {
      this.type = initializer.staticType;
      this.known = initializer.properties & (Property.Ordered | Property.Peers);
    }
    return this;
  }

  protected override elaborateValue(): ValueEvaluator {
    const { variable, site } = this;
    const { index } = variable;
    const evaluate = (run: Transformation): Value => {
      try {
        return variable.evaluate(run);
      } catch (error) {
        throw located(error, site);
      }
    };
    return (context) => transformationOf(context).globals[index] ?? evaluate(transformationOf(context));
  }

  protected override elaborateItem(): ItemEvaluator {
    const value = this.elaborateValue();
    return (context) => firstOf(value(context));
  }
}
