import type { Place, Problem } from '../engine/protocol.js';
import { counted, element, placeLink, span } from './dom.js';

export function showProblems(list: HTMLElement, problems: readonly Problem[], onGo: (place: Place) => void): void {
  const items = problems.map(({ severity, code, message, place, notes }) =>
    element(
      'li',
      { class: severity },
      element('p', {}, span('code', `${severity} ${code}`), ' ', message, ' ', placeLink(place, onGo)),
      ...notes.map((note) => element('p', { class: 'note' }, note.text, ' ', placeLink(note.place, onGo))),
    ),
  );
  list.replaceChildren(...items);
  list.hidden = items.length === 0;
}

/** Such as `["1 error", "2 warnings"]`. */
export function countProblems(problems: readonly Problem[]): string[] {
  return ['error', 'warning'].flatMap((severity) => {
    const { length } = problems.filter((problem) => problem.severity === severity);
    return length === 0 ? [] : counted(length, severity);
  });
}
