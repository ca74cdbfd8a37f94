import { expect } from 'chai';
import fc from 'fast-check';
import { parsePattern, parseXPath } from '../../src/syntax/parse.js';
import { NodeKind } from '../../src/tree/kinds.js';
import { LeafNode } from '../../src/tree/leaf-nodes.js';
import { QName } from '../../src/tree/qname.js';
import { toItems } from '../../src/value/sequence.js';
import { rowsRead } from '../expr/records.js';
import { errorOf, parseWith } from '../syntax/helpers.js';
import { compiled, newContext, nodesOf } from './helpers.js';

const NODES = nodesOf(
  `<a x="1"><b x="2" xml:id="i">t<a/><b><a x="1"/>u<!--c--></b></b><a><b/><b x="1"/></a>${'<b/><a x="2"/>'.repeat(17)}</a>`,
);

function matching(text, items, warn) {
  const { pattern, frameSize } = compiled(text);
  const context = newContext(frameSize, warn);
  return items.filter((item) => pattern.matcher()(item, context));
}

function selected(xpath, root = NODES[0]) {
  const { pattern: expression, frameSize } = compiled(xpath, parseXPath);
  return toItems(expression.value()(newContext(frameSize).withFocus(root, 1, 1)));
}

const indexes = (nodes) => nodes.map(({ index }) => index);

const { union: patterns } = fc.letrec((tie) => {
  const joined = (part, ...separators) =>
    fc
      .tuple(part, fc.array(fc.tuple(fc.constantFrom(...separators), part), { maxLength: 1 }))
      .map((parts) => parts.flat(2).join(''));
  const axisSteps = 'a b * node() text() @x @* self::a self::node() descendant::b descendant-or-self::*'.split(' ');
  const predicates = ['[1]', '[2]', '[12]', '[last()]', '[@x]', '[@x = 1]', '[position() mod 2 = 0]', '[count(*)]'];
  const base = fc.oneof(
    { maxDepth: 2 },
    { weight: 4, arbitrary: fc.constantFrom(...axisSteps) },
    { weight: 1, arbitrary: tie('union').map((inside) => `(${inside})`) },
  );
  const step = fc.tuple(base, fc.array(fc.constantFrom('', '', '', '', ...predicates), { maxLength: 2 }));
  const relative = joined(
    step.map((parts) => parts.flat().join('')),
    '/',
    '//',
  );
  const path = fc.tuple(fc.constantFrom('', '', '', '', '/', '//', "id('i')/", 'root()//'), relative);
  return {
    union: joined(
      path.map((parts) => parts.join('')),
      ' | ',
      ' except ',
      ' intersect ',
    ),
  };
});

describe('patterns', () => {
  it('match what the equivalent expression selects', () => {
    const agrees = (text) => void expect(indexes(matching(text, NODES))).to.eql(indexes(selected(`//(${text})`)));
    const short = patterns.filter((text) => text.length < 60);
    fc.assert(fc.property(short, agrees), { seed: 1, numRuns: 200, examples: [['@*/(//a)'], ['(//b)[12]']] });
  }).timeout(20000);

  it('with several "//" match what the expression selects', () => {
    const nodes = nodesOf('<a><b x="1"><a><a x="1"><b><b><a><b x="1">t</b></a></b></b></a></a><b><a/></b></b></a>');
    const step = fc.constantFrom('a', 'b', '*', 'a[@x]', 'b[@x]', '*[1]', 'b[last()]', 'c');
    const steps = fc.array(fc.tuple(fc.constantFrom('/', '//', '//'), step), { minLength: 3, maxLength: 6 });
    const agrees = (start, parts) => {
      const text = start + parts.flat().join('');
      expect(indexes(matching(text, nodes))).to.eql(indexes(selected(`//(${text})`, nodes[0])));
    };
    fc.assert(fc.property(fc.constantFrom('', 'a', '*'), steps, agrees), { seed: 1, numRuns: 400 });
  }).timeout(20000);

  it('with several "//" go up through the ancestors once', () => {
    const nodes = nodesOf(`${'<d>'.repeat(60)}<e/>${'</d>'.repeat(60)}`);
    expect(rowsRead(() => expect(matching('b//d//d//d//e', nodes.slice(-1))).to.eql([]))).to.be.below(300);
  });

  it('bind current() to the node being matched', () => {
    expect(indexes(matching('*[@x = current()/@x]/*', NODES))).to.eql(indexes(selected('//*[@x = ../@x]')));
    expect(indexes(matching('*[name() = name(current())][2]', NODES))).to.eql(indexes(selected('//a[2] | //b[2]')));
  });

  it('match parentless nodes by their first step', () => {
    const attribute = LeafNode.parentless(NodeKind.Attribute, new QName('', '', 'x'), '1');
    const matches = (text) => matching(text, [attribute]).length === 1;
    expect(['@x', '@*[last()]', '(@x | a)[1]', '@* except @y', 'root()'].filter((text) => !matches(text))).to.eql([]);
    expect(['node()', '*/@x', '//@x', '/(@x)', '@x[2]', '@* except @x'].filter(matches)).to.eql([]);
  });

  it('take an error as no match, and warn of it once', () => {
    const warnings = [];
    expect(matching('.[. gt 1]', [1, 'a', 2, 'b'], ({ code }) => warnings.push(code))).to.eql([2]);
    expect(warnings).to.eql(['XPTY0004']);
  });

  it('have the default priorities of their alternatives', () => {
    const priorities = (text) =>
      parseWith(parsePattern, text)
        .alternatives()
        .map((branch) => branch.defaultPriority);
    expect(priorities('a | (@b | xs:*) | *:c | * | (/) | //a | a[1]')).to.eql([
      0, 0, -0.25, -0.25, -0.5, -0.5, 0.5, 0.5,
    ]);
    expect(priorities('element(a, xs:untyped) | element(*, xs:untyped) | document-node(element(a))')).to.eql([
      0.25, 0, 0,
    ]);
    expect(['.', '.[1]', '* except a', '$v'].flatMap(priorities)).to.eql([-1, 1, -0.5, 0.5]);
  });

  it('are a subset of expressions', () => {
    for (const text of [
      '',
      '..',
      'a/.',
      'parent::a',
      'count(a)',
      'id(a)',
      'root(.)',
      'a/id("i")',
      'a, b',
      '. | a',
      '//',
    ]) {
      expect(errorOf(() => parseWith(parsePattern, text)).code, text).to.equal('XTSE0340');
    }
    expect(errorOf(() => parseWith(parsePattern, 'a[current-group()]')).code).to.equal('XTSE1060');
  });
});
