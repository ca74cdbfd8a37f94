import { expect } from 'chai';
import '../../src/node/platform.js';
import { findCharset } from '../../src/serialize/charset.js';
import { decodeHtml } from '../../src/xml/decode-html.js';
import { decodeText, decodeXml } from '../../src/xml/decode.js';

describe('legacy encodings', () => {
  const SAMPLES = [
    ['IBM850', '94819b', 'öüø'],
    ['cp437', '9bc9', '¢╔'],
    ['IBM852', '9da5', 'Łą'],
    ['IBM00858', 'd5', '€'],
    ['cp866', '801a7f', 'А\x1a\x7f'],
    ['CP949', '81418c63', '갂똠'],
    ['EUC-KR', 'a2e6', '€'],
    ['Big5-HKSCS', '9defa451', '嘅十'],
    ['Shift_JIS', '1a82a0', '\x1aあ'],
    ['windows-1255', 'ca', '\u05ba'],
    ['KOI8-U', 'aea4', '╝є'],
    ['KOI8-RU', 'ae', 'ў'],
  ];
  for (const [label, hex, text] of SAMPLES) {
    it(`reads and writes ${label}`, () => {
      expect(decodeText(Buffer.from(hex, 'hex'), label, undefined)).to.equal(text);
      expect(Buffer.from(findCharset(label).encode(text)).toString('hex')).to.equal(hex);
    });
  }

  it('writes no extension under the label of the plain encoding', () => {
    expect(findCharset('EUC-KR').has(0xb620)).to.equal(false);
    expect(findCharset('Big5').has(0x5605)).to.equal(false);
  });

  it('refuses bytes that an encoding does not define', () => {
    expect(() => decodeText(Uint8Array.of(0x61, 0x81, 0x20), 'EUC-KR')).to.throw('0x81 cannot be read');
    expect(() => decodeText(Uint8Array.of(0xdb), 'windows-874')).to.throw('0xDB cannot be read');
    expect(() => decodeText(Uint8Array.of(0xd5), 'cp857')).to.throw('0xD5 cannot be read');
  });

  it('names EBCDIC', () => {
    expect(() => decodeXml(Buffer.from('4c6fa7949340', 'hex'))).to.throw('EBCDIC');
  });
});

describe("an HTML page's encoding", () => {
  const last = (page, options = {}) => decodeHtml(Buffer.from(page, 'latin1'), options).at(-1);

  for (const page of [
    '<!-- <meta charset=utf-8> --><meta charset=koi8-r>',
    '<!--><META/CharSet = "KOI8-R" charset=utf-8>',
    '<meta name=description content="charset=utf-8"><meta charset=koi8-r>',
    '<a title="><meta charset=utf-8>"><meta charset=koi8-r>',
    '<script>"<meta charset=utf-8>"</script><meta charset=koi8-r>',
    '<meta charset=klingon><meta content="text/html;charset=\'koi8-r\'" http-equiv=Content-Type>',
    `<style>${' '.repeat(9000)}</style><meta charset=koi8-r>`,
    '<?xml version="1.0" encoding="koi8-r"?>',
  ]) {
    it(`is found in ${page.replace(/ +/g, ' ')}`, () => expect(last(`${page}\xc1`)).to.equal('а'));
  }

  it('ranks the byte-order mark over the transport, and a known label there over the page', () => {
    expect(last('\xef\xbb\xbf\xc3\xa9', { encoding: 'koi8-r' })).to.equal('é');
    expect(last('<meta charset=utf-8>\xc1', { encoding: 'koi8-r' })).to.equal('а');
    expect(last('<meta charset=koi8-r>\xc1', { encoding: 'klingon' })).to.equal('а');
  });

  it('warns of faulty bytes, and not of a U+FFFD that is in the page', () => {
    const lines = [];
    const warn = ({ location }) => lines.push(location.line);
    last('<meta charset=utf-8>\xef\xbf\xbd', { warn });
    last('<meta charset=utf-8>\n\xff', { warn });
    expect(lines).to.eql([2]);
  });

  it('reads labels and faulty bytes as a browser does', () => {
    expect(last('<meta charset=utf-16>\xc3\xa9')).to.equal('é');
    expect(last('<meta charset=iso-8859-9>\x80')).to.equal('€');
    expect(last('<meta charset=x-user-defined>\x80')).to.equal('€');
    expect(last('\x81')).to.equal('\x81');
    expect(last('<meta charset=utf-8>\xff')).to.equal('\ufffd');
    expect(last('<meta charset=big5>\x81')).to.equal('\ufffd');
  });
});
