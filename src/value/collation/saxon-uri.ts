import { UCA_URI } from './uca-parameters.js';

const SAXON_URI = 'http://saxon.sf.net/collation?';

/** The UCA parameter that each of Saxon's stands for, where the two are not spelled alike. */
const EQUIVALENTS: Readonly<Record<string, string>> = {
  'ignore-modifiers=yes': 'strength=primary',
  'ignore-case=yes': 'strength=secondary',
  'ignore-width=yes': 'strength=tertiary',
  'ignore-symbols=yes': 'alternate=blanked',
  'case-order=upper-first': 'caseFirst=upper',
  'case-order=lower-first': 'caseFirst=lower',
  'alphanumeric=yes': 'numeric=yes',
};

/** The UCA collation nearest to one in Saxon's own notation. There is none for Java's rules and classes. */
export function fromSaxonUri(uri: string): string | undefined {
  if (!uri.startsWith(SAXON_URI) || /[?;&](rules|class)=/.test(uri)) return undefined;
  const given = uri.slice(SAXON_URI.length).split(/[;&]/);
  // Of several strengths the last counts, and the weakest must.
  const translated = Object.keys(EQUIVALENTS)
    .filter((parameter) => given.includes(parameter))
    .reverse();
  const shared = given.filter((parameter) => /^(lang|strength)=/.test(parameter));
  return `${UCA_URI}?${[...translated.map((parameter) => EQUIVALENTS[parameter]), ...shared].join(';')}`;
}
