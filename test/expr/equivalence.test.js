import { expect } from 'chai';
import fc from 'fast-check';
import { evaluate } from '../../src/node/index.js';
import { DOCUMENT, outcome } from './helpers.js';

const pick = (...choices) => fc.constantFrom(...choices);

/** Text in which each placeholder is an arbitrary. */
const text = (parts, ...holes) => fc.tuple(...holes).map((fills) => String.raw({ raw: parts }, ...fills));

const step = pick(
  ...['a', 'b', '*', 'node()', '@k', '@*', '..', '.', 'text()', 'self::b', 'descendant::b', 'descendant-or-self::*'],
  ...['ancestor::*', 'following::b', 'preceding::*', 'following-sibling::*', 'preceding-sibling::*'],
);
const above = pick('../*', '../b[@k = 1]', '../../*', '../parent::a/*', 'parent::a/../*', '../../*/*[2]');
const relation = pick('=', '=', '!=', '<', '<=', '>', '>=');

// The expressions are well typed and cannot fail, as the order in which errors are met may differ.
const { any } = fc.letrec((tie) => {
  const [nodes, number, string, truth, predicate] = ['nodes', 'number', 'string', 'truth', 'predicate'].map(tie);
  const choice = (...options) => fc.oneof({ maxDepth: 4, depthIdentifier: 'expression' }, ...options);
  const equality = pick('@k = $s', '@k = $i', '$n/@k = @k', '*/@k = $n/*/@k', 'name() = name($n[1])');
  const join = fc.oneof(equality, text`${equality} ${pick('and', 'or', '][')} ${fc.oneof(equality, truth)}`);
  const generic = (type) => [
    text`(if (${truth}) then ${type} else ${type})`,
    text`(let $n := ${nodes} return ${type})`,
    text`(let $i := ${number} return ${type})`,
    text`(let $s := ${string} return ${type})`,
  ];
  return {
    nodes: choice(
      fc.oneof(step, above, pick('$n', '$node', '$nodes', '//b', '//*', '/r/*')),
      text`${nodes}/${step}`,
      text`${nodes}//${step}`,
      text`${nodes}/${step}[${predicate}]`,
      text`${nodes}//${step}[${predicate}][${predicate}]`,
      text`(${nodes})[${predicate}]`,
      text`(${nodes} ! ${step})`,
      text`(${nodes} ${pick('|', 'except', 'intersect', ',')} ${nodes})`,
      text`(for $n in subsequence(${nodes}, 1, 4) return ${nodes})`,
      text`(for $i in 1 to 4 return //*[@k = $i])`,
      text`(for $n in ${nodes} return if ($n/@k = ${pick('$s', '$i', '@k')}) then ${pick('$n', '$n/..')} else ())`,
      text`${nodes}/${step}[${join}]${pick('', '[1]', '[last()]')}`,
      ...generic(nodes),
    ),
    number: choice(
      pick('0', '1', '2', '1.5', '2e0', '$i', 'position()', 'last()'),
      text`count(${nodes})`,
      text`(${number} ${pick('+', '-', '*')} ${number})`,
      text`sum(for $i in 1 to 3 return ${number})`,
      ...generic(number),
    ),
    string: choice(
      pick('"1"', '"2"', '""', '$s', 'name()', 'string(@k)'),
      text`string((${nodes})[1])`,
      text`(${string} || ${string})`,
      ...generic(string),
    ),
    truth: choice(
      pick('true()', 'false()', '@k = $s', '@k = $i', '@k = $n/@k', '@k = ("1", "3")'),
      text`(${pick('@k', '$s', '$text', '$node', '*/@k')} ${relation} ${pick('$text', '$node', '$nodes', '$s', '@k')})`,
      text`(${pick('@k', '$i', '$node', '$nodes', '$two')} ${relation} ${pick('$two', '$i', '2e0')})`,
      text`${pick('exists', 'empty', 'not', 'boolean')}(${nodes})`,
      text`(${number} ${relation} ${number})`,
      text`(position() ${relation} ${number})`,
      text`(${nodes}/@k ${relation} ${fc.oneof(
        number,
        string,
        nodes.map((path) => `${path}/@k`),
      )})`,
      text`(${nodes} ${relation} ${string})`,
      text`(${truth} ${pick('and', 'or')} ${truth})`,
      text`(${pick('some', 'every')} $n in ${nodes} satisfies ${truth})`,
      text`(some $n in ${nodes} satisfies $n/@k = ${pick('$s', '$i', '@k')} and ${truth})`,
      text`(${pick('@k', '*/@k')} = ${step}/@k)`,
      ...generic(truth),
    ),
    predicate: fc.oneof(truth, number, nodes),
    any: fc.oneof(text`${nodes} ! path()`, number, string, truth),
  };
});

/** Their types are not known at compile time. */
const variables = {
  text: '2',
  two: evaluate('2'),
  node: evaluate('(//@k)[2]', { context: DOCUMENT }),
  nodes: evaluate('reverse(//@k)', { context: DOCUMENT }),
};

describe('optimized evaluation', () => {
  for (const backwardsCompatible of [false, true]) {
    it(`gives what plain evaluation gives${backwardsCompatible ? ', in XPath 1.0 compatibility mode' : ''}`, () => {
      const property = fc.property(any, (body) => {
        const expression = `for $n in /r/*, $i in count($n/*), $s in string($n/@k) return $n/* ! (${body}, "|")`;
        const plain = outcome(expression, { variables, backwardsCompatible, optimize: false });
        expect(plain).to.match(/\|$/);
        expect(outcome(expression, { variables, backwardsCompatible })).to.equal(plain);
      });
      fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 150) });
    }).timeout(0);
  }
});
