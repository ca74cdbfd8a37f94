// XML pages that name a stylesheet. What is compared is the DOM after the load event, and what scripts put in `log`.
import { sheet } from '../harness/world.mjs';

const POLYFILL = '<script xmlns="http://www.w3.org/1999/xhtml" src="/jute/polyfill.js"/>';
const HTML = '<xsl:output method="html" doctype-system="about:legacy-compat"/>';
const instruction = (href, more = 'type="text/xsl"') => `<?xml-stylesheet ${more} href="${href}"?>`;
const script = (code, attributes = '') => `<script ${attributes}><![CDATA[${code}]]></script>`;
const START = script('window.log = [];');

const html = (head, body, attributes = '') =>
  sheet(`<html><head>${START}${head}</head><body ${attributes}>${body}</body></html>`, HTML);

function page(shows, stylesheet, files = {}, content = '') {
  const index = `${instruction('xsl/page.xsl')}<r>${POLYFILL}${content}</r>`;
  return { shows, open: 'index.xml', files: { 'index.xml': index, 'xsl/page.xsl': stylesheet, ...files } };
}

const values = (...urls) => urls.map((url) => `[<xsl:value-of select="document('${url}')"/>]`).join('');
const slow = (body) => ({ body, delay: 80 });

export default {
  'a feed': page(
    '["News","first"]',
    html(
      '<title><xsl:value-of select="//title"/></title>',
      `<xsl:for-each select="//item"><xsl:sort/><h2><xsl:value-of select="." disable-output-escaping="yes"/></h2></xsl:for-each>${script("log.push(document.title, document.querySelector('h2 b').textContent)")}`,
    ),
    {},
    '<title>News</title><item>Second</item><item>&lt;b>first&lt;/b></item>',
  ),
  'a feed that says version 3.0, and is 1.0': page(
    '<h|a href="first">',
    html('', '<a href="{//link/@href}"><xsl:value-of select="//link/@href"/></a><xsl:call-template name="a"/>')
      .replace('"1.0"', '"3.0"')
      .replace('<xsl:output', '<xsl:include href="a.xsl"/>$&'),
    {
      'xsl/a.xsl': sheet(
        '',
        `<xsl:template name="a"><xsl:value-of select="concat(//@href, 1 div 0)"/></xsl:template>`,
        '2.0',
      ).replace('match="/"', 'match="none"'),
    },
    '<link href="first"/><link href="second"/>',
  ),
  'styles and relative links': page(
    '"rgb(0, 0, 255)","7px","/next.xml"',
    html(
      '<link rel="stylesheet" href="a.css"/><style>A { margin-left: 7px }</style>',
      `<a href="next.xml">x</a>${script(`const a = document.links[0], { color, marginLeft } = getComputedStyle(a); log.push(color, marginLeft, a.pathname.replace(/.\\d+/, ''))`)}`,
    ),
    { 'a.css': slow('@media all { BODY > A { color: blue } }') },
  ),
  'scripts in order': page(
    '["slow","inline","quick","last","deferred","module","inline module","ready"]',
    html(
      `<script defer="defer" src="deferred.js"/><script type="module" src="module.js"/>${script("log.push('inline module')", 'type="module"')}<script src="slow.js"/>${script("log.push('inline'); document.addEventListener('DOMContentLoaded', () => log.push('ready'))")}`,
      `<script src="quick.js"/><script src="missing.js"/><script type="text/plain" src="quick.js"/><script nomodule="" src="quick.js"/>${script('throw new Error()')}${script("log.push('last')")}`,
    ),
    {
      'slow.js': slow("log.push('slow')"),
      ...Object.fromEntries(['quick', 'deferred', 'module'].map((name) => [`${name}.js`, `log.push('${name}')`])),
    },
  ),
  'load events': page(
    '["loading","readystatechange interactive","DOMContentLoaded interactive","readystatechange complete","load complete","body 3"]',
    html(
      script(
        `log.push(document.readyState); const note = (event) => log.push(event.type + ' ' + document.readyState); document.onreadystatechange = note; document.addEventListener('DOMContentLoaded', note); addEventListener('load', note);`,
      ),
      '<script src="slow.js"/><img src="a.svg"/>',
      `onload="log.push('body ' + document.images[0].naturalWidth)"`,
    ),
    {
      'slow.js': slow(''),
      'a.svg': { body: '<svg xmlns="http://www.w3.org/2000/svg" width="3" height="3"/>', delay: 200 },
    },
  ),
  'load events with only inline scripts': page(
    '["DOMContentLoaded","load"]',
    html(script("for (const type of ['load', 'DOMContentLoaded']) addEventListener(type, () => log.push(type))"), ''),
  ),
  'createElement and names': page(
    '[true,"DIV","BODY","1",1,"svg"]',
    html(
      '',
      `<svg xmlns="http://www.w3.org/2000/svg"/>${script(`const div = document.head.appendChild(document.createElement('DIV')); div.setAttribute('Data-X', 1); log.push(div instanceof HTMLDivElement, div.tagName, document.body.nodeName, div.dataset.x, document.getElementsByTagName('DIV').length, document.querySelector('svg').tagName)`)}`,
    ),
  ),
  'innerHTML and its kin': page(
    '<p>a&nbsp;<br></p>',
    html(
      '',
      `<div id="d"/><table><tbody id="t"/></table><i id="o"/>${script(`d.innerHTML = '<p>a&nbsp;<br><p class=x>b<script>log.push("ran")<\\/script>'; t.innerHTML = '<tr><td>1'; t.insertAdjacentHTML('afterBegin', '<tr><td>0'); d.insertAdjacentHTML('afterend', '<hr>'); o.outerHTML = '<u>u'; const template = document.createElement('template'); template.innerHTML = '<td>c'; d.append(template.content, document.createRange().createContextualFragment('<s>s')); log.push(d.innerHTML, t.outerHTML)`)}`,
    ),
  ),
  'document.write': page(
    '["written","after"]',
    html(
      '',
      `${script(`document.write('<b>'); document.writeln('w</b><script src="w.js"><\\/script>')`)}${script("log.push('after')")}`,
    ),
    { 'w.js': slow("log.push('written')") },
  ),
  'handlers and noscript': page(
    '["click","block"]',
    html(
      '',
      `<noscript><style>p { display: none }</style></noscript><p onclick="log.push('click')"/>${script("const p = document.querySelector('p'); p.click(); log.push(getComputedStyle(p).display)")}`,
    ),
  ),
  'a page with imports and documents': page(
    '"imported data"',
    sheet('<html><body><xsl:call-template name="a"/></body></html>', `<xsl:import href="a.xsl"/>${HTML}`),
    {
      'xsl/a.xsl': sheet(
        '',
        `<xsl:template name="a">imported <xsl:value-of select="document('../d.xml')"/></xsl:template>`,
      ),
      'd.xml': '<d>data</d>',
    },
  ),
  'a page that reads documents': page(
    '[é][é][é][moved][][beside]',
    html(
      '',
      `${values('latin.xml', 'wide.xml', 'marked.xml', 'old.xml', 'none.xml')}[<xsl:value-of select="document(//@href)"/>]`,
    ),
    {
      'xsl/latin.xml': Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><d>é</d>', 'latin1'),
      'xsl/wide.xml': Buffer.from('\ufeff<?xml version="1.0" encoding="UTF-16"?><d>é</d>', 'utf16le'),
      'xsl/marked.xml': '\ufeff<d>é</d>',
      'xsl/old.xml': { status: 302, headers: { location: 'new.xml' } },
      'xsl/new.xml': '<d>moved</d>',
      'd.xml': '<d>beside</d>',
    },
    '<a href="d.xml"/>',
  ),
  'a page that reads another origin, directly and by a redirect': {
    ...page('[][][open]'),
    elsewhere: { 'secret.xml': '<d>secret</d>' },
    files: (elsewhere) =>
      page('', html('', values(`${elsewhere}secret.xml`, 'away.xml', 'open.xml')), {
        'xsl/away.xml': { status: 302, headers: { location: `${elsewhere}secret.xml` } },
        'xsl/open.xml': '<d>open</d>',
      }).files,
  },
  'named elements': page(
    '["P","FORM",1]',
    html(
      '',
      `<p id="note"/><p id="taken"/><form name="order"/>${script('var taken = 1; log.push(note.tagName, document.order.tagName, taken)')}`,
    ),
  ),
  'a page that uses XSLTProcessor': page('["inner"]', html('', script("log.push(text(processor(sheet('inner'))))"))),
  'a page in XHTML': page(
    '["p"]',
    sheet(
      `<html xmlns="http://www.w3.org/1999/xhtml"><body><p/>${script("window.log = [document.querySelector('p').tagName]")}</body></html>`,
    ),
  ),
  'a page in SVG': page(
    '["svg"]',
    sheet(
      `<svg xmlns="http://www.w3.org/2000/svg"><circle r="1"/>${script('window.log = [document.documentElement.tagName]')}</svg>`,
    ),
  ),
  'a page of text': page('<h|pre>', sheet('a &lt; b', '<xsl:output method="text"/>')),
  'a page with no doctype': page('"quirks"', sheet('<html><body>quirks</body></html>')),
  'a choice of instructions': page('"chosen', html('', 'chosen'), {
    'index.xml': `${instruction('a.css', 'type="text/css"')}${instruction('xsl/page.xsl?a&amp;b', "type='application/xml'")}<r>${POLYFILL}</r>`,
  }),
  'an embedded stylesheet': page('"embedded', '', {
    'index.xml': `${instruction('#s')}<!DOCTYPE r [<!ATTLIST xsl:stylesheet id ID #REQUIRED>]><r>${POLYFILL}${html('', 'embedded').replace('version', 'id="s" version')}</r>`,
  }),
  'a page with no instruction': page('<r>', '', { 'index.xml': `<r>${POLYFILL}</r>` }),
  'a page whose stylesheet is wrong': page('error XPST0003', html('', '<xsl:value-of select="1 +"/>')),
  'a page whose stylesheet is missing': page('page.xsl: the server answers 404', { status: 404 }),
};
