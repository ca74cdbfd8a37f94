import { expect } from 'chai';
import { compile, evaluate } from '../../../src/node/index.js';

const BLIND = "'http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive'";
const PRIMARY = "'http://www.w3.org/2013/collation/UCA?strength=primary'";

describe('string functions', () => {
  for (const [xpath, expected] of [
    ["string(parse-xml('<a>x<b>y</b></a>')/a) || string(())", 'xy'],
    ["concat#3('a', (), 1.50)", 'a1.5'],
    ["string-join(1 to 3, '-')", '1-2-3'],
    ["' a  b ' ! (normalize-space() || string-length())", 'a b6'],
    ["string-to-codepoints(normalize-unicode('é', ' nfd '))", [101, 769]],
    ["for $to in ('X', 'YZ') return translate('abc', 'ab', $to)", ['Xc', 'YZc']],
    ["substring-before('a=b', '='), substring-after('a=b', ''), substring-after('a', 'b')", ['a', 'a=b', '']],
    [`substring-after('aBc', 'b', ${BLIND})`, 'c'],
    [`contains-token(('a', 'b C'), ' c ', ${BLIND})`, true],
    [`collation-key('é', ${PRIMARY}) eq collation-key('E', ${PRIMARY})`, true],
    ["compare('\u{10000}', '\ufffd')", 1],
    ["tokenize(' a b '), tokenize('', ','), tokenize(',a', ',')", ['a', 'b', '', 'a']],
    ["for $p in ('a', 'B') return replace('ab', $p, '[$0]', 'i')", ['[a]b', 'a[b]']],
    ["analyze-string('ab', '((a)|(b))+')//*/(local-name() || @nr || .)", ['matchab', 'group2a', 'group1b', 'group3b']],
    ["analyze-string('ba', '(?:(a)|(b))+')/*/*/(@nr || .)", ['2b', '1a']],
    ["analyze-string('ab', 'a(?=(b))', ';j')//*/(local-name() || .)", ['matcha', 'non-matchb']],
    ["replace('art part', '\\bart\\b', 'ART', ';j'), tokenize('aBC', '(?=[A-Z])', '!')", ['ART part', 'a', 'B', 'C']],
    ["if (1 = 2) then matches('a', '(') else 'never compiled'", 'never compiled'],
    [
      "analyze-string('xab', '(a(c)?(b))')//*/(local-name() || @nr || .)",
      ['non-matchx', 'matchab', 'group1ab', 'group3b'],
    ],
    [
      "encode-for-uri('a b/é~'), iri-to-uri('a b/é%'), escape-html-uri('a é')",
      ['a%20b%2F%C3%A9~', 'a%20b/%C3%A9%', 'a %C3%A9'],
    ],
    ["string(resolve-uri('../c', 'file:///a/b/d'))", 'file:///a/c'],
    ["format-number((), '0'), format-integer((), '0'), format-date((), '[Y]')", ['NaN', '']],
  ]) {
    it(xpath, () => expect([evaluate(xpath).toJS()].flat()).to.eql([expected].flat()));
  }

  for (const [xpath, code] of [
    ['codepoints-to-string(0)', 'FOCH0001'],
    ["normalize-unicode('a', 'NFX')", 'FOCH0003'],
    ["tokenize('', 'a*')", 'FORX0003'],
    ["resolve-uri('a', 'b')", 'FORG0002'],
    ["format-number(1, '0', 'none')", 'FODF1280'],
    ["format-date(current-date(), '[Y]', (), 'p:c', ())", 'FOFD1340'],
  ]) {
    it(`${xpath} raises ${code}`, () =>
      expect(() => evaluate(xpath))
        .to.throw()
        .with.property('code', code));
  }
});

describe('string functions in XSLT 1.0', () => {
  function run(select) {
    const warnings = [];
    const onWarning = (warning) => warnings.push(warning.code);
    const sheet = compile(
      `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:output method="text"/>
        <xsl:template match="/"><xsl:value-of select="${select}"/></xsl:template></xsl:stylesheet>`,
      { compatibility: 'xslt1', onWarning },
    );
    return [sheet.transform({ source: '<a>2.5</a>', onWarning }).toString(), ...warnings];
  }

  it('writes numbers without an exponent', () => expect(run('string(1000000*1)')).to.eql(['1000000']));
  it('rounds a half up', () => expect(run("format-number(a, '0')")).to.eql(['3']));
  it('warns of a bad picture, and goes on', () => expect(run("format-number(2, '0#')")).to.eql(['2.0', 'FODF1310']));
});
