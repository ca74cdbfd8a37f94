import { Transformation } from '../../src/instruct/runtime/transformation.js';
import { expect } from 'chai';
import { compile } from '../../src/node/index.js';
import { failure, stylesheet } from '../api/support.js';

export const SOURCE = '<r><a k="x" n="10">1</a><b k="y" n="9">2</b><a k="x" n="2">3</a></r>';

/** `<:if>` is short for `<xsl:if>`. */
export function expand(text) {
  return text.replace(/<(\/?):/g, '<$1xsl:');
}

/** A module with text value templates. */
export function moduleOf(declarations) {
  return stylesheet(expand(declarations)).replace('<xsl:stylesheet', '$& expand-text="yes"');
}

/** Runs instructions with the outermost element of SOURCE as the context item. */
export function run(instructions, declarations = '', options = {}) {
  const start = `<:output omit-xml-declaration="yes"/><:template match="/r">${instructions}</:template>`;
  return compile(moduleOf(declarations + start), options)
    .transform({ source: SOURCE, ...options })
    .toString();
}

/** Makes a test of each row: what it shows, the result or the error code, the instructions, any declarations. */
export function check(title, rows, options) {
  describe(title, () => {
    for (const [name, expected, instructions, declarations] of rows) {
      const action = () => run(instructions, declarations, options);
      it(name, () => expect(/^[A-Z]{4}\d{4}$/.test(expected) ? failure(action).code : action()).to.equal(expected));
    }
  });
}

/** Does something as if the stack were always full. */
export function onHeap(action) {
  const { isStackLow } = Transformation.prototype;
  Transformation.prototype.isStackLow = () => true;
  try {
    return action();
  } finally {
    Object.assign(Transformation.prototype, { isStackLow });
  }
}
