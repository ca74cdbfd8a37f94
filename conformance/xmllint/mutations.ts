import { type Attr, DOMParser, type Element, XMLSerializer } from '@xmldom/xmldom';

/** Texts that are of some of the built-in types and not of others. */
const VALUES = ['', ' ', 'x', 'two words', '0', '1', '-1', '1.5', ' 7 ', 'true', 'a:b', '2024-02-30T00:00:00Z', 'QQ=='];

/** One of some things, by a seeded generator. */
type Pick = <T>(things: readonly T[]) => T;

/** Changes a document, whose elements it is given, and says how. */
type Mutation = (elements: readonly Element[], pick: Pick) => string;

const at = (element: Element): string => `${element.tagName} of line ${element.lineNumber}`;

function attributesOf(elements: readonly Element[]): Attr[] {
  return elements.flatMap((element) => [...element.attributes]).filter(({ name }) => !name.startsWith('xmlns'));
}

function onElement(verb: string, change: (element: Element, other: Element, pick: Pick) => unknown): Mutation {
  return (elements, pick) => {
    const element = pick(elements.slice(1));
    change(element, pick(elements.filter((other) => !element.contains(other))), pick);
    return `${verb} ${at(element)}`;
  };
}

function onAttribute(verb: string, change: (attribute: Attr, other: Element, pick: Pick) => unknown): Mutation {
  return (elements, pick) => {
    const attribute = pick(attributesOf(elements));
    const description = `${verb} @${attribute.name} on ${at(attribute.ownerElement as Element)}`;
    change(attribute, pick(elements), pick);
    return description;
  };
}

function setAttribute(element: Element | null, { namespaceURI, name }: Attr, value: string): void {
  element?.setAttributeNS(namespaceURI, name, value);
}

const MUTATIONS: readonly Mutation[] = [
  onElement('remove', (element) => element.parentNode?.removeChild(element)),
  onElement('repeat', (element) => element.parentNode?.insertBefore(element.cloneNode(true), element)),
  onElement('put last', (element) => element.parentNode?.appendChild(element)),
  onElement('move', (element, other) => other.appendChild(element)),
  onElement('put text before', (element) =>
    element.parentNode?.insertBefore(element.ownerDocument!.createTextNode('stray'), element),
  ),
  onElement('replace the content of', (element, _, pick) => (element.textContent = pick(VALUES))),
  onElement('unwrap', (element) => {
    for (const child of [...element.childNodes]) element.parentNode?.insertBefore(child, element);
    element.parentNode?.removeChild(element);
  }),
  onAttribute('remove', (attribute) => attribute.ownerElement?.removeAttributeNode(attribute)),
  onAttribute('change', (attribute, _, pick) => setAttribute(attribute.ownerElement, attribute, pick(VALUES))),
  onAttribute('copy elsewhere', (attribute, other) => setAttribute(other, attribute, attribute.value)),
];

/** A document with one change, which may or may not leave it valid. The same seed gives the same change. */
export function mutate(xml: string, seed: number): { readonly text: string; readonly change: string } {
  let state = Math.imul(seed, 0x9e3779b1);
  const pick: Pick = (things) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return things[Math.floor((state / 2 ** 32) * things.length)];
  };
  const document = new DOMParser().parseFromString(xml, 'application/xml');
  const change = MUTATIONS[seed % MUTATIONS.length]([...document.getElementsByTagName('*')], pick);
  return { text: new XMLSerializer().serializeToString(document), change };
}
