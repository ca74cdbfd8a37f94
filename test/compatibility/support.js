import { compile } from '../../src/node/index.js';

export const SOURCE = '<r xmlns:q="urn:q"><a n="2">b</a><a n="10">B</a><a n="x">a</a></r>';

const EXTENSIONS = {
  exsl: 'http://exslt.org/common',
  func: 'http://exslt.org/functions',
  dyn: 'http://exslt.org/dynamic',
  math: 'http://exslt.org/math',
  set: 'http://exslt.org/sets',
  str: 'http://exslt.org/strings',
  date: 'http://exslt.org/dates-and-times',
  msxsl: 'urn:schemas-microsoft-com:xslt',
  saxon: 'http://icl.com/saxon',
  redirect: 'http://xml.apache.org/xalan/redirect',
  f: 'urn:f',
};

/** An XSLT 1.0 stylesheet with a rule for the root, in which the usual extensions are declared. */
export function xsl1(content, declarations = '', attributes = '') {
  const bindings = Object.entries(EXTENSIONS).map(([prefix, uri]) => `xmlns:${prefix}="${uri}"`);
  return `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" ${bindings.join(' ')}
    extension-element-prefixes="${Object.keys(EXTENSIONS).join(' ')}" ${attributes}>${declarations}
    <xsl:template match="/">${content}</xsl:template></xsl:stylesheet>`;
}

/** The result, its text without the XML declaration, and the codes of the warnings. */
export function run(stylesheet, options = {}) {
  const warnings = [];
  const result = compile(stylesheet, { onWarning: ({ code }) => warnings.push(code), ...options }).transform({
    source: options.source ?? SOURCE,
    baseOutputUri: 'file:///out/main.xml',
  });
  const text = result.toString().replace(/^<\?xml.*?\?>/, '');
  return { result, text: text.trim(), warnings };
}

export function valueOf(xpath) {
  return `<xsl:value-of select="${xpath.replaceAll('<', '&lt;')}"/>`;
}
