import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import fc from 'fast-check';
import { compile, evaluate, parseXml, serialize, XPathError } from '../../src/node/index.js';
import { main } from '../api/support.js';
import { attempt, search } from './support.js';

const limits = { time: 200, outputSize: 1e6, tailCalls: 1000, recursion: 200 };

/** One of the texts, with a few tokens deleted, replaced or inserted. The new ones come from all the texts. */
function mutationsOf(texts, token, extras) {
  const split = texts.map((text) => text.match(token));
  const spare = fc.oneof(fc.constantFrom(...new Set(split.flat())), fc.constantFrom('', ...extras));
  const edit = fc.tuple(fc.noBias(fc.nat()), fc.nat(1), fc.noBias(spare));
  return fc.tuple(fc.constantFrom(...split), fc.array(edit, { minLength: 1, maxLength: 3 })).map(([tokens, edits]) => {
    const copy = [...tokens];
    for (const [at, removed, added] of edits) copy.splice(at % copy.length, removed, added);
    return copy.join('');
  });
}

const DOCUMENTS = [
  '<?xml version="1.0"?><a xmlns="u" xmlns:p="v" p:x="1&#9;2"><p:b xml:id="i">t&amp;&#13;</p:b><c xmlns=""/></a>',
  '<!DOCTYPE a [<!ENTITY e "<b>x</b>"><!ENTITY % p "<!ENTITY f \'y\'>">%p;<!ATTLIST a d NMTOKENS " 1 2">]><a>&e;&f;</a>',
  "<!--c--><?p d?><a y='\"'><![CDATA[<]]]]>&gt; é😀\r\n<b/></a>",
];

const XPATHS = [
  'for $x in //b[@n > 1][last()] return ($x/.., $x/ancestor::*[1]/name(), -$x/@n * 2.5e0 idiv 2)',
  'let $m := map { "a": [1, (2, 3)], 2: () } return ($m?a?2, map:keys($m), array:flatten($m?*))',
  'some $i in 1 to 5 satisfies substring("abc", $i, 1) = (//text() | //@n) or not($i mod 2)',
  'fold-left(reverse(//b), 0, function($a as xs:double, $b) { $a + number($b/@n) }) => format-number("#,##0.0")',
  'if (xs:date("2020-02-29") + xs:yearMonthDuration("P1Y") lt current-date()) then "1" cast as xs:byte? else ()',
  'sort(//b ! string(), (), upper-case#1)[. ne ""] ! concat(?, "x")(.) instance of xs:string+',
  'parse-json(serialize([1, true()], map { "method": "json" }))(1) || sum(//@n) || count(//* except /*/b[1])',
  'subsequence(distinct-values(//@n), 2), index-of((1, 2.0), 2), round(12.5, -1), deep-equal(/, /*), path(//b[2])',
];

const REGEXES = ['^(a|b+?)\\1{2,3}[^\\d-[5]]$', '(?:\\p{Lu}|\\P{IsGreek})*\\.[\\i\\c-]?', '(a(b)?)\\s[a-z😀]{0,}'];

const STYLESHEET = main(
  `<xsl:apply-templates select="/*"><xsl:with-param name="t" select="1" tunnel="yes"/></xsl:apply-templates>
  <xsl:iterate select="//b"><xsl:param name="s" select="0" as="xs:double"/><xsl:on-completion select="$s"/>
    <xsl:next-iteration><xsl:with-param name="s" select="$s + @n"/></xsl:next-iteration></xsl:iterate>
  <xsl:try select="f:f(2)"><xsl:catch errors="*"><xsl:message terminate="no">m</xsl:message></xsl:catch></xsl:try>
  <xsl:analyze-string select="'ab'" regex="a"><xsl:matching-substring><xsl:comment select="."/></xsl:matching-substring>
  </xsl:analyze-string><xsl:merge><xsl:merge-source select="1, 2"><xsl:merge-key select="."/></xsl:merge-source>
  <xsl:merge-action><xsl:evaluate xpath="'1'"/></xsl:merge-action></xsl:merge>`,
  `<xsl:mode on-no-match="shallow-copy" use-accumulators="c"/><xsl:key name="k" match="b" use="@n"/>
  <xsl:accumulator name="c" initial-value="0"><xsl:accumulator-rule match="b" select="$value + 1"/></xsl:accumulator>
  <xsl:attribute-set name="s"><xsl:attribute name="a" select="accumulator-before('c')"/></xsl:attribute-set>
  <xsl:function name="f:f"><xsl:param name="n"/><xsl:map><xsl:map-entry key="1" select="$n"/></xsl:map></xsl:function>
  <xsl:template match="key('k', '1')"><xsl:element name="e" use-attribute-sets="s"><xsl:number level="any" format="i"/>
    <xsl:next-match/></xsl:element></xsl:template>`.replace(
    '<xsl:map>',
    '<xsl:variable name="v"><x/></xsl:variable><xsl:map>',
  ),
)
  .replace('select="f:f(2)"', 'select="f:f(2)?1"')
  .replace('name="xsl:initial-template"', 'match="/"');

