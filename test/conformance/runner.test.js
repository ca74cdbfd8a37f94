import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { QT3 } from '../../conformance/w3c/qt3.js';
import { XSLT10, XSLT30 } from '../../conformance/w3c/xslt30.js';
import { LIBXSLT } from '../../conformance/libxslt.js';
import { main, stylesheet, temporaryFiles } from '../api/support.js';

const catalog = '<catalog><test-set name="set" file="set.xml"/></catalog>';
const testSet = (cases) => `<test-set>${cases.join('')}</test-set>`;
const testCase = (name, test, result, more = '') =>
  `<test-case name="${name}">${more}<test>${test}</test><result>${result}</result></test-case>`;
const xml = (text) => `<assert-xml><![CDATA[${text}]]></assert-xml>`;
const casesOf = (suite, folder) => [...suite.sets(folder).values()][0]();

function describeJudgements(title, suite, rows, files = {}) {
  describe(title, () => {
    const cases = rows.map(([, ...parts], i) => testCase(`case-${i}`, ...parts));
    const url = temporaryFiles({ 'catalog.xml': catalog, 'set.xml': testSet(cases), ...files });
    rows.forEach(([status, test, result], i) => {
      it(`${status}: ${result} of ${test}`, () => {
        const run = () => casesOf(suite, url('./'))[i].run(false).status;
        if (status === 'exception') expect(run).to.throw('not known');
        else expect(run()).to.equal(status);
      });
    });
  });
}

const A = 'parse-xml(\'&lt;p:a xmlns:p="u" b="1">x&lt;!--c-->&lt;/p:a>\')';

describeJudgements('the QT3 runner', QT3, [
  ['passed', '1 + 1', '<assert-eq>2</assert-eq>'],
  ['failed', '1 + 1', '<assert-eq>3</assert-eq>'],
  ['failed', '(2, 3)', '<assert-eq>2</assert-eq>'],
  ['failed', "'2'", '<assert-eq>2</assert-eq>'],
  ['failed', A, "<assert-eq>'x'</assert-eq>"],
  ['failed', '[2]', '<assert-eq>2</assert-eq>'],
  ['failed', '2', '<assert-eq>2, 3</assert-eq>'],
  ['passed', "xs:untypedAtomic('12.0')", '<assert-eq>12</assert-eq>'],
  ['failed', "' a'", xml('a')],
  ['failed', '1', '<assert-true/>'],
  ['failed', '()', '<assert-false/>'],
  ['failed', '[]', '<assert-empty/>'],
  ['failed', '1', '<assert-count>2</assert-count>'],
  ['failed', '1', '<assert-type>xs:string</assert-type>'],
  ['failed', '(1, 2)', '<assert-deep-eq>2, 1</assert-deep-eq>'],
  ['passed', '(1, 2)', '<assert-permutation>2, 1</assert-permutation>'],
  ['failed', '(1, 1, 2)', '<assert-permutation>2, 2, 1</assert-permutation>'],
  ['failed', "' a'", '<assert-string-value>a</assert-string-value>'],
  ['failed', '1', '<assert>$result = 2</assert>'],
  ['failed', '1', '<serialization-matches>2</serialization-matches>'],
  ['failed', '1', '<assert-serialization-error code="SENR0001"/>'],
  ['passed', A, xml('<p:a b="1" xmlns:p="u">x<!--c--></p:a>')],
  ['failed', A, xml('<q:a b="1" xmlns:q="u">x<!--c--></q:a>')],
  ['failed', A, xml('<p:a b="1" xmlns:p="v">x<!--c--></p:a>')],
  ['failed', A, xml('<p:a b="2" xmlns:p="u">x<!--c--></p:a>')],
  ['failed', A, xml('<p:a b="1" xmlns:p="u">x <!--c--></p:a>')],
  ['failed', A, xml('<p:a b="1" xmlns:p="u">x</p:a>')],
  ['passed', '1 idiv 0', '<error code="FOAR0001"/>'],
  ['wrong code', '1 idiv 0', '<error code="FOAR0002"/>'],
  ['wrong code', "error(QName('u', 'FOAR0001'))", '<error code="FOAR0001"/>'],
  ['failed', '1', '<error code="*"/>'],
  ['failed', '1 idiv 0', '<not><assert-empty/></not>'],
  ['failed', '1', '<not><assert>1 idiv 0</assert></not>'],
  ['failed', '1', '<all-of><assert-eq>1</assert-eq><assert-empty/></all-of>'],
  ['failed', '1', '<any-of><assert-eq>2</assert-eq><assert-empty/></any-of>'],
  ['exception', '1', '<assert-wonderful/>'],
  ['exception', '1', '<assert-eq>1</assert-eq>', '<dependency type="weather" value="fine"/>'],
  ['not applicable', '1', '<assert-eq>1</assert-eq>', '<dependency type="spec" value="XQ31+"/>'],
]);

