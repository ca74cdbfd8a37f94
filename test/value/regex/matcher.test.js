import { expect } from 'chai';
import fc from 'fast-check';
import { drain } from '../../../src/base/iterator.js';
import { DEFAULT_LIMITS } from '../../../src/base/limits.js';
import { JAVA } from '../../../src/value/regex/dialects.js';
import { Matcher } from '../../../src/value/regex/matcher.js';
import { NativeEngine, nativeSource } from '../../../src/value/regex/native.js';
import { PerlRegexParser } from '../../../src/value/regex/perl-parser.js';
import { Program } from '../../../src/value/regex/program.js';
import { parseXPathRegex } from '../../../src/value/regex/xpath-parser.js';

const clock = { tick() {} };
const parseXPath = (pattern, flags = '') => parseXPathRegex(pattern, flags, DEFAULT_LIMITS);
const parseJava = (pattern, flags) => new PerlRegexParser(pattern, flags, DEFAULT_LIMITS, JAVA).parse();
const QUANTIFIERS = ['', '', '', '*', '+', '?', '*?', '+?', '??', '{2}', '{0,2}', '{2,}', '{1,3}?', '{1,30000}'];

function patterns(openers, depth) {
  const leaf = fc.constantFrom('a', 'a', 'b', '.', '[ab]', '[^a]', '^', '$');
  const atom =
    depth === 0
      ? leaf
      : fc.oneof(
          leaf,
          fc.tuple(fc.constantFrom(...openers), patterns(openers, depth - 1)).map(([open, body]) => `${open}${body})`),
        );
  const piece = fc.tuple(atom, fc.constantFrom(...QUANTIFIERS)).map((parts) => parts.join(''));
  const branch = fc.array(piece, { maxLength: 3 }).map((pieces) => pieces.join(''));
  return fc.array(branch, { minLength: 1, maxLength: 2 }).map((branches) => branches.join('|'));
}

/** The captures are compared only where the native engine keeps them. */
function agrees(parsed, input) {
  const engine = new NativeEngine(parsed);
  const length = engine.choose('', true) === null ? 2 : undefined;
  const native = new RegExp(nativeSource(parsed.root), `${parsed.nativeFlags}gd`);
  const expected = [...input.matchAll(native)].map(({ indices }) =>
    indices.flatMap((span) => span ?? [-1, -1]).slice(0, length),
  );
  for (const patience of [0, Infinity]) {
    const found = drain(new Matcher(new Program(parsed), input, true, clock, patience));
    expect(found.map((spans) => spans.slice(0, length))).to.eql(expected);
  }
}

describe('the matcher of regular expressions', () => {
  const inputs = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 6 });
  const options = { seed: 1, numRuns: 300 };

  it('agrees with the native engine on the syntax of XPath', () => {
    const check = (pattern, flags, input) => agrees(parseXPath(pattern, flags), input);
    fc.assert(
      fc.property(patterns(['(', '(?:'], 2), fc.constantFrom('', 'i'), inputs(...'aabA\u{1d11e}'), check),
      options,
    );
  });

  it('agrees on back-references', () => {
    const check = (group, rest, input) => agrees(parseXPath(`(${group})(?:${rest})\\1+`, 'i'), input);
    fc.assert(fc.property(patterns(['(?:'], 1), patterns(['(?:'], 1), inputs(...'aabA'), check), options);
  });

  it('agrees on look-around', () => {
    const check = (pattern, flags, input) => agrees(parseJava(pattern, flags), input);
    const openers = ['(', '(?=', '(?!', '(?<=', '(?<!'];
    fc.assert(fc.property(patterns(openers, 2), fc.constantFrom('', 'm'), inputs(...'aab\n'), check), options);
  });
});

describe('the choice of the native engine', () => {
  for (const [pattern, safe, unsafe] of [
    ['\\s+', 100_000, 10_000_000],
    ['^(\\d+)-(\\d+)-(\\d+)$', 100_000, 10_000_000],
    ['^([a-z]+,)*[0-9]$', 200, 10_000_000],
    ['\\s+$', 200, 2000],
    ['^(.*)/(.*)$', 200, 2000],
    ['^(\\w+\\s?)*$', 1, 20],
    ['(a|a)*b', 3, 30],
  ]) {
    it(`takes /${pattern}/ for ${safe} characters but not for ${unsafe}`, () => {
      const engine = new NativeEngine(parseXPath(pattern));
      expect([safe, unsafe].map((length) => engine.choose('a'.repeat(length), true) !== null)).to.eql([true, false]);
    });
  }
});