describe('mutated input gives a result or an XPathError:', () => {
  const context = parseXml('<a><b n="1">x</b><b n="2">y<c/></b></a>');

  it('documents, and what is serialized parses to the same tree', () => {
    const extras = ['\0', '\ud800', '\u0085', '\u2028', '&#0;', '&#x85;', ']]>', '--', '1.1', '__proto__'];
    const same = 'deep-equal($a, $b) and deep-equal(($a//namespace::*) ! string(), ($b//namespace::*) ! string())';
    const property = fc.property(mutationsOf(DOCUMENTS, /\w+|[^]/gu, extras), fc.boolean(), (text, asBytes) => {
      const a = attempt(() => parseXml(asBytes ? Buffer.from(text) : text));
      if (a instanceof XPathError) return;
      const b = parseXml(serialize(a));
      expect(serialize(b)).to.equal(serialize(a));
      expect(evaluate(same, { variables: { a, b } }).toJS()).to.deep.equal([true]);
    });
    fc.assert(property, search(1000));
  });

  it('XPath', () => {
    for (const xpath of XPATHS) evaluate(xpath, { context });
    const xpaths = mutationsOf(XPATHS, /"[^"]*"|\$?[\w:.-]+\s*|\/\/|[^]\s*/g, ['()', '1e308', '99999999999999999999']);
    const property = fc.property(xpaths, (xpath) => void attempt(() => String(evaluate(xpath, { context, limits }))));
    fc.assert(property, search(1000));
  });

  it('regular expressions', () => {
    const uses = [
      'matches($s, $r, $f)',
      'replace($s, $r, "$1", $f)',
      'tokenize($s, $r, $f)',
      'analyze-string($s, $r, $f)',
    ];
    const regexes = mutationsOf(REGEXES, /\\.|\w+|[^]/gu, ['\\', '\\9', '{99999999999}', '(?<', ' ', '&&']);
    const flags = fc.constantFrom('', 'i', 'x', 'sm', 'q', 'iq');
    const property = fc.property(fc.constantFrom(...uses), regexes, flags, (use, r, f) => {
      attempt(() => String(evaluate(use, { variables: { s: 'abB a😀.5', r, f } })));
    });
    fc.assert(property, search(1000));
  });

  it('stylesheets', () => {
    compile(STYLESHEET).transform({ source: context }).toString();
    const root = new URL('../../examples/', import.meta.url);
    const files = readdirSync(root, { recursive: true }).filter((name) => name.endsWith('.xsl'));
    const texts = [
      ...files.sort().map((name) => readFileSync(new URL(name, root), 'utf8')),
      ...Array(6).fill(STYLESHEET),
    ];
    const parts = [/ [\w-]+="[^"]*"/g, /"[^"]*"/g, /<xsl:[^<>]*\/>/g];
    // A part is swapped for one of its kind, so that most mutants are still well-formed.
    const swaps = parts.map((part) => {
      const spare = fc.constantFrom('', '""', ...new Set(texts.join('').match(part)));
      return fc.noBias(fc.tuple(fc.constant(part), fc.nat(), spare));
    });
    const mutants = fc.tuple(fc.constantFrom(...texts), fc.array(fc.oneof(...swaps), { minLength: 1, maxLength: 2 }));
    const swap = (text, [part, at, spare]) => {
      let countdown = at % (text.match(part)?.length ?? 1);
      return text.replace(part, (old) => (countdown-- === 0 ? spare : old));
    };
    const property = fc.property(
      mutants.map(([text, edits]) => edits.reduce(swap, text)),
      (text) => {
        attempt(() => compile(text).transform({ source: context, limits, onMessage: String }).toString());
      },
    );
    fc.assert(property, search(400));
  });
});
