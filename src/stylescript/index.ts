import { isRecoverable } from '../base/error.js';
import type { XNode } from '../tree/node.js';
import { decodeXml } from '../xml/decode.js';
import type { ParseOptions } from '../xml/options.js';
import { DocumentReader } from '../xml/parser/document.js';
import { openText, withoutByteOrderMark } from '../xml/parser/input.js';
import { Scanner } from '../xml/parser/scanner.js';
import { skipExpression } from './expressions.js';
import { skipBlanks } from './markup.js';
import { ScriptReader } from './reader.js';
import { Translation } from './translation.js';

// The only way from the rest of Jute to StyleScript, so that a build can load all of it late.

/** The tree of the XSLT module that a script stands for. Its nodes have their places in the script. */
export function parseStyleScript(content: string | Uint8Array, options: ParseOptions): XNode {
  const script = open(content, options);
  const input = Scanner.ofFile(new Translation(script.source, new ScriptReader(script).read()), false);
  const reader = new DocumentReader(input, options, false);
  reader.read(input);
  return reader.finish(input);
}

/** Whether it starts with "$", or with a pattern and "<<". */
export function startsAsStyleScript(content: string | Uint8Array, options: ParseOptions): boolean {
  try {
    const input = open(content, options);
    skipBlanks(input);
    if (input.sees('$')) return true;
    const start = input.pos;
    skipExpression(input, () => input.sees('<'));
    return input.sees('<#') || (input.pos > start && input.sees('<<'));
  } catch (error) {
    if (isRecoverable(error)) return false;
    throw error;
  }
}

function open(content: string | Uint8Array, { encoding, documentUri, baseUri }: ParseOptions): Scanner {
  const uri = documentUri ?? baseUri;
  const text = typeof content === 'string' ? withoutByteOrderMark(content) : decodeXml(content, encoding, uri);
  return openText(text, uri, false);
}
