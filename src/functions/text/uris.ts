import { XPathError } from '../../base/error.js';
import { isAbsoluteUri, percentEncode, resolveUri } from '../../base/uri.js';
import type { Context } from '../../expr/core/context.js';
import { anyUri } from '../../value/atomic/atomic.js';
import { type Declaration, define, definePrepared } from '../define.js';

/** Declares a function that writes runs of some characters as the %HH of their UTF-8 bytes. */
function defineEscaping(name: string, escaped: RegExp): Declaration {
  return define(`fn:${name}($value as xs:string?) as xs:string`, (value: string = '') =>
    value.replace(escaped, percentEncode),
  );
}

/** A stray percent sign, a second fragment, or a colon in a first segment that is no scheme. */
const MALFORMED = /%(?![\da-f]{2})|#.*#|^(?![a-z][a-z\d+.-]*:)[^/?#]*:/i;

function resolve(relative: string, base: string | undefined): string {
  const invalid = (problem: string): XPathError =>
    new XPathError('FORG0002', `cannot resolve "${relative}": ${problem}`);
  if (MALFORMED.test(relative)) throw invalid('it is not a valid URI reference');
  if (isAbsoluteUri(relative)) return relative;
  if (base === undefined) throw new XPathError('FONS0005', `cannot resolve "${relative}": there is no static base URI`);
  if (MALFORMED.test(base) || !/^[^:/?#]+:(?:[^:/?#]+:)?\/[^#]*$/.test(base)) {
    throw invalid(`the base "${base}" must be an absolute, hierarchic URI without a fragment`);
  }
  return resolveUri(relative, base);
}

/** F&O 3.1 §6. */
export const URI_FUNCTIONS: readonly Declaration[] = [
  definePrepared(
    'fn:resolve-uri($relative as xs:string?, $base as xs:string := absent) as xs:anyURI?',
    ({ staticContext }) =>
      (_: Context, relative?: string, base?: string) =>
        relative === undefined ? undefined : anyUri(resolve(relative, base ?? staticContext.baseUri)),
  ),
  defineEscaping('encode-for-uri', /[^\w.~-]+/g),
  defineEscaping('iri-to-uri', /(?:[^!-~]|[<>"{}|\\^`])+/g),
  defineEscaping('escape-html-uri', /[^ -~]+/g),
];
