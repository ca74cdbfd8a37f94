import { messageOf } from '../../base/failures.js';
import { formatError } from '../../api/format-error.js';
import { XPathError } from '../../base/error.js';
import { XHTML_NS } from '../../base/namespaces.js';
import { isHtmlDocument, parseDom } from '../parsing.js';
import { documentOf, Program } from '../processor/program.js';
import { toDocument } from '../processor/results.js';
import { loadPage } from './loading.js';

const XSLT_TYPE = /^(text\/(xsl|xml)|application\/(xml|(xslt|xhtml|rss|atom)\+xml))$/;

/** If this is an XML page that names an XSLT stylesheet, replaces it with the result once it is parsed. */
export function renderPage(): void {
  if (isHtmlDocument(document)) return;
  if (document.readyState !== 'loading') return replaceDocument();
  const show = stylesheetOf(document) === undefined ? undefined : hidePage();
  // This comes before DOMContentLoaded, so the result's own scripts and images can still hold back the load event.
  const whenParsed = (): void => {
    show?.();
    replaceDocument();
  };
  document.addEventListener('readystatechange', whenParsed, { once: true });
}

/** Keeps the raw text from showing while it arrives, and adds no node to the source. */
function hidePage(): () => void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(':root{display:none}');
  document.adoptedStyleSheets = [sheet];
  return () => void (document.adoptedStyleSheets = []);
}

/** The href of the first xml-stylesheet instruction that names XSLT and is not an alternate. */
function stylesheetOf(source: Node): string | undefined {
  for (const node of source.childNodes) {
    if (node.nodeType === Node.ELEMENT_NODE) break;
    if (node.nodeName !== 'xml-stylesheet') continue;
    const fields = parseDom(`<fields ${node.nodeValue}/>`, 'application/xml').documentElement;
    const href = fields.getAttribute('href');
    const isXslt = XSLT_TYPE.test(fields.getAttribute('type') ?? '');
    if (href && isXslt && fields.getAttribute('alternate') !== 'yes') return href;
  }
  return undefined;
}

/** Where the script comes from outside the page, Chromium's tree view has moved the source into an element. */
function sourceOfPage(): Document {
  const holder = document.getElementById('webkit-xml-viewer-source-xml');
  if (holder === null) return document;
  const source = document.cloneNode(false) as Document;
  for (const node of holder.childNodes) source.append(node.cloneNode(true));
  return source;
}

function replaceDocument(): void {
  const source = sourceOfPage();
  const href = stylesheetOf(source);
  if (href === undefined) return;
  let result: Document;
  try {
    const stylesheet = href.startsWith('#') ? embedded(source, href) : new URL(href, source.URL);
    result = toDocument(new Program(stylesheet).prepare(documentOf(source), []));
  } catch (error) {
    return showFailure(error);
  }
  loadPage(result);
}

function embedded(source: Document, href: string): Element {
  const element = source.getElementById(href.slice(1));
  if (element === null) throw new XPathError('FODC0002', `the page has no stylesheet ${href}`);
  return element;
}

/** Styles are set as properties, which a content security policy allows. */
function showFailure(error: unknown): void {
  const report = error instanceof XPathError ? error.errors.map((e) => formatError(e)).join('\n\n') : messageOf(error);
  console.error(report);
  const make = (name: string, style: string, ...content: (Node | string)[]): HTMLElement => {
    const element = document.createElementNS(XHTML_NS, name);
    element.style.cssText = style;
    element.append(...content);
    return element;
  };
  const heading = 'This page could not be shown: its XSLT stylesheet failed';
  const details = make('pre', 'padding:1em;overflow:auto;background:#fee;color:#600', report);
  const body = make('body', 'margin:2em;font-family:sans-serif', make('h1', 'font-size:1.3em', heading), details);
  document.replaceChildren();
  document.append(make('html', '', make('head', '', make('title', '', heading)), body));
}
