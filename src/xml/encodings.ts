/** Usual labels that TextDecoder does not know, or takes for another encoding. They are without punctuation. */
const ALIASES: readonly (readonly [RegExp, string])[] = [
  [/^(utf8(bom|sig)?|cp65001)$/, 'utf-8'],
  [/^(utf16|(iso10646)?ucs2|unicode)$/, 'utf-16'],
  [/^(utf32|(iso10646)?ucs4)$/, 'utf-32'],
  [/^utf(16|32)([lb]e)$/, 'utf-$1$2'],
  [/^((us|cs)?ascii|us|iso646us|ansix341968|(cp|ibm)367)$/, 'us-ascii'],
  [/^(?:iso)?8859(\d\d?)(?:19\d\d|20\d\d)?$/, 'iso-8859-$1'],
  [/^((cs)?(iso)?latin1|l1|isoir100|(cp|ibm)819)$/, 'iso-8859-1'],
  [/^((cs)?(iso)?latin5|l5|isoir148)$/, 'iso-8859-9'],
  [/^(iso)?latin9$/, 'iso-8859-15'],
  [/^(iso)?latin10$/, 'iso-8859-16'],
  [/^(?:iso)?latin([2346])$/, 'latin$1'],
  [/^x?(?:windows|win|cp|ms)(125\d|874)$/, 'windows-$1'],
  [/^(x?s(hift)?jis|(windows|cp|ms)932|windows31j)$/, 'shift_jis'],
  [/^x?eucjp$/, 'euc-jp'],
  [/^(euckr|uhc|(windows|cp|ms)949)$/, 'euc-kr'],
  [/^(gb2312|euccn|(windows|cp|ms)936)$/, 'gbk'],
  [/^(big5(hkscs)?|(windows|cp|ms)950)$/, 'big5'],
  [/^gb18030$/, 'gb18030'],
  [/^iso2022jp$/, 'iso-2022-jp'],
  [/^koi8([ru])$/, 'koi8-$1'],
  [/^macroman$/, 'macintosh'],
];

/** The encodings that TextDecoder lacks, or would replace with a near relative. */
const OWN = /^(utf-(8|(16|32)([lb]e)?)|us-ascii|iso-8859-(1|9|11|16))$/;
const MULTI_BYTE = /^(utf-|shift_jis|euc-|gb|big5|iso-2022)/;

/** The lower-case standard name of an encoding, from any usual spelling; undefined if it is not supported. */
export function canonicalEncoding(label: string): string | undefined {
  let name = label.trim().toLowerCase();
  if (name === 'utf-8') return name;
  const bare = name.replace(/[^a-z0-9]/g, '');
  const alias = ALIASES.find(([pattern]) => pattern.test(bare));
  if (alias !== undefined) name = bare.replace(alias[0], alias[1]);
  if (OWN.test(name)) return name;
  try {
    return new TextDecoder(name).encoding;
  } catch {
    return undefined;
  }
}

/** Stands in a table for a byte that its encoding does not define. */
export const UNDEFINED_BYTE = 0xfffd;

/** Bytes 0x80 to 0x9F, which some versions of Node decode as ISO-8859-1. */
const WINDOWS_1252 = '€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ';
/** Bytes 0xA0 to 0xFF. */
const ISO_8859_16 =
  '\xa0ĄąŁ€„Š§š©Ș«Ź\xadźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ';

const tables = new Map<string, Uint16Array>();

/** The character of each byte, or undefined if the (canonical) encoding is not one of single bytes. */
export function singleByteTable(encoding: string): Uint16Array | undefined {
  if (MULTI_BYTE.test(encoding)) return undefined;
  let table = tables.get(encoding);
  if (table === undefined) {
    const upper = upperHalf(encoding);
    table = Uint16Array.from({ length: 256 }, (_, byte) => (byte < 128 ? byte : upper.charCodeAt(byte - 128)));
    tables.set(encoding, table);
  }
  return table;
}

function upperHalf(encoding: string): string {
  const bytes = Uint8Array.from({ length: 128 }, (_, i) => 128 + i);
  const latin1 = String.fromCharCode(...bytes);
  if (encoding === 'iso-8859-1') return latin1;
  if (encoding === 'us-ascii') return '\ufffd'.repeat(128);
  if (encoding === 'windows-1252') return WINDOWS_1252 + latin1.slice(32);
  if (encoding === 'iso-8859-16') return latin1.slice(0, 32) + ISO_8859_16;
  const decoded = new TextDecoder(encoding).decode(bytes);
  if (encoding.startsWith('iso-')) return latin1.slice(0, 32) + decoded.slice(32);
  return decoded.replace(/[\x80-\x9f]/g, '\ufffd');
}
