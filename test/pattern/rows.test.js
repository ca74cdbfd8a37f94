import { expect } from 'chai';
import fc from 'fast-check';
import { compile } from '../../src/node/index.js';
import { check, moduleOf } from '../instruct/support.js';

const pick = (...values) => fc.constantFrom(...values);

const { element } = fc.letrec((tie) => ({
  element: fc
    .tuple(pick('a', 'b'), pick('', ' k="1"', ' k="2"'), fc.array(tie('child'), { maxLength: 4 }))
    .map(([name, attributes, children]) => `<${name}${attributes}>${children.join('')}</${name}>`),
  child: fc.oneof({ maxDepth: 5 }, pick('t', '<!--c-->'), tie('element'), tie('element'), tie('element')),
}));

const step = fc
  .tuple(
    pick('a', 'b', '*', '*', 'node()', 'text()', '@k', '@*', '(a|b)', 'descendant::a'),
    pick('', '', '', '[@k]', '[@k = 1]', '[2]', '[a][not(.//z)]', '[*/..]'),
  )
  .map((parts) => parts.join(''));
const path = fc
  .tuple(pick('', '', '/', '//'), step, fc.array(fc.tuple(pick('/', '/', '//'), step), { maxLength: 2 }))
  .map((parts) => parts.flat(2).join(''));

describe('a pattern that is matched by rows', () => {
  it('matches what it matches without the optimizer, with a document or without', () => {
    const law = fc.property(fc.array(path, { minLength: 1, maxLength: 2 }), element, (paths, source) => {
      const text = moduleOf(`
        <:template match="/"><:variable name="top" as="node()"><:copy-of select="*"/></:variable>
          <:apply-templates mode="m" select="(., $top)/descendant-or-self::node()/(. | @*)"/></:template>
        <:template mode="m" match="${paths.join('|')}" priority="1">1</:template>
        <:template mode="m" match=".">0</:template>`);
      const [optimized, plain] = [true, false].map((optimize) =>
        compile(text, { optimize }).transform({ source }).toString(),
      );
      expect(optimized).to.equal(plain);
    });
    fc.assert(law, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 150) });
  });
});

const rulesBy = (test) =>
  ['a', 'ab', 'abc', 'b', 'bc', 'c', 'x']
    .map((part, i) => `<:template match="e[${test}(@k, '${part}')]" priority="${i}">${part}.</:template>`)
    .join('');
const VALUES = `<:variable name="v"><e k="abc"/><e k="ab"/><e k="a"/><e k="zxz"/><e/><e k="ca"/></:variable>
  <:apply-templates select="$v/*"/>`;

check('many rules that test one end of an attribute', [
  ['at its start', 'abc.ab.a.c.', VALUES, rulesBy('starts-with')],
  ['at its end', 'c.b.a.a.', VALUES, rulesBy('ends-with')],
]);

const WIDE = '<p><q/></p>'.repeat(20);

check('a name that a tree lacks', [
  [
    'is still found in the next tree',
    '0 1 0',
    `<:variable name="v" as="element()*"><:for-each select="1 to 3">
       <:variable name="n" select="."/><t>${WIDE}<:if test="$n = 2"><p><z/></p></:if></t></:for-each></:variable>
     <:value-of select="$v/count(p/z[not(*)])"/>`,
  ],
  [
    'is found once a later temporary tree has it',
    'falsetrue',
    `<:for-each select="'y', 'z'"><:variable name="t">${WIDE}<p><:element name="{.}"/></p></:variable>{exists($t/p/z)}</:for-each>`,
  ],
]);

check('a search of a long constant', [
  [
    'gives each part its own answer, however often',
    'true false true false true',
    `<:value-of select="('C7', 'C', 'C7', 'C', 'C99') ! contains(' ${Array.from({ length: 100 }, (_, i) => `C${i} `).join('')}', concat(' ', ., ' '))"/>`,
  ],
]);
