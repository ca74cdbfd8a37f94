/** What a host adds to its own TextDecoder. */
export interface HostEncodings {
  /** A class that decodes an encoding as the Encoding Standard says. */
  decoderClass(encoding: string): typeof TextDecoder;
  /** Decodes a DOS code page, with U+FFFD for a byte that it does not define. */
  decodeCodePage(bytes: Uint8Array, encoding: string): string;
}

let host: HostEncodings | undefined;

export function useHostEncodings(encodings: HostEncodings): void {
  host = encodings;
}

/** A decoder for an encoding of the Encoding Standard. Unless it is fatal, it gives U+FFFD for faulty bytes. */
export function newDecoder(encoding: string, fatal: boolean): TextDecoder {
  return new (host?.decoderClass(encoding) ?? TextDecoder)(encoding, { fatal, ignoreBOM: true });
}

/** Whether a canonical encoding is one of the DOS code pages that the Encoding Standard lacks. */
export function isCodePage(encoding: string): boolean {
  return /^ibm(437|720|737|775|85[025678]|86[012359]|1125)$/.test(encoding);
}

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
  [/^(euckr|uhc|x?(windows|cp|ms)949)$/, 'euc-kr'],
  [/^(gb2312|euccn|(windows|cp|ms)936)$/, 'gbk'],
  [/^(big5|(windows|cp|ms)950)(hkscs)?$/, 'big5'],
  [/^gb18030$/, 'gb18030'],
  [/^iso2022jp$/, 'iso-2022-jp'],
  [/^koi8(r|u|ru)$/, 'koi8-$1'],
  [/^macroman$/, 'macintosh'],
  [/^(?:x?(?:cs)?(?:ibm|cp|pc|oem|dos|windows)|cspc8codepage)?0*(437|7\d\d|8[56]\d|1125)$/, 'ibm$1'],
  [/^cspc(775|850|862)(baltic|multilingual|latinhebrew)$/, 'ibm$1'],
];

/** The encodings that TextDecoder lacks, or would replace with a near relative. */
const OWN = /^(utf-(8|(16|32)([lb]e)?)|us-ascii|iso-8859-(1|9|11|16)|koi8-ru)$/;
const MULTI_BYTE = /^(utf-|shift_jis|euc-|gb|big5|iso-2022)/;

/** The lower-case standard name of an encoding, from any usual spelling; undefined if it is not supported. */
export function canonicalEncoding(label: string): string | undefined {
  let name = label.trim().toLowerCase();
  if (name === 'utf-8') return name;
  const bare = name.replace(/[^a-z0-9]/g, '');
  const alias = ALIASES.find(([pattern]) => pattern.test(bare));
  if (alias !== undefined) name = bare.replace(alias[0], alias[1]);
  if (OWN.test(name)) return name;
  if (isCodePage(name)) return host === undefined ? undefined : name;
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

const STANDARD_NAMES: Readonly<Record<string, string | undefined>> = {
  'iso-8859-11': 'windows-874',
  'koi8-ru': 'koi8-u',
};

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
  if (host !== undefined && isCodePage(encoding)) return host.decodeCodePage(bytes, encoding);
  const decoded = newDecoder(STANDARD_NAMES[encoding] ?? encoding, false).decode(bytes);
  // What the Encoding Standard calls KOI8-U is KOI8-RU, which has two more letters.
  if (encoding === 'koi8-u') return decoded.replace('ў', '╝').replace('Ў', '╬');
  if (encoding.startsWith('iso-')) return latin1.slice(0, 32) + decoded.slice(32);
  return decoded.replace(/[\x80-\x9f]/g, '\ufffd');
}
