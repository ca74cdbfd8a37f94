import { expectResult, type Shape } from './shape.js';

/** An expression over `$s`, which is a unit many times over and then an ending. */
function textShape(
  name: string,
  xpath: string,
  unit: string,
  ending: string,
  expected: (size: number) => unknown,
): Shape {
  return {
    name: `regex-${name}`,
    size: 10_000,
    prepare(jute, size) {
      const expression = jute.compileXPath(xpath);
      const s = unit.repeat(size) + ending;
      return () => expectResult(expression.evaluate({ variables: { s } }).toJS()[0], expected(size));
    },
  };
}

function failingShape(name: string, pattern: string, unit: string, flags: string = ''): Shape {
  return textShape(name, `matches($s, '${pattern}', '${flags}')`, unit, '!', () => false);
}

export const REGEX_SHAPES: readonly Shape[] = [
  failingShape('words', '^(\\w+\\s?)*$', 'word '),
  failingShape('numbers', '^(\\d+,?)+$', '1'),
  failingShape('counted-words', '^(\\w+\\s?){1,10}$', 'a'),
  failingShape('trailing-space', '\\s+$', ' '),
  failingShape('unanchored-run', 'a*b', 'a'),
  failingShape('wildcards', '.*a.*b.*c', 'ab'),
  failingShape('unclosed-comments', '<!--.*?-->', '<!--'),
  failingShape('look-ahead', '(?=.*\\d)\\w', 'a', ';j'),
  // Both sizes are past what the native engine is given, so that this measures growth and not the change of engine.
  {
    ...textShape('base64', "matches($s, '^([A-Za-z0-9+/]{4})*([A-Za-z0-9+/]{2}==)?$')", 'QUJD', 'QQ==', () => true),
    size: 100_000,
  },
  textShape('trim', "string-length(replace('a' || $s, '^\\s+|\\s+$', ''))", ' ', 'b ', (size) => size + 2),
  textShape('long-failing-branch', "string-length(replace($s, 'a.*b|a', 'xy'))", 'a', '', (size) => 2 * size),
  textShape('tokenize', "count(tokenize($s, '\\s*,\\s*'))", ' ', 'a, b', () => 2),
  textShape('analyze-string', "count(analyze-string($s, '(?:(\\d+)h|(\\d+)m)+')/*)", '2h15m ', '', (size) => 2 * size),
];
