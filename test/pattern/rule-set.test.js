import { expect } from 'chai';
import fc from 'fast-check';
import { RuleSet } from '../../src/pattern/rule-set.js';
import { compiled, newContext, nodesOf } from './helpers.js';

const DIGITS = [0, 1, 2, 3, 4, 5, 6, 7];
const ROWS = DIGITS.map((n) => `<p${n}><row c="${n}"><id>${n}</id><id>0${7 - n}</id></row></p${n}>`);
const ITEMS = [...nodesOf(`<r>${ROWS.join('')}</r>`), 3, 'text'];
const TEXTS = [
  ...[
    '*',
    'row',
    '*:row',
    '@c',
    'node()',
    '/',
    '.',
    '.[. = 3]',
    'id | @*',
    'row | id[1] | row',
    '*/(id | p1)[1]',
    'id[2]',
    'row[current()/@c = 1]',
  ],
  ...DIGITS.flatMap((n) => [
    `row[id = '${n}']`,
    `*[@c eq '${n}' and id]`,
    `p${n}/row`,
    `row[${n} = id]`,
    `row[@c = ${n}]/id`,
  ]),
];

function ruleSetOf(rules) {
  const set = new RuleSet();
  for (const rule of rules) set.add(rule);
  return set;
}

function rule(text, sequence, priority = 0, precedence = 0, action = text) {
  return { ...compiled(text), precedence, priority, sequence, action };
}

describe('a rule set', () => {
  it('finds the rules that a search of them all finds, in the same order', () => {
    const all = TEXTS.map((text, i) => rule(text, i));
    const standings = fc.array(fc.tuple(fc.nat(2), fc.nat(1)), { minLength: all.length, maxLength: all.length });
    const agrees = (drawn) => {
      const set = ruleSetOf(drawn.map(([priority, precedence], i) => ({ ...all[i], priority, precedence })));
      const context = newContext(1);
      for (const item of ITEMS) {
        const found = [];
        for (let next = set.find(item, context); next; next = set.findNext(item, context, next))
          found.push(next.action);
        const expected = set.rules().filter(({ pattern }) => pattern.matcher()(item, context));
        expect(found).to.eql(expected.map(({ action }) => action));
      }
    };
    fc.assert(fc.property(standings, agrees), { seed: 1, numRuns: 10 });
  });

  it('orders by precedence, then priority, then the last declared', () => {
    const set = ruleSetOf([rule('a', 0, 0, 1), rule('b', 1, 5), rule('c', 2), rule('d', 3)]);
    expect(set.rules().map(({ action }) => action)).to.eql(['a', 'b', 'd', 'c']);
  });

  it('tries only the rules whose constants fit', () => {
    const set = ruleSetOf(Array.from({ length: 100 }, (_, n) => rule(`r[@c = '${n}']`, n)));
    const tried = [];
    set.findWhere(nodesOf('<r c="42"/>')[1], newContext(), ({ action }) => tried.push(action) > 0);
    expect(tried).to.eql(["r[@c = '42']"]);
  });

  it('finds a rival only among equals with another action', () => {
    const rules = [rule('*', 0, -1), rule('r[@c]', 1), rule('r', 2, 0, 0, 'same'), rule('/r', 3, 0, 0, 'same')];
    const rivalOf = (xml) => ruleSetOf(rules).findRival(nodesOf(xml)[1], newContext(), rules[3]);
    expect([rivalOf('<r/>'), rivalOf('<r c=""/>')]).to.eql([undefined, rules[1]]);
  });
});
