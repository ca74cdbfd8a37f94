import { expect } from 'chai';
import fc from 'fast-check';
import { compileQuery } from '../../src/node/index.js';

const run = (text, options, runOptions) =>
  [
    ...compileQuery(text, options)
      .run({ prefer: 'sequence', ...runOptions })
      .toSequence(),
  ].join(' ');

function failure(...args) {
  try {
    run(...args);
  } catch (error) {
    return error;
  }
  return expect.fail('no error');
}

const OUTPUT = 'declare namespace output = "http://www.w3.org/2010/xslt-xquery-serialization";';

describe('the prolog of a query', () => {
  const results = [
    ['xquery version "1.0" encoding "utf-8"; 1', '1'],
    ['declare namespace p = "  urn:p "; namespace-uri(<p:a/>)', 'urn:p'],
    [
      'declare default element namespace "urn:d"; namespace-uri(<a/>), namespace-uri-from-QName(xs:QName("a"))',
      'urn:d urn:d',
    ],
    ['declare default function namespace "urn:f"; declare function f() { fn:true() }; f()', 'true'],
    [
      'declare default collation "html-ascii-case-insensitive"; declare base-uri "http://www.w3.org/2005/xpath-functions/collation/"; "a" = "A"',
      'true',
    ],
    [
      'declare decimal-format p:f decimal-separator = "!"; declare namespace p = "urn:p"; format-number(1.5, "0!0", "p:f")',
      '1!5',
    ],
    ['declare variable $a := $b + local:f(); declare variable $b := 1; declare function local:f() { $b }; $a', '2'],
    ['declare variable $a := local:f(0); declare function local:f($n) { if ($n) then $a else 7 }; $a', '7'],
    ['declare variable $unused external; 1', '1'],
    [
      'declare variable $y := . + 1; declare context item := $x; declare variable $x := 1; ., $y, position(), last()',
      '1 2 1 1',
    ],
    ['declare function local:f($n as xs:double) { $n instance of xs:double }; local:f(1)', 'true'],
    ['declare function local:f($n) { if ($n) then 1 + local:f($n - 1) else 0 }; local:f(5000)', '5000'],
    ['declare function local:f() { 3 }; function-lookup(xs:QName("local:f"), 0)()', '3'],
    ['declare option local:any "x"; declare %local:any(1, "a") %private variable $v := 1; $v', '1'],
  ];
  for (const [text, expected] of results) it(text, () => expect(run(text)).to.equal(expected));

  const errors = [
    ['XQST0031', 'xquery version "9.0"; 1'],
    ['XQST0087', 'xquery encoding "8"; 1'],
    ['XQST0033', 'declare namespace p = "a"; declare namespace p = "a"; 1'],
    ['XQST0070', 'declare namespace xml = "a"; 1'],
    ['XPST0081', 'declare namespace local = ""; local:f()'],
    ['XQST0068', 'declare boundary-space strip; declare boundary-space strip; 1'],
    ['XQST0038', 'declare default collation "urn:none"; 1'],
    ['XQST0097', 'declare default decimal-format zero-digit = "1"; 1'],
    ['XQST0098', 'declare default decimal-format percent = "."; 1'],
    ['XQST0049', 'declare variable $a := 1; declare variable $a := 1; 1'],
    ['XPST0008', 'declare variable $a := $a; 1'],
    ['XQDY0054', 'declare variable $a := local:f(); declare function local:f() { $a }; 1'],
    ['XQDY0054', 'declare variable $a := local:f(1); declare function local:f($n) { if ($n) then $a else 7 }; $a'],
    ['XQDY0054', 'declare variable $a := .; declare context item := $a; 1'],
    ['XPTY0004', 'declare variable $a as xs:double := 1; $a'],
    ['XPDY0002', 'declare variable $a external; $a'],
    ['XQST0045', 'declare function f() { 1 }; 1'],
    ['XQST0034', 'declare function local:f() { 1 }; declare function local:f() { 2 }; 1'],
    ['XQST0106', 'declare %public %private function local:f() { 1 }; 1'],
    ['XPST0017', 'declare function local:f() external; 1'],
    ['XQST0109', `${OUTPUT} declare option output:indnet "yes"; 1`],
    ['XQST0119', `${OUTPUT} declare option output:parameter-document "urn:none"; 1`],
    ['XQST0059', 'import schema "urn:none"; 1'],
    ['XPST0003', 'declare variable $a := 1; declare namespace p = "a"; 1'],
    ['XPST0003', 'declare variable $a := 1 $a'],
    ['XPST0003', '1; 2'],
  ];
  for (const [code, text] of errors) {
    it(`${code}: ${text}`, () => {
      const error = failure(text);
      expect(error.code).to.equal(code);
      expect(error.location.line).to.equal(1);
    });
  }

  it('reports all static errors in one run', () => {
    const { errors } = failure('declare variable $a as xs:no := 1;\ndeclare function local:f() { $b };\n$a, local:g()');
    const found = errors.map(({ code, location }) => `${code} ${location.line}`);
    expect(found).to.deep.equal(['XPST0051 1', 'XPST0008 2', 'XPST0017 3']);
  });

  it('takes external variables from the compilation and the run', () => {
    const text = 'declare variable $a as xs:integer external := 1; $a, $b';
    expect(run(text, { variables: { b: 2 } })).to.equal('1 2');
    expect(run(text, { variables: { b: 2 } }, { variables: { a: 3, b: 4 } })).to.equal('3 4');
    expect(failure(text, { variables: { b: 2 } }, { variables: { a: true } }).code).to.equal('XPTY0004');
  });

  it('uses the default of the context item only if none is given', () => {
    const text = 'declare context item as xs:string external := "default"; .';
    expect([run(text), run(text, {}, { context: 'given' })]).to.deep.equal(['default', 'given']);
    expect(failure('declare context item as node() external; 1', {}, { context: 'a' }).code).to.equal('XPTY0004');
  });

  it('binds an external function, and converts by its declaration', () => {
    const text = 'declare namespace f = "urn:f"; declare function f:twice($n as xs:double) external; f:twice(<a>4</a>)';
    expect(run(text, { functions: { 'Q{urn:f}twice': (n) => n + n } })).to.equal('8');
  });

  it('lets output declarations override a parameter document', () => {
    const document = `<serialization-parameters xmlns="http://www.w3.org/2010/xslt-xquery-serialization"><method value="xml"/>
      <use-character-maps><character-map character="a" map-string="b"/></use-character-maps></serialization-parameters>`;
    const text = `${OUTPUT} declare option output:method "json"; declare option output:parameter-document "urn:p"; map { "a": 1, "b": 1 }`;
    // The keys differ until their characters are mapped.
    expect(String(compileQuery(text, { resolve: () => document }).run())).to.equal('{"b":1,"b":1}');
  });

  it('writes an XML declaration only where the output declarations call for one', () => {
    const output = (option) => String(compileQuery(`${OUTPUT} declare option output:${option}; <a/>`).run());
    expect(output('indent "no"')).to.equal('<a/>');
    expect(output('method "xml"')).to.match(/^<\?xml version="1.0" encoding="UTF-8"\?>\s*<a\/>$/);
    expect(output('standalone "yes"')).to.contain('standalone="yes"');
  });

  it('gives the same values in any order of declarations', () => {
    const declarations = Array.from({ length: 6 }, (_, i) => `declare variable $v${i} := ${i ? `$v${i - 1} * 2` : 1};`);
    const orders = fc.shuffledSubarray(declarations, { minLength: 6 });
    fc.assert(
      fc.property(orders, (order) => run(`${order.join('')} $v5`) === '32'),
      { seed: 18, numRuns: 20 },
    );
  });
});
