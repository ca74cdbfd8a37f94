import type { Fetched, Platform } from '../resources/platform.js';

/** A browser hides a failed request's cause from scripts. */
const NO_ANSWER = 'the request failed, or CORS or a content security policy forbids it';

/** All but the parsing of HTML, which XSLTProcessor has no use for. */
export const BROWSER_PLATFORM: Omit<Platform, 'parseHtml'> = {
  currentUrl: () => globalThis.document?.baseURI ?? globalThis.location?.href ?? 'about:blank',
  canonical: (url) => url,
  // Every opaque origin is written "null", yet no two are the same.
  isOpen: (url) => url.origin !== 'null' && url.origin === globalThis.origin,
  fetch: (url, mayWait, signal) => (mayWait ? fetchAsync(url, signal) : fetchSync(url)),
  list: () => undefined,
  catalogs: () => [],
};

async function fetchAsync(url: URL, signal: AbortSignal | undefined): Promise<Fetched> {
  const response = await fetch(url, { signal }).catch((cause: unknown) => {
    throw new Error(NO_ANSWER, { cause });
  });
  if (isElsewhere(response.url, url)) {
    void response.body?.cancel();
    return { redirect: response.url };
  }
  checkStatus(response);
  const content = new Uint8Array(await response.arrayBuffer());
  return { content, encoding: charsetOf(response.headers.get('content-type')) };
}

function fetchSync(url: URL): Fetched {
  if (typeof XMLHttpRequest === 'undefined') throw new Error('only compileAsync and transformAsync can read here');
  const request = new XMLHttpRequest();
  request.open('GET', url, false);
  // A page cannot ask synchronously for bytes, but this encoding keeps each one in the low half of a character.
  request.overrideMimeType('text/plain; charset=x-user-defined');
  try {
    request.send();
  } catch (cause) {
    throw new Error(NO_ANSWER, { cause });
  }
  if (isElsewhere(request.responseURL, url)) return { redirect: request.responseURL };
  checkStatus(request);
  const text = request.responseText;
  // A byte-order mark overrides that encoding, and the text is then decoded already. ASCII is the same either way.
  if (!/[\0\x1b\uf780-\uf7ff]/.test(text) || /[^\0-\x7f\uf780-\uf7ff]/.test(text)) {
    return { content: new TextEncoder().encode(text), encoding: 'utf-8' };
  }
  const content = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) content[i] = text.charCodeAt(i);
  return { content, encoding: charsetOf(request.getResponseHeader('content-type')) };
}

/** A browser follows redirects by itself. Its answer is then dropped, so that `access` is applied to where it led. */
function isElsewhere(answered: string, asked: URL): boolean {
  return /^https?:/.test(answered) && answered !== asked.href.replace(/#.*/, '');
}

function checkStatus({ status, statusText }: Response | XMLHttpRequest): void {
  if (status >= 300) throw new Error(`the server answers ${status} ${statusText}`.trimEnd());
}

function charsetOf(contentType: string | null): string | undefined {
  return /;\s*charset\s*=\s*"?([\w.:-]+)/i.exec(contentType ?? '')?.[1];
}
