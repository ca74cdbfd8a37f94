import { expect } from 'chai';
import { parseIntegerPicture } from '../../../src/value/format/numbering/numbering.js';

describe('numbering', () => {
  for (const [n, picture, expected, language] of [
    [-7, '001', '-007'],
    [10n ** 20n + 2n, '#,##0;o', '100,000,000,000,000,000,002nd'],
    [112, '1;o', '112th'],
    [42, '𝟘', '𝟜𝟚'],
    [703, 'A', 'AAA'],
    [0, 'a', '0'],
    [1994, 'I', 'MCMXCIV'],
    [36, '①', '㊱'],
    [51, '①', '51'],
    [26, 'α', 'αα'],
    [25, 'Α', 'ΑΑ'],
    [2n ** 53n, 'a', 'bktxhsoghkkf'],
    [666, 'α;t', 'χξϛ\u0374'],
    [715, 'א;t', 'תשטו'],
    [2, 'イ', 'ロ'],
    [12010, '一', '一万二千十'],
    [5, 'unknown', '5'],
    [2001042, 'Ww', 'Two Million One Thousand and Forty-Two'],
    [90, 'w;o', 'ninetieth'],
    [12, 'w;o', 'twelfth', 'zz'],
    [1001021, 'w', 'eine million eintausendeinundzwanzig', 'de'],
    [103, 'w;o(-er)', 'einhundertdritter', 'de-AT'],
    [1000000, 'w;o', 'einmillionste', 'de'],
    [2188, 'w', 'duemilacentottantotto', 'it'],
    [23, 'w;o(-a)', 'ventitreesima', 'it'],
    [80271, 'w', 'quatre-vingt mille deux cent soixante et onze', 'fr'],
    [99, 'w;o', 'quatre-vingt-dix-neuvième', 'fr'],
  ]) {
    it(`writes ${n} as ${expected}`, () => expect(parseIntegerPicture(picture, language)(n)).to.equal(expected));
  }

  it('refuses bad pictures', () => {
    for (const picture of ['', ';o', '1;x', '0#', ',0', '0,', '0,,0', '1a', '1١']) {
      expect(() => parseIntegerPicture(picture), picture)
        .to.throw()
        .with.property('code', 'FODF1310');
    }
  });
});
