import { expect } from 'chai';
import fc from 'fast-check';
import { checkerOf } from '../../../src/schema/datatypes/checker.js';
import { CONTEXT, isValid, list, restrict, typeOf, union } from './types.js';

const of = (...parts) =>
  fc.tuple(...parts.map((choices) => fc.constantFrom(...choices))).map((chosen) => chosen.join(''));

const NUMBERS = of(
  ['', '', '-', '+', ' '],
  ['', '0', '1', '10', '127', '128', '099', '999999999999999', '9007199254740993'],
  ['', '', '.', '.0', '.1', '.10', '.25', '.100000000000000001', '..'],
);
const DATES = of(
  ['2019-', '2020-', '2021-', '20200-', '-2020-'],
  ['01-', '02-', '04-', '12-', '13-'],
  ['00', '01', '02', '03', '04', '05', '28', '29', '30', '31'],
  ['', '', 'T00:00:00', 'T23:59:59.5', 'T24:00:01'],
  ['', 'Z', '+13:59', '-13:59', '+14:30'],
);
const WORDS = fc.string({ unit: fc.constantFrom('a', 'b', '1', ':', ' ', '\n', '𝄞'), maxLength: 5 });

describe('the quick tests of simple types', () => {
  for (const [kind, texts, types] of [
    [
      'numbers',
      NUMBERS,
      [
        'byte',
        'positiveInteger',
        'float',
        restrict('decimal', { minExclusive: '0.1', maxInclusive: '10.25' }),
        restrict('decimal', { minInclusive: '0.100000000000000001' }),
        restrict(restrict('decimal', { maxInclusive: 10 }), { maxExclusive: 10 }),
        restrict('decimal', { totalDigits: 2, fractionDigits: 1, pattern: '[^1]*' }),
        union('byte', 'date'),
      ],
    ],
    [
      'dates',
      DATES,
      [
        'date',
        'dateTimeStamp',
        restrict('date', { minExclusive: '2020-01-01-14:00', explicitTimezone: 'prohibited' }),
        restrict('dateTime', {
          minExclusive: '2019-01-01T23:59:59.9-14:00',
          maxExclusive: '2021-01-05T00:00:00+14:00',
        }),
      ],
    ],
    [
      'bytes',
      of(['', 'AAAA', 'A'], ['', '\n'], ['AQ==', 'AB==', 'AAE=', 'AAAA', '=']),
      ['base64Binary', restrict('base64Binary', { length: 4 })],
    ],
    [
      'words',
      WORDS,
      [
        'NCName',
        'NMTOKENS',
        restrict('string', { length: 2 }),
        restrict('token', { maxLength: 2 }),
        restrict('token', { minLength: 3, pattern: '[^b]*' }),
        restrict('token', { enumeration: ['a', 'b', 'ab'], length: 1 }),
        restrict(list('Name'), { maxLength: 1 }),
      ],
    ],
  ]) {
    it(`accept ${kind}, and only valid ones`, () => {
      const sample = fc.sample(texts, { seed: 16, numRuns: 3000 });
      for (const type of types) {
        const accepted = sample.filter((text) => checkerOf(typeOf(type)).accepts(text, CONTEXT));
        expect(accepted).to.not.eql([]);
        expect(accepted.filter((text) => !isValid(type, text))).to.eql([]);
      }
    });
  }
});
