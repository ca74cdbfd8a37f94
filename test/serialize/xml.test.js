import { expect } from 'chai';
import fc from 'fast-check';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { encodeOutput } from '../../src/serialize/encode.js';
import { createSerializer, serializeValue } from '../../src/serialize/serializer.js';
import { NamespaceMap } from '../../src/tree/namespace-map.js';
import { QName } from '../../src/tree/qname.js';
import { AttributeList, Escaping } from '../../src/tree/receiver.js';
import { XArray } from '../../src/value/array.js';
import { XMap } from '../../src/value/map.js';
import { expectCode, parse, write } from './helpers.js';

/** Serializes one element a, with the attribute b if there is a value, and text in pieces. */
function element(parameters, value, pieces, escaping = Escaping.Needed) {
  const serializer = createSerializer(parameters);
  const attributes = new AttributeList();
  if (value !== undefined) attributes.add(new QName('', '', 'b'), value, Escaping.Needed);
  serializer.startElement(new QName('', '', 'a'), NamespaceMap.EMPTY, attributes);
  for (const piece of pieces) if (piece !== '') serializer.text(piece, escaping);
  serializer.endElement();
  return serializer.finish();
}

const BARE = { 'omit-xml-declaration': true };

describe('the xml output method', () => {
  it('writes every kind of node', () => {
    const xml = '<!--c--><?p d?><a x="1" y="2"><b/><c z=""/>t<d>u</d><?q?></a>';
    expect(write(xml)).to.equal(xml);
  });

  it('declares a namespace only where it changes', () => {
    const xml = '<a xmlns="u" xmlns:p="v"><b><p:c xmlns:p="w"/><d xmlns=""/></b></a>';
    expect(write(xml)).to.equal(xml);
  });

  it('escapes what would not survive parsing', () => {
    expect(element(BARE, '<&"\t\n', ['<&>\r\x85\u2028\n'])).to.equal(
      '<a b="&lt;&amp;&#34;&#x9;&#xA;">&lt;&amp;&gt;&#xD;&#x85;&#x2028;\n</a>',
    );
  });

  it('writes the declaration and the document type', () => {
    const parameters = { standalone: true, 'doctype-system': 'a"b', 'doctype-public': 'p' };
    expect(element(parameters, undefined, [])).to.equal(
      `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<!DOCTYPE a\n  PUBLIC "p" 'a"b'>\n<a/>`,
    );
  });

  it('breaks a CDATA section at "]]>", even one that comes in pieces', () => {
    const parameters = { ...BARE, 'cdata-section-elements': ['a'], encoding: 'US-ASCII' };
    expect(element(parameters, undefined, ['<]]', '>é!'])).to.equal(
      '<a><![CDATA[<]]]]><![CDATA[>]]>&#xe9;<![CDATA[!]]></a>',
    );
  });

  it('maps characters, and neither escapes nor normalizes the replacements', () => {
    const map = new Map([['«', '<%e\u0301']]);
    const parameters = { ...BARE, 'use-character-maps': map, 'normalization-form': 'NFC' };
    expect(element(parameters, '«', ['«&e', '\u0301'])).to.equal('<a b="<%e\u0301"><%e\u0301&amp;é</a>');
  });

  it('disables escaping, but for what the encoding lacks', () => {
    expect(element({ ...BARE, encoding: 'ascii' }, undefined, ['<é/>'], Escaping.Disabled)).to.equal(
      '<a><&#233;/></a>',
    );
  });

  it('normalizes a sequence', () => {
    const items = [1, XArray.of([[2, 'x'], XArray.of([3])]), parse('<a/>'), 4];
    expect(serializeValue(items, BARE)).to.equal('1 2 x 3<a/>4');
    expect(serializeValue(items, { ...BARE, 'item-separator': '|' })).to.equal('1|2|x|3|<a/>|4');
  });

  for (const [code, action] of Object.entries({
    SENR0001: () => serializeValue(XMap.EMPTY, {}),
    SEPM0004: () => serializeValue([parse('<a/>'), parse('<a/>')], { standalone: true }),
    SERE0006: () => element({}, undefined, ['\x01']),
    SESU0007: () => write('<a/>', { encoding: 'klingon' }),
    SERE0008: () => write('<a><!--é--></a>', { encoding: 'US-ASCII' }),
    SEPM0009: () => write('<a/>', { standalone: false }),
    SEPM0010: () => write('<a/>', { 'undeclare-prefixes': true }),
    SESU0011: () => write('<a/>', { 'normalization-form': 'NFX' }),
    SERE0012: () => write('<a>\u0301</a>', { 'normalization-form': 'fully-normalized' }),
    SESU0013: () => write('<a/>', { version: '2.0' }),
  })) {
    it(`raises ${code}`, () => expectCode(action, code));
  }

  it('hands a large result over in chunks', () => {
    const xml = `<a>${'<b>text</b>'.repeat(20000)}</a>`;
    const chunks = [];
    expect(write(xml, {}, { write: (chunk) => chunks.push(chunk) })).to.equal('');
    expect(chunks.length).to.be.above(3);
    expect(chunks.join('')).to.equal(xml);
  });

  it('bounds the size of all the results together', () => {
    const options = { limits: { ...DEFAULT_LIMITS, outputSize: 8 }, tally: { size: 0 } };
    expect(write('<a/>', {}, options) + write('<b/>', {}, options)).to.equal('<a/><b/>');
    expectCode(() => write('<c/>', {}, options), 'JUTE0001');
  });

  it('writes a document 10,000 elements deep', () => {
    const xml = `${'<a>'.repeat(10000)}x${'</a>'.repeat(10000)}`;
    expect(write(xml)).to.equal(xml);
    for (const xslt1 of [false, true]) expect(write(xml, { indent: true }, { xslt1 }).replace(/\s/g, '')).to.equal(xml);
  });

  it('gives any text back to a parser, in any encoding', () => {
    const text = fc.string({ unit: fc.constantFrom(...'a<>&"\']-\t\n\r \x85\xa0é€\u2028あ漢한я😀') });
    const encoding = fc.constantFrom(
      ...'UTF-8 UTF-16 US-ASCII ISO-8859-1 ISO-8859-5 windows-1252 Shift_JIS EUC-JP EUC-KR GBK Big5'.split(' '),
    );
    fc.assert(
      fc.property(text, fc.array(text), encoding, fc.boolean(), (value, pieces, encoding, cdata) => {
        const parameters = { encoding, 'cdata-section-elements': cdata ? ['a'] : [] };
        const document = parse(encodeOutput(element(parameters, value, pieces), parameters));
        expect(document.stringValue).to.equal(pieces.join(''));
        expect(serializeValue(document, BARE)).to.equal(element(BARE, value, pieces));
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

describe('indentation of XML', () => {
  const indent = (xml, options, parameters) => write(xml, { indent: true, ...parameters }, options);

  it('replaces whitespace between tags, and leaves text alone', () => {
    expect(indent('<a> <b> </b><!--c--><c>x<d/></c></a>')).to.equal(
      '<a>\n   <b> </b>\n   <!--c-->\n   <c>x<d/>\n   </c>\n</a>',
    );
  });

  it('keeps out of xml:space and suppress-indentation', () => {
    expect(
      indent('<a><b xml:space="preserve"><c/></b><d><c/></d></a>', {}, { 'suppress-indentation': ['d'] }),
    ).to.equal('<a>\n   <b xml:space="preserve"><c/></b>\n   <d><c/></d>\n</a>');
  });

  it('leaves mixed content alone for XSLT 1.0, even where the text comes last', () => {
    expect(indent('<a><p><b><c/></b>x</p><d><e/></d></a>', { xslt1: true })).to.equal(
      '<a>\n  <p><b><c/></b>x</p>\n  <d>\n    <e/>\n  </d>\n</a>\n',
    );
  });

  it('breaks the line between outermost nodes only after a comment, as xsltproc does', () => {
    expect(indent('<!--c--><?p d?><a/><!--e-->', { xslt1: true })).to.equal('<!--c-->\n<?p d?><a/><!--e-->\n');
  });

  it('does so throughout a large result', () => {
    expect(indent(`<a>${'<p><b/>x</p>'.repeat(40000)}</a>`, { xslt1: true })).to.equal(
      `<a>${'\n  <p><b/>x</p>'.repeat(40000)}\n</a>\n`,
    );
  });
});

describe('output encodings', () => {
  const hex = (text, parameters) => Buffer.from(encodeOutput(text, parameters)).toString('hex');

  it('writes a byte order mark by default only for UTF-16', () => {
    expect(hex('é', {})).to.equal('c3a9');
    expect(hex('é', { 'byte-order-mark': true })).to.equal('efbbbfc3a9');
    expect(hex('é', { encoding: 'UTF-16' })).to.equal('feff00e9');
    expect(hex('é', { encoding: 'UTF-16LE' })).to.equal('e900');
  });

  it('tells ISO-8859-1 from windows-1252', () => {
    expect(hex('€é', { encoding: 'windows-1252' })).to.equal('80e9');
    expect(write('<a>€é</a>', { encoding: 'ISO-8859-1' })).to.equal('<a>&#x20ac;é</a>');
  });

  it('writes the double-byte encodings', () => {
    const encodings = ['Shift_JIS', 'EUC-JP', 'EUC-KR', 'GBK', 'Big5'];
    const expected = ['618abf', '61b4c1', '61f9d3', '619d68', '61ba7e'];
    expect(encodings.map((encoding) => hex('a漢', { encoding }))).to.deep.equal(expected);
  });
});
