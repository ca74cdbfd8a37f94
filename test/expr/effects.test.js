import { expect } from 'chai';
import { compile } from '../../src/node/index.js';
import { moduleOf, SOURCE } from '../instruct/support.js';

const func = (name, body, as = 'item()*') =>
  `<:function name="f:${name}" as="${as}"><:param name="n"/>${body}</:function>`;
const give = (select) => `<:sequence select="${select}"/>`;
const SAY = '<:message>m</:message>';
const thrice = (select) => `<:for-each select="*">{${select}}</:for-each>`;

function outcome(instructions, declarations, optimize) {
  const sheet = moduleOf(`${declarations}<:output method="text"/><:template match="/r">${instructions}</:template>`);
  let messages = 0;
  const count = () => void messages++;
  try {
    return [
      String(compile(sheet, { optimize }).transform({ source: SOURCE, onMessage: count, onTrace: count })),
      messages,
    ];
  } catch (error) {
    return [error.code, messages];
  }
}

describe('the effects of calls', () => {
  const cases = [
    [
      'an id of a new node',
      '3',
      0,
      '{count(distinct-values(* ! f:id(0)))}',
      func('id', '<:variable name="e"><e/></:variable>' + give('generate-id($e)'), 'xs:string'),
    ],
    [
      'the same, two calls down',
      '3',
      0,
      '{count(distinct-values(* ! f:id(0)))}',
      func('id', give('f:of(f:e(0))'), 'xs:string') +
        func('of', give('generate-id($n)'), 'xs:string') +
        func('e', '<e/>'),
    ],
    [
      'a message in mutual recursion',
      '000000',
      9,
      thrice('f:a(1)') + thrice('f:b(1)'),
      func('a', SAY + give('f:b($n)'), 'xs:integer') + func('b', give('if ($n = 0) then 0 else f:a(0)'), 'xs:integer'),
    ],
    [
      'a message in a template that a function calls',
      '111',
      3,
      thrice('f:a(0)'),
      func('a', '<:call-template name="t"/>', 'xs:integer') + `<:template name="t">${SAY}1</:template>`,
    ],
    [
      'a message in a rule that a function applies',
      '111',
      3,
      thrice('f:a(0)'),
      func('a', '<:apply-templates select="1" mode="m"/>', 'xs:integer') +
        `<:template match="." mode="m">${SAY}1</:template>`,
    ],
    [
      'a function item in a global',
      '111',
      3,
      thrice('for-each(1, $f)'),
      '<:variable name="f" select="f:a#1"/>' + func('a', SAY + give('$n')),
    ],
    [
      'a sort key in a global',
      '111',
      3,
      thrice('sort(1, (), $f)'),
      '<:variable name="f" select="function($n) { trace($n) }"/>',
    ],
    [
      'an evaluated expression',
      '111',
      3,
      `<:for-each select="*"><:evaluate xpath="'trace(1)'"/><:text>{''}</:text></:for-each>`,
      '',
    ],
    [
      'a call with no arguments in a comparison',
      'true',
      1,
      `{f:list() = 'b'}`,
      `<:function name="f:list" as="xs:string*">${SAY}${give("'a', 'b'")}</:function>`,
    ],
    [
      'the rounds before a test that fails',
      'FORG0001',
      1,
      `<:variable name="v" select="count(*)"/><:variable name="all" as="element()*"><e>3</e><e>x</e></:variable><:for-each select="$all"><:if test="xs:integer(.) = $v">${SAY}{$v}</:if></:for-each>`,
      '',
    ],
    [
      'a parameter that is read late in a round',
      '0a1a2a',
      0,
      `<:iterate select="*"><:param name="p" select="0"/><:on-non-empty>{$p}</:on-non-empty>a<:next-iteration><:with-param name="p" select="$p + 1"/></:next-iteration></:iterate>`,
      '',
    ],
  ];
  for (const [name, result, messages, instructions, declarations] of cases) {
    it(`are kept for ${name}`, () => {
      for (const optimize of [false, true])
        expect(outcome(instructions, declarations, optimize)).to.deep.equal([result, messages]);
    });
  }

  it('do not keep a pure recursion from being evaluated once', () => {
    const declarations =
      func('a', give('if ($n = 0) then 0 else f:b($n - 1)')) +
      func('b', '<:variable name="e"><e/></:variable>' + give('count(($e, f:a($n)))'), 'xs:integer');
    const sheet = compile(moduleOf(`${declarations}<:template match="/">${thrice('f:b(3)')}</:template>`));
    expect(sheet.explain()).to.include('cache-per-run');
  });
});
