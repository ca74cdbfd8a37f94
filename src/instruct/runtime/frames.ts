import { XPathError } from '../../base/error.js';
import type { Site } from '../../base/location.js';
import { describeNode } from '../../tree/node-path.js';
import { XNode } from '../../tree/node.js';
import { describeItem } from '../../value/describe.js';
import type { Item } from '../../value/item.js';

const MAX_FRAMES = 40;

/**
 * Notes on an error that it passed through a template, function or global variable. An overflow of the JavaScript
 * stack becomes an error of ours here; if there is no room even for that, the next frame out tries again.
 */
export function withFrame(thrown: unknown, description: string, site: Site, item: Item | undefined): unknown {
  const error = isStackOverflow(thrown) ? tooDeep(description) : thrown;
  if (!(error instanceof XPathError) || error.frames.length >= MAX_FRAMES) return error;
  const location = site.locate();
  error.location ??= location;
  const node = item instanceof XNode ? item : undefined;
  const context = node !== undefined ? describeNode(node) : item === undefined ? undefined : describeItem(item);
  error.frames.push({ description, location, context, contextLocation: node?.locate() });
  return error;
}

function isStackOverflow(error: unknown): boolean {
  return (
    error instanceof Error && !(error instanceof XPathError) && /call stack|too much recursion/i.test(error.message)
  );
}

function tooDeep(description: string): XPathError {
  return new XPathError('JUTE0002', `the recursion in ${description} is too deep for the stack`, {
    hint: 'check that the recursion ends; a call that is the last thing a template or function does needs no stack',
    fatal: true,
  });
}
