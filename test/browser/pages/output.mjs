// Each page runs one stylesheet to a document, to a fragment of an HTML document and to one of an XML document.
import { sheet } from '../harness/world.mjs';

const XHTML = 'xmlns="http://www.w3.org/1999/xhtml"';
const output = (attributes) => `<xsl:output ${attributes}/>`;
const raw = (text) => `<xsl:text disable-output-escaping="yes"><![CDATA[${text}]]></xsl:text>`;
const WORDS = `<r>${'b B a A é Z z _x 10 9 ab ä -1 1.5'.replace(/\S+/g, '<w>$&</w>')}<w/><w>a b</w></r>`;

/** @param shows what Jute's result must hold, so that two failures do not pass for agreement */
function page(shows, stylesheet, source = '<r/>', targets = ['html', 'xml', 'document']) {
  const run = ([stylesheet, source, targets]) =>
    targets.map((target) => {
      if (target === 'document') return processor(stylesheet).transformToDocument(xml(source));
      return processor(stylesheet).transformToFragment(xml(source), target === 'html' ? document : xml('<r/>'));
    });
  return { shows, run, argument: [stylesheet, source, targets] };
}

const fragments = (shows, stylesheet, source) => page(shows, stylesheet, source, ['html', 'xml']);
const sorted = (shows, keys) =>
  page(
    shows,
    sheet(`<xsl:for-each select="//w">${keys}<xsl:value-of select="."/>,</xsl:for-each>`, output('method="text"')),
    WORDS,
  );

