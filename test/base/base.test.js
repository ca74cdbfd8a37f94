import { expect } from 'chai';
import fc from 'fast-check';
import { compareCodepoints, isNCName, normalizeSpace, splitTokens } from '../../src/base/characters.js';
import { isRecoverable, located, XPathError } from '../../src/base/error.js';
import { DEFAULT_LIMITS, limitExceeded } from '../../src/base/limits.js';
import { SourceText, Span } from '../../src/base/location.js';
import { didYouMean } from '../../src/base/suggest.js';
import { resolveUri, splitFragment } from '../../src/base/uri.js';
import { isNameChar, isNameStart } from '../../src/xml/parser/characters.js';

describe('characters', () => {
  it('compare in the order of their UTF-8 bytes', () => {
    const strings = fc.string({ unit: fc.constantFrom('a', '\ud7ff', '\ue000', '\ufffd', '😀', '𐀀'), maxLength: 3 });
    const property = fc.property(
      strings,
      strings,
      (a, b) => Math.sign(compareCodepoints(a, b)) === Buffer.compare(Buffer.from(a), Buffer.from(b)),
    );
    fc.assert(property, { seed: 6 });
  });

  it('take only the white space of XML for white space', () => {
    expect(normalizeSpace('\t a\n\xa0  b\r')).to.equal('a \xa0 b');
    expect(['a\tb', 'a \n b c', ' a ', ' \n'].map(normalizeSpace)).to.eql(['a b', 'a b c', 'a', '']);
    expect([splitTokens(' '), splitTokens(' a\xa0b\nc')]).to.eql([[], ['a\xa0b', 'c']]);
  });

  it('make the same names here as in the parser', () => {
    const differing = [];
    for (let code = 0; code <= 0x10ffff; code += code < 0x10000 ? 1 : 0x400) {
      if (code === 0x3a || (code >= 0xd800 && code <= 0xdfff)) continue;
      const character = String.fromCodePoint(code);
      const unit = character.charCodeAt(0);
      if (isNCName(character) !== isNameStart(unit) || isNCName(`a${character}`) !== isNameChar(unit))
        differing.push(code);
    }
    expect(differing).to.eql([]);
  });
});

describe('URIs', () => {
  const CASES = {
    '': 'http://h/a/b?q',
    '#f': 'http://h/a/b?q#f',
    '?r': 'http://h/a/b?r',
    'c d/é': 'http://h/a/c d/é',
    './c/../d/.': 'http://h/a/d/',
    '../../../c': 'http://h/c',
    '//g': 'http://g',
    'urn:X': 'urn:X',
  };
  for (const [reference, expected] of Object.entries(CASES)) {
    it(`resolve "${reference}"`, () => expect(resolveUri(reference, 'http://h/a/b?q')).to.equal(expected));
  }

  it('split at the fragment', () => expect(['a#', 'a'].flatMap(splitFragment)).to.eql(['a', '', 'a', undefined]));
});

describe('errors', () => {
  const source = new SourceText('ab\ncde\n', 'u');

  it('are placed by line and column, also in a chunk', () => {
    expect(source.locateSpan(4, 9)).to.eql({ uri: 'u', line: 2, column: 2, length: 2, lineText: 'cde' });
    expect(new SourceText('ab', 'u', 7, 5).locateSpan(1)).to.include({ line: 7, column: 6, lineText: undefined });
  });

  it('keep the first place that they are given', () => {
    const error = located(located(new XPathError('X', 'm'), new Span(source, 3, 4)), new Span(source, 0, 1));
    expect(error.location.line).to.equal(2);
  });

  it('are recoverable unless they are limits or foreign', () => {
    const errors = [new XPathError('X', 'm'), limitExceeded('time', DEFAULT_LIMITS, 'it'), new Error()];
    expect(errors.map(isRecoverable)).to.eql([true, false, false]);
  });

  it('suggest only near words', () => {
    expect(didYouMean('slecet', ['test', 'select'])).to.equal('did you mean select?');
    expect(didYouMean('name', ['test', 'select'])).to.equal(undefined);
  });
});
