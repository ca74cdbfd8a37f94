import { XHTML_NS } from '../base/namespaces.js';

type Policy = Record<'createHTML' | 'createScript' | 'createScriptURL', (text: string) => string>;

const same = (text: string): string => text;
const UNCHECKED: Policy = { createHTML: same, createScript: same, createScriptURL: same };
let policy: Policy | undefined;

/** A stylesheet is the page's own code, so its result passes Trusted Types where the policy jute-xslt is allowed. */
export function trusted(): Policy {
  const { trustedTypes } = globalThis as { trustedTypes?: { createPolicy(name: string, rules: Policy): Policy } };
  try {
    return (policy ??= trustedTypes?.createPolicy('jute-xslt', UNCHECKED) ?? UNCHECKED);
  } catch {
    return (policy = UNCHECKED);
  }
}

export function parseDom(markup: string, type: DOMParserSupportedType): Document {
  return new DOMParser().parseFromString(trusted().createHTML(markup), type);
}

export function isHtmlDocument(document: Document): boolean {
  return document.contentType === 'text/html';
}

/** As the content of a body. Its scripts run when they are inserted in a page. */
export function parseHtmlFragment(markup: string, owner: Document): DocumentFragment {
  const html = isHtmlDocument(owner) ? owner : owner.implementation.createHTMLDocument();
  const range = html.createRange();
  range.selectNodeContents(html.createElementNS(XHTML_NS, 'body'));
  return owner.adoptNode(range.createContextualFragment(trusted().createHTML(markup)));
}

/** Throws a DOMException if it is not well-formed. */
export function parseXmlFragment(markup: string, owner: Document): DocumentFragment {
  const xml = isHtmlDocument(owner) ? owner.implementation.createDocument(null, null) : owner;
  const holder = xml.createElementNS(null, 'fragment');
  holder.innerHTML = trusted().createHTML(markup);
  const fragment = owner.createDocumentFragment();
  while (holder.firstChild !== null) fragment.appendChild(holder.firstChild);
  return fragment;
}
