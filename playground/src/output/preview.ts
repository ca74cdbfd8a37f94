import { element } from '../ui/dom.js';

const RENDERED_NAMESPACES = ['http://www.w3.org/1999/xhtml', 'http://www.w3.org/2000/svg'];
/** The sandbox refuses new windows, so links do nothing, where they would replace the preview with an error. */
const HEAD = '<base target="_blank"><style>html { font-family: system-ui, sans-serif }</style>';

/** A frame in which no script runs, and which has no access to the page. Reusing one would add to the history. */
export function previewFrame(text: string): HTMLElement {
  return element('iframe', { sandbox: '', title: 'Preview of the result', srcdoc: HEAD + toHtml(text) });
}

/** HTML, XHTML and SVG are rendered, and anything else is shown as text. */
function toHtml(text: string): string {
  const first = /^\s*(?:<[?!][^>]*>\s*)*<([A-Za-z][\w.:-]*)/.exec(text)?.[1];
  if (first !== undefined && RENDERED_NAMESPACES.some((uri) => text.includes(uri))) {
    const xml = new DOMParser().parseFromString(text, 'application/xml');
    const root = xml.documentElement;
    if (xml.querySelector('parsererror') === null && RENDERED_NAMESPACES.includes(root.namespaceURI ?? '')) {
      // The HTML parser would let an empty <div/> swallow its siblings.
      return document.implementation.createHTMLDocument().importNode(root, true).outerHTML;
    }
  }
  const isHtml = first !== undefined && !(document.createElement(first) instanceof HTMLUnknownElement);
  return isHtml ? text : element('pre', { style: 'white-space: pre-wrap' }, text).outerHTML;
}
