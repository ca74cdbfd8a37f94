import { expect } from 'chai';
import { run } from '../instruct/support.js';

const FUNCTIONS = `
  <:function name="f:say" as="xs:integer"><:param name="n"/><:message select="$n"/><:sequence select="$n"/></:function>
  <:function name="f:first"><:param name="a"/><:param name="b"/><:sequence select="$a"/></:function>`;
const V = '<:variable name="v" select="f:say(1)"/>';
const TWO = '<:message>2</:message>';

describe('messages, with and without rewrites', () => {
  const cases = [
    [
      'of a variable whose condition is folded',
      '2 1',
      `${V}<:variable name="t" select="true()"/>${TWO}<:if test="$t">{$v}</:if>`,
    ],
    [
      'of a variable that only a dropped one reads',
      '1',
      `${V}<:try><:variable name="w" select="$v"/>x<:catch/></:try>`,
    ],
    ['of a variable that an inlined function ignores', '1 2', `${V}${TWO}{f:first(0, $v)}`],
    ['of a lazy variable that an inlined function ignores', '2 1', `${V}${TWO}<:if test="a">{f:first(0, $v)}</:if>`],
    [
      'of a lazy variable that another reads',
      '1 2',
      `${V}<:if test="a"><:variable name="w" select="$v + 1"/>${TWO}{$w}</:if>`,
    ],
    ['of a variable that is never read', '2', `${V}${TWO}<:if test="none">{$v}</:if>`],
    [
      'of what a loop over nothing would seek',
      '2',
      `${V}${TWO}{for $e in none return if ($e/@n = $v) then $e else ()}`,
    ],
    ['of an operand that is compared with nothing', '2', `${TWO}{@none = f:say(1)}`],
    ['of items that are counted', '1 2 3', '{count(* ! f:say(position())) > 0}'],
  ];
  for (const [name, expected, instructions] of cases) {
    it(`are the same: those ${name}`, () => {
      for (const optimize of [false, true]) {
        const messages = [];
        run(instructions, FUNCTIONS, { optimize, onMessage: (message) => void messages.push(String(message)) });
        expect(messages.join(' '), `optimize: ${optimize}`).to.equal(expected);
      }
    });
  }
});
