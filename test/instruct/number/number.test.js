import { expect } from 'chai';
import fc from 'fast-check';
import { DEFAULT_LIMITS } from '../../../src/base/limits.js';
import { Counter } from '../../../src/instruct/number/counter.js';
import { MarkerFormat } from '../../../src/instruct/number/marker-format.js';
import { compile } from '../../../src/node/index.js';
import { Axis } from '../../../src/tree/kinds.js';
import { NodeFilter } from '../../../src/tree/node-filter.js';
import { parseDocument } from '../../../src/xml/parse.js';

const elementsOf = (xml) =>
  parseDocument(xml, { limits: DEFAULT_LIMITS }).select(Axis.Descendant, NodeFilter.ELEMENT, []);
const named = (names) => names && { filter: NodeFilter.ELEMENT, matches: (node) => names.includes(node.name?.local) };

describe('xsl:number', () => {
  it('counts at each level', () => {
    const last = elementsOf('<r><a><b/></a><a><b/><c/><b><b/></b></a></r>').at(-1);
    const marker = (level, count, from) => new Counter(level, named(count), named(from)).placeMarker(last);
    expect(marker('single')).to.eql([1]);
    expect(marker('single', 'a')).to.eql([2]);
    expect(marker('single', 'r', 'a')).to.eql([]);
    expect(marker('multiple', 'abc')).to.eql([2, 3, 1]);
    expect(marker('any')).to.eql([4]);
    expect(marker('any', 'ab', 'a')).to.eql([4]);
    expect(marker('any', 'b', 'c')).to.eql([2]);
  });

  it('gives the same numbers with a memo as without, in any order', () => {
    const { element } = fc.letrec((tie) => ({
      element: fc
        .tuple(fc.constantFrom(...'abc'), fc.oneof({ maxDepth: 3 }, fc.constant([]), tie('children'), tie('children')))
        .map(([name, children]) => `<${name}>${children.join('t')}</${name}>`),
      children: fc.array(tie('element'), { maxLength: 4 }),
    }));
    const names = fc.constantFrom(undefined, 'a', 'ab', 'c');
    const level = fc.constantFrom('single', 'multiple', 'any');
    const order = fc.array(fc.nat(), { minLength: 20, maxLength: 30 });
    const property = fc.property(element, level, names, names, order, (xml, level, count, from, picks) => {
      const nodes = elementsOf(xml);
      const counter = new Counter(level, named(count), named(from));
      const memo = new WeakMap();
      for (const node of picks.map((pick) => nodes[pick % nodes.length])) {
        expect(counter.placeMarker(node, undefined, memo)).to.eql(counter.placeMarker(node));
      }
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  for (const level of ['single', 'any']) {
    it(`does not test nodes again and again at level ${level}`, () => {
      const nodes = elementsOf(`<r>${'<a/><b/>'.repeat(500)}</r>`);
      let tests = 0;
      const counter = new Counter(level, { ...named('a'), matches: (node) => ++tests && node.name?.local === 'a' });
      const memo = new WeakMap();
      for (const node of nodes) counter.placeMarker(node, undefined, memo);
      expect(tests).to.be.below(5 * nodes.length);
    });
  }

  it('formats a place marker', () => {
    const write = (attributes, ...marker) => new MarkerFormat(attributes, false).write(marker);
    expect(write({ format: 'A-001(i)' }, 5, 13, 7, 8)).to.equal('E-013(vii(viii)');
    expect(write({ format: '*' }, 1, 2)).to.equal('*1.2*');
    expect(write({ startAt: '3 0' }, 1, 1, 1)).to.equal('3.0.0');
    expect(write({ groupingSeparator: ' ', groupingSize: '2', ordinal: 'yes' }, 12341)).to.equal('1 23 41st');
    expect(() => write({ startAt: 'x' }, 1))
      .to.throw()
      .with.property('code', 'XTDE0030');
  });
});

describe('xsl:number in a stylesheet', () => {
  const sheetOf = (body, version = '3.0') =>
    compile(`<xsl:stylesheet version="${version}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
      <xsl:output method="text"/><xsl:template match="/">${body}</xsl:template></xsl:stylesheet>`);
  const run = (body) => sheetOf(body).transform({ source: '<r><a t="x"/><a t="y"/><a t="x"/></r>' }).toString();

  it('counts afresh where a pattern reads a local variable', () => {
    const body = '<xsl:variable name="t" select="@t"/><xsl:number level="any" count="a[@t = $t]"/>';
    expect(run(`<xsl:for-each select="//a">${body}</xsl:for-each>`)).to.equal('112');
  });

  it('follows a format that changes', () => {
    expect(run(`<xsl:for-each select="'a', 'I'"><xsl:number value="2.5" format="{.}"/></xsl:for-each>`)).to.equal(
      'cIII',
    );
  });

  it('refuses a bad constant attribute at compile time', () => {
    expect(() => sheetOf('<xsl:number start-at="x"/>'))
      .to.throw()
      .with.property('code', 'XTSE0020');
  });

  for (const [attributes, code] of [
    [`start-at="{'x'}"`, 'XTDE0030'],
    ['value="-1"', 'XTDE0980'],
    ['select="//a"', 'XTTE1000'],
  ]) {
    it(`raises ${code}`, () =>
      expect(() => run(`<xsl:number ${attributes}/>`))
        .to.throw()
        .with.property('code', code));
  }
});
