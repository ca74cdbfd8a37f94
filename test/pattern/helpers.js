import { Deadline } from '../../src/base/deadline.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { allocateSlots } from '../../src/expr/core/binding.js';
import { Context } from '../../src/expr/core/context.js';
import { Runtime } from '../../src/expr/core/runtime.js';
import { analyze } from '../../src/expr/optimizer/compile.js';
import { RewriteLog } from '../../src/expr/optimizer/rewrite-log.js';
import { parsePattern } from '../../src/syntax/parse.js';
import { Axis } from '../../src/tree/kinds.js';
import { NodeFilter } from '../../src/tree/node-filter.js';
import { ANY_ITEM } from '../../src/value/types/item-type.js';
import { parseDocument } from '../../src/xml/parse.js';
import { parseWith } from '../syntax/helpers.js';

/** A pattern, or with `parse` an expression, after all the phases. */
export function compiled(text, parse = parsePattern) {
  const log = new RewriteLog({ warn() {}, defersTypeErrors: false, records: false });
  const pattern = analyze(parseWith(parse, text), log, ANY_ITEM, { optimize: true });
  return { pattern, frameSize: allocateSlots(pattern) };
}

export function newContext(frameSize = 0, warn = () => {}) {
  return Context.start(
    new Runtime({ limits: DEFAULT_LIMITS, deadline: new Deadline(DEFAULT_LIMITS), implicitTimezone: 0, warn }),
    frameSize,
    undefined,
  );
}

/** All the nodes of a document, attributes included. */
export function nodesOf(xml) {
  const nodes = parseDocument(xml, { limits: DEFAULT_LIMITS }).select(Axis.DescendantOrSelf, NodeFilter.ANY, []);
  return nodes.flatMap((node) => node.select(Axis.Attribute, NodeFilter.ANY, [node]));
}
