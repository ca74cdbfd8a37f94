import { expect } from 'chai';
import fc from 'fast-check';
import { compileSchema, evaluate, parseXml } from '../../src/node/index.js';
import { beside, messages, rule, SCH, schemaOf, validate } from './support.js';

const say = (select) => `<report test="true()"><value-of select="${select}"/></report>`;

describe('Schematron rules', () => {
  it('fire once in each pattern, the first that matches', () => {
    const first = `<pattern><rule context="*[@x]">${say("'x'")}</rule><rule context="a | a[@y]">${say("'a'")}</rule></pattern>`;
    expect(messages(first + rule('a', say("'again'")), '<r><a x=""/><a y=""/></r>')).to.eql([
      'x',
      'again',
      'a',
      'again',
    ]);
  });

  it('agree with testing each context by itself, however they are indexed', () => {
    const context = fc.oneof(
      fc.constantFrom('a', 'b', '*', 'a/b', 'a | b', '@k', 'a/@*', 'text()', 'b[1]', 'r//a'),
      fc.integer({ min: 0, max: 9 }).map((k) => `a[@k = '${k}']`),
      fc.integer({ min: 0, max: 9 }).map((k) => `*[@k = ${k}]`),
    );
    const source = parseXml('<r><a k="1">t<b k="2"/><b/></a><a k="7"><a k="3"/></a><b k="0"/></r>');
    const property = fc.property(
      fc.array(fc.array(context, { maxLength: 14, size: 'max' }), { maxLength: 4 }),
      (patterns) => {
        const rules = (contexts, p) =>
          contexts.map((one, r) => `<rule context="${one}">${say(`${p}, ${r}, path()`)}</rule>`);
        const content = patterns.map((contexts, p) => `<pattern>${rules(contexts, p).join('')}</pattern>`).join('');
        const choices = patterns.map((contexts, p) => {
          const branches = contexts.map((one, r) => `if (. intersect //(${one})) then '${p} ${r} ' || path() else`);
          return `${branches.join(' ')} ()`;
        });
        const expected = evaluate(`(//node() | //@*) ! (${choices.join(', ')})`, { context: source }).toJS();
        expect(messages(content, source, { attributes: 'queryBinding="xslt3"' })).to.eql(expected);
      },
    );
    fc.assert(property, { seed: 16, numRuns: 40 });
  });

  it('match every kind of node, and give it a path', () => {
    const { errors } = validate(rule('/ | node() | @*', say('1')), '<?p?><r xmlns:n="n" n:a="">t<!--c--><e/><e/></r>');
    expect(errors.map(({ path }) => path)).to.eql([
      '/',
      "/processing-instruction('p')",
      '/r',
      '/r/@n:a',
      '/r/text()',
      '/r/comment()',
      '/r/e[1]',
      '/r/e[2]',
    ]);
  });

  it('have current(), and a position among siblings', () => {
    const content = rule('a', say('position(), last(), count(../a[@k = current()/@k])'));
    expect(messages(content, '<r> <b/> <a k="1"/> <a k="1"/> </r>')).to.eql(['2 3 2', '3 3 2']);
  });

  it('extend abstract rules, with their variables', () => {
    const content = `<pattern>
      <rule abstract="true" id="base"><let name="n" value="name()"/>${say('$n')}</rule>
      <rule abstract="true" id="middle"><extends rule="base"/></rule>
      <rule context="a"><extends rule="middle"/>${say("concat($n, '!')")}</rule></pattern>`;
    expect(messages(content, '<a/>')).to.eql(['a', 'a!']);
  });

  it('come from abstract patterns, whose parameters are whole names', () => {
    const instance = (name) =>
      `<pattern is-a="p"><param name="row " value="${name}"/><param name="row-id" value="@id"/></pattern>`;
    const content = `<pattern abstract="true" id="p"><let name="rows" value="count(//$row)"/>
      <rule context="$row "><assert test="$row-id"><value-of select="$rows"/> of $row</assert></rule></pattern>`;
    expect(messages(content + instance('a') + instance('b'), '<a><b id=""/><b/></a>')).to.eql(['1 of a', '2 of b']);
  });

  it('are included from files, by fragment, and relative to the file that asks', () => {
    const files = {
      'lib/p.sch': `<pattern ${SCH}><include href="rules.sch#r"/></pattern>`,
      'lib/rules.sch': schemaOf(`<pattern><rule id="r" context="a"><extends href="base.sch"/></rule></pattern>`),
      'lib/base.sch': `<rule ${SCH} abstract="true" id="b">${say("document('codes.xml')")}</rule>`,
      'lib/codes.xml': '<codes>in lib</codes>',
    };
    expect(messages('<include href="lib/p.sch"/>', '<a/>', beside(files))).to.eql(['in lib']);
  });

  it('look at subordinate documents', () => {
    const content = `<pattern documents="//@href"><rule context="/*">${say('name()')}</rule></pattern>`;
    const options = beside({ 'x.xml': '<x/>', 'y.xml': '\n<y/>' });
    const report = validate(content, '<r><a href="x.xml"/><a href="y.xml"/><a href="x.xml"/></r>', options);
    expect(report.errors.map(({ message, location }) => [message, location.uri, location.line])).to.eql([
      ['x', 'memory:/x.xml', 1],
      ['y', 'memory:/y.xml', 2],
    ]);
    expect(report.svrl()).to.include('documents="memory:/y.xml"');
  });

  it('are chosen by phase', () => {
    const content = `<let name="v" value="'schema'"/>
      <phase id="one"><let name="v" value="'phase'"/><active pattern="p1"/></phase><phase id="two"><active pattern="p2"/></phase>
      <pattern id="p1"><rule context="/">${say('$v')}</rule></pattern><pattern id="p2"><rule context="/">${say('2')}</rule></pattern>`;
    const under = (phase) => messages(content, '<a/>', { attributes: 'defaultPhase="one"', phase });
    expect([undefined, '#DEFAULT', 'two', '#ALL'].map(under)).to.eql([['phase'], ['phase'], ['2'], ['schema', '2']]);
  });
});

