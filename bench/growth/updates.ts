import { expectResult, type Shape } from './shape.js';

/** An updating query that makes as many updates to one document as its size, and a count that shows them all made. */
function updated(name: string, build: (size: number) => string, query: string, count: string): Shape {
  return {
    name,
    size: 10_000,
    prepare(jute, n) {
      const source = jute.parseXml(build(n), { limits: { documentDepth: Infinity } });
      const [update, check] = [jute.compileQuery(query), jute.compileXPath(`count(${count})`)];
      return () => expectResult(check.evaluate({ context: update.run({ source }).updated.get(source) }).toJS()[0], n);
    },
  };
}

const wide = (n: number): string => `<r>${'<a k="1"><b>text</b></a>'.repeat(n)}</r>`;
const deep = (n: number): string => '<a>'.repeat(n) + '</a>'.repeat(n);

export const UPDATE_SHAPES: readonly Shape[] = [
  updated('insert into each record', wide, 'for $a in /r/a return insert node <n/> into $a', '//n'),
  updated('insert all at one place', wide, 'for $a in /r/a return insert node <n/> as first into /r', '//n'),
  updated('delete from each record', wide, 'delete nodes //b', '//a[not(b)]'),
  updated('replace each record', wide, 'for $a in /r/a return replace node $a with $a/b', '/r/b'),
  updated('replace each value', wide, 'for $k in //@k return replace value of node $k with $k + 1', '//@k[. = 2]'),
  updated('rename each of nested elements', deep, 'for $a in //a return rename node $a as "n"', '//n'),
];
