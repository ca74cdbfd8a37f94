import { isNCName } from '../../base/characters.js';
import { parseFlag } from '../../base/flag.js';
import { FN_NS } from '../../base/namespaces.js';
import { Coercion } from '../../expr/checks/coercion.js';
import { atomized, firstItem, firstString } from '../../expr/checks/type-checker.js';
import type { Expression } from '../../expr/core/expression.js';
import { ContextItemExpression } from '../../expr/focus.js';
import { Literal } from '../../expr/literal.js';
import { SimpleMapExpression } from '../../expr/path/simple-map.js';
import { SourceDocument } from '../../instruct/control/source-document.js';
import { constantString } from '../../instruct/instruction.js';
import { ForEachGroup, GROUPING_METHODS } from '../../instruct/sorting/for-each-group.js';
import { Merge, type MergeSource, MergeVariables } from '../../instruct/sorting/merge.js';
import { SORT_ATTRIBUTES, type SortKeyDefinition } from '../../instruct/sorting/sort-key.js';
import { SortExpression } from '../../instruct/sorting/sort.js';
import { QName } from '../../tree/qname.js';
import { CODEPOINT_URI } from '../../value/collation/collation.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { ANY_ATOMIC, STRING } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { accumulatorsOf } from '../declarations/accumulators.js';
import type { StyleElement } from '../modules/style-element.js';
import type { Place } from '../place.js';
import { checkOrder, type InstructionTable } from './table.js';
import { sourceValidationOf } from './validation.js';
import { selectOrContent, temporary } from './variables.js';

const ATOMICS = new SequenceType(ANY_ATOMIC, Cardinality.Any);

const XSLT1_SORT_VALUES: Readonly<Record<string, readonly string[] | undefined>> = {
  order: ['ascending', 'descending'],
  'data-type': ['text', 'number'],
  'case-order': ['upper-first', 'lower-first'],
};

/** xsltproc uses the default in place of a constant that it does not know, such as data-type="string". */
function sortAttribute(place: Place, name: string): Expression | undefined {
  const value = place.valueTemplate(name);
  const [text, allowed] = [constantString(value), XSLT1_SORT_VALUES[name]];
  if (!place.compatibility.recovers || text === undefined || allowed === undefined || allowed.includes(text.trim()))
    return value;
  place.compilation.tolerate(place.element.invalid(name, allowed.join(' or '), 'XTDE0030'));
  return undefined;
}

const SORT_CHOICES: readonly (readonly ['order' | 'case-order', readonly string[]])[] = [
  ['order', ['ascending', 'descending']],
  ['case-order', ['upper-first', 'lower-first']],
];

/** xsl:sort or xsl:merge-key. */
function sortKeyOf(place: Place): SortKeyDefinition {
  const { element, backwardsCompatible } = place;
  const { recovers, xpath1 } = place.compatibility;
  const isDefault = !element.has('select') && element.children.length === 0;
  const code = element.xsl === 'sort' ? 'XTSE1015' : 'XTSE3200';
  const value = isDefault ? new ContextItemExpression().at(element) : temporary(place, selectOrContent(place, code));
  const defaults = xpath1 && place.defaultCollation === CODEPOINT_URI ? place.compilation.options.sortDefaults : {};
  const attributes = SORT_ATTRIBUTES.map((name) => {
    const fallback = defaults?.[name];
    return sortAttribute(place, name) ?? (fallback === undefined ? undefined : new Literal(fallback));
  });
  const stable = constantString(attributes[SORT_ATTRIBUTES.indexOf('stable')]);
  if (stable !== undefined && parseFlag(stable) === undefined) throw element.invalid('stable', 'yes or no');
  for (const [attribute, values] of recovers ? [] : SORT_CHOICES) {
    const constant = constantString(attributes[SORT_ATTRIBUTES.indexOf(attribute)]);
    if (constant !== undefined && !values.includes(constant.trim()))
      throw element.invalid(attribute, values.join(' or '));
  }
  const requirement = { what: 'a sort key', code: 'XTTE1020' };
  let select: Expression;
  if (xpath1 && element.token('data-type') !== 'number') select = firstString(value, true);
  else
    select = new Coercion(
      backwardsCompatible ? firstItem(atomized(value, place.retained)) : value,
      new SequenceType(ANY_ATOMIC, Cardinality.Optional),
      requirement,
    );
  select = select.at(value.site);
  const { defaultCollation, baseUri } = place;
  return { select, attributes, defaultCollation, baseUri, defaultsToText: xpath1, site: element };
}

function sortKeysOf(place: Place, sorts: readonly StyleElement[]): SortKeyDefinition[] {
  const late = sorts.find((sort, i) => i > 0 && sort.has('stable'));
  if (late !== undefined)
    throw late.error('XTSE1017', 'only the first xsl:sort can say whether the sort is stable', 'stable');
  return sorts.map((sort) => sortKeyOf(place.child(sort)));
}

