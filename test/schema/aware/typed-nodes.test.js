import { expect } from 'chai';
import fc from 'fast-check';
import { compile, compileXPath, evaluate, parseXml } from '../../../src/node/index.js';

const SCHEMA = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="shop"><xs:complexType>
    <xs:choice maxOccurs="unbounded">
      <xs:element ref="item"/><xs:element ref="thing"/><xs:element ref="price"/><xs:element ref="shelf"/>
      <xs:element name="note" type="xs:string"/>
    </xs:choice>
    <xs:attribute ref="open"/>
  </xs:complexType></xs:element>
  <xs:attribute name="open" type="xs:boolean"/>
  <xs:complexType name="Item"><xs:attribute name="n" type="xs:integer"/></xs:complexType>
  <xs:complexType name="Book"><xs:complexContent><xs:extension base="Item"/></xs:complexContent></xs:complexType>
  <xs:element name="item" type="Item"/>
  <xs:element name="book" type="Book" substitutionGroup="item" nillable="true"/>
  <xs:element name="thing" type="Item" abstract="true"/>
  <xs:element name="toy" substitutionGroup="thing"/>
  <xs:element name="price" type="xs:decimal" nillable="true"/>
  <xs:element name="shelf"><xs:complexType>
    <xs:sequence>
      <xs:element name="code" type="xs:ID" minOccurs="0"/><xs:element name="near" type="xs:IDREFS" minOccurs="0"/>
    </xs:sequence>
    <xs:attribute name="key"><xs:simpleType><xs:union memberTypes="xs:integer xs:ID"/></xs:simpleType></xs:attribute>
    <xs:attribute name="to"><xs:simpleType><xs:union memberTypes="xs:date xs:IDREF"/></xs:simpleType></xs:attribute>
  </xs:complexType></xs:element>
</xs:schema>`;
const SHOP = `<shop open="1" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <item n="1"/><book n="2"/><book n="3" xsi:nil="true"/><toy n="4"/>
  <price>1.50</price><price>1.5</price><price xsi:nil="true"/><note> </note>
  <shelf key="a" to="b"/><shelf key="7"><code> b </code><near>a b</near></shelf>
</shop>`;

const schemas = [SCHEMA];
const typed = (text) => parseXml(text, { schemas, validation: 'strict' });
const ask = (path, context = typed(SHOP)) => String(evaluate(`string-join((${path}), ' ')`, { context, schemas }));
const sheet = (body, attributes = '') =>
  `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" ${attributes}
     xmlns:xs="http://www.w3.org/2001/XMLSchema" expand-text="yes"><xsl:output method="text"/>${body}</xsl:stylesheet>`;
const run = (body, attributes, source = typed(SHOP)) =>
  String(compile(sheet(body, attributes), { schemas }).transform({ source }));
const onRoot = (path, more = '', attributes = '') =>
  run(`${more}<xsl:template match="/">{${path}}</xsl:template>`, attributes);

function failure(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  return expect.fail('nothing was thrown');
}

describe('kind tests with schema types', () => {
  for (const [path, expected] of [
    ['//schema-element(item)/@n', '1 2 3'],
    ['//schema-element(book)/@n', '2 3'],
    ['//schema-element(thing)/@n', '4'],
    ['//element(*, Item)/@n', '1 2 4'],
    ['//element(*, Book?)/@n', '2 3'],
    ['//element(item, Book)/@n', ''],
    ['count(//attribute(n, xs:decimal))', '4'],
    ['/shop/schema-attribute(open)', 'true'],
    ['. instance of document-node(schema-element(shop))', 'true'],
    ['. instance of document-node(schema-element(item))', 'false'],
    ['parse-xml("<item/>")/* instance of schema-element(item)', 'false'],
    ['function($a as schema-element(item)) { 1 } instance of function(schema-element(book)) as item()*', 'true'],
    ['function($a as schema-element(book)) { 1 } instance of function(schema-element(item)) as item()*', 'false'],
    ['function($a as element(*, Item?)) { 1 } instance of function(schema-element(item)) as item()*', 'true'],
    ['function($a as element(*, Item)) { 1 } instance of function(schema-element(item)) as item()*', 'false'],
  ]) {
    it(path, () => expect(ask(path)).to.equal(expected));
  }

  it('takes a member for its union only if all the members are atomic', () => {
    const unions = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="n" type="xs:int"/>
      <xs:simpleType name="Pure"><xs:union memberTypes="xs:int xs:date"/></xs:simpleType>
      <xs:simpleType name="Listy"><xs:union memberTypes="xs:int xs:NMTOKENS"/></xs:simpleType></xs:schema>`;
    const context = parseXml('<n>1</n>', { schemas: [unions], validation: 'strict' });
    const path = 'count(element(*, Pure)) || count(element(*, Listy))';
    expect(String(evaluate(path, { context, schemas: [unions] }))).to.equal('10');
  });

  it('says what may have been meant by a name with no declaration', () => {
    const of = (name) => failure(() => compileXPath(`//schema-element(${name})`, { schemas }));
    expect(of('boook')).to.include({ code: 'XPST0008', hint: 'did you mean book?' });
    expect(of('note').hint).to.contain('only locally');
  });

  it('says why a rule does not match a node of its name', () => {
    const stylesheet = compile(sheet('<xsl:template match="element(item, Book)"/>'), { schemas });
    const [{ nearMisses }] = stylesheet.why({ source: typed(SHOP), select: '//item' });
    expect(nearMisses[0]).to.include({
      reason: 'type',
      detail: 'it wants element(item, Book), but the node is of Item',
    });
  });

  it('ranks rules by their default priorities', () => {
    const rules = ['schema-element(item)', 'book', 'element(*, Item?)', '*'].map(
      (match, i) => `<xsl:template match="${match}">${i}<xsl:next-match/></xsl:template>`,
    );
    const start = '<xsl:template match="/"><xsl:apply-templates select="//book[1], //toy"/></xsl:template>';
    expect(run(start + rules.join(''))).to.equal('0213' + '23');
  });
});

