import { expect } from 'chai';
import fc from 'fast-check';
import { XPathError } from '../../../src/base/error.js';
import { compileRegex, useRegexFeatures } from '../../../src/value/regex/compile.js';
import { REGEX_FEATURES } from '../../../src/value/regex/optional.js';
import { parseReplacement } from '../../../src/value/regex/replacement.js';

useRegexFeatures(REGEX_FEATURES);

const clock = { tick() {} };
const replace = (input, pattern, replacement, flags = '') => {
  const regex = compileRegex(pattern, flags);
  return regex.replacer(parseReplacement(replacement, regex.groupCount))(input, clock);
};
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
    ['^(\\p{Lu})\\1$', 'i', 'Aa', 'aa'],
    ['^(?:(a)|b)+\\1$', '', 'aba', 'ab'],
    ['^(a|bc){30000,}$', '', 'a'.repeat(30000), 'a'.repeat(29999)],
    ['\\bé', ';j', 'a é', 'aé'],
    ['^\\w$', '!', '_', 'é'],
    ['(?<!a)b(?=c)', ';j', 'bc', 'abc'],
    ['(?<=a{2,2000000000})b', ';j', 'aab', 'ab'],
    ['(?<=^a+)b', ';j', 'aab', 'cab'],
    ['^é a$', 'ix;j', 'éA\n', 'ÉA'],
    ['^(?iu:é)a', ';j', 'Éa', 'ÉA'],
    ['(?x) a # note\n \\ b', ';j', 'a b', 'ab'],
    ['^[a-z&&[^b]]$', ';j', 'a', 'b'],
    ['^[^a[b-c]]$', ';j', 'd', 'c'],
    ['a*+a|b', ';j', 'b', 'aa'],
    ['^(?>a|ab)c', ';j', 'ac', 'abc'],
    ['^(?<q>x)?\\k<q>a', ';j', 'xxa', 'a'],
    ['\\A\\Q.*\\E+\\z', ';j', '.**', '.*.*'],
    ['\\x41\\u00e9\\0101\\x{1d11e}\\ud834\\udd1e\\R', ';j', 'AéA\u{1d11e}\u{1d11e}\r', 'A'],
    ['\\p{Alpha}\\p{IsGreek}\\p{InCyrillic}\\pL', ';j', 'aλжé', 'éλжé'],
  ]) {
    it(`matches with /${pattern}/${flags}`, () => {
      const regex = compileRegex(pattern, flags);
      expect([regex.test(matching, clock), regex.test(other, clock)]).to.eql([true, false]);
    });
  }

  it('refuses what XPath does not have', () => {
    const patterns = String.raw`( ) [ ] [] [^] a** a{2,1} a{,2} { (?=a) \b \0 \1 (a\1) [\1] [b-a] [a-\d] \p{IsNone} \p{Cs}`;
    for (const pattern of patterns.split(' ')) fails('FORX0002', () => compileRegex(pattern, ''));
    fails('FORX0001', () => compileRegex('a', 'g'));
  });

  it('refuses what it lacks of the syntax of Java', () => {
    const patterns = String.raw`\G \X \i (?U)a (?<a>x)(?<a>y) \k<a> (a\1) (a)(?<=\1) \p{IsBasicLatin} \x{110000} \u12 a{ [a`;
    for (const pattern of patterns.split(' ')) fails('FORX0002', () => compileRegex(pattern, ';j'));
    fails('FORX0001', () => compileRegex('a', 'j'));
  });

  it('keeps a capture across rounds', () => {
    expect(replace('2h15m', '^(?:(\\d+)h|(\\d+)m)+$', '$1:$2')).to.equal('2:15');
    expect(replace('abac', '(a(b)?)+c', '$1$2')).to.equal('ab');
  });

  it('takes a number of steps that is linear in the input', () => {
    for (const [pattern, unit] of [
      ['^(\\w+\\s?)*$', 'ab '],
      ['^(\\d+,?)+$', '1'],
      ['\\s+$', ' '],
      ['a*b', 'a'],
      ['(a*)*b', 'a'],
      ['a.*b|a', 'a'],
      ['.*?a.*?b', 'a'],
      ['^(a|aa){1,40}$', 'a'],
    ]) {
      const [small, large] = [10_000, 100_000].map((count) => {
        let ticks = 0;
        compileRegex(pattern, '').analyze(`${unit.repeat(count)}!`, { tick: () => ticks++ });
        return ticks;
      });
      expect(small, pattern).to.be.above(0);
      expect(large, pattern).to.be.below(20 * small);
    }
  });

  it('matches an input that would overflow the native engine', () => {
    expect(compileRegex('^([A-Z]{4})*([A-Z]{2}==)?$', '').test('A'.repeat(6_000_000), clock)).to.equal(true);
  });

  it('goes back through rounds of one length and of several', () => {
    expect(replace('ab'.repeat(40) + 'cabab', '^(?:ab|a|b|c)*(abab)c', '$1')).to.equal('abababab');
    expect(replace('a'.repeat(90), '^(?:aa|a)+(a{50})$', '$1')).to.equal('a'.repeat(50));
  });

  it('limits nesting', () => fails('JUTE0001', () => compileRegex('('.repeat(5000) + ')'.repeat(5000), '')));

  it('analyzes with matches of zero length, by whole characters', () => {
    const segments = compileRegex('(a)?', '').analyze('a\u{1d11e}', clock);
    expect(segments.map(({ text, groups }) => [text, groups?.[1]])).to.eql([
      ['a', 'a'],
      ['', ''],
      ['\u{1d11e}', undefined],
      ['', ''],
    ]);
  });

  it('splits without the captured groups', () => {
    expect(compileRegex('(,)|(;)', '').split(',a;b', clock)).to.eql(['', 'a', 'b']);
  });

  it('replaces', () => {
    expect(replace('ab', '(a)(x)?', '[$0$10$2$3\\$1\\\\]')).to.equal('[aa0$1\\]b');
    expect(compileRegex('.', 'q').replacer(['$&\\'])('a.', clock)).to.equal('a$&\\');
    expect(replace('a'.repeat(100) + 'b', '(a)'.repeat(100) + '(b)', '$101')).to.equal('b');
    for (const text of ['$', '$a', '\\', '\\n']) fails('FORX0004', () => replace('a', 'a', text));
  });

  it('gives a result or a syntax error for any mutation, and partitions the input', () => {
    const seeds = ['(a|b)*\\1[^x-z-[y]]{1,3}?$', '^\\p{Lu}[\\i-[:]]\\c*(?:\\.|\\P{IsThai})+', '[-a\\]]\\d{2,}|'];
    const edit = fc.tuple(fc.nat(40), fc.nat(2), fc.constantFrom('', '\u{1d11e}', ...'()[]{}^$-\\|?*+., 1apP:'));
    const flags = fc.constantFrom('', 'm', 's', 'x', 'q', 'smx', 'i', ';j', 'ix!');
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
        return regex.analyze(input, clock).reduce((all, { text }) => all + text, '') === input;
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