describe('Schematron variables and XSLT', () => {
  it('have types, content, and later globals', () => {
    const content = `<let name="twice" value="2 * $n"/><let name="n" as="xs:integer" value="/a/@n"/>
      <let name="codes"><c xmlns="">x</c><c xmlns=""><value-of xmlns="http://purl.oclc.org/dsdl/schematron" select="$n"/></c></let>
      ${rule('a', `<xsl:variable name="v" select="1"/>${say('$twice, $n instance of xs:integer, $codes/c, $v')}`)}`;
    expect(messages(content, '<a n="4"/>')).to.eql(['8 true x 4 1']);
  });

  it('are overridden by params, at the top level only', () => {
    const content = `<let name="a" value="1"/><xsl:param name="b" select="1"/>
      <pattern><let name="c" value="1"/><rule context="/">${say('$a, $b, $c')}</rule></pattern>`;
    expect(messages(content, '<a/>', { params: { a: 2, b: 3, c: 4 } })).to.eql(['2 3 1']);
  });

  it('are worked out afresh for each document', () => {
    const schema = compileSchema(schemaOf(`<let name="n" value="name(*)"/>${rule('/', say('$n, count(//*)'))}`));
    expect(['<a/>', '<b><c/></b>'].map((source) => schema.validate(source).errors[0].message)).to.eql(['a 1', 'b 2']);
  });

  it('share keys, functions and modules, which see sch:ns and the globals', () => {
    const module = `<xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:f="f">
      <xsl:function name="f:sum"><xsl:param name="n"/><xsl:sequence select="if ($n) then $n + f:sum($n - 1) else 0"/></xsl:function>
      </xsl:stylesheet>`;
    const content = `<ns prefix="u" uri="f"/><ns prefix="d" uri="d"/><let name="rate" value="3"/>
      <xsl:include href="f.xsl"/><xsl:key name="k" match="d:b" use="@id"/>
      <xsl:function name="u:tax" as="xs:decimal"><xsl:param name="x"/><xsl:sequence select="xs:decimal($x/d:b * $rate)"/></xsl:function>
      ${rule('d:a', say("u:tax(.), key('k', 'i'), u:sum(20000)"))}`;
    expect(messages(content, '<a xmlns="d"><b id="i">2</b></a>', beside({ 'f.xsl': module }))).to.eql([
      '6 2 200010000',
    ]);
  });

  it('follow the binding', () => {
    const under = (binding) =>
      messages(rule('r', say('a')), '<r><a>1</a><a>2</a></r>', { attributes: `queryBinding="${binding}"` })[0];
    expect(['xslt', 'exslt', 'xpath'].map(under)).to.eql(['1', '1', '1']);
    expect(['xslt2', 'XSLT3', 'xpath2', 'xpath3', 'xpath31'].map(under)).to.eql(Array(5).fill('1 2'));
    const content = `<ns prefix="m" uri="http://exslt.org/math"/>${rule('r', say("concat(m:max(a), ' ', 1 div 0, ' ', 'x' + 1)"))}`;
    expect(messages(content, '<r><a>1</a><a>2</a></r>', { attributes: '' })).to.eql(['2 Infinity NaN']);
  });
});
