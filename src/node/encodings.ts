import type { HostEncodings } from '../xml/encodings.js';
import { library } from './libraries.js';

/** Where the TextDecoder of some version of Node departs from the Encoding Standard. */
const DEPARTS = /^(big5|euc-|gb|shift_jis|iso-2022|ibm866|koi8-u|windows-(874|125[235])|iso-8859-16)/;

export const NODE_ENCODINGS: HostEncodings = {
  decoderClass: (encoding) => (DEPARTS.test(encoding) ? library('@exodus/bytes/encoding.js') : globalThis).TextDecoder,
  decodeCodePage: (bytes, encoding) => library('iconv-lite').decode(Buffer.from(bytes), encoding.replace('ibm', 'cp')),
};
