import { expect } from 'chai';
import fc from 'fast-check';
import { decodeNatively } from '../../src/node/decoder.js';
import { evaluate, parseXml } from '../../src/node/index.js';

describe('the decoder of Node', () => {
  it('reads UTF-8 of any length as it was written', () => {
    const character = fc.constantFrom(
      'a',
      'word',
      '\0',
      '\x7f',
      '\x80',
      'ÿ',
      'Ā',
      '\u07ff',
      '\u0800',
      '\ufeff',
      '𐀀',
      '\u{10ffff}',
    );
    const property = fc.property(
      fc.array(character, { maxLength: 8 }),
      fc.nat(3),
      fc.constantFrom(3000, 600_000),
      (characters, offset, length) => {
        const unit = `${characters.join('')}é${'.'.repeat(offset)}`;
        const text = unit.repeat(Math.ceil(length / Buffer.byteLength(unit)));
        expect(decodeNatively(Buffer.from(' '.repeat(offset) + text).subarray(offset), 'utf-8') === text).to.equal(
          true,
        );
      },
    );
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('leaves faulty UTF-8 to be reported', () => {
    const bytes = Buffer.from(`<a>\r\n${'é\r\n'.repeat(200_000)}??</a>`);
    bytes[bytes.length - 5] = 0xe9;
    expect(() => parseXml(bytes))
      .to.throw(/0xE9 cannot be read as UTF-8/)
      .with.property('location')
      .includes({ line: 200_002, column: 2 });
  });

  it('parses a document of several pieces, whatever the width of their characters', () => {
    const parts = ['plain', 'é', '漢字𝄞'].map((word) => `<p>${word.repeat(40)}</p>\r\n`.repeat(7000)).join('');
    const text = evaluate('string(/)', { context: parseXml(Buffer.from(`<a>${parts}</a>`)) }).toString();
    expect(text === parts.replace(/<\/?p>|\r/g, '')).to.equal(true);
  }).timeout(0);
});