/** A sequence in the order that some xsl:sort elements give, if there are any. */
export function sorted(place: Place, select: Expression, sorts: readonly StyleElement[]): Expression {
  return sorts.length === 0 ? select : new SortExpression(select, sortKeysOf(place, sorts)).at(sorts[0]);
}

function compilePerformSort(place: Place): Expression {
  const [sorts, content] = place.element.split('sort');
  if (sorts.length === 0) throw place.element.error('XTSE0010', 'xsl:perform-sort needs an xsl:sort');
  return sorted(place, selectOrContent(place, 'XTSE1040', content), sorts);
}

function compileForEachGroup(place: Place): Expression {
  const { element, defaultCollation, baseUri } = place;
  const methods = GROUPING_METHODS.filter((name) => element.has(name));
  if (methods.length !== 1)
    throw element.error('XTSE1080', `xsl:for-each-group needs exactly one of ${GROUPING_METHODS.join(', ')}`);
  const [method] = methods;
  const byPattern = method.endsWith('with');
  const unusable = byPattern ? ['collation', 'composite'].find((name) => element.has(name)) : undefined;
  if (unusable !== undefined) throw element.error('XTSE1090', `${unusable} cannot be used with ${method}`, unusable);
  const [sorts, content] = element.split('sort');
  const options = {
    method,
    criterion: byPattern ? place.pattern(method) : (place.typedXPath(method, ATOMICS) as Expression),
    composite: element.flag('composite'),
    collation: place.valueTemplate('collation'),
    defaultCollation,
    baseUri,
    sortKeys: sortKeysOf(place, sorts),
  };
  return new ForEachGroup(place.xpath('select'), options, place.content(content));
}

function mergeSourceOf(place: Place): MergeSource {
  const { element, owner } = place;
  const name = element.token('name');
  if (name !== undefined && !isNCName(name)) throw element.invalid('name', 'a name without a prefix');
  const readsDocuments = element.has('for-each-source');
  if (
    element.has('for-each-item')
      ? readsDocuments || element.flag('streamable')
      : !readsDocuments && element.has('use-accumulators')
  ) {
    throw element.error(
      'XTSE3195',
      'use-accumulators and streamable go with for-each-source, and for-each-item does not',
    );
  }
  const validation = readsDocuments ? undefined : ['validation', 'type'].find((attribute) => element.has(attribute));
  if (validation !== undefined) throw element.error('XTSE0020', `${validation} needs for-each-source`, validation);
  const keys = element.only('merge-key').map((key) => sortKeyOf(place.child(key)));
  if (keys.length === 0) throw element.error('XTSE0010', 'xsl:merge-source needs an xsl:merge-key');
  const uris = place.typedXPath('for-each-source', new SequenceType(STRING, Cardinality.Any));
  const read = (): Expression =>
    new SourceDocument(
      new ContextItemExpression(),
      place.retained,
      accumulatorsOf(owner, element),
      element.flag('streamable') === true,
      sourceValidationOf(place),
    ).at(element);
  const anchors =
    uris === undefined ? place.optionalXPath('for-each-item') : new SimpleMapExpression(uris, read()).at(element);
  // Whether or not it is streamed, a streamable source gives snapshots (XSLT 3.0 §15.4).
  const snapshot = element.flag('streamable') ? owner.functions.find(new QName('', FN_NS, 'snapshot'), 1) : undefined;
  const written = place.xpath('select');
  const select = snapshot?.call([written], place).at(written.site) ?? written;
  return { name, anchors, select, sortsFirst: element.flag('sort-before-merge'), keys };
}

function compileMerge(place: Place): Expression {
  const { element } = place;
  const children = element.only('merge-source', 'merge-action', 'fallback');
  checkOrder(
    element,
    children,
    /^(merge-source )+merge-action (fallback )*$/,
    'one or more xsl:merge-source, and then one xsl:merge-action',
  );
  const sources = element.split('merge-source')[0].map((source) => mergeSourceOf(place.child(source)));
  sources.forEach(({ name, keys }, i) => {
    if (name !== undefined && sources.findIndex((other) => other.name === name) < i) {
      throw children[i].error('XTSE3190', `there are two merge sources named ${name}`, 'name');
    }
    if (keys.length !== sources[0].keys.length)
      throw children[i].error('XTSE2200', 'every merge source must have the same number of keys');
  });
  const variables = new MergeVariables();
  return new Merge(sources, variables, place.child(children[sources.length]).with({ merge: { variables } }).content());
}

/** Sorting, grouping and merging (XSLT 3.0 §13 to §15). */
export const SORTING_INSTRUCTIONS: InstructionTable = {
  'for-each-group': compileForEachGroup,
  merge: compileMerge,
  'perform-sort': compilePerformSort,
};
