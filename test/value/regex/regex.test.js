import { expect } from 'chai';
import fc from 'fast-check';
import { XPathError } from '../../../src/base/error.js';
import { drain } from '../../../src/base/iterator.js';
import { compileRegex } from '../../../src/value/regex/regex.js';

const fails = (code, action) => expect(action).to.throw(XPathError).with.property('code', code);

describe('regular expressions', () => {
  for (const [pattern, flags, matching, other] of [
    ['^[a-z-[aeiou]]$', '', 'b', 'e'],
    ['^[^a-z-[0-4]]$', '', '5', '4'],
    ['^[a-z-[b-y-[m]]]$', '', 'm', 'n'],
    ['^\\d$', '', '٣', 'x'],
    ['^\\w$', '', '+', '_'],
    ['^\\s$', '', '\t', '\u00a0'],
    ['^[\\S]$', '', '\u00a0', '\r'],
    ['^\\i\\c*$', '', 'a:b-1', '1a'],
    ['^[\\Ia]$', '', 'a', 'b'],
    ['^[^\\Ia]$', '', 'b', 'a'],
    ['^\\p{IsGreek}$', '', 'λ', 'l'],
    ['^\\P{IsBasicLatin}$', '', '\u0080', '\u007f'],
    ['^\\p{IsSupplementaryPrivateUseArea-B}$', '', '\u{100000}', '\u{fffff}'],
    ['^.$', '', '\u{1d11e}', '\r'],
    ['^.$', '', '\u2028', '\n'],
    ['^.$', 's', '\n', ''],
    ['^b$', 'm', 'a\nb\nc', 'a\rb'],
    ['^$', 'm', 'a\n\nb', 'a\n'],
    ['^a b[ ]\\ d$', 'x', 'ab 1', 'a b 1'],
    ['A.', 'qi', 'a.', 'ab'],
    ['^[A-Z-[IO]]$', 'i', '\u212a', 'o'],
    ['^x\\p{Lu}[^q]$', 'i', 'XAb', 'xab'],
    ['^([md])o\\1$', 'i', 'Mom', 'Mod'],
    ['^(a)\\10$', '', 'aa0', 'aa'],
    ['^*a', '', 'ba', 'b'],
  ]) {
    it(`matches with /${pattern}/${flags}`, () => {
      const regex = compileRegex(pattern, flags);
      expect([regex.test(matching), regex.test(other)]).to.eql([true, false]);
    });
  }

  it('refuses what XPath does not have', () => {
    const patterns = String.raw`( ) [ ] [] [^] a** a{2,1} a{,2} { (?=a) \b \0 \1 (a\1) [\1] [b-a] [a-\d] \p{IsNone} \p{Cs}`;
    for (const pattern of patterns.split(' ')) fails('FORX0002', () => compileRegex(pattern, ''));
    fails('FORX0001', () => compileRegex('a', 'g'));
  });

  it('limits nesting', () => fails('JUTE0001', () => compileRegex('('.repeat(5000) + ')'.repeat(5000), '')));

  it('analyzes with matches of zero length, by whole characters', () => {
    const segments = drain(compileRegex('(a)?', '').analyze('a\u{1d11e}'));
    expect(segments.map(({ text, groups }) => [text, groups?.[1]])).to.eql([
      ['a', 'a'],
      ['', ''],
      ['\u{1d11e}', undefined],
      ['', ''],
    ]);
  });

  it('splits without the captured groups', () => {
    expect(compileRegex('(,)|(;)', '').split(',a;b')).to.eql(['', 'a', 'b']);
  });

  it('replaces', () => {
    expect(compileRegex('(a)(x)?', '').replacer('[$0$10$2$3\\$1\\\\]')('ab')).to.equal('[aa0$1\\]b');
    expect(compileRegex('.', 'q').replacer('$&\\')('a.')).to.equal('a$&\\');
    expect(compileRegex('(a)'.repeat(100) + '(b)', '').replacer('$101')('a'.repeat(100) + 'b')).to.equal('b');
    for (const text of ['$', '$a', '\\', '\\n']) fails('FORX0004', () => compileRegex('a', '').replacer(text));
  });

  it('gives a result or a syntax error for any mutation, and partitions the input', () => {
    const seeds = ['(a|b)*\\1[^x-z-[y]]{1,3}?$', '^\\p{Lu}[\\i-[:]]\\c*(?:\\.|\\P{IsThai})+', '[-a\\]]\\d{2,}|'];
    const edit = fc.tuple(fc.nat(40), fc.nat(2), fc.constantFrom('', '\u{1d11e}', ...'()[]{}^$-\\|?*+., 1apP:'));
    const flags = fc.constantFrom('', 'm', 's', 'x', 'q', 'smx', 'i');
    const property = fc.property(
      fc.constantFrom(...seeds),
      fc.array(edit, { maxLength: 4 }),
      flags,
      (seed, edits, f) => {
        const characters = edits.reduce((all, [at, cut, text]) => all.toSpliced(at % all.length, cut, text), [...seed]);
        const input = 'Aab.12 \u{1d11e}\nbb]';
        let regex;
        try {
          regex = compileRegex(characters.join(''), f);
        } catch (error) {
          return error instanceof XPathError && error.code === 'FORX0002';
        }
        return drain(regex.analyze(input)).reduce((all, { text }) => all + text, '') === input;
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
