import { expect } from 'chai';
import { XPathContext } from '../../src/api/xpath-context.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { SourceText } from '../../src/base/location.js';
import { evaluate } from '../../src/node/index.js';

export function staticContext(options = {}) {
  return new XPathContext(options, DEFAULT_LIMITS);
}

/** Calls one of the parse functions on a bare text. */
export function parseWith(parse, text, context = staticContext()) {
  return parse(text, context, new SourceText(text, undefined));
}

/** The items of a result as strings, joined by spaces. */
export function run(xpath, options) {
  return String(evaluate(`string-join((${xpath}) ! string(), ' ')`, options));
}

export function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  return expect.fail('expected an error');
}

/** A test for each pair of an expression and its result, or its error code. */
export function gives(cases, options) {
  for (const [xpath, expected] of cases) {
    it(`${xpath} gives ${expected}`, () => {
      if (/^[A-Z]{4}\d{4}$/.test(expected)) expect(errorOf(() => evaluate(xpath, options)).code).to.equal(expected);
      else expect(run(xpath, options)).to.equal(expected);
    });
  }
}
