import { isRecoverable } from '../base/error.js';
import type { Content, LargeContent } from '../resources/finder.js';
import { parseInPieces } from '../resources/pieces.js';
import { parseStyleScript, startsAsStyleScript } from '../stylescript/index.js';
import type { XNode } from '../tree/node.js';
import type { ParseOptions } from '../xml/options.js';

const STYLESCRIPT_NAME = /^[^?#]*\.xss(?:$|[?#])/i;

/** A module in XML or in StyleScript. What starts as StyleScript is never XML, so XML is tried first, and pays nothing. */
export function parseModule(found: Content | LargeContent, options: ParseOptions): XNode {
  if ('file' in found) return parseInPieces(found, options);
  if (STYLESCRIPT_NAME.test(found.uri ?? '')) return parseStyleScript(found.content, options);
  try {
    return parseInPieces(found, options);
  } catch (error) {
    if (!isRecoverable(error) || !startsAsStyleScript(found.content, options)) throw error;
    return parseStyleScript(found.content, options);
  }
}
