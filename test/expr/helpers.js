import { expect } from 'chai';
import { XPathContext } from '../../src/api/xpath-context.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { SourceText } from '../../src/base/location.js';
import { analyze } from '../../src/expr/optimizer/compile.js';
import { RewriteLog } from '../../src/expr/optimizer/rewrite-log.js';
import { evaluate, parseXml, XPathError } from '../../src/node/index.js';
import { parseXPath } from '../../src/syntax/parse.js';
import { ANY_ITEM } from '../../src/value/types/item-type.js';

export const DOCUMENT = parseXml(
  `<r id="r"><a id="a1" k="1"><b id="b1" k="2">1</b><a id="a2" k="2"><b id="b2" k="1">2</b><c id="c1" k="3">x</c></a>` +
    `<b id="b3" k="3">3</b></a><!--note--><a id="a3" k="1">t<b id="b4" k="2">4</b><b id="b5" k="01">2.5</b></a>` +
    `<c id="c2" k="2"><b id="b6" k="1">-1</b><b id="b7" k="3"/><b id="b8" k="2">4</b></c></r>`,
);

/** The items of a result, with spaces between, or else the error code. */
export function outcome(expression, options = {}) {
  try {
    return evaluate(expression, { context: DOCUMENT, ...options })
      .toString()
      .replaceAll('\n', ' ');
  } catch (error) {
    if (error instanceof XPathError) return error.code;
    throw error;
  }
}

/** Declares a test for each pair of an expression and its outcome, with and without the optimizer. */
export function cases(table, options = {}) {
  for (const [expression, expected] of table) {
    it(`${expression} gives ${expected || 'nothing'}`, () => {
      expect(outcome(expression, options)).to.equal(expected);
      expect(outcome(expression, { ...options, optimize: false })).to.equal(expected);
    });
  }
}

/** The optimized tree of an expression, and the names of the rewrites that made it. */
export function optimized(expression, options = {}) {
  const log = new RewriteLog({ warn: () => {}, defersTypeErrors: false, records: true });
  const parsed = parseXPath(expression, new XPathContext(options, DEFAULT_LIMITS), new SourceText(expression));
  const tree = analyze(parsed, log, ANY_ITEM, { optimize: true });
  return { tree, rewrites: log.rewrites.map(({ name }) => name) };
}
