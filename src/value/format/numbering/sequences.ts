/** Writes an integer from 0 to 2^53, or gives undefined where the sequence does not reach it. */
export type Sequence = (n: number) => string | undefined;

const LATIN = 'abcdefghijklmnopqrstuvwxyz';
const GREEK = 'αβγδεζηθικλμνξοπρστυφχψω';
const KANA = [
  'あいうえおかきくけこさしすせそたちつてとなにぬねのはひふへほまみむめもやゆよらりるれろわゐゑをん',
  'いろはにほへとちりぬるをわかよたれそつねならむうゐのおくやまけふこえてあさきゆめみしゑひもせす',
];
const HIRAGANA_TO_KATAKANA = 0x60;
const ALPHABETS = [LATIN, 'абвгдежзиклмнопрстуфхцчшщыэюя', 'אבגדהוזחטיכלמנסעפצקרשת', ...KANA];

/** Numbers that have a character each: the code point of zero (or 0), then the start and length of each run from one. */
const SYMBOLS: readonly (readonly number[])[] = [
  [0x24ea, 0x2460, 20, 0x3251, 15, 0x32b1, 15],
  [0, 0x2474, 20],
  [0x1f100, 0x2488, 20],
  [0, 0x24f5, 10],
  [0x24ff, 0x2776, 10, 0x24eb, 10],
  [0x1f10b, 0x2780, 10],
  [0x1f10c, 0x278a, 10],
  [0, 0x3220, 10],
  [0, 0x3280, 10],
  [0, 0x10107, 10],
  [0, 0x102e1, 10],
  [0, 0x10e60, 10],
  [0, 0x11052, 10],
  [0, 0x111e1, 10],
  [0, 0x1d360, 9],
  [0, 0x1e8c7, 9],
  [0x1f101, 0x1f102, 9],
];

/** The sequence in which a token stands for one, other than digits and words. */
export function sequenceFor(token: string, traditional: boolean): Sequence | undefined {
  // The W3C's test suite counts the final sigma among the small letters. It has no capital of its own.
  if (token === 'α' && !traditional) return alphabetic(GREEK.replace('σ', 'ςσ'));
  if (token === 'Α' && !traditional) return alphabetic(GREEK.toUpperCase());
  const lower = token.toLowerCase();
  if (lower !== token) return mapped(sequenceFor(lower, traditional), (text) => text.toUpperCase());
  if (token === 'i') return roman;
  if (token === '一') return kanji;
  if (token === 'ア' || token === 'イ') return mapped(alphabetic(KANA[token === 'ア' ? 0 : 1]), toKatakana);
  if (token === 'α') return greek;
  if (traditional && token === 'א') return hebrew;
  const alphabet = ALPHABETS.find((letters) => letters[0] === token);
  if (alphabet !== undefined) return alphabetic(alphabet);
  const runs = SYMBOLS.find(([, one]) => String.fromCodePoint(one) === token);
  return runs && ((n): string | undefined => symbol(n, runs));
}

function mapped(sequence: Sequence | undefined, change: (text: string) => string): Sequence | undefined {
  if (sequence === undefined) return undefined;
  return (n) => {
    const text = sequence(n);
    return text && change(text);
  };
}

function toKatakana(text: string): string {
  return text.replace(/./g, (kana) => String.fromCharCode(kana.charCodeAt(0) + HIRAGANA_TO_KATAKANA));
}

function alphabetic(letters: string): Sequence {
  return (n) => {
    let text = '';
    for (; n > 0; n = Math.floor((n - 1) / letters.length)) text = letters[(n - 1) % letters.length] + text;
    return text || undefined;
  };
}

function symbol(n: number, runs: readonly number[]): string | undefined {
  if (n === 0) return runs[0] === 0 ? undefined : String.fromCodePoint(runs[0]);
  for (let i = 1; i < runs.length; n -= runs[i + 1], i += 2) {
    if (n <= runs[i + 1]) return String.fromCodePoint(runs[i] + n - 1);
  }
  return undefined;
}

/** Writes each decimal digit of a number by its value and its place, which is 0 for the units. */
function byPlace(n: number, write: (digit: number, place: number) => string): string {
  let text = '';
  for (let place = 0; n > 0; place++, n = Math.floor(n / 10)) if (n % 10 > 0) text = write(n % 10, place) + text;
  return text;
}

function roman(n: number): string | undefined {
  if (n === 0 || n >= 5000) return undefined;
  return byPlace(n, (digit, place) => {
    if (place === 3) return 'm'.repeat(digit);
    const one = 'ixc'[place];
    if (digit % 5 === 4) return one + (digit === 4 ? 'vld' : 'xcm')[place];
    return (digit >= 5 ? 'vld'[place] : '') + one.repeat(digit % 5);
  });
}

function greek(n: number): string | undefined {
  if (n === 0 || n >= 10_000) return undefined;
  const letters = 'αβγδεϛζηθικλμνξοπϟρστυφχψωϡ';
  return `${byPlace(n, (digit, place) => (place === 3 ? '\u0375' : '') + letters[(place % 3) * 9 + digit - 1])}\u0374`;
}

function hebrew(n: number): string | undefined {
  if (n === 0 || n >= 10_000) return undefined;
  const text = byPlace(n, (digit, place) => {
    if (place === 2) return 'ת'.repeat(digit >> 2) + ['', 'ק', 'ר', 'ש'][digit & 3];
    return 'אבגדהוזחטיכלמנסעפצ'[(place % 3) * 9 + digit - 1] + (place === 3 ? '׳' : '');
  });
  // Fifteen and sixteen are written as nine and six, and nine and seven.
  return text.replace(/יה$/, 'טו').replace(/יו$/, 'טז');
}

function kanji(n: number): string {
  if (n === 0) return '〇';
  let text = '';
  for (let myriad = 0; n > 0; myriad++, n = Math.floor(n / 10_000)) {
    const group = byPlace(n % 10_000, (digit, place) => {
      return (digit === 1 && place > 0 ? '' : '一二三四五六七八九'[digit - 1]) + ['', '十', '百', '千'][place];
    });
    if (group !== '') text = group + ['', '万', '億', '兆'][myriad] + text;
  }
  return text;
}
