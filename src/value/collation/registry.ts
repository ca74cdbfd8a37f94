import { XPathError } from '../../base/error.js';
import { resolveUri } from '../../base/uri.js';
import { CODEPOINT, CODEPOINT_URI, type Collation, HTML_ASCII, HTML_ASCII_URI } from './collation.js';
import { parseUcaUri, UCA_URI } from './uca-parameters.js';
import { UcaCollation } from './uca.js';

const MAX_CACHED = 64;
const cache = new Map<string, Collation>();

/** The collation that an absolute URI names, if it is supported. */
export function findCollation(uri: string): Collation | undefined {
  if (uri === CODEPOINT_URI) return CODEPOINT;
  if (uri === HTML_ASCII_URI) return HTML_ASCII;
  let collation = cache.get(uri);
  if (collation === undefined) {
    const parameters = parseUcaUri(uri);
    if (parameters === undefined) return undefined;
    if (cache.size === MAX_CACHED) cache.clear();
    cache.set(uri, (collation = new UcaCollation(uri, parameters)));
  }
  return collation;
}

export function requireCollation(uri: string, baseUri: string | undefined): Collation {
  const collation = findCollation(uri) ?? findCollation(resolveUri(uri, baseUri));
  if (collation !== undefined) return collation;
  throw new XPathError('FOCH0002', `the collation "${uri}" is not supported`, {
    hint: uri.startsWith(UCA_URI)
      ? 'with fallback=no, every parameter must be one that can be honoured exactly'
      : `use ${CODEPOINT_URI}, ${HTML_ASCII_URI} or ${UCA_URI}?lang=...`,
  });
}

/** The collation that the lang and case-order attributes of xsl:sort ask for. */
export function languageCollation(
  lang: string | undefined,
  caseOrder: 'upper-first' | 'lower-first' | undefined,
): Collation {
  const caseFirst = caseOrder === undefined ? '' : `;caseFirst=${caseOrder.slice(0, 5)}`;
  return requireCollation(`${UCA_URI}?lang=${encodeURIComponent(lang ?? 'en')}${caseFirst}`, undefined);
}
