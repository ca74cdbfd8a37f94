import { isStackOverflow, XPathError } from '../../base/error.js';
import type { Site } from '../../base/location.js';
import { describeNode } from '../../tree/node-path.js';
import { XNode } from '../../tree/node.js';
import { describeItem } from '../../value/describe.js';
import type { Item } from '../../value/item.js';

const MAX_FRAMES = 40;
/** V8 ends the process if it has to compile a regular expression on a full stack, so room is made first. */
const FRAMES_TO_UNWIND = 100;

/**
 * Notes on an error that it passed through a template, function or global variable. An overflow of the JavaScript
 * stack becomes an error of ours here.
 */
export function withFrame(thrown: unknown, description: string, site: Site, item: Item | undefined): unknown {
  let error = thrown;
  if (isStackOverflow(thrown)) {
    const overflow = thrown as Error & { unwound?: number };
    overflow.unwound = (overflow.unwound ?? 0) + 1;
    if (overflow.unwound < FRAMES_TO_UNWIND) return thrown;
    error = tooDeep(description);
  }
  if (!(error instanceof XPathError) || error.frames.length >= MAX_FRAMES) return error;
  const location = site.locate();
  error.location ??= location;
  const node = item instanceof XNode ? item : undefined;
  const context = node !== undefined ? describeNode(node) : item === undefined ? undefined : describeItem(item);
  error.frames.push({ description, location, context, contextLocation: node?.locate() });
  return error;
}

/** Whether an error ends the run, and lists as many callers as it can. To throw it through the rest would be slow. */
export function isFinished(error: unknown): boolean {
  return error instanceof XPathError && error.fatal && error.frames.length >= MAX_FRAMES;
}

function tooDeep(description: string): XPathError {
  return new XPathError('JUTE0002', `the recursion in ${description} is too deep for the stack`, {
    hint: 'check that the recursion ends; a call that is the last thing a template or function does needs no stack',
    fatal: true,
  });
}
