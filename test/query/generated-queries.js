import fc from 'fast-check';
import { pick, text } from '../expr/generated/grammar.js';

// Queries over the documents of ../stream/documents.js, none of which can fail. $x is an element, and $i an integer.

const name = pick('a', 'a', 'b', 'c', '*', '*:d');
const filter = pick('', '', '', '', '[@k]', '[@n > 3]', '[1]', '[last()]', '[b]', "[. = '3']", '[*/@n > 1][@n < 8]');
const step = text`${name}${filter}`;
const below = fc.oneof(step, step, text`${step}/${step}`, text`descendant::${step}`, text`(a | b)`);
const around = pick('..', 'ancestor::*', 'following-sibling::*', 'preceding::a', '../b');
const fromRoot = fc.oneof(
  text`/r/${below}`,
  text`/r/${step}`,
  text`//${step}`,
  text`(/r/${name})${filter}`,
  text`//${step}/${step}`,
);
const fromRecord = fc.oneof(
  { weight: 6, arbitrary: text`$x/${below}` },
  pick('$x', 'local:children($x)', 'local:leaves($x)'),
  text`$x/${around}/self::*`,
);

const PROLOG = `
  declare variable $i := 2;
  declare function local:children($e as element()) as element()* { $e/* };
  declare function local:leaves($e) { if ($e/*) then $e/* ! local:leaves(.) else $e };
  declare function local:depth($e) { max((0, for $c in $e/* return local:depth($c))) + 1 };
  declare function local:above($e) { count($e/../*) };`;

const integer = fc.oneof(
  pick('$i', 'xs:integer($x/@n)', 'xs:integer($x/@n)', 'string-length($x)', 'local:depth($x)', 'count($x/ancestor::*)'),
  pick('$i', 'count($x/@*)', 'xs:integer(sum($x/../@n))', 'count($x/node())', 'count($x/text())', 'local:above($x)'),
  text`count(${fromRecord})`,
  text`xs:integer(sum(${fromRecord}/@n))`,
);
const condition = fc.oneof(
  text`${integer} ${pick('=', '>', 'le', 'ne')} ${fc.oneof(integer, pick('1', '3'))}`,
  text`exists(${fromRecord})`,
  text`$x/@n = ${fromRecord}/@n`,
  text`(${pick('some', 'every')} $y in ${fromRecord} satisfies $y/@n > $i)`,
  pick('$x/@k', "$x/@k = 'x'", "contains($x, '2')", '$x/@n = $i', '$x/@k and $x/@n > $i'),
);

/** Each leaves $x an element and $i an integer. */
const plainClause = fc.oneof(
  text`where ${condition}`,
  text`where ${condition}`,
  text`let $i := ${integer}`,
  text`for $x ${pick('', 'at $i', 'as element()')} in ${fromRecord}`,
  text`for $y allowing empty in ${fromRecord} let $i := count($y/*)`,
);
const tupleClause = fc.oneof(
  pick('count $i'),
  text`order by ${integer} ${pick('', 'descending')}${pick('', ', $x/@k empty greatest')}`,
  text`let $k := ${integer} group by $k let $i := count($x) + $k let $x := $x[${pick('1', 'last()')}]`,
  text`for ${pick('tumbling', 'sliding')} window $w in ${fromRecord} start $s previous $p when not($p/@n = $s/@n)
    ${pick('', 'only')} end $e at $i next $f when $f/@n > $e/@n let $x := ($f, $w)[${pick('1', 'last()')}]`,
  text`for $y in ${fromRoot} where $y/@n ${pick('=', '=', '<', '>=')} ${pick('$x/@n', '$i', 'number($x/@n)')} let $x := $y`,
);
const clauses = fc
  .array(fc.oneof({ weight: 3, arbitrary: plainClause }, tupleClause), { maxLength: 3 })
  .map((all) => all.join(' '));

const { result } = fc.letrec((tie) => {
  const inner = tie('result');
  return {
    result: fc.oneof(
      { maxDepth: 2 },
      fc.oneof(integer, fromRecord, pick('$x', 'name($x)', '$x/text()', 'string($x/@k)')),
      text`<e v="{${integer}}">{${inner}}</e>`,
      text`<e>{$x/@*}<f>{${inner}}</f>{${inner}}</e>`,
      text`element {node-name($x)} {attribute v {${inner}}, text {${inner}}, comment {${integer}}}`,
      text`document {${inner}}`,
      text`(${inner}, ${inner})`,
      text`(if (${condition}) then ${inner} else ${inner})`,
      text`(switch (${integer}) case 1 case 2 return ${inner} default return ${inner})`,
      text`(typeswitch ($x) case $x as element(a) return ${inner} default return ${inner})`,
      text`(try {${inner}, 1 idiv ${integer}} catch err:FOAR0001 {${inner}})`,
      text`(let $x := $x ${clauses} return ${inner})`,
      text`string-join((${inner}) ! string(), '|')`,
      text`(copy $c := $x modify (delete node $c/a, insert node count($x/*) into $c) return $c)`,
      inner.map((part) => `\`\`[(\`{${part}}\`)]\`\``),
    ),
  };
});

const items = fc.oneof(
  { weight: 5, arbitrary: text`for $x ${pick('', '', 'at $i')} in ${fromRoot} ${clauses} return ${result}` },
  text`let $all := ${fromRoot} for $x in $all ${clauses} return ${result}`,
  text`let $d := . return $d${fromRoot.filter((path) => path.startsWith('/'))} ! (let $x := . return ${result})`,
  text`${fromRoot}/${fc.oneof(below, pick('string(@n)', '(count(a) + count(b))', 'text()', '<e>{@n, b, a}</e>', '..'))}`,
  text`(for $x in ${fromRoot} return ${fromRecord})/${pick('*', 'name()', 'self::*', '..')}`,
  text`${pick('some', 'every')} $x in ${fromRoot} satisfies ${condition}`,
  fromRoot,
);

export const queries = fc
  .oneof(
    items,
    items,
    text`<out>{${items}}</out>`,
    text`${pick('count', 'exists', 'head', 'tail', 'reverse', 'data')}(${items})`,
    text`(${items})[${pick('2', 'last()', 'position() < 4')}]`,
    text`for $v at $at in (${items}) return <v at="{$at}">{$v}</v>`,
    text`declare variable $all := ${fromRoot}; for $x in $all return ${result}`,
  )
  .map((body) => `${PROLOG}\n${body}`);
