import { cachedAtMost } from '../../base/cached.js';
import { type WarningListener, XPathError } from '../../base/error.js';
import type { Site } from '../../base/location.js';
import { resolveUri } from '../../base/uri.js';
import { CODEPOINT, CODEPOINT_URI, type Collation, HTML_ASCII, HTML_ASCII_URI } from './collation.js';
import { saxonCollation } from './saxon-uri.js';
import { parseUcaUri, UCA_URI, type UcaParameters } from './uca-parameters.js';
import { UcaCollation } from './uca.js';

const MAX_CACHED = 64;
const cache = new Map<string, Collation | undefined>();

/** The collation that an absolute URI names, if it is supported. */
export function findCollation(uri: string): Collation | undefined {
  if (uri === CODEPOINT_URI) return CODEPOINT;
  if (uri === HTML_ASCII_URI) return HTML_ASCII;
  return cachedAtMost(MAX_CACHED, cache, uri, () => {
    const parameters = parseUcaUri(uri);
    return parameters === undefined ? saxonCollation(uri) : new UcaCollation(uri, parameters);
  });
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

/** Warns of the parameters of a collation's URI that have no effect. */
export function reportIgnored({ uri, ignored = [] }: Collation, warn: WarningListener, site: Site | undefined): void {
  if (ignored.length === 0) return;
  const message = `${ignored.join(' and ')} cannot be honoured, and ${ignored.length === 1 ? 'is' : 'are'} ignored in the collation "${uri}"`;
  warn(new XPathError('FOCH0002', message, { location: site?.locate() }));
}

/**
 * The collation that the lang and case-order attributes of xsl:sort ask for.
 * @param skipsGaps whether spaces and dashes only break ties, as in the collators of Java and so in Saxon
 */
export function languageCollation(
  lang: string | undefined,
  caseOrder: 'upper-first' | 'lower-first' | undefined,
  skipsGaps: boolean = false,
): Collation {
  const caseFirst = caseOrder === undefined ? '' : `;caseFirst=${caseOrder.slice(0, 5)}`;
  const uri = `${UCA_URI}?lang=${encodeURIComponent(lang ?? 'en')}${caseFirst}`;
  // The user wrote no URI, so a language that falls back to English is not reported as a parameter of one.
  const gaps = skipsGaps ? { variable: /[\s\p{Pd}]/gu, shifted: true, strength: 4 } : {};
  const make = (): Collation => new UcaCollation(uri, { ...(parseUcaUri(uri) as UcaParameters), ...gaps, ignored: [] });
  return cachedAtMost(MAX_CACHED, cache, `${uri} for sorting ${skipsGaps}`, make) as Collation;
}
