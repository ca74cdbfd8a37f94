import { expect } from 'chai';
import fc from 'fast-check';
import { compileXPath, parseXml } from '../../src/node/index.js';

const element = fc.letrec((tie) => ({
  node: fc
    .tuple(
      fc.constantFrom('a', 'b'),
      fc.constantFrom('', ' k="1"', ' k="2"', ' k="02"'),
      fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(['1'], ['2'], ['3']),
        fc.array(tie('node'), { minLength: 1, maxLength: 4 }),
      ),
    )
    .map(([name, attribute, content]) => `<${name}${attribute}>${content.join('')}</${name}>`),
})).node;
// Some documents are wide enough for lists of rows.
const source = fc
  .tuple(fc.array(element, { maxLength: 4 }), fc.constantFrom(1, 40))
  .map(([children, times]) => `<r>${children.join('').repeat(times)}</r>`);

const predicate = fc.constantFrom(
  '1',
  'last()',
  '@k',
  'a',
  'a/@k',
  "@k = '2'",
  "@k != '2'",
  '@k = 2',
  'b > 1',
  "b/text() = '1'",
  "@k and a[1] = '2'",
  "a[@k = '1'][last()]/b",
);
const step = fc
  .tuple(fc.constantFrom('a', '*', 'descendant::b', 'self::a', 'node()'), fc.array(predicate, { maxLength: 2 }))
  .map(([test, predicates]) => test + predicates.map((text) => `[${text}]`).join(''));
const path = fc.array(step, { minLength: 1, maxLength: 3 }).map((steps) => steps.join('/'));
const use = fc.constantFrom(
  '(PATH) ! path()',
  'count(PATH)',
  'exists(PATH)',
  'string((PATH)[1])',
  "PATH = '2'",
  'for $e in * return count($e/PATH)',
);

describe('the predicates of a route', () => {
  it('select what plain filters do', () => {
    const law = (text, steps, form) => {
      const context = parseXml(text);
      const run = (optimize) =>
        String(compileXPath(`r ! (${form.replace('PATH', steps)})`, { optimize }).evaluate({ context }));
      expect(run(true)).to.equal(run(false));
    };
    fc.assert(fc.property(source, path, use, law), { seed: 4, numRuns: Number(process.env.RUNS ?? 200) });
  });

  it('lead on to the long steps after them', () => {
    const list = (t) => `<l t="${t}">${Array.from({ length: 600 }, (_, i) => `<i k="${t}${i}"/>`).join('')}</l>`;
    const context = parseXml(`<r>${list('x')}${list('y')}${list('x')}</r>`);
    const xpath =
      "r ! (count((l[@t = 'x']/i)[@k = 'x7']), (l[last()]/i)[last()]/@k, (l[@t = 'y']/i)[2]/@k) => string-join(' ')";
    expect(compileXPath(xpath).evaluate({ context }).toJS()).to.eql(['2 x599 y1']);
  });

  it('report a text that is no number, at the comparison', () => {
    const run = () => compileXPath('count(r/a[@k > 1]/b)').evaluate({ context: parseXml('<r><a k="x"/></r>') });
    expect(run).to.throw('"x"').with.nested.property('location.column', 11);
  });
});
