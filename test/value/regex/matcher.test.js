import { expect } from 'chai';
import fc from 'fast-check';
import { drain } from '../../../src/base/iterator.js';
import { DEFAULT_LIMITS } from '../../../src/base/limits.js';
import { JAVA } from '../../../src/value/regex/dialects.js';
import { Matcher } from '../../../src/value/regex/matcher.js';
import { nativeSource } from '../../../src/value/regex/native.js';
import { PerlRegexParser } from '../../../src/value/regex/perl-parser.js';
import { Program } from '../../../src/value/regex/program.js';
import { RUN_BOUNDS, RunProbe } from '../../../src/value/regex/runs.js';
import { forgetsCapture, SafeEngine } from '../../../src/value/regex/safe-engine.js';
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
  const length = forgetsCapture(parsed.root) ? 2 : undefined;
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
  const isNative = (pattern, input) => new SafeEngine(parseXPath(pattern)).choose(input, true) !== null;

  for (const [pattern, unit, safe, unsafe] of [
    ['\\s+', ' ', 100_000, 10_000_000],
    ['^(\\d+)-(\\d+)-(\\d+)$', '1', 100_000, 10_000_000],
    ['\\s+$', ' ', 200, 5000],
    ['^(.*)/(.*)$', '/', 200, 5000],
    ['^(\\w+\\s?)*$', 'a', 1, 20],
    ['^(?:\\s*x|\\s)*', ' ', 200, 50_000],
    ['(a|a)*b', 'a', 3, 30],
  ]) {
    it(`takes /${pattern}/ for ${safe} characters but not for ${unsafe}`, () => {
      expect([safe, unsafe].map((length) => isNative(pattern, unit.repeat(length)))).to.eql([true, false]);
    });
  }

  it('takes it for a long text whose runs are short', () => {
    expect(isNative('\\s+$', 'word '.repeat(100_000))).to.equal(true);
  });

  it('never underestimates a run', () => {
    const runs = fc.array(
      fc.tuple(fc.constantFrom('a', '\u{1d11e}', ' ', '\u{1f600}'), fc.oneof(fc.nat(40), fc.nat(300))),
      { maxLength: 5 },
    );
    const probe = new RunProbe('[a\\u{1d11e}]', 'u');
    const check = (parts) => {
      const input = parts.map(([unit, count]) => unit.repeat(count)).join('');
      return input.split(/[ \u{1f600}]/u).every((run) => [...run].length <= RUN_BOUNDS[probe.measure(input)]);
    };
    fc.assert(fc.property(runs, check), { seed: 1, numRuns: 500 });
  });
});