export default {
  'one element': page('<h|p class="c">', sheet('<p class="c">t<b>u</b></p>')),
  'several roots': fragments('<h|b>', sheet('<i>1</i>between<b>2</b>')),
  'no result': fragments('#document-fragment', sheet('')),
  'text at the top': fragments('"a<b&\\n"', sheet('a&lt;b&amp;&#10;')),
  'empty div': fragments('\n <h|span>', sheet('<div/><span>after</span>')),
  'blocks and line breaks': page(
    '<h|li>',
    sheet('<div><h1>t</h1><ul><li>a</li><li><b>b</b><i/></li></ul><p><a/><a/></p><pre><b/><b/></pre></div>'),
  ),
  'sections of HTML5': page(
    '<h|nav>',
    sheet('<main><nav><a/></nav><section><p/><p/></section><video><source src="v"/><track/></video>x<wbr/>y</main>'),
  ),
  'a whole page': page(
    '<h|meta charset="UTF-8">',
    sheet('<html lang="en"><head><title>t</title></head><body class="c"><p>x</p></body></html>'),
  ),
  'a page in upper case': page(
    '<h|body>',
    sheet('<HTML><HEAD><TITLE>t</TITLE></HEAD><BODY><P ID="p">x</P><BR/></BODY></HTML>'),
  ),
  'a page with its own charset': page(
    'charset="UTF-8"',
    sheet('<html><head><title>t</title><meta charset="utf-8"/></head></html>'),
  ),
  'a page with a content type': page(
    'http-equiv',
    sheet(
      '<html><head><meta http-equiv="Content-Type" content="text/html; charset=koi8-r"/></head><body>é€</body></html>',
      output('encoding="iso-8859-1"'),
    ),
  ),
  'a page with a doctype': page(
    'CSS1Compat',
    sheet('<html><body/></html>', output('method="html" indent="no" doctype-system="about:legacy-compat"')),
  ),
  'a page with a public doctype': page(
    'HTML 4.01',
    sheet('<html><head/><body/></html>', output('method="html" doctype-public="-//W3C//DTD HTML 4.01//EN"')),
  ),
  'a doctype written by hand': page(
    'CSS1Compat',
    sheet(`${raw('<!DOCTYPE html>')}<html><body>x</body></html>`, output('method="html"')),
  ),
  'a table gains its tbody': page('<h|tbody>', sheet('<table><tr><td>1</td></tr></table>')),
  'a block ends a paragraph': page('\n <h|div>', sheet('<p>a<div>b</div>c</p>')),
  'bare table rows': page(' <h|tr>\n  <h|td>\n   "1"\n <h|p>\n <h|td>', sheet('<tr><td>1</td></tr><p/><td/>'), '<r/>', [
    'html',
  ]),
  'void elements and boolean attributes': page(
    'checked=""',
    sheet(
      '<form><input checked="checked"/><br>lost<b/></br><hr/><select><option selected="selected"/></select><textarea>&#10;a&lt;</textarea></form>',
    ),
  ),
  'URLs in attributes': page(
    '%C3%A9%20x',
    sheet('<a href="é x?a=1&amp;b" title="é &quot;x&quot;"><img src="data:,é"/></a>'),
  ),
  'script and style text': page(
    '1 < 2 && 3',
    sheet('<div><script>1 &lt; 2 &amp;&amp; 3</script><style>a > b {}</style></div>'),
  ),
  'text in an iframe': page('a&lt;', sheet('<iframe>a&lt;</iframe>')),
  'a template element': page('<h|template>\n  <h|b>', sheet('<template><b>x</b></template>')),
  SVG: page(
    '<svg|linearGradient>',
    sheet(
      '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="0 0 1 1"><linearGradient/><use xlink:href="#a"/></svg>',
    ),
  ),
  MathML: page('MathML}mi', sheet('<p><math xmlns="http://www.w3.org/1998/Math/MathML"><mi>x</mi></math></p>')),
  XHTML: page('<h|div>\n <h|p>', sheet(`<div ${XHTML}/><p ${XHTML}>x</p>`, output('method="xml"')), '<r/>', [
    'html',
    'xml',
  ]),
  'an XHTML page': page('<h|html>', sheet(`<html ${XHTML}><head><title>t</title></head><body><p/></body></html>`)),
  'an XHTML doctype': page(
    '<h|meta content=',
    sheet(
      '<html lang="en"><head><title>t</title></head><body><p/></body></html>',
      output('method="xml" doctype-public="-//W3C//DTD XHTML 1.0 Strict//EN" doctype-system="s.dtd"'),
    ),
    '<r/>',
    ['document'],
  ),
  'version 2.0 with the habits of 1.0': page(
    '<h|div>\n   <h|p>',
    sheet(
      `<html ${XHTML}><body><div/><p/></body></html>`,
      output('method="html" version="1.0" indent="no" doctype-system="s"'),
      '2.0',
    ),
    '<r/>',
    ['document'],
  ),
  namespaces: page(
    '{v}p:x',
    sheet('<a xmlns="u" xmlns:p="v" p:x="1" xml:lang="en"><b xmlns=""/><p:c/></a>', output('method="xml"')),
  ),
  'comments and instructions': page(
    'p "d"',
    sheet(
      '<xsl:comment>c</xsl:comment><a><xsl:comment>e</xsl:comment><xsl:processing-instruction name="p">d</xsl:processing-instruction></a>',
      output('method="xml"'),
    ),
  ),
  'indented XML': fragments('"\\n  "', sheet('<a><b><c/></b><d>t</d></a><e/>', output('method="xml" indent="yes"'))),
  'CDATA sections': page(
    '#cdata-section "t<"',
    sheet('<a><d>t&lt;</d></a>', output('method="xml" cdata-section-elements="d"')),
  ),
  'XML with a doctype': page(
    '<!DOCTYPE a',
    sheet('<a/>', output('method="xml" doctype-system="a.dtd" standalone="yes"')),
    '<r/>',
    ['document'],
  ),
  'an XML fragment with a doctype': fragments(' <a>', sheet('<a/>', output('method="xml" doctype-system="a.dtd"'))),
  'XML with two roots': page('parsererror', sheet('<a/><b/>'), '<r/>', ['document']),
  'the text method': page('<h|pre>\n    "a<b\\n"', sheet('<x>a&lt;b&#10;&#10;</x>', output('method="text"'))),
  'no text': page('<h|pre>', sheet('', output('method="text"'))),
  'white space and wide characters': page(
    '😀',
    sheet('<a b="&#9;&#10;&#13;">&#13;&#160;😀</a>', output('method="xml"')),
  ),
  'unescaped markup': page(
    '<h|em>',
    sheet('<div><xsl:value-of select="r" disable-output-escaping="yes"/></div>'),
    '<r>&lt;em>a&lt;/em> &amp;amp; b</r>',
  ),
  'unescaped tags around siblings': page('<b>\n   <i>', sheet(`<a>${raw('<b>')}<i/>${raw('</b>')}</a>`)),
  'unescaped text in a variable': page(
    '<h|u>',
    sheet(
      `<xsl:variable name="v">${raw('<u/>')}</xsl:variable><a><xsl:copy-of select="$v"/><xsl:value-of select="$v"/></a>`,
    ),
  ),
  'unescaped text that is not XML': fragments('null', sheet(`<a>${raw('&nbsp;<b>')}</a>`)),
  'sorting text': sorted('A,a,ä,a b,ab,B,b', '<xsl:sort/>'),
  'sorting in Swedish': sorted('z,ä', '<xsl:sort lang="sv"/>'),
  'sorting lower case first': sorted('a,A', '<xsl:sort case-order="lower-first"/>'),
  'sorting numbers, and then text downwards': sorted(
    '-1,1.5,9,10',
    '<xsl:sort data-type="number"/><xsl:sort order="descending"/>',
  ),
  'keys and numbering': page(
    'ii 1,234.50',
    sheet(
      `<o><xsl:for-each select="key('k', 1)"><xsl:number format="i "/><xsl:value-of select="format-number(1234.5, '#,##0.00')"/></xsl:for-each></o>`,
      '<xsl:key name="k" match="i" use="@n"/>',
    ),
    '<r><i n="2"/><i n="1"/></r>',
  ),
  'exsl:node-set': page(
    '"2"',
    sheet(
      '<xsl:variable name="v"><a/><a/></xsl:variable><o><xsl:value-of xmlns:e="http://exslt.org/common" select="count(e:node-set($v)/a)"/></o>',
    ),
  ),
  'large numbers': page('"100000000000"', sheet('<o><xsl:value-of select="10000000000 * 10"/></o>')),
  'a message that terminates': page('null', sheet('<a/><xsl:message terminate="yes">stop</xsl:message>')),
  'a syntax error': page('null', sheet('<xsl:value-of select="1 +"/>')),
  'not a stylesheet': page('null', '<a/>'),
  'endless recursion': page('null', sheet('<a><xsl:apply-templates select="."/></a>'), '<r/>', ['xml']),
  'XSLT 3.0': page(
    '"a=2"',
    sheet(
      '<ul xsl:expand-text="yes"><xsl:for-each-group select="//@k" group-by="."><li>{.}={count(current-group())}</li></xsl:for-each-group></ul>',
      '',
      '3.0',
    ),
    '<r><i k="a"/><i k="b"/><i k="a"/></r>',
  ),
};
