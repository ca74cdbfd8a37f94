import { PARAMS } from '../project.js';
import type { Place } from '../engine/protocol.js';

export function byId<E extends HTMLElement = HTMLElement>(id: string): E {
  return document.getElementById(id) as E;
}

export function element<K extends keyof HTMLElementTagNameMap>(
  name: K,
  attributes: Readonly<Record<string, string>> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const made = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  made.append(...children);
  return made;
}

export function span(className: string, text: string): HTMLElement {
  return element('span', { class: className }, text);
}

/** A button that leads to a place, or nothing if there is no place. */
export function placeLink(place: Place | undefined, onGo: (place: Place) => void): HTMLElement | string {
  if (place === undefined) return '';
  const label = `${place.file === PARAMS ? 'parameters' : place.file}:${place.line}:${place.column}`;
  const link = element('button', { class: 'place' }, label);
  link.onclick = (): void => onGo(place);
  return link;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
