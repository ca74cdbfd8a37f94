import { expect } from 'chai';
import fc from 'fast-check';
import { compile, compileSchema, evaluate, parseXml } from '../../../src/node/index.js';

const restriction = (name, base, facets = '') =>
  `<xs:simpleType name="${name}"><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;
const union = (name, members, anonymous = '') =>
  `<xs:simpleType name="${name}"><xs:union memberTypes="${members}">${anonymous}</xs:union></xs:simpleType>`;
const list = (name, item) => `<xs:simpleType name="${name}"><xs:list itemType="${item}"/></xs:simpleType>`;

const SCHEMA = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" targetNamespace="urn:t">
  ${restriction('size', 'xs:integer', '<xs:minInclusive value="1"/><xs:maxInclusive value="20"/>')}
  ${restriction('small', 't:size', '<xs:maxInclusive value="5"/>')}
  ${restriction('price', 'xs:decimal', '<xs:pattern value="\\d+\\.\\d\\d"/>')}
  ${restriction('pointed', 'xs:decimal', '<xs:pattern value="\\d+\\.\\d"/>')}
  ${restriction('ratio', 'xs:double', '<xs:pattern value="\\d\\.\\d+E-?\\d"/>')}
  ${restriction('code', 'xs:string', '<xs:whiteSpace value="collapse"/><xs:maxLength value="3"/>')}
  ${restriction('flag', 'xs:boolean')}
  ${restriction('day', 'xs:date')}
  ${restriction('past', 'xs:date', '<xs:assertion test="$value lt current-date()"/>')}
  ${restriction('name', 'xs:QName')}
  <xs:notation name="png" public="image/png"/>
  ${restriction('format', 'xs:NOTATION', '<xs:enumeration value="t:png"/>')}
  ${union('when', 't:size xs:date')}
  ${restriction('early', 't:when', '<xs:pattern value="1.*"/>')}
  ${union('limit', 't:size', '<xs:simpleType><xs:restriction base="xs:string"><xs:enumeration value="none"/></xs:restriction></xs:simpleType>')}
  ${union('label', 'xs:integer xs:QName')}
  ${list('sizes', 't:size')}
  ${list('whens', 't:when')}
  ${union('some', 'xs:boolean t:sizes')}
  <xs:complexType name="order">
    <xs:attribute name="size" type="t:small"/><xs:attribute name="whens" type="t:whens"/>
    <xs:attribute name="limit" type="t:limit"/><xs:attribute name="paid" type="t:flag"/>
  </xs:complexType>
  <xs:element name="order" type="t:order"/>
</xs:schema>`;

const stylesheetOf = (select, options, declarations = '') =>
  compile(
    `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:t="urn:t"
        xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:map="http://www.w3.org/2005/xpath-functions/map"
        xmlns:array="http://www.w3.org/2005/xpath-functions/array">
      <xsl:import-schema namespace="urn:t">${SCHEMA}</xsl:import-schema>
      ${declarations}
      <xsl:output method="text" item-separator=" "/>
      <xsl:template match="/"><xsl:sequence select="${select}"/></xsl:template>
    </xsl:stylesheet>`,
    options,
  );

const SOURCE = '<t:order xmlns:t="urn:t" size=" 03 " whens="2 2020-01-31" limit="none" paid="0"/>';
const run = (select, options) => stylesheetOf(select, options).transform({ source: SOURCE, validation: 'strict' });

function failure(select) {
  try {
    run(select).toString();
  } catch (error) {
    return error;
  }
  throw new Error(`${select} did not fail`);
}

/** Each row is an expression and its result, or the code of its error. */
function table(title, rows) {
  describe(title, () => {
    for (const [select, expected] of rows) {
      it(select, () => {
        if (/^[A-Z]{4}\d{4}$/.test(expected)) expect(failure(select).code).to.equal(expected);
        else for (const optimize of [true, false]) expect(run(select, { optimize }).toString()).to.equal(expected);
      });
    }
  });
}

