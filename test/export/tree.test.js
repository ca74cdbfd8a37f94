import { expect } from 'chai';
import { readTree, writeTree } from '../../src/api/compiled/tree.js';
import { Malformed } from '../../src/export/graph/reader.js';
import { compile, compileAsync, createPool, parseXml } from '../../src/node/index.js';
import { compileEveryClass } from '../expr/every-class.js';
import { AWARE, stylesheet } from './stylesheets.js';

function reloaded(sheet, options) {
  const loaded = compile(sheet.export(), options);
  expect(loaded.making, sheet.planned.unsaveable).to.equal('loaded');
  return loaded;
}

const run = (content, source = '<a/>', options = {}) =>
  String(reloaded(compile(stylesheet(content), options), options).transform({ source }));

function errorOf(action) {
  try {
    action();
  } catch ({ code, message, location, frames }) {
    return { code, message, location, frames };
  }
  throw new Error('it did not fail');
}

const described = (expression) => [
  expression.name,
  expression.details(),
  String(expression.staticType),
  expression.site?.locate(),
  expression.operands().map((operand) => [operand.role, described(operand.expression)]),
];

describe('a saved tree', () => {
  it('has every node as it was', () => {
    const sheet = compileEveryClass();
    const loaded = reloaded(sheet, { functions: { 'Q{urn:f}host': () => 2 } });
    const [before, after] = [sheet, loaded].map(({ executable }) =>
      JSON.stringify(executable.bodies.map((body) => described(body.expression))),
    );
    expect(after).to.equal(before);
  });

  it('loads only the bodies that are used, and reads no module', () => {
    const loaded = reloaded(
      compile(stylesheet('<xsl:template match="a">1</xsl:template><xsl:template match="b">2</xsl:template>')),
    );
    expect(String(loaded.transform({ source: '<a/>' }))).to.equal('1');
    expect(loaded.executable.bodies.map((body) => Object.hasOwn(body, 'expression'))).to.deep.equal([true, false]);
    expect(loaded.executable.modules.size).to.equal(0);
  });

  it('finishes after loading the bodies that were not finished when it was saved', () => {
    const sheet = compile(
      stylesheet(
        '<xsl:template match="a">{1 + 1}</xsl:template><xsl:template match="b[@n = 1]">{2 + @n}</xsl:template>',
        '1.0',
      ),
    );
    sheet.transform({ source: '<a/>' });
    sheet.planned = readTree(writeTree(sheet.planned, sheet.origin, false), sheet.origin);
    const loaded = new sheet.constructor(sheet.origin, sheet.planned, 'loaded');
    expect(['<a/>', '<b n="1"/>'].map((source) => String(loaded.transform({ source })))).to.deep.equal(['2', '3']);
  });

  it('gives an error its file, line, column and frames', () => {
    const text = stylesheet(`<xsl:template match="a">\n  <xsl:value-of select="1 + f:half(@n)"/></xsl:template>
      <xsl:function name="f:half"><xsl:param name="n"/><xsl:sequence select="1 &lt; 2 and 2 idiv xs:integer($n)"/></xsl:function>`);
    const sheet = compile(text, { baseUri: 'urn:sheet' });
    const [before, after] = [sheet, reloaded(sheet)].map((one) =>
      errorOf(() => one.transform({ source: '<a n="0"/>' })),
    );
    expect(after.location).to.include({ uri: 'urn:sheet', line: 5 });
    expect(JSON.stringify(after)).to.equal(JSON.stringify(before));
  });

  it('gives the warnings that its sources give', () => {
    const text = stylesheet(`<xsl:template match="/"><xsl:apply-templates select="a/*, @x/y"/></xsl:template>
      <xsl:template match="b[@x]"/><xsl:template match="b[ @y ]"/><xsl:template match="c"/><xsl:template match="c"/>`);
    const warningsOf = (source, document) => {
      const warnings = [];
      const onWarning = ({ code, message, location }) =>
        warnings.push(`${code} ${location.line}:${location.column} ${message}`);
      compile(source, { onWarning }).transform({ source: document });
      return warnings;
    };
    const used = compile(text, { onWarning() {} });
    used.transform({ source: '<a><b x="" y=""/></a>' });
    for (const [document, code] of [
      ['<a><b x="" y=""/></a>', 'both match'],
      ['<a xmlns="urn:a"/>', 'JUTE0101'],
    ]) {
      const expected = warningsOf(text, document);
      expect(expected.join()).to.contain(code);
      for (const sheet of [compile(text), used]) expect(warningsOf(sheet.export(), document)).to.deep.equal(expected);
    }
  });

  it('keeps constants of every kind', () => {
    const values = `1.50, 1e0, xs:float(2), 12345678901234567890, xs:byte(1), xs:date('2020-01-02Z'), xs:duration('P1MT1.5S'),
      xs:hexBinary('0A'), xs:QName('f:a'), 1 to 2, [1, (2, 3)]?2, map { 1.5: 'x' }(1.5), -0e0`;
    const content = `<xsl:variable name="v" static="yes" select="${values}, map { 'a': [1.5] }"/>
      <xsl:template match="a">{$v[position() lt last()], $v[last()]?a?1}</xsl:template>`;
    expect(run(content)).to.equal('1.5 1 2 12345678901234567890 1 2020-01-02Z P1MT1.5S 0A f:a 1 2 2 3 x -0 1.5');
  });

  it('keeps the nodes of a static variable in one tree', () => {
    const content = `<xsl:variable name="d" static="yes" select="parse-xml('&lt;r>&lt;s/>&lt;s n=&quot;1&quot;/>&lt;/r>')"/>
      <xsl:variable name="n" static="yes" select="$d//@n"/>
      <xsl:template match="a">{root($n) is $d, path($n)}</xsl:template>`;
    expect(run(content)).to.equal('true /Q{}r[1]/Q{}s[2]/@n');
  });

  it('keeps the functions of static variables, with what they captured', () => {
    const content = `<xsl:variable name="n" static="yes" select="parse-xml('&lt;n>4&lt;/n>')/n"/>
      <xsl:variable name="fs" static="yes" select="abs#1, concat('x', ?), let $k := 3 return function($a) { $a * $k }"/>
      <xsl:variable name="m" static="yes" select="map { 'get': [function() { $n }], 'next': random-number-generator(1)?next }"/>
      <xsl:variable name="c" static="yes" as="function(xs:integer) as xs:integer" select="$fs[3]"/>
      <xsl:template match="a">{$fs ! .(-2), $c(2), $m?get?1() is $n, $m?next()?number = random-number-generator(1)?next()?number}</xsl:template>`;
    expect(run(content)).to.equal('2 x-2 -6 6 true true');
  });

  it('gives a static function the time of each run', () => {
    const content = `<xsl:variable name="f" static="yes" select="function($n) { $n }"/>
      <xsl:template match="a">{sum((1 to 100) ! $f(.))}</xsl:template>`;
    const options = { limits: { time: 60_000 } };
    const original = compile(stylesheet(content), options);
    const { now } = Date;
    for (const sheet of [original, reloaded(original, options)]) {
      sheet.transform({ source: '<a/>' });
      Date.now = () => now() + 3_600_000;
      try {
        expect(String(sheet.transform({ source: '<a/>' }))).to.equal('5050');
      } finally {
        Date.now = now;
      }
    }
  });

  it('keeps what a DTD or a schema says of static nodes', () => {
    const files = {
      'd.xml':
        '<!DOCTYPE d [<!ATTLIST d k ID #IMPLIED><!NOTATION g SYSTEM "g"><!ENTITY u SYSTEM "u.gif" NDATA g>]><d k="x"/>',
      'v.xsl': stylesheet('<xsl:template name="xsl:initial-template"><n xsl:type="xs:int">07</n></xsl:template>'),
    };
    const content = `<xsl:variable name="d" static="yes" select="doc('d.xml')"/>
      <xsl:variable name="t" static="yes" select="transform(map { 'stylesheet-location': 'v.xsl', 'delivery-format': 'raw' })?output"/>
      <xsl:template match="a">{name(id('x', $d)), unparsed-entity-uri('u', $d), data($t) instance of xs:int, data($t)}</xsl:template>`;
    const resolve = (url) => files[url.pathname.slice(1)];
    const loaded = reloaded(compile(stylesheet(content), { baseUri: 'app:/m.xsl', resolve, schemas: [] }));
    expect(String(loaded.transform({ source: '<a/>' }))).to.equal('d app:/u.gif true 7');
  });

  it('keeps a static tree that came of the clock as it was', () => {
    const content = `<xsl:variable name="t" static="yes" select="parse-xml('&lt;t>' || year-from-date(current-date()) || '&lt;/t>')"/>
      <xsl:template match="a">{$t}</xsl:template>`;
    const sheet = compile(stylesheet(content), { currentDateTime: new Date('2001-06-01') });
    expect(String(reloaded(sheet).transform({ source: '<a/>' }))).to.equal('2001');
  });

  it('keeps a node that was given as a static parameter, unless it has types', () => {
    const text = stylesheet(
      '<xsl:param name="p" static="yes" as="node()"/><xsl:template match="a">{$p/n + 1}</xsl:template>',
    );
    const given = (options) => compile(text, { staticParams: { p: parseXml('<n>1</n>', options) } });
    expect(String(reloaded(given()).transform({ source: '<a/>' }))).to.equal('2');
    const schemas = '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="n" type="int"/></schema>';
    expect(() => given({ schemas, validation: 'strict' }).export()).to.throw('it holds a validated node');
  });

  it('finds functions, keys, formats and its own module at run time', () => {
    const content = `<xsl:strip-space elements="a"/><xsl:key name="k" match="b" use="@id"/><xsl:decimal-format decimal-separator="!"/>
      <xsl:function name="f:twice" visibility="public"><xsl:param name="n"/><xsl:sequence select="2 * $n"/></xsl:function>
      <xsl:template match="a"><xsl:evaluate xpath="string(@x)"/>
      <xsl:text>|{function-lookup(QName('urn:f', @f), 1)(4), key(@k, '1'), format-number(@n, '0!0'), count(node()), count(document('')//xsl:key)}</xsl:text></xsl:template>`;
    expect(run(content, '<a x="f:twice(3)" f="twice" k="k" n="1.5"> <b id="1">B</b> </a>')).to.equal('6|8 B 1!5 1 1');
  });

  it('calls the functions, and keeps to the limits, of whoever loads it', () => {
    const sheet = compile(stylesheet('<xsl:template match="a">{f:host(), matches(., @p)}</xsl:template>'), {
      functions: { 'Q{urn:f}host': () => 'old' },
    });
    const loaded = reloaded(sheet, { functions: { 'Q{urn:f}host': () => 'new' }, limits: { recursion: 7 } });
    expect(String(loaded.transform({ source: '<a p="x"/>' }))).to.equal('new false');
    expect(loaded.executable.supplied.limits.recursion).to.equal(7);
  });

  it('has its schemas with it', () => {
    const loaded = reloaded(compile(AWARE));
    const transform = (source) => String(loaded.transform({ source, validation: 'strict' }));
    expect(transform('<a c="AB"><n>1.5</n><n>2</n></a>')).to.equal('3.5 true X false');
    const original = compile(AWARE);
    for (const source of ['<a c="ab"><n>1</n></a>', '<a><n>11</n></a>', '<a><n>1</n><n>1.0</n></a>']) {
      const expected = errorOf(() => original.transform({ source, validation: 'strict' }));
      expect(errorOf(() => transform(source))).to.deep.equal(expected);
    }
  });

  it('streams what is declared streamable', () => {
    const text = stylesheet('<xsl:mode streamable="yes"/><xsl:template match="a">{sum(n)}</xsl:template>');
    const loaded = reloaded(compile(text, { streamability: 'strict' }));
    expect(String(loaded.transform({ source: '<a><n>1</n><n>2</n></a>', stream: 'require' }))).to.equal('3');
  });

  it('serves compileAsync and a pool', async () => {
    const bytes = compile(stylesheet('<xsl:template match="a">{@n + 1}</xsl:template>')).export();
    const loaded = await compileAsync(bytes);
    expect(loaded.making).to.equal('loaded');
    expect(String(await loaded.transformAsync({ source: '<a n="1"/>' }))).to.equal('2');
    const pool = createPool(bytes, { workers: 1 });
    try {
      expect(String(await pool.transform({ source: '<a n="2"/>' }))).to.equal('3');
    } finally {
      await pool.close();
    }
  });

  it('is refused when it is cut short', () => {
    const { planned, origin } = compile(AWARE);
    expect(() => readTree(writeTree(planned, origin, true).slice(0, -1), origin)).to.throw(Malformed);
  });
});
