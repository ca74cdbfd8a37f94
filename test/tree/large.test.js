import { expect } from 'chai';
import fc from 'fast-check';
import { didYouMean } from '../../src/base/suggest.js';
import { resolveUri } from '../../src/base/uri.js';
import { compile, evaluate, parseXml } from '../../src/node/index.js';
import { BaseUri } from '../../src/tree/base-uri.js';
import { NamespaceMap } from '../../src/tree/namespace-map.js';
import { stylesheet } from '../api/support.js';

const times = (count, part) => Array.from({ length: count }, (_, i) => part(i));

describe('many namespaces', () => {
  it('behave as a plain map does, however they are derived', () => {
    const prefixes = ['', 'p0', 'p1', 'p70', 'q', 'r'];
    const binding = fc.tuple(fc.constantFrom(...prefixes), fc.constantFrom('', 'u0', 'x', 'y'));
    const steps = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.option(binding, { freq: 2 })), {
      minLength: 40,
      maxLength: 60,
    });
    const law = (list) => {
      const pairs = [2, 64, 80]
        .map((size) => times(size, (i) => [`p${i}`, `u${i}`]))
        .map((all) => [NamespaceMap.of(all), new Map(all)]);
      for (const [i, j, put] of list) {
        const [[map, model], [other, otherModel]] = [pairs[i % pairs.length], pairs[j % pairs.length]];
        const result = put ? map.put(...put) : map.inherit(other);
        const expected = new Map(
          [...new Map(put ? [...model, put] : [...otherModel, ...model])].filter(([, uri]) => uri),
        );
        expect(result.entries().map(String).sort().join()).to.equal([...expected].map(String).sort().join());
        expect(result.size).to.equal(expected.size);
        expect(prefixes.map((prefix) => result.get(prefix))).to.eql(prefixes.map((prefix) => expected.get(prefix)));
        const hasPrefix = [...expected].some(([prefix, uri]) => prefix !== '' && uri === 'x');
        expect(result.get(result.prefixOf('x'))).to.equal(hasPrefix ? 'x' : undefined);
        pairs.push([result, expected]);
      }
    };
    fc.assert(fc.property(steps, law), { seed: 1, numRuns: 60 });
  });

  it('are copied in their order', () => {
    const source = `<r${times(2000, (i) => ` xmlns:p${i}="u${i}"`).join('')}><p7:e xmlns:p7="z" xmlns="d"><f xmlns=""/></p7:e></r>`;
    const sheet = compile(stylesheet('<xsl:output omit-xml-declaration="yes"/><xsl:mode on-no-match="shallow-copy"/>'));
    expect(sheet.transform({ source }).toString()).to.equal(source);
  });
});

describe('many attributes', () => {
  const list = (value) => times(100, (i) => ` a${i}="${value}"`).join('');

  it('are found by name, and passed over', () => {
    const context = parseXml(`<r${list('v')} z="1"><e/></r>`);
    expect(evaluate('r ! (string(@z), count(@a33), count(@y), name(node()))', { context }).toJS().join()).to.equal(
      '1,1,0,e',
    );
  });

  it('replace those of the same name, on each element', () => {
    const body = '<xsl:for-each select="t/*"><o><xsl:copy-of select="@*, ../s/@*"/></o></xsl:for-each>';
    const sheet = compile(stylesheet(`<xsl:template match="/">${body}</xsl:template>`));
    const context = sheet.transform({ source: `<t><r b="w"${list('v')}/><s${list('w')}/></t>` }).toNode();
    expect(evaluate('o ! (count(@*), count(@*[. = "w"]))', { context }).toJS().join()).to.equal('101,101,100,100');
  });
});

describe('a long base URI', () => {
  it('resolves references as a short one does', () => {
    const long = 'a'.repeat(300);
    const bases = fc.constantFrom(`http://h/${long}/b?q#f`, `http://${long}`, `file:///${long}/`, `${long}/x/y`);
    const references = fc.array(
      fc.constantFrom('', 'c', 'd/', '../e', './', '..', 'f/../g/', '?r', '#s', '/t', 'u:/v'),
    );
    const law = (base, list) => {
      const expected = list.reduce((uri, reference) => resolveUri(reference, uri), base);
      expect(list.reduce((uri, reference) => uri.resolve(reference), new BaseUri(base)).uri).to.equal(expected);
    };
    fc.assert(fc.property(bases, references, law), { seed: 1, numRuns: 500 });
  });

  it('is right at every depth, in any order', () => {
    const context = parseXml('<e xml:base="a/"><f>'.repeat(200) + '</f></e>'.repeat(200), { baseUri: 'file:///' });
    const test =
      'every $n in reverse(//*) satisfies base-uri($n) = "file:///" || string-join($n/ancestor-or-self::e ! "a/")';
    expect(evaluate(test, { context }).toJS()).to.eql([true]);
  });
});

describe('a hint for a long name', () => {
  it('is the nearest within three edits', () => {
    const stem = 'a'.repeat(50_000);
    expect(didYouMean(`xy${stem}z`, [`q${stem}`, `yx${stem}z`])).to.equal(`did you mean yx${stem}z?`);
    expect(didYouMean(`wxyz${stem}`, [`aaaa${stem}`])).to.equal(undefined);
  });
});