describe('user-defined simple types', () => {
  table('in sequence types', [
    ['t:small(3) ! (. instance of t:size, . instance of xs:integer, . instance of xs:int)', 'true true false'],
    ['3 instance of t:size, t:size(3) instance of t:small', 'false false'],
    ["(t:small(3), xs:date('2020-01-31'), 3) ! (. instance of t:when)", 'true true false'],
    ["t:limit('none') instance of t:limit, 'none' instance of t:limit", 'true false'],
    ['3 treat as t:size', 'XPDY0050'],
    ['3 instance of t:sizes', 'XPST0051'],
    ['3 instance of t:early', 'XPST0051'],
    ['3 instance of t:some', 'XPST0051'],
    ['map { t:size(1): 1 } ! (., map:put(., 2, 2)) ! (. instance of map(t:when, item()))', 'true false'],
    ['function($a as t:when) { 1 } instance of function(t:small) as item()*', 'true'],
    ['function($a as t:size) { 1 } instance of function(t:when) as item()*', 'false'],
  ]);

  table('in casts', [
    ["t:size(' 07 '), t:size(7.9), t:size(true()), t:code(' a  b '), t:code(12)", '7 7 1 a b 12'],
    ['t:size(21)', 'FORG0001'],
    ["12 castable as t:pointed, '12' castable as t:pointed", 'true false'],
    ["abs(t:price('1.50')) instance of t:price, max(t:ratio(1)) instance of t:ratio", 'false true'],
    ["t:size(xs:double('NaN'))", 'FOCA0002'],
    ['t:size(current-date())', 'XPTY0004'],
    ['3 cast as t:order', 'XQST0052'],
    ["('1.50', 1.50, 1.25, t:price('1.50')) ! (. castable as t:price)", 'true false true true'],
    ["0.05e0 castable as t:ratio, '0.05' castable as t:ratio", 'true false'],
    ["xs:decimal(t:price('1.50')) instance of t:price, t:size(t:small(1)) instance of t:small", 'false false'],
    [
      "(t:size(1) + 1, +t:price('1.50'), string(t:code('a'))) ! (. instance of t:size or . instance of t:price or . instance of t:code)",
      'false false false',
    ],
    ["t:past('2000-01-01'), '9000-01-01' castable as t:past", '2000-01-01 false'],
    ["t:when('3') instance of t:size, t:when(3.5), t:when(xs:dateTime('2020-01-31T12:00:00'))", 'true 3 2020-01-31'],
    ['t:when(30)', 'FORG0001'],
    ["(12, 2, '12', '2') ! (. castable as t:early)", 'true false true false'],
    [
      "t:sizes('1  2') instance of t:size+, count(t:sizes('')), t:some('1'), t:some('2 3'), t:some(2)",
      'true 0 true 2 3 true',
    ],
    ['t:sizes(1)', 'XPTY0004'],
    ["namespace-uri-from-QName(t:name('t:a')), t:format(xs:QName('t:png')) instance of xs:NOTATION", 'urn:t true'],
    ["xs:QName(t:format('t:png')) eq xs:QName('t:png'), t:format('t:png') = xs:untypedAtomic('t:png')", 'true true'],
    ["t:format('t:png') eq xs:QName('t:png')", 'XPTY0004'],
    ["t:format('t:gif')", 'FORG0001'],
    ["t:name('u:a')", 'FONS0004'],
  ]);

  table('in function calls', [
    ["function($a as t:when) { $a instance of t:size }(xs:untypedAtomic('3'))", 'true'],
    ["function($a as t:size) { $a }(xs:untypedAtomic('30'))", 'FORG0001'],
    ['function($a as t:ratio) { $a }(1)', 'XPTY0004'],
    ["function($a as t:label) { $a }(xs:untypedAtomic('1'))", 'XPTY0117'],
    ['function($a as xs:double) { $a }(t:size(2)) instance of xs:double', 'true'],
    ["function-lookup(xs:QName('t:size'), 1)('4') instance of t:size, t:size#1(5), t:size(?)(6)", 'true 5 6'],
    [
      "('t:size', 't:sizes', 't:order') ! (function-available(., 1), type-available(.))",
      'true true true true false true',
    ],
  ]);

  table('as values of their base types', [
    [
      "t:flag('0') ! (not(.), if (.) then 1 else 2, . eq false(), . lt true(), number(.), xs:integer(.))",
      'true 2 true true 0 0',
    ],
    ['filter(0 to 1, t:flag#1), array:filter([0, 1], t:flag#1)?*, (0 to 1)[t:flag(.)]', '1 1 1'],
    ["count(distinct-values((t:flag(0), false(), t:size(1), 1, t:code('a'), 'a')))", '3'],
    ["map { false(): 1, 2: 2, 'a': 3 }?(t:flag(0), t:size(2), t:code('a'))", '1 2 3'],
    ["serialize([t:flag(0), t:size(2), t:code('a')], map { 'method': 'json', 'indent': t:flag(0) })", '[false,2,"a"]'],
    ["parse-json('&quot;\\t&quot;', map { 'escape': t:flag(0) }) => string-length()", '1'],
    ["(5 to 9)[t:size(2)], t:size(2) to t:size(3), substring(t:code('abc'), t:size(2)), [7](t:size(1))", '6 2 3 bc 7'],
    ["t:day('2020-01-31') + xs:dayTimeDuration('P1D'), sum((t:price('1.50'), t:size(1)))", '2020-02-01 2.5'],
  ]);

  table('as the typed values of nodes', [
    ['data(*/@size) ! (., . instance of t:small)', '3 true'],
    ['data(*/@whens) ! (. instance of t:size, . instance of xs:date)', 'true false false true'],
    ['data(*/@limit) instance of t:limit, boolean(data(*/@paid))', 'true false'],
  ]);

  it('casts a number just where its text is valid', () => {
    const stylesheet = stylesheetOf('*/n/(xs:integer(.) castable as t:small eq string(.) castable as t:small)');
    fc.assert(
      fc.property(
        fc.integer({ min: -3, max: 25 }),
        (n) => stylesheet.transform({ source: `<r><n>${n}</n></r>` }).toString() === 'true',
      ),
      { seed: 17, numRuns: 30 },
    );
  });

  it('takes values from JavaScript by their facets, and gives them back as their base types', () => {
    const stylesheet = stylesheetOf('$p instance of t:size', {}, '<xsl:param name="p" as="t:size"/>');
    const given = (p) => stylesheet.transform({ source: SOURCE, params: { p } }).toString();
    expect([given(3), given('4')]).to.deep.equal(['true', 'true']);
    expect(() => given(30)).to.throw('at most 20');
    const options = { schemas: compileSchema(SCHEMA), namespaces: { t: 'urn:t' } };
    const values = evaluate("t:size(3), t:flag(0), t:code('a'), t:price('1.50'), map { t:code('k'): 1 }", options);
    expect(values.toJS()).to.deep.equal([3, false, 'a', 1.5, { k: 1 }]);
    expect(values.toJSON()).to.deep.equal(values.toJS());
  });

  it('knows a type that another compilation of the schema has', () => {
    const context = parseXml(SOURCE, { schemas: compileSchema(SCHEMA), validation: 'strict' });
    const options = { context, schemas: compileSchema(SCHEMA), namespaces: { t: 'urn:t' } };
    const result = evaluate('data(*/@size) instance of t:size, data(*/@limit) instance of t:limit', options);
    expect(result.toJS()).to.deep.equal([true, true]);
  });

  it('keeps values of different types apart in the cache of a function', () => {
    const cached =
      '<xsl:function name="t:f" cache="yes"><xsl:param name="a"/><xsl:sequence select="$a"/></xsl:function>';
    const stylesheet = stylesheetOf('(t:size(1), t:small(1)) ! (t:f(.) instance of t:small)', {}, cached);
    expect(stylesheet.transform({ source: SOURCE }).toString()).to.equal('false true');
  });

  it('refuses a function with the name of a constructor', () => {
    const clash = '<xsl:function name="t:size"><xsl:param name="a"/></xsl:function>';
    expect(() => stylesheetOf('1', {}, clash))
      .to.throw('constructor function')
      .with.property('code', 'XTSE0770');
  });

  it('shows the type in an explanation', () => {
    expect(stylesheetOf('t:size(*/@n)').explain()).to.contain('t:size');
  });

  it('names the type in messages', () => {
    expect(failure('t:size(21)').message).to.contain('at most 20');
    expect(failure('t:size(7) treat as t:small').message).to.contain('expected t:small, but found the t:size 7');
    expect(failure('3 instance of t:sise').hint).to.equal('did you mean t:size?');
    expect(failure('t:sise(3)').hint).to.equal('did you mean t:size?');
    expect(failure('3 instance of t:order').hint).to.contain('element(*, t:order)');
  });
});
