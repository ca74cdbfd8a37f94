import { isHtmlDocument, trusted } from '../parsing.js';
import { behaveAsHtml } from './html-behavior.js';
import { afterModules, importModule, runsModuleScripts, settled } from './scripts.js';

const CLASSIC = /^(|(text|application)\/(x-)?(java|ecma)script|text\/(javascript1\.[0-5]|jscript|livescript))$/;

/** A script that the parser of a page would be running, with what it has given to document.write. */
interface Writing {
  readonly script: Element;
  text: string;
}

/** Puts a result in place of the page, and goes through what follows parsing: the scripts, and then the events. */
export function loadPage(result: Document): void {
  const isHtml = isHtmlDocument(result);
  // With scripts on, the content of noscript is text, so that its styles and images do not load.
  for (const element of isHtml ? result.querySelectorAll('noscript') : []) element.textContent = element.innerHTML;
  const loading = new Loading(isHtml, takeHandlers(result.body));
  document.replaceChildren();
  // The scripts of a DOMParser's document are marked as having run, and so are their copies.
  for (const node of result.childNodes) document.append(copyForPage(node));
  Object.defineProperty(document, 'contentType', { value: result.contentType, configurable: true });
  if (isHtml) behaveAsHtml(result);
  void loading.run();
}

/** WebKit's importNode refuses a doctype. */
function copyForPage(node: Node): Node {
  if (!(node instanceof DocumentType)) return document.importNode(node, true);
  return document.implementation.createDocumentType(node.name, node.publicId, node.systemId);
}

/** The handlers of a body are the window's, and join its listeners only after those of the scripts in the head. */
function takeHandlers(body: Element | null): Attr[] {
  const handlers = [...(body?.attributes ?? [])].filter(({ name }) => name.startsWith('on'));
  return handlers.map((handler) => (body as Element).removeAttributeNode(handler));
}

function kindOf(script: Element): 'classic' | 'module' | undefined {
  const type = (script.getAttribute('type') ?? '').trim().toLowerCase();
  if (type === 'module') return 'module';
  return CLASSIC.test(type) && !script.hasAttribute('nomodule') ? 'classic' : undefined;
}

function isExternal(script: Element): boolean {
  return script.matches('[src], [*|href]');
}

/** The style sheets that a script must wait for, if it comes after them. */
function isBlocking(link: HTMLLinkElement): boolean {
  const isStyle = link.relList?.contains('stylesheet') && !link.relList.contains('alternate') && !link.disabled;
  const loads = /^(text\/css|$)/i.test(link.type) && /^(https?|data):/.test(link.href) && link.getAttribute('href');
  return Boolean(isStyle && loads) && link.sheet === null && matchMedia(link.media).matches;
}

/** A copy of a script that will run. */
function revive(script: Element): Element {
  const fresh = document.createElementNS(script.namespaceURI, 'script') as HTMLScriptElement;
  for (const attribute of script.attributes) {
    if (attribute.name === 'src') fresh.setAttribute('src', trusted().createScriptURL(attribute.value));
    else fresh.setAttributeNode(attribute.cloneNode() as Attr);
  }
  fresh.nonce = (script as HTMLScriptElement).nonce;
  if (!script.hasAttribute('async')) fresh.async = false;
  fresh.textContent = trusted().createScript(script.textContent ?? '');
  return fresh;
}

/** The loading of a page, acted out in a document that the browser has finished parsing. */
class Loading {
  private state: DocumentReadyState = 'loading';
  private hasLoaded: boolean = document.readyState === 'complete';
  private readonly deferred: Element[] = [];
  private writing: Writing | undefined = undefined;
  private readonly silencing = new AbortController();

  constructor(
    isHtml: boolean,
    private readonly bodyHandlers: Attr[],
  ) {
    Object.defineProperty(document, 'readyState', { get: () => this.state, configurable: true });
    // The browser's own events are about the source, and may come too early.
    const silence = (event: Event): void => {
      if (!event.isTrusted || (event.target !== document && event.target !== window)) return;
      event.stopImmediatePropagation();
      if (event.type === 'load') this.hasLoaded = true;
    };
    addEventListener('DOMContentLoaded', silence, true);
    for (const type of ['readystatechange', 'load']) {
      addEventListener(type, silence, { capture: true, signal: this.silencing.signal });
    }
    if (!isHtml) return;
    document.write = (...parts: string[]): void => this.write(parts.join(''));
    document.writeln = (...parts: string[]): void => this.write(`${parts.join('')}\n`);
  }

  async run(): Promise<void> {
    await this.runScriptsIn(document);
    this.enterBody();
    this.announce('interactive');
    for (const script of this.deferred) await this.runApart(script);
    document.dispatchEvent(new Event('DOMContentLoaded', { bubbles: true }));
    if (this.hasLoaded) this.announce('complete');
    this.silencing.abort();
    Reflect.deleteProperty(document, 'readyState');
    document.getElementById(location.hash.slice(1))?.scrollIntoView();
    if (this.hasLoaded) dispatchEvent(new Event('load'));
  }

  private enterBody(): void {
    for (const { name, value } of this.bodyHandlers.splice(0)) {
      document.body.setAttribute(name, trusted().createScript(value));
    }
  }

  private announce(state: DocumentReadyState): void {
    this.state = state;
    document.dispatchEvent(new Event('readystatechange'));
  }

  /** @param insert puts the content in the page, if it is not there yet */
  private async runScriptsIn(content: Document | DocumentFragment, insert?: () => void): Promise<void> {
    const elements = [...content.querySelectorAll('script, link')];
    insert?.();
    const styles = new Map(
      elements.flatMap((e) => (e instanceof HTMLLinkElement && isBlocking(e) ? [[e as Element, settled(e)]] : [])),
    );
    const earlier: Promise<unknown>[] = [];
    for (const element of elements) {
      if (styles.has(element)) earlier.push(styles.get(element) as Promise<unknown>);
      if (element.localName !== 'script') continue;
      await Promise.all(earlier);
      if (document.body?.contains(element)) this.enterBody();
      if (element.isConnected) await this.runScript(element);
    }
  }

  private async runScript(script: Element): Promise<void> {
    const kind = kindOf(script);
    const mayWait = kind === 'module' || (kind === 'classic' && isExternal(script));
    if (mayWait && script.hasAttribute('async')) return void this.runApart(script);
    if (mayWait && (kind === 'module' || script.hasAttribute('defer'))) return void this.deferred.push(script);
    const writing = (this.writing = { script: revive(script), text: '' });
    script.replaceWith(writing.script);
    if (mayWait) await settled(writing.script);
    this.writing = undefined;
    if (writing.text === '') return;
    const holder = document.createElement('template');
    holder.innerHTML = trusted().createHTML(writing.text);
    await this.runScriptsIn(holder.content, () => writing.script.after(holder.content));
  }

  /** Runs a script that does not hold up the parser. */
  private async runApart(script: Element): Promise<void> {
    const fresh = revive(script);
    if (!script.isConnected) return;
    script.replaceWith(fresh);
    const done = isExternal(fresh) ? settled(fresh) : afterModules();
    const isIgnored = kindOf(fresh) === 'module' && !(await runsModuleScripts());
    await (isIgnored ? importModule(fresh as HTMLScriptElement) : done);
  }

  private write(text: string): void {
    if (this.writing === undefined) console.warn('document.write is ignored, as the page has been parsed');
    else this.writing.text += text;
  }
}
