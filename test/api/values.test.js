import { DOMParser } from '@xmldom/xmldom';
import { expect } from 'chai';
import fc from 'fast-check';
import { compileXPath, evaluate, parseXml, serialize } from '../../src/node/index.js';
import { failure } from './support.js';

const js = (xpath, options) => evaluate(xpath, options).toJS();

describe('values from JavaScript', () => {
  const types = [
    ['1 + 1', 'xs:string'],
    [3, 'xs:integer'],
    [0.5, 'xs:double'],
    [-0, 'xs:double'],
    [2n ** 70n, 'xs:integer'],
    [true, 'xs:boolean'],
    [new Date(0), 'xs:dateTime'],
    [new Uint8Array(1), 'xs:base64Binary'],
    [new URL('urn:a'), 'xs:anyURI'],
    [null, 'empty-sequence()'],
    [[1, 2], 'array(xs:integer)'],
    [{ nodeType: 1 }, 'map(xs:string, xs:integer)'],
    [new Map([[1, 'a']]), 'map(xs:integer, xs:string)'],
  ];
  for (const [value, type] of types) {
    it(`makes ${type} of ${String(value)}`, () => {
      expect(js(`$v instance of ${type}`, { variables: { v: value } })).to.deep.equal([true]);
    });
  }

  it('keeps the types of a Sequence', () => {
    const v = evaluate("(0.1, xs:date('2020-01-01'))");
    expect(js('($v[1] instance of xs:decimal, $v[2] instance of xs:date)', { variables: { v } })).to.deep.equal([
      true,
      true,
    ]);
  });

  it('gives back any JSON as it came', () => {
    const comesBack = (json) => void expect(js('$v', { variables: { v: [json] } })).to.deep.equal([[json]]);
    fc.assert(fc.property(fc.jsonValue(), comesBack), { seed: 1 });
  });

  it('treats __proto__ and constructor as ordinary names', () => {
    const variables = JSON.parse('{ "__proto__": 1, "constructor": 2 }');
    const [map] = js("map { '__proto__': $__proto__ + $constructor }", { variables });
    expect(Object.entries(map)).to.deep.equal([['__proto__', 3]]);
    expect(failure(() => js('$toString')).code).to.equal('XPST0008');
  });

  it('refuses what has no XDM value', () => {
    const circle = {};
    circle.next = circle;
    for (const v of [circle, Symbol('s'), () => {}, new Set(), new Date(NaN), new Map([[[], 1]])]) {
      expect(failure(() => js('$v', { variables: { v } })).code).to.equal('JUTE0010');
    }
    expect(failure(() => js('1', { variables: { 'p:v': 1 } })).message).to.contain('Q{uri}local');
  });
});

describe('values to JavaScript', () => {
  it('converts atomic values', () => {
    expect(
      js("(1, 1.5, 1e0, 10000000000000000000000, xs:byte(1), 'a', xs:anyURI('b'), xs:date('2020-01-02'))"),
    ).to.deep.equal([1, 1.5, 1, 10n ** 22n, 1, 'a', 'b', '2020-01-02']);
    expect(js("xs:dateTime('1970-01-01T01:00:00+01:00')")).to.deep.equal([new Date(0)]);
  });

  it('converts maps, arrays and functions', () => {
    expect(js("map { 'a': [(), 1, (2, 3)] }, map { 1: 2 }")).to.deep.equal([
      { a: [null, 1, [2, 3]] },
      new Map([[1, 2]]),
    ]);
    expect(js('function($a) { $a * 2 }')[0](21)).to.equal(42);
  });

  it('iterates without building the sequence', () => {
    const sequence = evaluate('1 to 1000000000');
    const [first, second] = sequence;
    expect([first, second, sequence.length, String(sequence.at(-1))]).to.deep.equal([1, 2, 1e9, '1000000000']);
  });

  it('gives back the DOM nodes that it was given', () => {
    const dom = new DOMParser().parseFromString('<a><b/><c/></a>', 'text/xml');
    const [b, c] = [dom.documentElement.firstChild, dom.documentElement.lastChild];
    const [found, isSame] = js('following-sibling::*, .. is $c/..', { context: b, variables: { c } });
    expect(found).to.equal(c);
    expect(isSame).to.equal(true);
  });
});

