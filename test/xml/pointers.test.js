import { expect } from 'chai';
import { createHash } from 'node:crypto';
import { parseXml } from '../../src/node/index.js';

const TEXT = 'one\r\nt😀o\nthree\rfour';
const FILES = { 't.txt': TEXT, 'd.xml': '<d v="1.2"><e n="a">x</e><e n="b">y</e></d>' };

function include(attributes, fallback = '') {
  const text = `<r xmlns:i="http://www.w3.org/2001/XInclude"><i:include ${attributes}>${fallback}</i:include></r>`;
  const resolve = (url) => FILES[url.pathname.slice(1)];
  return parseXml(text, { xinclude: true, baseUri: 'file:///main.xml', resolve }).stringValue;
}

const part = (pointer, name = 'fragid') => include(`href="t.txt" parse="text" ${name}="${pointer}"`);

describe('a text pointer', () => {
  const CASES = {
    'line=1,2': 't😀o\n',
    'line=,1': 'one\r\n',
    'line=2,': 'three\rfour',
    'line=3,99': 'four',
    'line=1': '',
    'char=3,6': '\r\nt😀',
    'char=6,7': 'o',
    'char=99,': '',
    'char=,3;length=18': 'one',
    [`char=,3;length=18,UTF-8;md5=${createHash('md5').update(TEXT).digest('hex')}`]: 'one',
  };
  for (const [pointer, expected] of Object.entries(CASES)) {
    it(pointer, () => expect([part(pointer), part(pointer, 'xpointer')]).to.eql([expected, expected]));
  }

  it('is reported where it is wrong, or is for another text', () => {
    expect(() => part('line=,')).to.throw('is not a range');
    expect(() => part('line=2,1')).to.throw('ends before it begins');
    expect(() => part('line=1,2;length=5')).to.throw('has 18 characters');
    expect(() => part(`line=1,2;md5=${'0'.repeat(32)}`)).to.throw('the MD5 of this one');
    expect(() => part('line=1,2;sha=1')).to.throw('neither a length= nor an md5=');
  });

  it('gives way to the fallback where a check fails', () => {
    expect(include('href="t.txt" parse="text" fragid="line=,1;length=5"', '<i:fallback>f</i:fallback>')).to.equal('f');
  });
});

describe('the xpath() scheme', () => {
  it('selects elements', () => expect(include(`href="d.xml" xpointer="xpath(//e[@n='b'])"`)).to.equal('y'));
  it('gives the text of an attribute', () => expect(include('href="d.xml" fragid="xpath(/d/@v)"')).to.equal('1.2'));
});
