import { trimSpace } from './characters.js';

/** One of XSLT's six spellings of a boolean; undefined for anything else. */
export function parseFlag(text: string): boolean | undefined {
  const word = trimSpace(text);
  if (word === 'yes' || word === 'true' || word === '1') return true;
  return word === 'no' || word === 'false' || word === '0' ? false : undefined;
}
