import { md5, sha1 } from '@noble/hashes/legacy.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { type Declaration, define } from '../define.js';
import { md4 } from './md4.js';

/** The digest of the UTF-8 of a string, in hexadecimal. As in xsltproc, a zero-length string has none. */
function defineHash(name: string, hash: (message: Uint8Array) => Uint8Array): Declaration {
  return define(`Q{http://exslt.org/crypto}${name}($string as xs:string?) as xs:string`, (text: string = '') =>
    text === '' ? '' : bytesToHex(hash(new TextEncoder().encode(text))),
  );
}

export const CRYPTO_FUNCTIONS: readonly Declaration[] = [
  defineHash('md4', md4),
  defineHash('md5', md5),
  defineHash('sha1', sha1),
];
