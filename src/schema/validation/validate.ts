import { XPathError } from '../../base/error.js';
import { KIND_NAMES, NodeKind } from '../../tree/kinds.js';
import type { XNode } from '../../tree/node.js';
import { TinyNode } from '../../tree/tiny-node.js';
import type { StretchSource } from '../../tree/window.js';
import type { Schema } from '../components/schema.js';
import { locatorAt, type ValidationOptions } from './options.js';
import { RowFeeder } from './rows.js';
import { Validator } from './validator.js';

export type { ValidationOptions };

/** Validates a document or an element, and gives the findings in document order: none if it is valid. */
export function validateTree(schema: Schema, node: XNode, options: ValidationOptions = {}): XPathError[] {
  if (node.kind !== NodeKind.Document && node.kind !== NodeKind.Element) {
    throw new XPathError('XPTY0004', `only a document or an element can be validated, not ${KIND_NAMES[node.kind]}()`);
  }
  const feeder = new RowFeeder(false);
  const isTiny = node instanceof TinyNode;
  const validator = new Validator(schema, options, isTiny ? feeder : locatorAt(node, node.baseUri));
  validator.startDocument();
  if (isTiny) feeder.sendTree(node, validator);
  else node.copyTo(validator);
  validator.endDocument();
  return validator.findings.inDocumentOrder();
}

/** The same for a document that is parsed as it goes. The source is closed, and an error in parsing it is thrown. */
export function validateStretches(
  schema: Schema,
  source: StretchSource,
  options: ValidationOptions = {},
): XPathError[] {
  try {
    const feeder = new RowFeeder(true);
    const validator = new Validator(schema, options, feeder);
    validator.startDocument();
    for (let isLast = false; !isLast && !validator.findings.isFull;) {
      const stretch = source.next();
      feeder.sendStretch(stretch, validator);
      isLast = stretch.lastOpen < 0;
    }
    validator.endDocument();
    return validator.findings.inDocumentOrder();
  } finally {
    source.close();
  }
}