describe('typed modes', () => {
  const rules = '<xsl:template match="item" mode="#all">{@n}</xsl:template>';
  const mode = (value) => `<xsl:mode typed="${value}" on-no-match="shallow-skip"/>`;

  it('reads the first name of a pattern as its declaration', () => {
    expect(['yes', 'strict', 'lax'].map((value) => run(mode(value) + rules))).to.eql(['1', '123', '123']);
    expect(run(`${mode('strict')}<xsl:template match="shelf/code">{.}</xsl:template>`)).to.equal('b');
    expect(run(`${mode('strict')}<xsl:template match="//item">{@n}</xsl:template>`)).to.equal('123');
    expect(run(`${mode('strict')}<xsl:template match="element(item)">{@n}</xsl:template>`)).to.equal('1');
  });

  it('leaves the other modes of the rule alone', () => {
    const other = '<xsl:mode name="m" typed="strict"/><xsl:mode on-no-match="shallow-skip"/>';
    expect(run(other + rules)).to.equal('1');
  });

  it('wants a declaration only if it is strict', () => {
    const rule = '<xsl:template match="code">{.}</xsl:template>';
    expect(run(mode('lax') + rule)).to.equal('b');
    expect(failure(() => run(mode('strict') + rule)).code).to.equal('XTSE3105');
  });

  it('refuses nodes of the other sort', () => {
    expect(failure(() => run(mode('yes'), '', SHOP)).code).to.equal('XTTE3100');
    expect(failure(() => run(mode('no'))).code).to.equal('XTTE3110');
    expect(run(mode('no') + rules, 'input-type-annotations="strip"')).to.equal('1');
  });
});

