import { expect } from 'chai';
import { failure, temporaryFiles } from '../api/support.js';
import { run, valueOf, xsl1 } from './support.js';

const never = (content) => `<xsl:if test="/nothing">${content}</xsl:if>ok`;
const sortedBy = (attributes) => `<xsl:for-each select="//a"><xsl:sort ${attributes}/>${valueOf('.')}</xsl:for-each>`;
const T = `<xsl:template name="t"><xsl:param name="p"/>${valueOf('$p')}</xsl:template>`;
const pass = (value) => `<xsl:with-param name="p" select="${value}"/>`;

describe('XPath under xslt1', () => {
  const VALUES = {
    '1000000*1': '1000000',
    '1 div 0': 'Infinity',
    '0*-1': '0',
    '0.1 + 0.2': '0.3',
    'count(document(/nothing, /nothing))': '0',
    '1 < 2 < 3': 'true',
    'sum(//a)': 'NaN',
    "format-number(2.5,'0')": '3',
    "format-number(0.5,'#.##')": '0.5',
    "system-property('xsl:version')": '1.0',
    'concat(generate-id(//a), generate-id(/), generate-id(//a), generate-id(r/namespace::q))': 'id1id2id1id3ns71',
  };
  for (const [xpath, text] of Object.entries(VALUES)) {
    it(`gives ${text} for ${xpath}`, () => expect(run(xsl1(valueOf(xpath))).text).to.equal(text));
  }

  it('leaves xslt3 as the Recommendation has it', () => {
    expect(run(xsl1(valueOf('1000000*1')), { compatibility: 'xslt3' }).text).to.equal('1.0E6');
  });
});

describe('errors that xslt1 makes warnings', () => {
  const CASES = [
    ['a missing document', 'FODC0002', '0', valueOf("count(document('file:///no/such.xml'))")],
    ['an undefined variable', 'XPST0008', 'ok', never(valueOf('$v'))],
    ['an undefined template', 'XTSE0650', 'ok', never('<xsl:call-template name="t"/>')],
    ['an undefined function', 'XPST0017', 'ok', never(valueOf('nothing()'))],
    ['an undeclared prefix', 'XPST0081', 'ok', never(valueOf('u:a'))],
    ['an undefined key', 'XTDE1260', '0', valueOf("count(key('k', 1))")],
    ['an unknown attribute', 'XTSE0090', '1', '<xsl:value-of select="1" colour="red"/>'],
    ['an unknown instruction', 'XTSE0010', 'ok', '<xsl:new/>ok'],
    [
      'a flag that is neither yes nor no',
      'XTSE0020',
      '&lt;',
      '<xsl:text disable-output-escaping="YES">&lt;</xsl:text>',
    ],
    ['an unknown data-type', 'XTDE0030', 'Bab', sortedBy('data-type="string"')],
    [
      'a repeated with-param',
      'XTSE0670',
      '2',
      `<xsl:call-template name="t">${pass(1)}${pass(2)}</xsl:call-template>`,
      T,
    ],
    ['text in a call', 'XTSE0010', '1', `<xsl:call-template name="t">;${pass(1)}</xsl:call-template>`, T],
    ['a repeated parameter', 'XTSE0630', '1', valueOf('$p'), '<xsl:param name="p" select="1"/><xsl:param name="p"/>'],
    ['conflicting xsl:output', 'XTSE1560', 'a', '<o>a</o>', '<xsl:output method="xml"/><xsl:output method="text"/>'],
    ['mode without match', 'XTSE0500', 'ok', 'ok', '<xsl:template name="t" mode="m"/>'],
    ['an undeclared prefix to exclude', 'XTSE0808', 'ok', 'ok', '', 'exclude-result-prefixes="u"'],
    ['&#146; in HTML', 'SERE0014', '<p>&#146;</p>', '<p>&#146;</p>', '<xsl:output method="html" version="4.0"/>'],
    ['a late attribute', 'XTDE0410', '<o>a</o>', '<o>a<xsl:attribute name="b"/></o>'],
    [
      'a clash of namespaces',
      'XTDE0430',
      '<o xmlns:q="urn:o"/>',
      '<o xmlns:q="urn:o"><xsl:copy-of select="r/namespace::q"/></o>',
    ],
  ];
  for (const [what, code, text, ...parts] of CASES) {
    it(what, () => {
      const outcome = run(xsl1(...parts));
      expect([outcome.text.replace(/^<!DOCTYPE.*\n/, ''), outcome.warnings]).to.deep.equal([text, [code]]);
      expect(failure(() => run(xsl1(...parts), { compatibility: 'xslt3' })).code).to.equal(code);
    });
  }

  it('still fails where the faulty code runs', () => {
    expect(failure(() => run(xsl1(valueOf('$v')))).code).to.equal('XPST0008');
    expect(failure(() => run(xsl1(valueOf('nothing()')))).code).to.equal('XPST0017');
    expect(failure(() => run(xsl1('<xsl:call-template name="t"/>'))).code).to.equal('XTSE0650');
  });
});

