import { Choose } from '../../expr/control/choose.js';
import type { Expression } from '../../expr/core/expression.js';
import { Literal } from '../../expr/literal.js';
import { AnalyzeString } from '../../instruct/control/analyze-string.js';
import { ConditionalItem, WherePopulated } from '../../instruct/control/conditional-content.js';
import { ForEach } from '../../instruct/control/for-each.js';
import { Fork } from '../../instruct/control/fork.js';
import { MapEntry, MergeMaps } from '../../instruct/control/maps.js';
import { SourceDocument } from '../../instruct/control/source-document.js';
import { newErrorVariables, TryCatch } from '../../instruct/control/try-catch.js';
import { NodeFilter } from '../../tree/node-filter.js';
import { EMPTY } from '../../value/sequence.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { ANY_ATOMIC, STRING } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { accumulatorsOf } from '../declarations/accumulators.js';
import { parseNameTest } from '../modules/name-test.js';
import { isXsl, StyleElement } from '../modules/style-element.js';
import type { Place } from '../place.js';
import { sorted } from './sorting.js';
import { checkOrder, type InstructionTable } from './table.js';
import { sourceValidationOf } from './validation.js';
import { selectOrContent } from './variables.js';

function compileChoose(place: Place): Expression {
  const children = place.element.only('when', 'otherwise');
  checkOrder(
    place.element,
    children,
    /^(when )+(otherwise )?$/,
    'one or more xsl:when, and then at most one xsl:otherwise',
  );
  const places = children.map((child) => place.child(child));
  const last = isXsl(children.at(-1), 'otherwise') ? places.pop() : undefined;
  return new Choose(
    places.map((when) => ({ test: when.xpath('test'), action: when.content() })),
    last?.content(),
  );
}

function compileForEach(place: Place): Expression {
  const [sorts, content] = place.element.split('sort');
  return new ForEach(sorted(place, place.xpath('select'), sorts), place.content(content));
}

function compileTry(place: Place): Expression {
  const { element } = place;
  const first = element.children.findIndex((child) => isXsl(child, 'catch'));
  if (first < 0) throw element.error('XTSE0010', 'xsl:try needs an xsl:catch');
  const body = selectOrContent(place, 'XTSE3140', element.children.slice(0, first));
  const variables = newErrorVariables();
  const catches = element.children.slice(first).flatMap((child) => {
    if (!(child instanceof StyleElement) || (child.xsl !== 'catch' && child.xsl !== 'fallback')) {
      throw element.error('XTSE0010', 'only xsl:catch and xsl:fallback can follow an xsl:catch');
    }
    if (child.xsl === 'fallback') return [];
    const errors = child.has('errors')
      ? child.tokens('errors').map((token) => parseNameTest(token, child, 'errors', ''))
      : [NodeFilter.ANY];
    return [{ errors, body: selectOrContent(place.child(child).binding(...variables), 'XTSE3150') }];
  });
  const streams = element.has('rollback-output') && /^(no|false|0)$/.test(element.tokens('rollback-output').join(' '));
  return new TryCatch(body, catches, variables, !streams);
}

function compileAnalyzeString(place: Place): Expression {
  const { element } = place;
  const children = element.only('matching-substring', 'non-matching-substring', 'fallback');
  const model = /^(matching-substring )?(non-matching-substring )?(fallback )*$/;
  checkOrder(
    element,
    children,
    model,
    'xsl:matching-substring and xsl:non-matching-substring at most once each, in that order',
  );
  const [matching, other] = ['matching-substring', 'non-matching-substring'].map((local) => {
    const child = children.find(({ xsl }) => xsl === local);
    return child && place.child(child).content();
  });
  if (matching === undefined && other === undefined) {
    throw element.error('XTSE1130', 'xsl:analyze-string needs xsl:matching-substring or xsl:non-matching-substring');
  }
  const select = place.typedXPath('select', new SequenceType(STRING, Cardinality.Optional)) as Expression;
  const regex = place.valueTemplate('regex') as Expression;
  return new AnalyzeString(
    select,
    regex,
    place.valueTemplate('flags'),
    matching ?? new Literal(EMPTY),
    other ?? new Literal(EMPTY),
  );
}

function compileFork(place: Place): Expression {
  const children = place.element.only('sequence', 'for-each-group', 'fallback').filter(({ xsl }) => xsl !== 'fallback');
  checkOrder(
    place.element,
    children,
    /^((sequence )*|for-each-group )$/,
    'xsl:sequence elements, or one xsl:for-each-group',
  );
  return new Fork(children.map((child) => place.content([child])));
}

function compileOnEmpty(place: Place): Expression {
  const { element } = place;
  const siblings = element.parent?.children ?? [];
  if (siblings.slice(siblings.indexOf(element) + 1).some((next) => !isXsl(next, 'fallback') && !isXsl(next, 'catch'))) {
    throw element.error('XTSE0010', 'xsl:on-empty must be the last instruction of its sequence constructor');
  }
  return new ConditionalItem('onEmpty', selectOrContent(place, 'XTSE3185'));
}

function compileSourceDocument(place: Place): Expression {
  const { element, owner } = place;
  const source = new SourceDocument(
    place.valueTemplate('href') as Expression,
    place.retained,
    accumulatorsOf(owner, element),
    element.flag('streamable') === true,
    sourceValidationOf(place),
  );
  return new ForEach(
    source.at(element),
    (element.flag('streamable') ? place.with({ isStreamable: true }) : place).content(),
  );
}

/** Conditions, loops and the other instructions that hold sequence constructors. */
export const CONTROL_INSTRUCTIONS: InstructionTable = {
  'analyze-string': compileAnalyzeString,
  choose: compileChoose,
  'for-each': compileForEach,
  fork: compileFork,
  if: (place) => new Choose([{ test: place.xpath('test'), action: place.content() }], undefined),
  map: (place) => new MergeMaps(place.content()),
  'map-entry': (place) =>
    new MapEntry(
      place.typedXPath('key', new SequenceType(ANY_ATOMIC, Cardinality.One)) as Expression,
      selectOrContent(place, 'XTSE3280'),
    ),
  'on-empty': compileOnEmpty,
  'on-non-empty': (place) => new ConditionalItem('onNonEmpty', selectOrContent(place, 'XTSE3185')),
  sequence: (place) => selectOrContent(place, 'XTSE3185'),
  'source-document': compileSourceDocument,
  try: compileTry,
  'where-populated': (place) => new WherePopulated(place.content()),
};
