export const UCA_URI = 'http://www.w3.org/2013/collation/UCA';

/** The parameters of a UCA collation (F&O §5.3.3). */
export interface UcaParameters {
  readonly lang: string;
  /** From 1, primary, to 5, identical. */
  readonly strength: number;
  /** Matches the characters that the first three levels ignore. */
  readonly variable: RegExp | undefined;
  /** Whether those characters count at the fourth level. */
  readonly shifted: boolean;
  readonly backwards: boolean;
  readonly caseLevel: boolean;
  readonly caseFirst: 'upper' | 'lower' | undefined;
  readonly numeric: boolean;
  /** The rank of the group that a character is in, where groups are reordered. */
  readonly groupRank: ((character: string) => number) | undefined;
  /** Whether compatibility variants, such as full-width letters, equal their plain forms. */
  readonly foldsCompatible: boolean;
  /** The parameters that cannot be honoured, as they were written. */
  readonly ignored: readonly string[];
}

const STRENGTHS = ['primary', 'secondary', 'tertiary', 'quaternary', 'identical'];

/** The groups that precede the scripts, in their default order, each with the inside of a character class. */
const GROUPS = ['space', 'punct', 'symbol', 'currency', 'digit'];
const GROUP_CLASSES = ['\\p{White_Space}', '\\p{P}', '\\p{Sm}\\p{Sk}\\p{So}', '\\p{Sc}', '\\p{N}'];

/** Whether a parameter can be honoured exactly. `version` never can: Intl neither tells nor chooses it. */
function isSupported(keyword: string, value: string): boolean {
  switch (keyword) {
    case 'fallback':
    case 'backwards':
    case 'normalization':
    case 'caseLevel':
    case 'numeric':
      return value === 'yes' || value === 'no';
    case 'lang':
      return isKnownLanguage(value);
    case 'strength':
      return /^[1-5]$/.test(value) || STRENGTHS.includes(value);
    case 'maxVariable':
      return value !== 'digit' && GROUPS.includes(value);
    case 'alternate':
      return /^(?:non-ignorable|shifted|blanked)$/.test(value);
    case 'caseFirst':
      return value === 'upper' || value === 'lower';
    case 'reorder':
      return value.split(',').every((code) => isOthers(code) || groupPattern(code) !== undefined);
    default:
      return false;
  }
}

/** Undefined if the URI is not a UCA one, or asks with fallback=no for what cannot be honoured. */
export function parseUcaUri(uri: string): UcaParameters | undefined {
  if (uri !== UCA_URI && !uri.startsWith(`${UCA_URI}?`)) return undefined;
  const given = new Map<string, string>();
  const ignored: string[] = [];
  for (const parameter of uri.slice(UCA_URI.length + 1).split(';')) {
    const [keyword, value = ''] = parameter.split('=');
    if (isSupported(keyword, value)) given.set(keyword, value);
    else if (parameter !== '') ignored.push(parameter);
  }
  if (ignored.length > 0 && given.get('fallback') === 'no') return undefined;
  const strength = given.get('strength') ?? '3';
  const alternate = given.get('alternate') ?? 'non-ignorable';
  const variable = GROUP_CLASSES.slice(0, GROUPS.indexOf(given.get('maxVariable') ?? 'punct') + 1).join('');
  const reorder = given.get('reorder');
  return {
    // English has the root order, where no language would give that of the machine.
    lang: given.get('lang') ?? 'en',
    strength: Number(strength) || STRENGTHS.indexOf(strength) + 1,
    variable: alternate === 'non-ignorable' ? undefined : new RegExp(`[${variable}]`, 'gu'),
    shifted: alternate === 'shifted',
    backwards: given.get('backwards') === 'yes',
    caseLevel: given.get('caseLevel') === 'yes',
    caseFirst: given.get('caseFirst') as UcaParameters['caseFirst'],
    numeric: given.get('numeric') === 'yes',
    groupRank: reorder === undefined ? undefined : groupRanker(reorder.split(',')),
    foldsCompatible: false,
    ignored,
  };
}

function isKnownLanguage(tag: string): boolean {
  try {
    return Intl.Collator.supportedLocalesOf(tag).length > 0;
  } catch {
    return false;
  }
}

function isOthers(code: string): boolean {
  return code === 'others' || code === 'Zzzz';
}

/** Matches the characters of a special group, or of a script with an ISO 15924 code. */
function groupPattern(code: string): RegExp | undefined {
  if (!/^[A-Za-z]+$/.test(code)) return undefined;
  try {
    return new RegExp(`[${GROUP_CLASSES[GROUPS.indexOf(code)] ?? `\\p{Script=${code}}`}]`, 'u');
  } catch {
    return undefined;
  }
}

/** Special groups that are not listed stay in front, and scripts that are not listed go to `others`, or last. */
function groupRanker(codes: readonly string[]): (character: string) => number {
  const order = [...GROUPS.filter((group) => !codes.includes(group)), ...codes, 'others'];
  const patterns = order.map(groupPattern);
  const others = order.findIndex(isOthers);
  return (character) => {
    const rank = patterns.findIndex((pattern) => pattern?.test(character));
    return rank < 0 ? others : rank;
  };
}
