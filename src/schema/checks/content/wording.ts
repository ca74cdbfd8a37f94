import type { Site } from '../../../base/location.js';
import type { QName } from '../../../tree/qname.js';
import { UNMENTIONED } from '../../content/matching/samples.js';
import type { Word } from './comparison.js';

const LONGEST_EXAMPLE = 24;

export function describeChild({ uri, local, lexical }: QName): string {
  if (local !== UNMENTIONED) return `<${lexical}>`;
  if (uri === UNMENTIONED) return 'an element in some other namespace';
  return `an undeclared element in ${uri === '' ? 'no namespace' : `the namespace "${uri}"`}`;
}

/** For example "<a>, 100 × (<b>, <c>)". */
export function describeChildren(word: Word): string {
  const parts = runsOf(word).map(([text, times]) => (times === 1 ? text : `${times} × ${text}`));
  if (parts.length > LONGEST_EXAMPLE) parts.splice(LONGEST_EXAMPLE / 2, parts.length - LONGEST_EXAMPLE, '…');
  return parts.join(', ');
}

function runsOf(word: Word): [text: string, times: number][] {
  const runs: [string, number][] = [];
  for (const piece of word) {
    let [text, times] =
      'times' in piece ? [`(${describeChildren(piece.word)})`, piece.times] : [describeChild(piece), 1];
    const inner = 'times' in piece ? runsOf(piece.word) : [];
    if (inner.length === 1) [text, times] = [inner[0][0], times * inner[0][1]];
    const last = runs.at(-1);
    if (last?.[0] === text) last[1] += times;
    else runs.push([text, times]);
  }
  return runs;
}

/** Where another component is, for a message that is placed at `here`. */
export function placeOf(site: Site | undefined, here: Site | undefined): string {
  const location = site?.locate();
  if (location === undefined) return '';
  const file = location.uri === here?.locate()?.uri ? '' : ` of ${location.uri?.split('/').at(-1)}`;
  return ` (line ${location.line}${file})`;
}