const SHEET = '<stylesheet file="a.xsl"/>';
const serialization = (text) => `<assert-serialization><![CDATA[${text}]]></assert-serialization>`;
const needs = (dependency) => `<dependencies>${dependency}</dependencies>`;
const STREAMING = needs('<feature value="streaming"/>');
const reading = (href) => `<stylesheet file="stream.xsl"/><param name="href" select="'${href}'"/>`;
const streaming = (href, select) =>
  `<xsl:source-document streamable="yes" href="${href}"><n><xsl:value-of select="${select}"/></n></xsl:source-document>`;
const entry = (name) => `<stylesheet file="big.xsl"/><initial-template name="${name}"/>`;

describeJudgements(
  'the XSLT 1.0 runner',
  XSLT10,
  [
    ['passed', SHEET, xml('<a>1000000000</a>'), needs('<spec value="XSLT10+"/>')],
    ['not applicable', SHEET, xml('<a/>'), needs('<spec value="XSLT20+"/>')],
  ],
  {
    'a.xsl': stylesheet(
      '<xsl:template name="xsl:initial-template"><a><xsl:value-of select="1e9"/></a></xsl:template>',
      '1.0',
    ),
  },
);

describeJudgements(
  'the XSLT runner',
  XSLT30,
  [
    ['passed', SHEET, xml('<a>1</a>')],
    ['failed', SHEET, xml('<a>2</a>')],
    ['passed', SHEET, serialization('<a>1</a>')],
    ['failed', SHEET, serialization('<a >1</a>')],
    ['failed', SHEET, serialization('<a>1</a> ')],
    ['failed', SHEET, '<assert-eq>1</assert-eq>'],
    ['not applicable', entry('direct'), xml('<a/>'), STREAMING],
    ['failed', entry('computed'), xml('<a/>'), STREAMING],
    ['passed', reading('a.xml'), xml('<n>2</n>'), STREAMING],
    ['failed', reading('a.xml#i'), xml('<n>2</n>'), STREAMING],
    ['passed', '<stylesheet file="twice.xsl"/>', '<error code="XTSE3430"/>', STREAMING],
    ['failed', SHEET, '<error code="XTSE3430"/>', STREAMING],
    ['failed', SHEET, '<assert>/b</assert>'],
    ['failed', SHEET, '<assert-warning/>'],
    ['failed', SHEET, '<assert-serialization method="text">1</assert-serialization>'],
    ['passed', SHEET, '<assert-message><assert-string-value>m</assert-string-value></assert-message>'],
    ['failed', SHEET, '<assert-message><assert-string-value>n</assert-string-value></assert-message>'],
    ['passed', SHEET, `<assert-result-document uri="b.xml">${xml('<b/>')}</assert-result-document>`],
    ['failed', SHEET, `<assert-result-document uri="b.xml">${xml('<c/>')}</assert-result-document>`],
    ['failed', SHEET, `<assert-result-document uri="c.xml">${xml('<b/>')}</assert-result-document>`],
    ['wrong code', `${SHEET}<initial-template name="other"/>`, '<error code="XTSE0010"/>'],
    ['not applicable', SHEET, xml('<a>1</a>'), '<dependencies><feature value="XML_1.1"/></dependencies>'],
  ],
  {
    'a.xml': '<r xml:id="i"><a/><a/></r>',
    'stream.xsl': main(streaming('{$href}', 'count(.//a)'), '<xsl:param name="href"/>'),
    'twice.xsl': main(streaming('a.xml', 'count(//a) + count(//b)')),
    'big.xsl':
      stylesheet(`<xsl:template name="direct"><xsl:copy-of select="doc('../docs/big-transactions.xml')"/></xsl:template>
      <xsl:template name="computed"><xsl:copy-of select="doc('../docs/big-' || 'transactions.xml')"/></xsl:template>`),
    'a.xsl': main('<a>1</a><xsl:message>m</xsl:message><xsl:result-document href="b.xml"><b/></xsl:result-document>'),
  },
);

