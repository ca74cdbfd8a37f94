import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { compile, evaluate } from '../../src/node/index.js';
import { failure, main, stylesheet, temporaryFiles } from '../api/support.js';
import { attempt, run, search } from './support.js';

describe('the names of Object.prototype', () => {
  for (const name of ['__proto__', 'constructor', 'toString', 'hasOwnProperty']) {
    it(`are ordinary: ${name}`, () => {
      const sheet = stylesheet(
        `<xsl:output method="text"/><xsl:param name="N"/><xsl:key name="N" match="N" use="@N"/>
        <xsl:template match="/"><xsl:apply-templates select="key('N', 'N')" mode="N"/></xsl:template>
        <xsl:template match="N" mode="N"><xsl:call-template name="N"/></xsl:template>
        <xsl:template name="N"><xsl:value-of select="$N, map { 'N': 2 }?N, parse-json('{&quot;N&quot;: 3}')?N, name()"/>
        </xsl:template>`.replaceAll('N', name),
      );
      const source = `<${name} ${name}="${name}" xmlns:${name}="u"/>`;
      expect(String(compile(sheet).transform({ source, params: { [name]: 1 } }))).to.equal(`1 2 3 ${name}`);
      const [object] = evaluate('map { $k: map { "x": 1 } }', { variables: { k: name } }).toJS();
      expect(Object.entries(object)).to.deep.equal([[name, { x: 1 }]]);
      expect(run(`<${name} ${name}="1"/>`, '', { output: { method: 'html', indent: false } })).to.equal(
        `<${name} ${name}="1"></${name}>`,
      );
    });

    it(`mean nothing where they are not declared: ${name}`, () => {
      const xpaths = [
        '$N',
        'N()',
        'N:a',
        'N::a',
        '1 cast as xs:N',
        'compare("a", "b", "N")',
        'parse-xml("<a>&N;</a>")',
      ];
      for (const xpath of xpaths) failure(() => evaluate(xpath.replaceAll('N', name)));
      for (const body of [
        '<xsl:N/>',
        '<xsl:text N="1"/>',
        '<xsl:result-document method="N"/>',
        '<xsl:result-document encoding="N"/>',
      ]) {
        failure(() => run(body.replaceAll('N', name)));
      }
      const formats = `format-integer(1, 'w', '${name}'), system-property('xsl:${name}'), element-available('xsl:${name}')`;
      expect(run(`<xsl:value-of select="${formats}"/>`)).to.equal('one  false');
    });
  }
});

describe('a Stylesheet', () => {
  it('keeps nothing of documents with ever new names', () => {
    setFlagsFromString('--expose-gc');
    const collect = runInNewContext('gc');
    const sheet = compile(
      stylesheet(`<xsl:mode on-no-match="shallow-copy"/><xsl:strip-space elements="*"/><xsl:output method="html"/>
      <xsl:key name="k" match="*" use="name()"/><xsl:template match="*[@*]"><xsl:element name="{local-name()}x" namespace="{namespace-uri()}">
        <xsl:attribute name="{name(@*)}" select="count(key('k', name())), matches('a', name()), format-number(1, '0' || translate(name(), '0123456789e', 'abcdfghijkl'))"/>
        <xsl:number/><xsl:evaluate xpath="name()" context-item="."/><xsl:next-match/></xsl:element></xsl:template>`),
    );
    let n = 0;
    const heapAfter = (runs) => {
      for (const end = n + runs; n < end; n++)
        sheet.transform({ source: `<n${n} xmlns="u${n}" a${n}="1"> <c${n}/></n${n}>` });
      collect();
      return process.memoryUsage().heapUsed;
    };
    const { numRuns } = search(2000);
    const warm = heapAfter(1500);
    expect(heapAfter(numRuns) - warm).to.be.below(1e6);
  });

  it('works after a failure in a global, a key, an accumulator, a cached function or a sort', () => {
    const parts = [
      '$g',
      "count(key('k', 1))",
      "accumulator-after('a')",
      'f:f(/*/@n)',
      'count(sort(*, (), function($e) { 1 idiv $e/@n }))',
    ];
    for (const part of parts) {
      const sheet = compile(
        stylesheet(`<xsl:output method="text"/><xsl:mode use-accumulators="a"/>
        <xsl:variable name="g" select="1 idiv /*/@n"/><xsl:key name="k" match="*" use="1 idiv @n"/>
        <xsl:accumulator name="a" initial-value="0"><xsl:accumulator-rule match="*" select="1 idiv @n"/></xsl:accumulator>
        <xsl:function name="f:f" cache="yes"><xsl:param name="n"/><xsl:sequence select="1 idiv $n"/></xsl:function>
        <xsl:template match="/"><xsl:value-of select="${part}"/></xsl:template>`),
      );
      const outcomes = [0, 1, 0, 1].map((n) => attempt(() => String(sheet.transform({ source: `<a n="${n}"/>` }))));
      expect(
        outcomes.map((outcome) => outcome.code ?? outcome),
        part,
      ).to.deep.equal(['FOAR0001', '1', 'FOAR0001', '1']);
    }
  });

  it('works after an endless recursion', () => {
    const call = '<xsl:call-template name="t"><xsl:with-param name="n" select="$n - 1"/></xsl:call-template>';
    const sheet = compile(
      main(
        call,
        `<xsl:param name="n" as="xs:integer"/><xsl:template name="t"><xsl:param name="n"/><xsl:if test="$n != 0"><e>${call}</e></xsl:if></xsl:template>`,
      ),
    );
    expect(failure(() => sheet.transform({ params: { n: 0 }, limits: { recursion: 5000 } })).code).to.equal('JUTE0001');
    expect(String(sheet.transform({ params: { n: 2 } }))).to.equal('<e/>');
  });
});