describe("xsltproc's results", () => {
  const XHTML = '-//W3C//DTD XHTML 1.0 Strict//EN';
  const fragment = (content) => `<xsl:variable name="v">${content}</xsl:variable><xsl:copy-of select="$v"/>`;
  const CASES = [
    ['sorts by code point', 'Bab', sortedBy('')],
    [
      'keeps disable-output-escaping in a variable',
      '<b/>',
      fragment('<xsl:text disable-output-escaping="yes">&lt;b/></xsl:text>'),
    ],
    ['strips whitespace on each side of a comment', '<o>ab</o>', '<o>a<!-- --> <!-- -->b</o>'],
    [
      'indents only elements without text',
      '<o>\n  <p>a<i/></p>\n</o>',
      '<o><p>a<i/></p></o>',
      '<xsl:output indent="yes"/>',
    ],
    ['makes up prefixes', '<o xmlns:ns_1="urn:a" ns_1:a=""/>', '<o><xsl:attribute name="a" namespace="urn:a"/></o>'],
    [
      "leaves the stylesheet's namespaces out of a fragment",
      '<o xmlns:b="urn:b"/>',
      fragment('<o xmlns:b="urn:b"/>'),
      '',
      'xmlns:a="urn:a"',
    ],
    [
      'keeps the prefix of an alias',
      '<a:o xmlns:a="urn:f"/>',
      '<a:o/>',
      '<xsl:namespace-alias stylesheet-prefix="a" result-prefix="f"/>',
      'xmlns:a="urn:a"',
    ],
    [
      'writes the document type of an HTML version',
      '<!DOCTYPE html PUBLIC "-//W3C//DTD HTML 4.0 Transitional//EN" "http://www.w3.org/TR/REC-html40/loose.dtd">\n<html><br></html>',
      '<html><br/></html>',
      '<xsl:output method="html" version="4.0"/>',
    ],
    [
      'writes XHTML for its document type',
      `<!DOCTYPE html PUBLIC "${XHTML}" "x">\n<html xmlns="http://www.w3.org/1999/xhtml" lang="en" xml:lang="en"><br /><a name="n" href="é" id="n"></a></html>`,
      '<html lang="en"><br/><a name="n" href="é"/></html>',
      `<xsl:output method="xml" doctype-public="${XHTML}" doctype-system="x"/>`,
    ],
  ];
  for (const [what, text, ...parts] of CASES) it(what, () => expect(run(xsl1(...parts)).text).to.equal(text));

  const urlOf = temporaryFiles({
    'main.xsl': xsl1(
      '<xsl:call-template name="t"/>',
      '<xsl:include href="part.xsl"/>',
      'xmlns:a="urn:a" exclude-result-prefixes="a"',
    ),
    'part.xsl': xsl1('', '<xsl:template name="t"><o/></xsl:template>', 'xmlns:a="urn:a"'),
    'pointer.xsl': xsl1(
      `${valueOf("count(document('d.xml#xpointer(//p)'))")}${valueOf("document('d.xml#element(/1/2)')")}`,
    ),
    'd.xml': '<d><p>a</p><p>b</p></d>',
  });
  it('excludes namespaces in included modules too', () => expect(run(urlOf('main.xsl')).text).to.equal('<o/>'));
  it('follows an XPointer in document()', () => expect(run(urlOf('pointer.xsl')).text).to.equal('2b'));
});

describe('faults that xsltproc lets pass', () => {
  const APPLY = '<xsl:apply-templates select="//a"/>';
  const late =
    '<xsl:template name="t">x<xsl:param name="q"/>y<xsl:param name="p"/>z<xsl:value-of select="$p"/></xsl:template>';
  const CASES = [
    [
      'an unknown function in a pattern that is not tried',
      'bBa',
      ['XPST0017'],
      APPLY,
      '<xsl:template match="z[no()]"/>',
    ],
    ['an empty mode', 'bBa', ['XTSE0550'], APPLY, '<xsl:template match="a" mode="">E</xsl:template>'],
    [
      'text before parameters',
      'z2',
      ['XTSE0010', 'XTSE0010'],
      `<xsl:call-template name="t">${pass(2)}</xsl:call-template>`,
      late,
    ],
  ];
  for (const [what, text, codes, ...parts] of CASES) {
    it(`warns of ${what}, which is an error under xslt3`, () => {
      const result = run(xsl1(...parts));
      expect(result.text).to.equal(text);
      expect(result.warnings.filter((code) => code[0] === 'X')).to.deep.equal(codes);
      expect(() => run(xsl1(...parts), { compatibility: 'xslt3' })).to.throw();
    });
  }

  it('fails on an unknown function in a pattern that is tried', () => {
    expect(failure(() => run(xsl1(APPLY, '<xsl:template match="a[no()]"/>'))).code).to.equal('XPST0017');
  });

  it('ignores an invalid name in xsl:strip-space, but not its neighbours', () => {
    const stylesheet = xsl1('<xsl:copy-of select="."/>', '<xsl:strip-space elements="a,b r"/>');
    const { text, warnings } = run(stylesheet, { source: '<r> <a> </a></r>' });
    expect([text, warnings]).to.deep.equal(['<r><a> </a></r>', ['XTSE0020']]);
  });

  it('converts the argument of id() to strings', () => {
    const source = '<!DOCTYPE r [<!ATTLIST a i ID #IMPLIED>]><r><a i="1">A</a><a i="true">B</a><a i="c">C</a></r>';
    const content = ['id(1)', 'id(1 = 1)', 'count(id(//@i))', 'id(//a[3]/@i)'].map(valueOf).join('');
    expect(run(xsl1(content), { source }).text).to.equal('AB3C');
    const rule = '<xsl:template match="id(\'1\')">!</xsl:template>';
    expect(run(xsl1(APPLY, rule), { source }).text).to.equal('!BC');
  });
});

describe('the default method of a version 1.0 stylesheet', () => {
  const page = '<html xmlns="http://www.w3.org/1999/xhtml"><br/></html>';
  for (const compatibility of ['xslt1', 'xslt3']) {
    it(`is xhtml only for xsl:result-document, under ${compatibility}`, () => {
      expect(run(xsl1(page), { compatibility }).text).to.contain('<br/>');
      expect(run(xsl1(`<xsl:result-document>${page}</xsl:result-document>`), { compatibility }).text).to.contain(
        '<br />',
      );
    });
  }
});