describe('extension functions', () => {
  it('takes any arguments without a signature', () => {
    const functions = { show: (...args) => JSON.stringify(args) };
    expect(js("show(1, (), ('a', 'b'))", { functions })).to.deep.equal(['[1,null,["a","b"]]']);
  });

  it('converts by the signature', () => {
    const functions = {
      'Q{urn:f}scale': {
        signature: 'function(xs:double*, xs:integer) as xs:decimal*',
        call: (ns, by) => ns.map((n) => n * by),
      },
    };
    const options = { functions, namespaces: { f: 'urn:f' }, context: parseXml('<n>0.25</n>') };
    expect(js('f:scale(n, 2) ! (. instance of xs:decimal, .)', options)).to.deep.equal([true, 0.5]);
    expect(js('f:scale(?, 3)((1, 2))', options)).to.deep.equal([3, 6]);
    expect(failure(() => js("f:scale(1, 'x')", options)).code).to.equal('XPTY0004');
    expect(failure(() => js('f:scale(1)', options)).code).to.equal('XPST0017');
  });

  it('is called as often as it is written', () => {
    let calls = 0;
    expect(js('(1 to 3) ! next()', { functions: { next: () => ++calls } })).to.deep.equal([1, 2, 3]);
  });

  it('makes an exception the cause of an XPathError', () => {
    const cause = new TypeError('no');
    const fail = () => {
      throw cause;
    };
    const error = failure(() => js('1 + fail()', { functions: { fail } }));
    expect([error.code, error.cause, error.location.column]).to.deep.equal(['JUTE0011', cause, 5]);
  });
});

describe('compileXPath', () => {
  it('is reusable, with the variables of each call', () => {
    const compiled = compileXPath('let $f := function() { $x } return $f() + .');
    expect([1, 2].map((x) => compiled.evaluate({ variables: { x }, context: 10 }).toJS()[0])).to.deep.equal([11, 12]);
    expect(failure(() => compiled.evaluate({ context: 1 })).code).to.equal('XPST0008');
  });

  it('takes a static context', () => {
    const options = {
      namespaces: { '': 'urn:d' },
      context: parseXml('<a xmlns="urn:d">1</a>'),
      defaultCollation: 'http://www.w3.org/2013/collation/UCA?strength=primary',
      decimalFormats: { '': { 'decimal-separator': ',', 'grouping-separator': '.' } },
    };
    expect(js("count(a), 'a' eq 'A', format-number(1.5, '0,0')", options)).to.deep.equal([1, true, '1,5']);
  });

  it('takes a clock and an environment', () => {
    const options = { currentDateTime: new Date(0), implicitTimezone: 60, environment: { A: 'b' } };
    expect(js("string(current-dateTime()), environment-variable('A')", options)).to.deep.equal([
      '1970-01-01T01:00:00+01:00',
      'b',
    ]);
    expect(js('available-environment-variables()')).to.deep.equal([]);
  });
});

describe('serialize', () => {
  it('writes nodes and sequences', () => {
    expect(serialize(parseXml('<a><b/></a>'))).to.equal('<a><b/></a>');
    expect(serialize(evaluate("map { 'a': [1] }"), { method: 'json' })).to.equal('{"a":[1]}');
    expect(serialize(parseXml('<a>x</a>'), { 'use-character-maps': { x: '&y;' } })).to.equal('<a>&y;</a>');
  });

  it('names a parameter that it does not know', () => {
    expect(failure(() => serialize(1, { indnet: true })).hint).to.contain('indent');
    expect(failure(() => serialize(1, { indent: 'perhaps' })).code).to.equal('SEPM0016');
  });
});
