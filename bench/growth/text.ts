import { expectResult, type Shape, xpathShape } from './shape.js';

/** `$s` has `$n` words of four letters, each with a space after it, and then an emoji. */
const WORDS = "let $s := string-join((1 to $n) ! 'word ') || '😀' return";

function fold(name: string, zero: string, step: string, result: string, expected: (n: number) => unknown): Shape {
  const xpath = `let $r := fold-left(1 to $n, ${zero}, function($a, $i) { ${step} }) return ${result}`;
  return xpathShape(name, 3000, xpath, expected);
}

/** A function `f:f` of `$s`, `$k` and `$n`, which starts from the value of `start` and 0, and ends by giving `$n`. */
function recursion(name: string, type: string, start: string, body: string): Shape {
  const stylesheet = `
    <xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:f="urn:f"
        xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:array="http://www.w3.org/2005/xpath-functions/array">
      <xsl:output method="text"/>
      <xsl:function name="f:f">
        <xsl:param name="s" as="${type}"/><xsl:param name="k"/><xsl:param name="n"/>
        <xsl:sequence select="${body}"/>
      </xsl:function>
      <xsl:template match="/">
        <xsl:value-of select="let $n := xs:integer(n) return ${WORDS} f:f(${start}, 0, $n)"/>
      </xsl:template>
    </xsl:stylesheet>`;
  return {
    name,
    size: 3000,
    prepare(jute, n) {
      const compiled = jute.compile(stylesheet);
      return () => expectResult(compiled.transform({ source: `<n>${n}</n>` }).toString(), n);
    },
  };
}

const same = (n: number): number => n;

const STRINGS: readonly Shape[] = [
  xpathShape('substring with an emoji', 2000, `${WORDS} count((1 to 5 * $n)[substring($s, ., 1) = 'w'])`, same),
  xpathShape(
    'substring from both ends',
    2000,
    `${WORDS} count((1 to 5 * $n)[substring($s, ., 1) = 'w'][substring($s, string-length($s) - ., 1) = ' '])`,
    same,
  ),
  xpathShape(
    'substring of strings in turn',
    2000,
    `${WORDS} let $all := ('’', '“', '”', 'ж') ! ($s || .)
     return count(for $i in 1 to $n, $t in $all return substring($t, 5 * $i, 1)[. = ' ']) idiv 4`,
    same,
  ),
  recursion(
    'eat a string by substring',
    'xs:string',
    '$s',
    'if (string-length($s) gt 1) then f:f(substring($s, 6), $k + 1, $n) else $k',
  ),
  recursion(
    'eat a string from its end',
    'xs:string',
    '$s',
    'if (string-length($s) gt 1) then f:f(substring($s, 1, string-length($s) - 5), $k + 1, $n) else $k',
  ),
  recursion(
    'eat a string by substring-after',
    'xs:string',
    '$s',
    "if (string-length($s) gt 1) then f:f(substring-after($s, ' '), $k + 1, $n) else $k",
  ),
  recursion(
    'tokenize by recursion',
    'xs:string',
    '$s',
    "if (contains($s, ' ')) then f:f(substring-after($s, ' '), $k + string-length(substring-before($s, 'o')), $n) else $k",
  ),
  recursion(
    'append while testing the length',
    'xs:string',
    "'😀'",
    "if (string-length($s) gt 5 * $n) then $k else f:f(concat($s, 'word', '’'), $k + 1, $n)",
  ),
  fold(
    'prepend while testing the length',
    "'😀'",
    "if (string-length($a) lt 0) then '' else 'word ' || $a",
    'string-length($r) idiv 5',
    same,
  ),
  fold(
    'string-join in a fold',
    "'😀'",
    "if (string-length($a) lt 0) then '' else string-join(($a, 'word'), ' ')",
    'string-length($r) idiv 5',
    same,
  ),
];

const SEQUENCES: readonly Shape[] = [
  fold('append to a sequence', '()', '$a, $i', 'count($r)', same),
  fold('prepend to a sequence', '()', '$i, $a', 'count($r)', same),
  xpathShape(
    'a fold with declared types',
    3000,
    'count(fold-left(1 to $n, (), function($a as xs:integer*, $i) as xs:integer* { $i, $a }))',
    same,
  ),
  recursion(
    'append with a declared type',
    'xs:integer*',
    '()',
    'if ($k eq $n) then count($s) else f:f(($s, $k), $k + 1, $n)',
  ),
  fold('insert-before at the front', '()', 'insert-before($a, 1, $i)', 'count($r)', same),
  fold('remove near the front', '0 to $n', 'remove($a, 2)', 'count($r)', () => 1),
  fold('a sequence as a stack', '0', '$i, $i, tail($a)', 'count($r) - 1', same),
  fold('a sequence as a queue', '1 to $n', 'tail($a), head($a)', '$r[last()]', same),
  recursion(
    'prepend in a recursion',
    'xs:integer*',
    '()',
    'if (count($s) eq $n) then $k else f:f((count($s), $s), $k + 1, $n)',
  ),
  recursion(
    'head and tail',
    'xs:string*',
    "tokenize($s)[. = 'word']",
    'if (empty($s)) then $k else f:f(tail($s), $k + count(head($s)), $n)',
  ),
];

const MAPS_AND_ARRAYS: readonly Shape[] = [
  fold('array:append', '[]', 'array:append($a, $i)', 'array:size($r)', same),
  fold('array:insert-before at the front', '[]', 'array:insert-before($a, 1, $i)', 'array:size($r)', same),
  fold('array:join at both ends', '[]', 'array:join(([$i], [$i], $a, [$i]))', 'array:size($r) idiv 3', same),
  fold('an array as a queue', 'array { 1 to $n }', 'array:append(array:tail($a), array:head($a))', '$r($n)', same),
  fold('map:merge', 'map {}', 'map:merge((map { $i: $i }, $a))', 'map:size($r)', same),
  fold(
    'map:merge that combines',
    'map {}',
    "map:merge(($a, map { 0: $i }), map { 'duplicates': 'combine' })",
    'count($r(0))',
    same,
  ),
  fold('map:put of a growing value', 'map {}', 'map:put($a, 0, ($i, $a(0)))', 'count($r(0))', same),
];

export const TEXT_SHAPES: readonly Shape[] = [...STRINGS, ...SEQUENCES, ...MAPS_AND_ARRAYS];
