import { compareCodepoints, trimSpace } from '../../base/characters.js';
import { isRecoverable, XPathError } from '../../base/error.js';
import type { Site } from '../../base/location.js';
import { resolveUri } from '../../base/uri.js';
import type { Context } from '../../expr/core/context.js';
import { ExpressionPart } from '../../expr/core/copy.js';
import type { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { textForm } from '../../expr/forms.js';
import { reportOnce } from '../../functions/collation-argument.js';
import { type Atomic, StringValue } from '../../value/atomic/atomic.js';
import { compareAtomic } from '../../value/atomic/compare.js';
import { isNaNValue } from '../../value/atomic/numeric.js';
import { CODEPOINT, type Collation } from '../../value/collation/collation.js';
import { findCollation, languageCollation } from '../../value/collation/registry.js';
import { UNTYPED_ATOMIC } from '../../value/types/item-type.js';
import { fromTemplates } from '../instruction.js';
import { effectiveFlag } from '../lexical.js';

export const SORT_ATTRIBUTES = ['order', 'data-type', 'lang', 'case-order', 'collation', 'stable'] as const;

/** xsl:sort or xsl:merge-key. */
export interface SortKeyDefinition {
  /** Gives at most one atomic value. */
  readonly select: Expression;
  /** Value templates, in the order of SORT_ATTRIBUTES. */
  readonly attributes: readonly (Expression | undefined)[];
  readonly defaultCollation: string;
  readonly baseUri: string | undefined;
  /** Whether keys are text unless data-type says otherwise, as in XSLT 1.0. */
  readonly defaultsToText: boolean;
  readonly site: Site;
}

/** The effective values of the attributes of a sort key. */
export interface SortOrder {
  readonly descending: boolean;
  readonly dataType: 'text' | 'number' | undefined;
  readonly collation: Collation;
  /** The attributes as they were given, which corresponding merge keys must agree on. */
  readonly signature: string;
}

/** A key value: a bare number for data-type="number", and a bare string for anything that compares as one. */
export type KeyValue = Atomic | undefined;

export interface SortKeyEvaluator {
  readonly key: SortKey;
  /** In the focus of the instruction. */
  readonly order: (context: Context) => SortOrder;
}

type Declare = (expression: Expression, role: number, label: string) => Operand;

/** One sort key component, whose expressions are operands of the instruction that sorts. */
export class SortKey extends ExpressionPart {
  readonly select: Operand;
  readonly definition: Omit<SortKeyDefinition, 'select' | 'attributes'>;
  private readonly attributes: readonly (Operand | undefined)[];

  constructor({ select, attributes, ...definition }: SortKeyDefinition, declare: Declare) {
    super();
    this.definition = definition;
    this.attributes = attributes.map((value, i) => value && declare(value, Role.Absorption, SORT_ATTRIBUTES[i]));
    this.select = declare(select, Role.Absorption | Role.ForEachItem, 'sortKey');
  }

  elaborate(): SortKeyEvaluator {
    const { site } = this.definition;
    const orderOf = fromTemplates(site, this.attributes, (values) => this.parseOrder(values));
    const order = (context: Context): SortOrder => {
      const result = orderOf(context);
      reportOnce(result.collation, context.runtime, site);
      return result;
    };
    return { key: this, order };
  }

  /** What gives the key in the focus of an item. */
  evaluator({ dataType }: SortOrder): (context: Context) => KeyValue {
    const select = this.select.expression;
    if (dataType === 'number') return select.number();
    if (dataType === 'text') return select.string();
    if (select.itemType === UNTYPED_ATOMIC) return textForm(select);
    const item = select.item();
    return (context) => {
      const value = item(context) as KeyValue;
      return value instanceof StringValue ? value.value : value;
    };
  }

  private parseOrder(values: (string | undefined)[]): SortOrder {
    const trimmed = values.map((value) => value && trimSpace(value));
    const [order = 'ascending', type, lang, caseOrder, uri, stable] = trimmed;
    const { defaultCollation, baseUri, defaultsToText, site } = this.definition;
    const invalid = (attribute: string, value: string, expected: string): XPathError =>
      new XPathError('XTDE0030', `${attribute} must be ${expected}, but is "${value}"`, { location: site.locate() });
    if (stable !== undefined) effectiveFlag('stable', stable);
    if (order !== 'ascending' && order !== 'descending') throw invalid('order', order, 'ascending or descending');
    if (type !== undefined && type !== 'text' && type !== 'number' && !/[:{]/.test(type))
      throw invalid('data-type', type, 'text or number');
    if (caseOrder !== undefined && caseOrder !== 'upper-first' && caseOrder !== 'lower-first') {
      throw invalid('case-order', caseOrder, 'upper-first or lower-first');
    }
    if (lang && !defaultsToText && !/^[a-z]{1,8}(-[a-z\d]{1,8})*$/i.test(lang))
      throw invalid('lang', lang, 'a language code');
    const byLanguage = uri === undefined && (lang || caseOrder);
    const collation = byLanguage
      ? languageCollation(lang || undefined, caseOrder, !defaultsToText)
      : findCollation(uri === undefined ? defaultCollation : resolveUri(uri, baseUri));
    if (collation === undefined)
      throw new XPathError('XTDE1035', `the collation ${uri} is not known`, { location: site.locate() });
    const dataType = type === 'text' || type === 'number' ? type : defaultsToText ? 'text' : undefined;
    return {
      descending: order === 'descending',
      dataType,
      collation,
      signature: [order, ...trimmed.slice(1, 5)].join(' '),
    };
  }
}

/**
 * Orders key values as XSLT 3.0 §13.1.2 does: the empty sequence first, then NaN.
 * @param code the error for two values that cannot be compared
 */
export function keyComparer(order: SortOrder, timezone: number, code: string): (a: KeyValue, b: KeyValue) => number {
  const { collation } = order;
  const sign = order.descending ? -1 : 1;
  const compareStrings = collation === CODEPOINT ? compareCodepoints : collation.compare.bind(collation);
  return (a, b) => {
    if (typeof a === 'string' && typeof b === 'string') return sign * compareStrings(a, b);
    if (typeof a === 'number' && typeof b === 'number')
      return sign * (a < b ? -1 : a > b ? 1 : Number(a === a) - Number(b === b));
    if (a === undefined || b === undefined) return sign * (Number(a !== undefined) - Number(b !== undefined));
    try {
      const comparison = compareAtomic(a, b, collation, timezone);
      return sign * (Number.isNaN(comparison) ? Number(isNaNValue(b)) - Number(isNaNValue(a)) : comparison);
    } catch (error) {
      throw isRecoverable(error) ? new XPathError(code, `the keys cannot be ordered: ${error.message}`) : error;
    }
  };
}
