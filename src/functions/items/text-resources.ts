import { XPathError } from '../../base/error.js';
import { SourceText } from '../../base/location.js';
import type { Context } from '../../expr/core/context.js';
import type { RawResource } from '../../expr/core/resources.js';
import type { Runtime } from '../../expr/core/runtime.js';
import { quote } from '../../value/describe.js';
import type { Value } from '../../value/sequence.js';
import { decodeText, decodeXml } from '../../xml/decode.js';
import { canonicalEncoding } from '../../xml/encodings.js';
import { type Declaration, definePrepared } from '../define.js';
import { resourceUri } from './documents.js';
import { succeeds, withErrorCode } from './failure.js';
import { AT_RUN_TIME } from './traits.js';

const NOT_XML = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

/** The text of a resource, which is read only once in a run. It may hold characters that XML does not allow. */
export function readText(
  runtime: Runtime,
  href: string,
  base: string | undefined,
  encoding: string | undefined,
): SourceText {
  const uri = resourceUri(href, base, 'FOUT1170');
  const known = runtime.cached(readText, () => new Map<string, SourceText>());
  const key = `${uri}#${encoding}`;
  let source = known.get(key);
  if (source === undefined) {
    const resource = withErrorCode('FOUT1170', () => runtime.host.resources.read(uri));
    if (encoding !== undefined && canonicalEncoding(encoding) === undefined) {
      throw new XPathError('FOUT1190', `${quote(encoding)} is not the name of a supported encoding`);
    }
    known.set(key, (source = new SourceText(decode(resource, encoding), resource.uri)));
  }
  return source;
}

function decode({ uri, content, encoding: external }: RawResource, requested: string | undefined): string {
  if (typeof content === 'string') return content.replace(/^\uFEFF/, '');
  const encoding = external ?? requested;
  if (encoding === undefined && String.fromCharCode(...content.subarray(0, 6)) === '<?xml ') {
    return withErrorCode('FOUT1190', () => decodeXml(content, undefined, uri));
  }
  return decodeText(content, encoding, uri);
}

function checkCharacters(source: SourceText): string {
  const at = source.text.search(NOT_XML);
  if (at < 0) return source.text;
  const hex = source.text.charCodeAt(at).toString(16).toUpperCase().padStart(4, '0');
  const place = `line ${source.locateSpan(at).line} of ${source.uri}`;
  throw new XPathError('FOUT1190', `${place} holds the character U+${hex}, which XML does not allow`);
}

/** Declares one of the three functions. `read` gives the text, and is undefined if there is no URI. */
function defineReader(name: string, resultType: string, body: (read?: () => string) => Value | undefined): Declaration {
  return definePrepared(
    `fn:${name}($href as xs:string?, $encoding as xs:string := absent) as ${resultType}`,
    ({ staticContext }) =>
      ({ runtime }: Context, href: string | undefined, encoding: string | undefined) => {
        if (href === undefined) return body();
        return body(() => checkCharacters(readText(runtime, href, staticContext.baseUri, encoding)));
      },
    AT_RUN_TIME,
  );
}

export const TEXT_RESOURCE_FUNCTIONS: readonly Declaration[] = [
  defineReader('unparsed-text', 'xs:string?', (read) => read?.()),
  defineReader('unparsed-text-available', 'xs:boolean', (read) => read !== undefined && succeeds(read)),
  defineReader('unparsed-text-lines', 'xs:string*', (read) => {
    const lines = read?.().split(/\r\n?|\n/);
    if (lines?.at(-1) === '') lines.pop();
    return lines;
  }),
];