describe('access holds for what only a stylesheet can read:', () => {
  const url = temporaryFiles({
    'a.xml': '<a/>',
    'a.xsl': main('<a/>'),
    'p.xml':
      '<serialization-parameters xmlns="http://www.w3.org/2010/xslt-xquery-serialization"><method value="text"/></serialization-parameters>',
  });
  const start = "'initial-template': xs:QName('xsl:initial-template')";
  const ways = {
    'document()': [`<xsl:copy-of select="document('a.xml')"/>`],
    'unparsed-text-lines()': [`<xsl:copy-of select="unparsed-text-lines('a.xml')"/>`],
    'xsl:source-document': ['<xsl:source-document href="a.xml">x</xsl:source-document>'],
    'xsl:merge': [
      `<xsl:merge><xsl:merge-source for-each-source="'a.xml'" select="*"><xsl:merge-key select="."/></xsl:merge-source><xsl:merge-action/></xsl:merge>`,
    ],
    'xsl:evaluate': [`<xsl:evaluate xpath="'doc(&quot;a.xml&quot;)'"/>`],
    'transform()': [`<xsl:sequence select="transform(map { 'stylesheet-location': 'a.xsl', ${start} })?*"/>`],
    'a stylesheet run by transform()': [
      `<xsl:sequence select="transform(map { 'stylesheet-node': $s, 'stylesheet-base-uri': string(static-base-uri()), ${start} })?*"/>`,
      `<xsl:variable name="s" select="parse-xml('${main('<xsl:copy-of select="doc(&quot;a.xml&quot;)"/>').replace(/[&<"]/g, (c) => `&#${c.charCodeAt(0)};`)}')"/>`,
    ],
    'xsl:import': ['', `<xsl:import href="a.xsl"/>`],
    'a static expression': ['', `<xsl:variable name="v" static="yes" select="doc('a.xml')"/>`],
  };
  for (const [name, [body, declarations]] of Object.entries(ways)) {
    it(name, () => {
      const withAccess = (access) =>
        compile(main(body, declarations), { baseUri: url('main.xsl'), access }).transform();
      withAccess('files');
      expect(failure(() => withAccess(undefined)).message).to.contain('is not allowed');
    });
  }

  it('a parameter document, which is ignored if it cannot be read', () => {
    const sheet = main(`<xsl:result-document parameter-document="{'p.xml'}"><a>x</a></xsl:result-document>`);
    const withAccess = (access) => String(compile(sheet, { baseUri: url('main.xsl'), access }).transform());
    expect([withAccess('files'), withAccess('none')]).to.deep.equal(['x', '<a>x</a>']);
  });
});