describe('stripping a typed source', () => {
  const space = '<xsl:strip-space elements="*"/>';
  const strip = 'input-type-annotations="strip"';

  it('keeps whitespace in simple content', () => {
    expect(onRoot('count(//note/text()), data(//price[1]) instance of xs:decimal', space)).to.equal('1 true');
  });

  it('keeps the types of what is left', () => {
    const mixed = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
      <xs:element name="p"/><xs:element name="n" type="xs:int"/></xs:schema>`;
    const source = parseXml('<p> <n>1</n> </p>', { schemas: [mixed], validation: 'strict' });
    const body = `${space}<xsl:template match="/">{count(p/node()), //n instance of element(*, xs:int)}</xsl:template>`;
    expect(run(body, '', source)).to.equal('1 true');
  });

  it('keeps whitespace that an assertion may have read', () => {
    const asserting = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="a"><xs:complexType>
      <xs:sequence><xs:element name="p"/></xs:sequence><xs:assert test="p/text()"/></xs:complexType></xs:element></xs:schema>`;
    const source = parseXml('<a><p xml:space="default"> </p></a>', { schemas: [asserting], validation: 'strict' });
    expect(run(`${space}<xsl:template match="/">{count(//p/text())}</xsl:template>`, '', source)).to.equal('1');
  });

  it('strips types before whitespace, and keeps IDs', () => {
    expect(onRoot('count(//note/text()), //price ! nilled()', space, strip)).to.equal('0 false false false');
    expect(onRoot('* instance of element(*, xs:untyped), (id("a b"), idref("a")) ! name()', '', strip)).to.equal(
      'true shelf code near',
    );
  });
});

describe('functions on typed nodes', () => {
  for (const [path, expected] of [
    ['id("a b 7") ! name()', 'shelf code'],
    ['element-with-id("b")/@key', '7'],
    ['idref("b") ! name()', 'to near'],
    ['//price ! nilled()', 'false false true'],
    ['deep-equal(//price[1], //price[2])', 'true'],
    ['deep-equal(//price[1], parse-xml("<price>1.50</price>")/*)', 'false'],
    ['deep-equal(//item/@n, parse-xml("<a n=\'1\'/>")//@n)', 'false'],
    ['analyze-string("a", "a") instance of schema-element(fn:analyze-string-result)', 'true'],
    ['analyze-string("ab", "(a)")//@nr/data() instance of xs:positiveInteger', 'true'],
    ['json-to-xml("[1, true]", map { "validate": true() })/*/* ! (data() instance of xs:double)', 'true false'],
    ['xml-to-json(json-to-xml(\'{"a":[1,"x"]}\', map { "validate": true() }))', '{"a":[1,"x"]}'],
  ]) {
    it(path, () => expect(ask(path)).to.equal(expected));
  }

  it('rejects duplicate keys when json-to-xml validates', () => {
    expect(failure(() => ask(`json-to-xml('{"a":1,"a":2}', map { "validate": true() })`)).code).to.equal('FOJS0003');
  });

  it('compares elements as their values compare', () => {
    const price = fc.tuple(fc.integer({ min: 0, max: 3 }), fc.constantFrom('', '.0', '.00 '));
    fc.assert(
      fc.property(price, price, (a, b) => {
        const shop = typed(`<shop><price>${a.join('')}</price><price>${b.join('')}</price></shop>`);
        expect(ask('deep-equal(//price[1], //price[2])', shop)).to.equal(String(a[0] === b[0]));
      }),
      { seed: 17, numRuns: 15 },
    );
  });

  it('keeps types in copies and snapshots', () => {
    expect(onRoot('copy-of(//book[1]) instance of schema-element(book), copy-of(//@open) eq true()')).to.equal(
      'true true',
    );
    expect(onRoot('snapshot(//book[1]) ! (@n + 1, .. instance of schema-element(shop), ../@open eq true())')).to.equal(
      '3 false true',
    );
  });

  it('keeps types under the built-in rules that copy', () => {
    const body = (how) => `<xsl:mode name="m" on-no-match="${how}"/><xsl:template match="/">
      <xsl:variable name="v" as="element()"><xsl:apply-templates select="*" mode="m"/></xsl:variable>
      <xsl:text>{$v instance of schema-element(shop), $v/item/@n instance of attribute(*, xs:integer)}</xsl:text>
      </xsl:template>`;
    expect([run(body('deep-copy')), run(body('shallow-copy'))]).to.eql(['true true', 'false true']);
  });

  it('finds keys by typed values', () => {
    const key = '<xsl:key name="k" match="price" use="."/><xsl:key name="n" match="shelf" use="near"/>';
    expect(onRoot('count(key("k", 1.5)), count(key("k", "1.5")), count(key("n", "b"))', key)).to.equal('2 0 1');
  });
});

describe('a typed node in a function item', () => {
  const captured = (path) => evaluate(`let $p := ${path} return function() { $p }`, { context: typed(SHOP), schemas });

  it('keeps its type as a parameter of a program without schemas', () => {
    const text = sheet(
      '<xsl:param name="f"/><xsl:template match="/">{$f() = $f()[2]}, {$f()[1] = $f()[2]}</xsl:template>',
    );
    const params = { f: captured('(//price)[position() le 2]') };
    expect(String(compile(text).transform({ source: '<a/>', params }))).to.equal('true, true');
    expect(String(evaluate('data($f()[1]) instance of xs:decimal', { variables: params }))).to.equal('true');
  });

  it('is refused when it comes too late, though the rest of such a function serves', () => {
    const call = (path) => String(evaluate('late()()', { functions: { late: () => captured(path) } }));
    expect(call('count(//price)')).to.equal('3');
    expect(() => call('//price')).to.throw('a function from an extension function gives validated nodes');
  });
});
