import { expect } from 'chai';
import { overstatesVersion } from '../../src/browser/xslt1/modules.js';
import { XPathError } from '../../src/base/error.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { outermostElement } from '../../src/style/modules/loader.js';
import { parseDocument } from '../../src/xml/parse.js';

const NAMESPACES = `xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:a="urn:a" xmlns:func="http://exslt.org/functions"
  xmlns:math="http://exslt.org/math" xmlns:xs="http://www.w3.org/2001/XMLSchema"`;

const module = (declarations, version = '3.0', more = '') =>
  `<xsl:stylesheet version="${version}" ${NAMESPACES} ${more}>${declarations}</xsl:stylesheet>`;
const template = (body) => `<xsl:template match="/">${body}</xsl:template>`;
const escape = (text) => text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);

function overstates(principal, others = {}) {
  const files = { main: principal, ...others };
  const read = (uri) => {
    const text = files[uri.split('/').pop()];
    if (text === undefined) throw new XPathError('FODC0002', 'missing');
    return parseDocument(text, { baseUri: uri, limits: DEFAULT_LIMITS });
  };
  return overstatesVersion(outermostElement(read('file:///main')), read);
}

/** Each list has an item a line, or between two spaces. */
function check(title, wrap, old, later) {
  it(`tells the ${title} of 1.0 from later ones`, () => {
    for (const [list, expected] of [
      [old, true],
      [later, false],
    ]) {
      for (const item of list.trim().split(/\s{2,}/)) expect(overstates(wrap(item)), item).to.equal(expected);
    }
  });
}

describe('a stylesheet that overstates its version', () => {
  check(
    'expressions',
    (xpath) => module(template(`<xsl:copy-of select="${escape(xpath)}"/>`)),
    `a:link/@href  /  /*  / | a  //a[1][b]/..  ./a:*  --1 + .5 div 2.  * * *  div div div  if  for/to  a<b<=c  ''  "'"
     '(: {'  $a[1]//b  (a | b)[last()]/text()  id('x')/a  ancestor-or-self::node()  processing-instruction('p')
     concat(1, 2, 3, 4)  substring(., 1, 2)  math:max(a)  a:own(1, 2)  not(a) and b != "it's"  1div 2`,
    `()  (1, 2)  1, 2  1 to 2  a eq b  a || b  a ! b  a << b  a => count()  +1  1e3  'it''s'  1 (: c :)  *:a  Q{}a  .[1]
     a/string()  a/(b | c)  a/$b  //  if (a) then 1 else 2  for $a in b return 1  a except b  1 idiv 2  element()
     upper-case(.)  round(1, 2)  key('k', 1, /)  xs:integer(1)  $f(1)  $m?a  [1]  map {}  count#1  a instance of b
     processing-instruction(p)  'open  a[  count(a,)  ${'('.repeat(50_000)}`,
  );

  check(
    'patterns',
    (pattern) => module(`<xsl:template match="${pattern}"/>`),
    `/  a | @* | text()  //a/child::b[. = $c or ../d]  key('k', 'v')//a  id('i')`,
    `.  $a  (a | b)/c  descendant::a  root()  a union b  a[exists(b)]`,
  );

  check(
    'instructions',
    (body) => module(template(body)),
    `<a b="{{1 to 2}} {'}'}{c}">{1 to 2}</a>  <a xsl:use-attribute-sets="s"/>  <xsl:element name="{a}"/>
     <xsl:if test="a" tset="" a:as=""/>  <xsl:apply-templates mode="a:m"><xsl:sort order="{a}"/></xsl:apply-templates>`,
    `<a b="{a}{1 to 2}"/>  <a b="{}"/>  <a xsl:expand-text="yes"/>  <xsl:sequence select="a"/>  <xsl:element name="{a, b}"/>
     <xsl:value-of select="a" separator=","/>  <xsl:value-of>a</xsl:value-of>  <xsl:variable name="a" as="item()"/>
     <xsl:apply-templates mode="#current"/>  <xsl:if _test="a"/>  <xsl:message terminate="{a}"/>
     <xsl:apply-imports><xsl:with-param name="a"/></xsl:apply-imports>  <xsl:if test="a" version="3.0"/>`,
  );

  check(
    'declarations',
    module,
    `<xsl:output method="html" version="1.0" indent="yes"/>  <a:data b="{1 to 2}"><xsl:try/></a:data>
     <func:function name="a:f"><func:result select="1"/></func:function>`,
    `<xsl:output method="xhtml"/>  <xsl:output html-version="5"/>  <xsl:output indent="true"/>  <xsl:mode/>
     <xsl:template match="a" mode="a b"/>  <xsl:strip-space elements="a *:b"/>  <xsl:template name="xsl:initial-template"/>
     <func:function name="a:f"><func:result select="1 to 2"/></func:function>  <xsl:include href="b" use-when="false()"/>`,
  );

  it('heeds the outermost element', () => {
    expect(overstates(module('', '1.0'))).to.equal(false);
    expect(overstates(module('', '3.0', 'expand-text="no"'))).to.equal(false);
    expect(overstates(module('', '2.0', 'exclude-result-prefixes="#all"'))).to.equal(false);
    expect(overstates(`<a xsl:version="2.0" ${NAMESPACES}/>`)).to.equal(true);
  });

  it('looks at every module, once', () => {
    const [principal, b] = [module('<xsl:import href="b"/>', '1.0'), module('<xsl:include href="c"/>')];
    expect(overstates(principal, { b, c: module('<xsl:include href="b"/>') })).to.equal(true);
    expect(overstates(principal, { b, c: module('<xsl:mode/>') })).to.equal(false);
    expect(overstates(principal, { b })).to.equal(true);
  });
});
