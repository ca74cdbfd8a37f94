import { expect } from 'chai';
import { decodeText, decodeXml } from '../../src/xml/decode.js';
import { canonicalEncoding, singleByteTable } from '../../src/xml/encodings.js';
import { failure, parse, place } from './support.js';

const wrap = (label, hex) =>
  Buffer.concat([
    Buffer.from(`<?xml version="1.0" encoding="${label}"?>\r\n<a>`),
    Buffer.from(hex, 'hex'),
    Buffer.from('</a>'),
  ]);

describe('decoding', () => {
  const SAMPLES = [
    ['utf8', 'c3a9f09f9880', 'é😀'],
    ['Latin-1', 'e980ff', 'é\x80ÿ'],
    ['ISO_8859-2', 'b1', 'ą'],
    ['iso8859-9', '80f0', '\x80ğ'],
    ['ISO-8859-11', 'a1', 'ก'],
    ['latin9', 'a4', '€'],
    ['ISO-8859-16', 'aafe', 'Șț'],
    ['Cp1252', '8093949fe9', '€“”Ÿé', 'windows-1252'],
    ['windows-1251', 'cff0e8e2e5f2', 'Привет', 'windows-1251'],
    ['SJIS', '82b182f182c982bf82cd', 'こんにちは', 'Shift_JIS'],
    ['eucJP', 'a4b3a4f3a4cba4c1a4cf', 'こんにちは', 'EUC-JP'],
    ['EUC-KR', 'bec8b3e7c7cfbcbcbfe4', '안녕하세요', 'EUC-KR'],
    ['GB2312', 'ced2c3c7b5c4d6d0b9fa', '我们的中国', 'GBK'],
    ['big-5', 'a7daadccaabaa4a4b0ea', '我們的中國', 'Big5'],
  ];
  for (const [label, hex, text, likely] of SAMPLES) {
    it(`reads ${label}`, () => expect(parse(wrap(label, hex)).stringValue).to.equal(text));
    if (likely === undefined) continue;
    it(`recognises ${likely} that is labelled UTF-8`, () => {
      const error = failure(() => parse(wrap('UTF-8', hex)));
      expect(error.message).to.match(new RegExp(`probably in ${likely}$`));
      expect(error.location.line).to.equal(2);
    });
  }

  it('names the byte that does not fit, and its place', () => {
    const error = failure(() => parse(wrap('UTF-8', 'c3a961e961')));
    expect(error.message).to.match(/^the byte 0xE9 cannot be read as UTF-8/);
    expect(place(error.location)).to.equal('2:6');
    expect(failure(() => parse(wrap('ASCII', 'c3a9'))).message).to.contain('probably in UTF-8');
    expect(failure(() => parse(wrap('cp1252', 'e2809d'))).message).to.match(/0x9D.*probably in UTF-8/);
  });

  it('reads the wide encodings, with a byte-order mark or without', () => {
    for (const text of ['\ufeff<a>é😀</a>', '<a>é😀</a>']) {
      const utf32 = () => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
      const utf16 = () => Buffer.from(text, 'utf16le');
      for (const bytes of [Buffer.from(text), utf16(), utf16().swap16(), utf32(), utf32().swap32()]) {
        expect(parse(bytes).stringValue).to.equal('é😀');
      }
    }
  });

  it('ranks the byte-order mark over the transport, and that over the declaration', () => {
    expect(decodeXml(wrap('UTF-8', 'e9'), 'latin1', undefined)).to.contain('é');
    expect(decodeText(Buffer.from('\ufeffé'), 'latin1', undefined)).to.equal('é');
    expect(decodeText(Buffer.from('ab', 'utf16le'), 'UTF-16', undefined)).to.equal('ab');
  });

  it('refuses labels that are unknown or cannot be true', () => {
    expect(failure(() => parse(wrap('klingon', ''))).message).to.contain('"klingon" is not supported');
    expect(failure(() => parse(wrap('UTF-16', ''))).message).to.contain('not saved in that encoding');
    expect(failure(() => decodeText(Uint8Array.of(0xe9), undefined, 'u')).code).to.equal('FOUT1190');
    expect(canonicalEncoding('iso-8859-12')).to.equal(undefined);
  });

  it('has a character for every byte of the encodings that it spells out', () => {
    for (const encoding of ['windows-1252', 'iso-8859-16']) expect(singleByteTable(encoding)[0xff]).to.equal(0xff);
  });
});
