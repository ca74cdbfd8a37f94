import { alphanumericCollation } from './alphanumeric.js';
import type { Collation } from './collation.js';
import { parseUcaUri, UCA_URI, type UcaParameters } from './uca-parameters.js';
import { UcaCollation } from './uca.js';

const SAXON_URI = 'http://saxon.sf.net/collation?';
const BY_CODEPOINT = 'alphanumeric=codepoint';

/** The UCA parameter that each of Saxon's stands for. Of several strengths the last counts, and the weakest must. */
const EQUIVALENTS: ReadonlyMap<string, string> = new Map([
  ['ignore-width=yes', 'strength=tertiary'],
  ['ignore-case=yes', 'strength=secondary'],
  ['ignore-modifiers=yes', 'strength=primary'],
  ['ignore-symbols=yes', 'alternate=blanked'],
  ['case-order=upper-first', 'caseFirst=upper'],
  ['case-order=lower-first', 'caseFirst=lower'],
  ['alphanumeric=yes', 'numeric=yes'],
]);
const SPELLED_ALIKE = /^(lang|strength)=/;
const FOLDS_COMPATIBLE = /^(ignore-width=yes|decomposition=full)$/;
/** What a collation does unless it is told otherwise. */
const DEFAULT = /^((ignore-(case|modifiers|symbols|width)|alphanumeric)=no|decomposition=none|case-order=#default)$/;

/** The collation for a URI in Saxon's own notation. There is none for Java's rules and classes. */
export function saxonCollation(uri: string): Collation | undefined {
  if (!uri.startsWith(SAXON_URI) || /[?;&](rules|class)=/.test(uri)) return undefined;
  const given = uri
    .slice(SAXON_URI.length)
    .split(/[;&]/)
    .filter((parameter) => parameter !== '' && !DEFAULT.test(parameter));
  if (given.includes(BY_CODEPOINT)) {
    return alphanumericCollation(
      uri,
      given.filter((parameter) => parameter !== BY_CODEPOINT),
    );
  }
  const translated = [...EQUIVALENTS].flatMap(([saxon, uca]) => (given.includes(saxon) ? uca : []));
  const alike = given.filter((parameter) => SPELLED_ALIKE.test(parameter));
  const parameters = parseUcaUri(`${UCA_URI}?${[...translated, ...alike].join(';')}`) as UcaParameters;
  return new UcaCollation(uri, {
    ...parameters,
    foldsCompatible: given.some((parameter) => FOLDS_COMPATIBLE.test(parameter)),
    ignored: [...parameters.ignored, ...given.filter((parameter) => !isKnown(parameter))],
  });
}

function isKnown(parameter: string): boolean {
  // Intl always applies the canonical decomposition.
  if (parameter === 'decomposition=standard') return true;
  return EQUIVALENTS.has(parameter) || SPELLED_ALIKE.test(parameter) || FOLDS_COMPATIBLE.test(parameter);
}
