import { expect } from 'chai';
import { compile } from '../../src/node/index.js';
import { failure, stylesheet } from '../api/support.js';
import { check, expand } from '../instruct/support.js';

const keyType = '{current-grouping-key() instance of xs:untypedAtomic} ';
const tryAttribute =
  '<:try><:attribute name="a">1</:attribute><:catch>{local-name-from-QName($Q{http://www.w3.org/2005/xqt-errors}code)}</:catch></:try>';

check('as in Saxon', [
  [
    'a grouping key stays untyped',
    '20 18 4 ',
    '<:for-each-group select="*" group-by="@n">{current-grouping-key() * 2} </:for-each-group>',
  ],
  ['so does an adjacent one', 'true ', `<:for-each-group select="a" group-adjacent="@k">${keyType}</:for-each-group>`],
  [
    'so does each of several',
    'true false ',
    `<:for-each-group select="a" group-by="@k, 'x', 'z'">${keyType}</:for-each-group>`,
  ],
  [
    'so does a composite one',
    '11 3 ',
    '<:for-each-group select="a" group-by="@k, @n" composite="yes">{current-grouping-key()[2] + 1} </:for-each-group>',
  ],
  [
    'a string key stays a string',
    'false ',
    `<:for-each-group select="a" group-by="string(@k)">${keyType}</:for-each-group>`,
  ],
  [
    'xsl:try catches an attribute in a document',
    'XTDE0420',
    `<:variable name="v">${tryAttribute}</:variable><:value-of select="error(QName('', string($v)))"/>`,
  ],
  ['xsl:try catches a late attribute', '<e><c/>XTDE0410</e>', `<e><c/>${tryAttribute}</e>`],
  [
    'xsl:try catches an attribute after its own child',
    '<e>c</e>',
    '<e><:try><c/><:attribute name="a"/><:catch>c</:catch></:try></e>',
  ],
  ['xsl:try catches a map in content', '<e>c</e>', '<e><:try select="1, map {}"><:catch>c</:catch></:try></e>'],
  ['xml:id is normalized on its way to a serializer', '<e xml:id="a b"/>', `<e xml:id="{' a  b '}"/>`],
  ['xsl:try writes an attribute that has a place', '<e a="1"/>', `<e>${tryAttribute}</e>`],
  [
    'a cached function tells its arguments apart',
    '7',
    `{count((f:e(1, ()), f:e((), 1), f:e('1', ()), f:e(1.0, ()), f:e(1e0, ()), f:e(a[1], ()), f:e(a[2], ()), f:e(a[1], ()), f:e(1, ()))/.)}`,
    '<:function name="f:e" cache="yes"><:param name="a"/><:param name="b"/><e/></:function>',
  ],
]);

/** A stylesheet that imports one module, with the codes of the warnings that it gives. */
function withLibrary(library, own, { version = '3.0' } = {}) {
  const codes = [];
  const sheet = compile(stylesheet(expand(`<:import href="library.xsl"/><:output method="text"/>${own}`), version), {
    baseUri: 'file:///main.xsl',
    resolve: () => stylesheet(expand(library), version),
    onWarning: ({ code }) => codes.push(code),
  });
  return { sheet, codes, checked: () => sheet.check().map(({ code }) => code) };
}

describe('a library whose types an override narrows', () => {
  const rule = (content) => `<:template match="/" as="element()">${content}</:template>`;
  const overrides = [
    [
      'template',
      '<:call-template name="t"/>',
      '<:template name="t"><e/></:template>',
      '<:template name="t" as="empty-sequence()"/>',
    ],
    [
      'function',
      '<:sequence select="f:f()"/>',
      '<:function name="f:f"><e/></:function>',
      '<:function name="f:f" as="xs:integer"><:sequence select="1"/></:function>',
    ],
    [
      'variable',
      '<:sequence select="$v"/>',
      '<:variable name="v" select="/*"/>',
      '<:variable name="v" as="xs:integer" select="1"/>',
    ],
  ];
  for (const [kind, use, original, override] of overrides) {
    it(`fails only if the rule that uses the ${kind} runs`, () => {
      const { sheet, codes, checked } = withLibrary(
        rule(use) + original,
        `${override}<:template name="main">done</:template>`,
      );
      expect(String(sheet.transform({ initialTemplate: 'main' }))).to.equal('done');
      expect(failure(() => sheet.transform({ source: '<a/>' })).code).to.equal('XTTE0505');
      expect([codes, checked()]).to.deep.equal([[], ['XTTE0505']]);
    });
  }

  it('is still rejected for a fault of its own', () => {
    expect(failure(() => withLibrary(rule('<:sequence select="1"/>'), '')).code).to.equal('XTTE0505');
  });
});

describe('the warnings of an ordinary run', () => {
  const passing = (
    name,
  ) => `<:template match="/"><:apply-templates><:with-param name="${name}"/></:apply-templates></:template>
    <:template match="a"><:param name="width"/></:template>`;
  const cases = [
    ['a misspelt parameter', '', passing('widht'), ['JUTE0104'], ['JUTE0104']],
    ['the same in a library', passing('widht'), '', [], ['JUTE0104']],
    ['a parameter that is only undeclared', '', passing('colour'), [], ['JUTE0104']],
    ['an override by priority', '', '<:template match="a"/><:template match="a" priority="1"/>', [], ['JUTE0103']],
    ['the empty node-set', '', '<:template match="/"><:copy-of select="/.."/></:template>', [], []],
    [
      'the parent of the document',
      '',
      '<:template match="/"><:copy-of select=".."/></:template>',
      ['JUTE0106'],
      ['JUTE0106'],
    ],
    [
      'a fault that XSLT 1.0 lets pass',
      '',
      '<:template name="t"><:copy-of select="$v"/></:template>',
      ['XPST0008'],
      ['XPST0008'],
    ],
    ['such a fault in a library', '<:template name="t"><:copy-of select="$v"/></:template>', '', [], ['XPST0008']],
  ];
  for (const [name, library, own, inRun, inCheck] of cases) {
    it(`are ${inRun.join() || 'none'} for ${name}`, () => {
      const { sheet, codes, checked } = withLibrary(library, own, { version: '1.0' });
      sheet.transform({ source: '<a/>' });
      expect([[...codes], checked()]).to.deep.equal([inRun, inCheck]);
    });
  }
});
