import { expect } from 'chai';
import { LLkLookaheadStrategy } from 'chevrotain';
import fc from 'fast-check';
import { XPathError } from '../../src/base/error.js';
import { evaluate, parseXml } from '../../src/node/index.js';
import { QueryGrammar } from '../../src/query/grammar/grammar.js';
import { Grammar } from '../../src/syntax/grammar/grammar.js';
import { parsePattern, parseSequenceType, parseXPath } from '../../src/syntax/parse.js';
import { errorOf, gives, parseWith, run, staticContext } from './helpers.js';

const context = parseXml('<div><div>6</div><if>2</if><for>3</for><größe>4</größe><𐀀>5</𐀀></div>');

describe('the grammar', () => {
  it("passes Chevrotain's validations", () => {
    // The validations, which no build runs, are all of Chevrotain that needs more than Node 20.
    Object.groupBy ??= (items, keyOf) =>
      items.reduce((groups, item) => ((groups[keyOf(item)] ??= []).push(item), groups), {});
    const strategy = new LLkLookaheadStrategy({ maxLookahead: 1 });
    for (const Parser of [Grammar, QueryGrammar])
      expect(() => new Parser((options) => strategy.validate(options))).not.to.throw();
  });

  gives(
    [
      ['div/div div div/if', '3'],
      ['*/for * */if', '6'],
      ['div/größe + div/𐀀', '9'],
      ['div/Q{}if, div/*:for, count(div/Q{}*)', '2 3 5'],
      ['1 + 2 * 3 - 4 - 1', '2'],
      ['1 = 1 or 1 = 2 and 1 = 2', 'true'],
      ['1 || 2 + 3 || 4', '154'],
      ['- - -1 => abs()', '1'],
      ['1 (: a (: nested :) comment :) + 1', '2'],
      [`'it''s', "a""b"`, `it's a"b`],
      ['4 treat as item() + - 5', '-1'],
      ['4 treat as item() - 5', '-1'],
      ['div/for/preceding-sibling::*[1], div/for/(preceding-sibling::*)[1]', '2 6'],
      ['let $x := 1, $x := $x + 1 return for $y in ($x, 5) return $y', '2 5'],
      ['12345678901234567890 + 0.5', '12345678901234567890.5'],
      ['map { div/if:div/for }', 'XPST0003'],
      ["map { map { 'a': 1 }?a:true() }?1", 'true'],
      ['1 = 1 = 1', 'XPST0003'],
      ['1div 2', 'XPST0003'],
      ['/ * 5', 'XPST0003'],
      ['a?b', 'XPST0003'],
      ['nosuch() +', 'XPST0003'],
      ['p:a', 'XPST0081'],
      ['schema-element(a)', 'XPST0008'],
      ['1 instance of xs:nothing', 'XPST0051'],
      ['1 cast as xs:NOTATION', 'XPST0080'],
    ],
    { context },
  );

  it('reads a plain operand or step as the rules would', () => {
    const steps = fc.constantFrom(...'div if p:a * @div @* $or $no . .. 2 2.5 "or" a[1] a() child::a @ $'.split(' '));
    const joints = fc.constantFrom(...'/ // ! div * - or = | , || cast ? # ( ) ] ::'.split(' '), '');
    const treeOf = (node) => [
      [node.name, node.details(), node.site.start, node.site.end],
      node.operands().map(({ expression }) => treeOf(expression)),
    ];
    const outcome = (xpath) => {
      try {
        return treeOf(parseWith(parseXPath, xpath));
      } catch ({ code, message, location }) {
        return [code, message, location.column];
      }
    };
    const byRules = (xpath) => {
      Grammar.prototype.plainStep = () => undefined;
      try {
        return outcome(xpath);
      } finally {
        delete Grammar.prototype.plainStep;
      }
    };
    fc.assert(
      fc.property(steps, fc.array(fc.tuple(joints, steps), { maxLength: 3 }), (first, others) => {
        const xpath = `let $or := 1 return ${[first, ...others.flat()].join(' ')}`;
        expect(outcome(xpath)).to.eql(byRules(xpath));
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  describe('under XPath 1.0', () => {
    gives(
      [
        ['1 < 2 < 3', 'true'],
        ['3 > 2 > 1', 'false'],
        ['0 = 1 < 0', 'true'],
        ['1div 2', '0.5'],
        ['-div/if | div/for', '-2'],
        ['0.5 instance of xs:double', 'true'],
        ['remove((7, 8), 1)', '8'],
      ],
      { context, compatibility: 'xslt1' },
    );
  });

  for (const [xpath, column, message, hint] of [
    ['1 + )', 5, 'expected an expression, but found ")"'],
    ['count(a', 8, 'expected "," or ")", but found the end of the expression'],
    ['if (a) then b', 14, 'expected "else", but found the end of the expression'],
    ['a b', 3, 'expected an operator or the end of the expression, but found "b"'],
    ['a = "b', 5, 'this string has no closing "'],
    ['a == b', 4, 'expected an expression, but found "="', 'write "=" or "eq" to compare'],
    ['ancester::a', 1, 'expected the name of an axis, but found "ancester"', 'did you mean ancestor?'],
    ['1 + fn:substing(a, 1)', 5, 'there is no function fn:substing()', 'did you mean fn:substring?'],
    ['substring(a)', 1, 'substring() takes 2 or 3 arguments, but got 1'],
    ['concat(a)', 1, 'concat() takes 2 or more arguments, but got 1'],
  ]) {
    it(`says what is wrong with ${xpath}`, () => {
      const error = errorOf(() => evaluate(xpath));
      expect([error.location.column, error.message, error.hint]).to.eql([column, message, hint]);
    });
  }

  it('prints a sequence type as it was written', () => {
    for (const type of [
      'map(xs:string, array(node()*))?',
      '(function(item()) as xs:int+)*',
      'element(a, xs:untyped?)',
    ]) {
      expect(String(parseWith(parseSequenceType, type))).to.equal(type);
    }
  });

  it('may be entered again while it parses, even by a parse that fails', () => {
    const outer = staticContext();
    outer.variable = () => {
      errorOf(() => parseWith(parseXPath, '(1, ['));
      return parseWith(parseXPath, '(1, 2, 3)');
    };
    const parsed = parseWith(parseXPath, '($a, $b)', outer);
    expect(parsed.operands().map(({ expression }) => expression.operands().length)).to.eql([3, 3]);
  });

  it('takes deep nesting, but none beyond the limit', () => {
    for (const [open, close] of [
      ['(', ')'],
      ['abs(', ')'],
      ['1[', ']'],
      ['-(', ')'],
      ['[', ']?1'],
    ]) {
      const nested = (depth) => `${open.repeat(depth)}1${close.repeat(depth)}`;
      expect(String(evaluate(nested(100), { limits: { expressionDepth: 100 } }))).to.equal('1');
      expect(errorOf(() => evaluate(nested(201))).message).to.include('expressionDepth');
    }
    expect(errorOf(() => evaluate(`${'let $x := 1 return '.repeat(201)}1`)).message).to.include('expressionDepth');
  });

  it('takes chains of any length', () => {
    const options = { context, variables: { x: 1 } };
    expect(run(`$x${' + $x'.repeat(5000)}`, options)).to.equal('5001');
    expect(run(`$x = 0${' or $x = 0'.repeat(5000)}`, options)).to.equal('false');
    expect(run(`count(.${'/*/..'.repeat(2500)})`, options)).to.equal('1');
    expect(run(`$x${' => abs()'.repeat(5000)}`, options)).to.equal('1');
    expect(run(`${'if ($x = 0) then 0 else '.repeat(1000)}7`, options)).to.equal('7');
  }).timeout(20000);

  it('fails on any run of tokens with a located error alone', () => {
    const tokens = `a p:b * / // @ :: child ( ) [ ] { } , $ 1 's' . .. ? # + | = => ! : := if for in return map function
      element text as instance of cast union except key`.split(/\s+/);
    const texts = fc.array(fc.constantFrom(...tokens), { maxLength: 7 }).map((words) => words.join(' '));
    const parsers = fc.constantFrom(parseXPath, parsePattern, parseSequenceType);
    const failsWell = (text, parse) => {
      try {
        return parseWith(parse, text) !== undefined;
      } catch (error) {
        return error instanceof XPathError && error.location !== undefined && !error.message.includes('undefined');
      }
    };
    fc.assert(fc.property(texts, parsers, failsWell), { seed: 1, numRuns: 1000 });
  });
});
