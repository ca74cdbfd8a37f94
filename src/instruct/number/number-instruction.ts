import { isRecoverable, located } from '../../base/error.js';
import type { Context } from '../../expr/core/context.js';
import type { StringEvaluator } from '../../expr/core/evaluators.js';
import { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import { Literal } from '../../expr/literal.js';
import type { Pattern } from '../../pattern/pattern.js';
import { NodeFilter } from '../../tree/node-filter.js';
import { XNode } from '../../tree/node.js';
import { type Atomic, type Integer, toInteger } from '../../value/atomic/atomic.js';
import { isFloatingPoint, isNumeric, round } from '../../value/atomic/numeric.js';
import { atomize, numberOf } from '../../value/conversions.js';
import { describeItem, describeValue } from '../../value/describe.js';
import { firstOf, lengthOf } from '../../value/sequence.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { ANY_NODE, type ItemType, NodeType, STRING } from '../../value/types/item-type.js';
import type { Typing } from '../../value/types/typing.js';
import { Counter, type Level, type NodeTest } from './counter.js';
import { FORMAT_ATTRIBUTES, type FormatAttributes, MarkerFormat, type Place } from './marker-format.js';
import { memoFinder } from './memo-finder.js';

export interface NumberOptions extends Typing, FormatAttributes<Expression> {
  readonly value?: Expression;
  readonly select?: Expression;
  readonly level: Level;
  readonly count?: Pattern;
  readonly from?: Pattern;
  readonly backwardsCompatible: boolean;
  /** Whether to follow xsltproc where it differs from XSLT 3.0. */
  readonly xslt1?: boolean;
}

const PATTERN_ROLE = Role.Inspection | Role.ForEachItem | Role.Fixed | Role.Guarded;

/** xsl:number (XSLT 3.0 §12). It gives the string, of which its parent makes a text node. */
export class NumberInstruction extends Expression implements Typing {
  readonly name: string = 'number';
  private readonly supplied: Operand | undefined;
  private readonly select: Operand | undefined;
  private readonly count: Operand | undefined;
  private readonly from: Operand | undefined;
  private readonly attributes: (readonly [name: string, operand: Operand])[] = [];
  /** The values of the attributes that hold no expression. */
  private readonly fixed: Record<string, string> = {};
  private readonly level: Level;
  readonly schemaAware: boolean;
  private readonly backwardsCompatible: boolean;
  private readonly xslt1: boolean;

  constructor(options: NumberOptions) {
    super();
    this.supplied = this.optionalOperand(options.value, Role.Absorption, 'value');
    this.select = this.optionalOperand(options.select, Role.Navigation, 'select');
    this.count = this.optionalOperand(options.count, PATTERN_ROLE, 'count');
    this.from = this.optionalOperand(options.from, PATTERN_ROLE, 'from');
    for (const name of FORMAT_ATTRIBUTES) {
      const operand = this.optionalOperand(options[name], Role.Absorption, name);
      if (operand !== undefined) this.attributes.push([name, operand]);
      if (operand?.expression instanceof Literal) this.fixed[name] = String(operand.expression.constant);
    }
    this.level = options.level;
    this.schemaAware = options.schemaAware;
    this.backwardsCompatible = options.backwardsCompatible;
    this.xslt1 = options.xslt1 ?? false;
  }

  override details(): Readonly<Record<string, string | undefined>> {
    return { level: this.supplied === undefined ? this.level : undefined };
  }

  override focusType(): ItemType {
    return ANY_NODE;
  }

  protected override simplifySelf(): Expression {
    try {
      new MarkerFormat(this.fixed, this.xslt1);
    } catch (error) {
      throw isRecoverable(error) ? this.error('XTSE0020', error.message) : error;
    }
    return this;
  }

  protected override computeItemType(): ItemType {
    return STRING;
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.One;
  }

  protected override ownDependencies(): number {
    return this.supplied === undefined && this.select === undefined ? Dependency.ContextItem : Dependency.None;
  }

  protected override elaborateString(): StringEvaluator {
    const placeMarker = this.supplied ? this.suppliedMarker(this.supplied.expression) : this.countedMarker();
    const format = this.format();
    const { xslt1, site } = this;
    // Where nothing is counted, xsltproc writes zero at level="any", and otherwise not even the punctuation.
    const zeroIfEmpty = xslt1 && this.level === 'any';
    return (context) => {
      try {
        const marker = placeMarker(context);
        if (xslt1 && marker.length === 0) return zeroIfEmpty ? format(context).write([0]) : '';
        return format(context).write(marker);
      } catch (error) {
        throw located(error, site);
      }
    };
  }

  /** The format is prepared again only when the value of an attribute changes. */
  private format(): (context: Context) => MarkerFormat {
    const evaluators = this.attributes.map(([, operand]) => operand.expression.string());
    let values: string[] = [];
    let format: MarkerFormat | undefined;
    return (context) => {
      const current = evaluators.map((evaluate) => evaluate(context));
      if (format === undefined || current.some((value, i) => value !== values[i])) {
        const attributes = Object.fromEntries(this.attributes.map(([name], i) => [name, current[i]]));
        format = new MarkerFormat(attributes, this.xslt1);
        values = current;
      }
      return format;
    };
  }

  private suppliedMarker(expression: Expression): (context: Context) => readonly Place[] {
    if (this.backwardsCompatible) {
      const item = expression.item();
      return (context) => [this.lenientPlace(atomize(item(context) ?? [])[0])];
    }
    const value = expression.value();
    return (context) =>
      atomize(value(context)).map((atomic) => {
        const place = roundToInteger(atomic);
        if (place !== undefined && place >= 0) return place;
        throw this.error('XTDE0980', `xsl:number wants numbers that are not negative, but got ${describeItem(atomic)}`);
      });
  }

  private lenientPlace(atomic: Atomic | undefined): Place {
    const place = atomic === undefined ? undefined : roundToInteger(atomic);
    if (place !== undefined && place >= 0) return place;
    if (!this.xslt1) return String(place ?? NaN);
    const number = numberOf(atomic);
    return number < 0 ? 0 : String(number);
  }

  private countedMarker(): (context: Context) => readonly Place[] {
    const selected = this.selectedNode();
    const counter = new Counter(this.level, testOf(this.count), testOf(this.from));
    const memoOf = memoFinder(
      [this.count, this.from].flatMap((operand) => operand ?? []),
      this,
    );
    return (context) => counter.placeMarker(selected(context), context, memoOf(context));
  }

  private selectedNode(): (context: Context) => XNode {
    const select = this.select?.expression.value();
    if (select === undefined) {
      return ({ item }) => {
        if (item instanceof XNode) return item;
        const found = item === undefined ? 'there is none' : `it is ${describeItem(item)}`;
        throw this.error(
          'XTTE0990',
          `xsl:number without value or select wants a node as the context item, but ${found}`,
        );
      };
    }
    return (context) => {
      const value = select(context);
      const item = firstOf(value);
      if (item instanceof XNode && lengthOf(value) === 1) return item;
      throw this.error('XTTE1000', `the select of xsl:number wants one node, but got ${describeValue(value)}`);
    };
  }
}

function testOf(operand: Operand | undefined): NodeTest<Context> | undefined {
  if (operand === undefined) return undefined;
  const pattern = operand.expression as Pattern;
  const type = pattern.matchedType;
  return { filter: type instanceof NodeType ? type.filter : NodeFilter.ANY, matches: pattern.matcher() };
}

/** xs:integer(round(number($value))), but exact for an integer or a decimal of any size. */
function roundToInteger(value: Atomic): Integer | undefined {
  if (typeof value === 'number') return value;
  if (isNumeric(value) && !isFloatingPoint(value)) return toInteger(BigInt(round(value).toString()));
  const number = Math.round(numberOf(value));
  if (Number.isSafeInteger(number)) return number || 0;
  return Number.isFinite(number) ? BigInt(number) : undefined;
}
