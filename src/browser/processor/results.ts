import { isRaw } from '../../api/transform/destinations.js';
import { XPathError } from '../../base/error.js';
import { XHTML_NS } from '../../base/namespaces.js';
import type { OutputParameters } from '../../serialize/parameters.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import type { QName } from '../../tree/qname.js';
import { type AttributeList, Escaping } from '../../tree/receiver.js';
import { DomBuilder } from '../../xml/dom-builder.js';
import { isHtmlDocument, parseDom, parseHtmlFragment, parseXmlFragment } from '../parsing.js';
import { type Markup, markupDestination, methodOf } from './markup.js';
import { SHELTER } from './outermost-filter.js';
import type { Run } from './program.js';

const TEXT_PAGE =
  '<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "http://www.w3.org/TR/xhtml1/DTD/xhtml1-strict.dtd">' +
  `<html xmlns="${XHTML_NS}">\n<head><title></title></head>\n<body>\n<pre></pre>\n</body>\n</html>`;

/** Adding a node takes time in proportion to its depth, which an endless recursion makes very great. */
const MOST_DEPTH = 500;

/** Ends a run whose result turns out to depend on being written and parsed. No part of the engine catches it. */
class NeedsMarkup {}

/** Builds XML directly, for as long as that gives the DOM that parsing its markup would. */
class DirectBuilder extends DomBuilder<DocumentFragment> {
  constructor(
    owner: Document,
    private mayBeHtml: boolean,
  ) {
    super(owner, false);
  }

  override startElement(name: QName, namespaces: NamespaceMap, attributes: AttributeList): void {
    // A script that the XML parser puts in a fragment never runs, but one that is made by hand does.
    if (name.local === 'script' || (this.mayBeHtml && name.key.toLowerCase() === 'html')) throw new NeedsMarkup();
    if (this.depth > MOST_DEPTH) throw new NeedsMarkup();
    this.mayBeHtml = false;
    super.startElement(name, namespaces, attributes);
  }

  override text(text: string, escaping: Escaping): void {
    if (escaping === Escaping.Disabled) throw new NeedsMarkup();
    super.text(text, escaping);
  }

  override comment(text: string): void {
    if (this.depth === 0) throw new NeedsMarkup();
    super.comment(text);
  }
}

const SHAPING = ['indent', 'cdata-section-elements', 'use-character-maps', 'item-separator'] as const;

function isPlainXml(output: OutputParameters, method: string | undefined): boolean {
  return (method ?? 'xml') === 'xml' && !isRaw(output) && SHAPING.every((name) => output[name] === undefined);
}

/** HTML always goes through the browser's parser, which adds elements such as tbody that pages count on. */
export function toFragment(run: Run, owner: Document, mayBuild: boolean = true): DocumentFragment {
  const target = isHtmlDocument(owner) ? 'html fragment' : 'xml fragment';
  let fragment!: DocumentFragment;
  try {
    run((output, options) => {
      const method = methodOf(output, options.xslt1 === true, target);
      if (!mayBuild || !isPlainXml(output, method)) {
        return markupDestination(output, options, target, (markup) => (fragment = parseFragment(markup, owner)));
      }
      const builder = new DirectBuilder(owner, method === undefined);
      return { receiver: builder, close: () => void (fragment = builder.finish()) };
    });
  } catch (error) {
    if (error instanceof NeedsMarkup) return toFragment(run, owner, false);
    throw error;
  }
  return fragment;
}

function parseFragment({ syntax, text, hasShelters }: Markup, owner: Document): DocumentFragment {
  if (syntax === 'xml') {
    try {
      return parseXmlFragment(text, owner);
    } catch (cause) {
      if ((cause as Error).name !== 'SyntaxError') throw cause;
      const hint = 'look at what is written with disable-output-escaping';
      throw new XPathError('SERE0003', 'the result is not well-formed XML', { cause, hint });
    }
  }
  const fragment = syntax === 'html' ? parseHtmlFragment(text, owner) : owner.createDocumentFragment();
  if (syntax === 'text') fragment.append(text);
  for (const shelter of hasShelters ? fragment.querySelectorAll<HTMLTemplateElement>(`[${SHELTER}]`) : []) {
    shelter.replaceWith(shelter.content);
  }
  return fragment;
}

/** XML that is not well-formed gives a document with a parsererror element, as from DOMParser. */
export function toDocument(run: Run): Document {
  let markup!: Markup;
  run((output, options) => markupDestination(output, options, 'document', (made) => (markup = made)));
  const { syntax, text } = markup;
  if (syntax !== 'text') return parseDom(text, syntax === 'html' ? 'text/html' : 'application/xml');
  const page = parseDom(TEXT_PAGE, 'application/xhtml+xml');
  page.getElementsByTagName('pre')[0].textContent = text;
  return page;
}