describe('the W3C runners', () => {
  const environment = (validation) =>
    `<environment><schema file="a.xsd"/><source role="." file="a.xml" validation="${validation}"/></environment>`;
  const TYPED = 'data(/a) instance of xs:decimal';
  const files = {
    'catalog.xml': catalog,
    'a.xsd': '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a" type="decimal"/></schema>',
    'a.xml': '<a>1.0</a>',
    'a.xsl': stylesheet(`<xsl:template match="/"><xsl:value-of select="${TYPED}"/></xsl:template>`),
  };
  for (const [name, suite, test] of [
    ['QT3', QT3, TYPED],
    ['XSLT', XSLT30, SHEET],
  ]) {
    const result = '<assert-string-value>true</assert-string-value>';
    const cases = ['strict', 'skip'].map((validation) => testCase(validation, test, result, environment(validation)));
    const url = temporaryFiles({ ...files, 'set.xml': testSet(cases) });

    it(`validate a source of ${name} where it says so, and count the case apart`, () => {
      const [strict, skip] = casesOf(suite, url('./')).map((each) => each.run(false));
      expect(strict).to.deep.equal({ status: 'passed', subsets: ['schema-aware cases'] });
      expect(skip.status).to.equal('failed');
    });
  }
});

describe('the libxslt runner', () => {
  const sheet = stylesheet('<xsl:template match="/"><a b="1" c="2"/></xsl:template>', '1.0');
  const files = (name, out) => ({ [`s/${name}.xsl`]: sheet, [`s/${name}.xml`]: '<x/>', [`s/${name}.out`]: out });
  const url = temporaryFiles({ ...files('a', '<a c="2" b="1"></a>'), ...files('b', '<a b="1"/>'), 's/c.xsl': sheet });

  it('compares trees', () => {
    const statuses = casesOf(LIBXSLT, url('./')).map((each) => each.run(false).status);
    expect(statuses).to.deep.equal(['passed', 'failed', 'not applicable']);
  });
});

describe('npm run conformance', () => {
  const url = temporaryFiles({
    'catalog.xml': catalog,
    'set.xml': testSet([
      testCase('slow', "some $i in 1 to 10000000000 satisfies string($i) = 'x'", '<assert-false/>'),
      testCase('good', '1', '<assert-eq>1</assert-eq>'),
      testCase('bad', '1', '<assert-eq>2</assert-eq>'),
      testCase('odd', '1', '<assert-wonderful/>'),
    ]),
    'stale.tsv': 'set/good\twas wrong\nset/bad\tis wrong\n',
  });
  const script = fileURLToPath(new URL('../../scripts/conformance.js', import.meta.url));
  const run = (known, ...options) => {
    const args = [script, 'qt3', fileURLToPath(url('')), '--known', fileURLToPath(url(known)), ...options];
    return spawnSync(process.execPath, args, { encoding: 'utf8' });
  };

  it('fails on a new failure, an exception and a case that hangs', () => {
    const { status, stdout } = run('empty.tsv', '--timeout', '3');
    expect(status).to.equal(1);
    expect(stdout)
      .to.contain('set/slow: no result in 3 s')
      .and.to.match(/\n1 passed, 3 failed\n$/);
  });

  it('fails on a listed case that passes, until the list is rewritten', () => {
    const cases = ['--case', 'good', '--case', 'bad'];
    expect(run('stale.tsv', ...cases).status).to.equal(1);
    expect(run('stale.tsv', ...cases, '--update').status).to.equal(0);
    expect(readFileSync(url('stale.tsv'), 'utf8')).to.equal('set/bad\tis wrong\n');
  });
});
