import { expect } from 'chai';
import fc from 'fast-check';
import { compile } from '../../src/node/index.js';
import { failure } from '../api/support.js';
import { check, moduleOf } from './support.js';

const pick = (...values) => fc.constantFrom(...values);

const { element } = fc.letrec((tie) => ({
  element: fc
    .tuple(
      pick('a', 'a', 'b', 'c'),
      pick('', ' xmlns:x="u" x:k=""', ' xmlns="v"', ' xmlns=""', ' k="1"', ' k="2" n="3"'),
      fc.array(tie('child'), { maxLength: 3 }),
    )
    .map(([name, attributes, children]) => `<${name}${attributes}>${children.join('')}</${name}>`),
  child: fc.oneof({ maxDepth: 4 }, pick('t', '<!--c-->', '<?p d?>'), tie('element'), tie('element')),
}));

const relay = fc
  .tuple(
    pick(
      '*',
      '@*',
      'node()',
      '@*|*',
      '@*|node()',
      '@*, node()',
      '*, @*',
      'text()',
      '@*|*|comment()|processing-instruction()',
    ),
    pick('m', 'm', 'n', '#current'),
    pick('', '', '', '<:with-param name="p" select="1"/>', '<:with-param name="t" select="2" tunnel="yes"/>'),
  )
  .map(
    ([select, mode, parameter]) =>
      `<:apply-templates select="${select}" mode="${mode}">${parameter}</:apply-templates>`,
  );
const REPORT = '<:param name="p"/><:param name="t" tunnel="yes"/>[{name()} {position()}/{last()} {$p}{$t}]';
const body = fc.oneof(
  relay,
  relay,
  pick('', REPORT),
  relay.map((rest) => REPORT + rest),
  relay.map((rest) => `<:copy>${rest}</:copy>`),
  relay.map((rest) => `<:copy><:copy-of select="@*"/>${rest}</:copy>`),
  relay.map((rest) => `<:copy><:sequence select="@*"/>${rest}</:copy>`),
  relay.map((rest) => `<:copy>${rest.replace(/select=".*?"/, 'select="@*"')}${rest}</:copy>`),
  fc.tuple(relay, relay).map((both) => both.join('')),
  fc.tuple(relay, relay).map((both) => `<:copy>${both.join('')}</:copy>`),
  pick('<:copy/>', '<:value-of select="."/>'),
);

const rule = fc.tuple(
  pick('*', '*', '@*|node()', 'node()', 'text()', '@*', '@n', 'a', 'b|c', 'c', 'a/b', '*[@k = 2]', 'comment()'),
  pick('m', 'm', 'n', 'm n'),
  body,
);

describe('rules that only pass templates on', () => {
  it('give what they give without the optimizer', () => {
    const onNoMatch = pick('text-only-copy', 'shallow-skip', 'shallow-copy');
    const law = fc.property(fc.array(rule), relay, onNoMatch, fc.array(element), (rules, start, builtIn, elements) => {
      const templates = rules.map(
        ([match, mode, content], i) =>
          `<:template match="${match}" mode="${mode}" priority="${i}">${content}</:template>`,
      );
      const text = moduleOf(`<:mode name="m" on-no-match="${builtIn}"/>${templates.join('')}
        <:template match="/"><o><:for-each select="*"><i>${start}</i></:for-each></o></:template>`);
      const source = `<a>${elements.join('')}</a>`;
      // A mode that looks for rival rules takes each node in turn, even in its built-in rules.
      const [optimized, plain] = [true, false].map((optimize) => {
        try {
          return compile(optimize ? text : text.replace('on-no-match', 'on-multiple-match="fail" $&'), { optimize })
            .transform({ source })
            .toString();
        } catch (error) {
          // A built-in rule has copied an attribute after some text.
          if (error.code !== 'XTDE0410') throw error;
          return error.code;
        }
      });
      expect(optimized).to.equal(plain);
    });
    fc.assert(law, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 150) });
  });

  it('are listed among the callers of an error when they copy their nodes', () => {
    const text =
      moduleOf(`<:template match="@*|node()"><:copy><:apply-templates select="@*|node()"/></:copy></:template>
      <:template match="@c">{error()}</:template>`);
    const source = '<a><b><b/></b><d><e k="1" c="2"/></d></a>';
    const [optimized, plain] = [true, false].map(
      (optimize) => failure(() => compile(text, { optimize }).transform({ source }).toString()).frames,
    );
    expect(optimized).to.have.length(4).and.eql(plain);
  });

  it('are listed among the callers of an error', () => {
    const sheet = compile(
      moduleOf(
        `<:template match="*"><:apply-templates select="*"/></:template><:template match="c">{error()}</:template>`,
      ),
    );
    const { frames } = failure(() => sheet.transform({ source: '<a><b><b/></b><b><c/></b></a>' }).toString());
    expect(frames.map(({ description }) => description)).to.eql(['c', '*', '*'].map((m) => `template match="${m}"`));
  });
});

check('templates applied to some kinds of children', [
  [
    'still require a parameter',
    'XTDE0700',
    '<:apply-templates select="*"/>',
    '<:template match="b"><:param name="p" required="yes"/></:template>',
  ],
  [
    'evaluate no parameter if there are none',
    '',
    '<:apply-templates select="comment()"><:with-param name="p" select="1 idiv count(z)"/></:apply-templates>',
  ],
]);

const TYPES = [1, 2, 3, 4, 5, 6, 7]
  .map((n) => `<:template match="*[contains(@c, ' t${n} ')]">${n}</:template>`)
  .join('');
const classify = (...classes) =>
  `<:variable name="v">${classes.map((c) => `<e ${c}><f/></e>`).join('')}</:variable><:apply-templates select="$v/*"/>`;

check('rules that differ in a substring', [
  ['take the last that matches', '626', classify('c=" t6 t2 "', 'c=" t2 t66 "', '', 'c=" t6 t2 "'), TYPES],
  [
    'still test where the substring lies',
    '1s',
    classify('c=" t1 x"', 'c="x t1 "'),
    `${TYPES}<:template match="*[starts-with(@c, 'x')]">s</:template>`,
  ],
  [
    'find the empty string in no attribute',
    'e',
    classify(''),
    `${TYPES}<:template match="e[contains(@c, '')]">e</:template>`,
  ],
  ['may test the parent', '3', classify('c=" t3 "', 'c="t3"'), TYPES.replaceAll(']"', ']/f"')],
]);
