import { XHTML_NS } from '../../base/namespaces.js';

type Member = (this: never, ...args: never[]) => unknown;

/** Replaces a method or one half of an accessor with what `wrap` makes of it. */
function patch<F extends Member>(
  holder: object,
  name: string,
  part: 'value' | 'get' | 'set',
  wrap: (own: F) => F,
): void {
  const descriptor = Object.getOwnPropertyDescriptor(holder, name) as PropertyDescriptor;
  Object.defineProperty(holder, name, { ...descriptor, [part]: wrap(descriptor[part] as F) });
}

function isInPage(node: Node): boolean {
  return node.ownerDocument === document;
}

function isHtmlElement(node: Node): boolean {
  return isInPage(node) && (node as Element).namespaceURI === XHTML_NS;
}

/**
 * A document that came as XML stays one, whatever is put in it. This gives scripts the HTML side of the calls that
 * depend on that. `html` is a real HTML document, which does the parsing and writing of markup.
 */
export function behaveAsHtml(html: Document): void {
  document.createElement = (name: string, options?: ElementCreationOptions): HTMLElement =>
    document.createElementNS(XHTML_NS, String(name).toLowerCase(), options) as HTMLElement;
  nameElements();
  ignoreCase();
  for (const sheet of document.styleSheets) lowerSelectors(sheet);
  document.addEventListener('load', ({ target }) => lowerSelectors((target as HTMLLinkElement).sheet), true);
  useHtmlSyntax(html);
}

/** `menu` for the element with that id, and `document.order` for the form with that name. A variable may hide one. */
function nameElements(): void {
  const define = (holder: object, name: string, value: Element): void => {
    if (name in holder) return;
    Object.defineProperty(Object.getPrototypeOf(holder), name, { value, writable: true, configurable: true });
  };
  for (const element of document.querySelectorAll('[id]')) define(window, element.id, element);
  for (const element of document.querySelectorAll(':is(form, img, embed, object)[name]')) {
    for (const holder of [window, document]) define(holder, element.getAttribute('name') as string, element);
  }
}

/** In XML, the selector TD does not match td. SVG's names, where case does count, begin in lower case. */
function lowerSelectors(holder: CSSStyleSheet | CSSRule | null | undefined): void {
  let rules: Iterable<CSSRule>;
  try {
    rules = (holder as CSSStyleSheet | undefined)?.cssRules ?? [];
  } catch {
    // The rules of another origin cannot be read.
    return;
  }
  for (const rule of rules) {
    if (rule instanceof CSSStyleRule) {
      const lower = (part: string): string => (part.startsWith('"') ? part : part.toLowerCase());
      const selector = rule.selectorText.replace(/"(\\.|[^"])*"|(^|[ (])[A-Z]\w*/g, lower);
      if (selector !== rule.selectorText) rule.selectorText = selector;
    }
    lowerSelectors(rule instanceof CSSImportRule ? rule.styleSheet : rule);
  }
}

function ignoreCase(): void {
  const upper = (own: (this: Node) => string): typeof own =>
    function () {
      return isHtmlElement(this) ? own.call(this).toUpperCase() : own.call(this);
    };
  patch(Element.prototype, 'tagName', 'get', upper);
  patch(Node.prototype, 'nodeName', 'get', upper);
  type ByName = (this: Node, name: string, ...rest: unknown[]) => unknown;
  const lower = (own: ByName): ByName =>
    function (name, ...rest) {
      return own.call(this, this === document || isHtmlElement(this) ? String(name).toLowerCase() : name, ...rest);
    };
  for (const verb of ['get', 'set', 'has', 'remove', 'toggle']) {
    patch(Element.prototype, `${verb}Attribute`, 'value', lower);
  }
  for (const { prototype } of [Element, Document]) patch(prototype, 'getElementsByTagName', 'value', lower);
}

function useHtmlSyntax(html: Document): void {
  const { prototype } = Element;
  /** As the content of an element like `context`. Scripts in it never run. */
  const parse = (markup: string, context: Node | null): DocumentFragment => {
    const holder = context instanceof Element ? html.importNode(context, false) : html.createElement('body');
    holder.innerHTML = markup;
    const range = html.createRange();
    range.selectNodeContents(contentOf(holder));
    return document.importNode(range.extractContents(), true);
  };
  for (const name of ['innerHTML', 'outerHTML']) {
    patch(prototype, name, 'get', (own: (this: Element) => string) => {
      return function () {
        return own.call(isInPage(this) ? html.importNode(this, true) : this);
      };
    });
  }
  type Setter = (this: Element, markup: string) => void;
  const setter = (set: (element: Element, markup: string) => void) => (own: Setter) =>
    function (this: Element, markup: string): void {
      if (isInPage(this)) set(this, markup);
      else own.call(this, markup);
    };
  const setInner = setter((element, markup) => contentOf(element).replaceChildren(parse(markup, element)));
  const setOuter = setter((element, markup) => element.replaceWith(parse(markup, element.parentNode)));
  patch(prototype, 'innerHTML', 'set', setInner);
  patch(prototype, 'outerHTML', 'set', setOuter);
  patch(prototype, 'insertAdjacentHTML', 'value', (own: (this: Element, where: string, markup: string) => void) => {
    return function (where, markup) {
      const method = INSERTIONS.get(String(where).toLowerCase());
      if (method === undefined || !isInPage(this)) own.call(this, where, markup);
      else this[method](parse(markup, method === 'before' || method === 'after' ? this.parentNode : this));
    };
  });
  patch(Range.prototype, 'createContextualFragment', 'value', (own: (this: Range, markup: string) => Node) => {
    return function (markup) {
      const { startContainer: start } = this;
      if (start !== document && !isInPage(start)) return own.call(this, markup);
      const range = html.createRange();
      range.selectNodeContents(html.importNode((start instanceof Element ? start : start.parentElement) ?? html.body));
      return document.adoptNode(own.call(range, markup));
    };
  });
}

const INSERTIONS = new Map<string, 'before' | 'prepend' | 'append' | 'after'>([
  ['beforebegin', 'before'],
  ['afterbegin', 'prepend'],
  ['beforeend', 'append'],
  ['afterend', 'after'],
]);

function contentOf(element: Element): Element | DocumentFragment {
  return element instanceof HTMLTemplateElement ? element.content : element;
}
