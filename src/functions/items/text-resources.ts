import { codeName } from '../../base/characters.js';
import { located, XPathError } from '../../base/error.js';
import type { Site } from '../../base/location.js';
import { SourceText } from '../../base/location.js';
import type { Context } from '../../expr/core/context.js';
import type { RawResource } from '../../expr/core/resources.js';
import type { Runtime } from '../../expr/core/runtime.js';
import { NOT_XML } from '../../value/json/escapes.js';
import type { Value } from '../../value/sequence.js';
import { decodeText } from '../../xml/decode.js';
import type { CallSite, Traits } from '../define.js';
import { type Declaration, definePrepared } from '../define.js';
import { resourceUri } from './documents.js';
import { succeeds, withErrorCode } from './failure.js';
import { READS } from '../traits.js';
import { detached } from '../../base/detached.js';
import type { Iter } from '../../base/iterator.js';
import { EMPTY_ITER, ArrayIter } from '../../base/iterator.js';
import type { PullEvaluator } from '../../expr/core/evaluators.js';
import { Dependency } from '../../expr/core/properties.js';
import { textForm } from '../../expr/forms.js';

/** Stands for whichever of UTF-8, UTF-16 and UTF-32 a JSON text is in. */
export const JSON_ENCODING: unique symbol = Symbol('JSON');

type Encoding = string | typeof JSON_ENCODING | undefined;

/** The text of a resource, which is read only once in a run. It may hold characters that XML does not allow. */
export function readText(runtime: Runtime, href: string, base: string | undefined, encoding: Encoding): SourceText {
  const uri = resourceUri(href, base, 'FOUT1170');
  const known = knownTexts(runtime);
  const key = keyOf(uri, encoding);
  let source = known.get(key);
  if (source === undefined) {
    const resource = withErrorCode('FOUT1170', () => runtime.host.resources.read(uri));
    known.set(key, (source = new SourceText(decode(resource, encoding), resource.uri)));
  }
  return source;
}

function knownTexts(runtime: Runtime): Map<string, SourceText> {
  return runtime.cached(readText, () => new Map<string, SourceText>());
}

function keyOf(uri: string, encoding: Encoding): string {
  return `${uri}#${String(encoding)}`;
}

function decode({ uri, content, encoding: external }: RawResource, requested: Encoding): string {
  if (typeof content === 'string') return content.replace(/^\uFEFF/, '');
  return decodeText(content, external ?? (requested === JSON_ENCODING ? jsonEncoding(content) : requested), uri);
}

/** JSON begins with an ASCII character, whose zero bytes tell the encoding where there is no byte-order mark. */
function jsonEncoding([a, b, c, d]: Uint8Array): string {
  if (a === 0) return b === 0 ? 'utf-32be' : 'utf-16be';
  return b !== 0 ? 'utf-8' : c === 0 && d === 0 ? 'utf-32le' : 'utf-16le';
}

function checkCharacters(source: SourceText): string {
  const at = source.text.search(NOT_XML);
  if (at < 0) return source.text;
  const character = codeName(source.text.charCodeAt(at));
  const place = `line ${source.locateSpan(at).line} of ${source.uri}`;
  throw new XPathError('FOUT1190', `${place} holds the character ${character}, which XML does not allow`);
}

function linesOf(text: string): string[] {
  const lines = text.split(/\r\n?|\n/);
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

/** The lines of a large text are read as they are asked for. */
function pullLines(call: CallSite): PullEvaluator {
  const { staticContext, site } = call;
  const [hrefOf, encodingOf] = call.args.map(textForm);
  const open = (context: Context): Iter<string> => {
    const { runtime } = context;
    const href = hrefOf(context);
    const encoding = call.args.length > 1 ? encodingOf(context) : undefined;
    if (href === undefined) return EMPTY_ITER;
    const uri = resourceUri(href, staticContext.baseUri, 'FOUT1170');
    const blocks = knownTexts(runtime).has(keyOf(uri, encoding))
      ? undefined
      : withErrorCode('FOUT1170', () => runtime.host.resources.openText?.(uri, encoding));
    return blocks === undefined
      ? new ArrayIter(linesOf(checkCharacters(readText(runtime, href, staticContext.baseUri, encoding))))
      : linesIn(blocks, uri, site);
  };
  return (context) => {
    try {
      return open(context);
    } catch (error) {
      throw located(error, site);
    }
  };
}

function linesIn(blocks: Iter<string>, uri: string, site: Site | undefined): Iter<string> {
  let lines: string[] = [];
  let [index, line] = [0, 1];
  const next = (): string | undefined => {
    while (index === lines.length) {
      line += lines.length;
      try {
        const block = withErrorCode('FOUT1170', () => blocks.next());
        if (block === undefined) return undefined;
        lines = linesOf(checkCharacters(new SourceText(block, uri, line)));
        index = 0;
      } catch (error) {
        throw located(error, site);
      }
    }
    return detached(lines[index++]);
  };
  return { next };
}

/** Declares one of the three functions. `read` gives the text, and is undefined if there is no URI. */
function defineReader(
  name: string,
  resultType: string,
  body: (read?: () => string) => Value | undefined,
  traits: Traits = READS,
): Declaration {
  return definePrepared(
    `fn:${name}($href as xs:string?, $encoding as xs:string := absent) as ${resultType}`,
    ({ staticContext }) =>
      ({ runtime }: Context, href: string | undefined, encoding: string | undefined) => {
        if (href === undefined) return body();
        return body(() => checkCharacters(readText(runtime, href, staticContext.baseUri, encoding)));
      },
    traits,
  );
}

export const TEXT_RESOURCE_FUNCTIONS: readonly Declaration[] = [
  defineReader('unparsed-text', 'xs:string?', (read) => read?.()),
  defineReader('unparsed-text-available', 'xs:boolean', (read) => read !== undefined && succeeds(read)),
  defineReader('unparsed-text-lines', 'xs:string*', (read) => read && linesOf(read()), {
    dependencies: Dependency.Runtime | Dependency.Lines,
    pull: pullLines,
  }),
];
