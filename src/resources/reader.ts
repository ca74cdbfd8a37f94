import { XPathError } from '../base/error.js';
import { messageOf } from '../base/failures.js';
import { normalizeUrl } from '../base/uri.js';
import type { RawResource } from '../expr/core/resources.js';
import type { Permission } from './access.js';
import { type Journal, settle } from './journal.js';
import type { Fetched, FileFacts, LargeFile, Platform } from './platform.js';

const MAX_REDIRECTS = 20;

/** The error for a URL that may not be read, as against one that cannot be. */
export class Refusal extends XPathError {
  constructor(
    url: URL,
    readonly from: URL,
  ) {
    super(
      'FODC0002',
      `reading ${from.href}${url.href === from.href ? '' : `, which leads to ${url.href},`} is not allowed`,
      {
        hint: 'allow it with the option access (--allow-read on the command line), or supply it through resolve',
      },
    );
  }

  /** The warning for a part of a document that is read without it. */
  skipped(what: string): XPathError {
    return new XPathError(this.code, `${what} ${this.from.href} is skipped, as access to it is not allowed`, this);
  }
}

export function unreadable(url: URL | string, error: unknown): XPathError {
  return new XPathError('FODC0002', `cannot read ${String(url)}: ${messageOf(error)}`, { cause: error });
}

export function toUrl(uri: string, platform: Platform): URL {
  try {
    return normalizeUrl(URL.canParse(uri) ? uri : new URL(uri, platform.currentUrl()).href);
  } catch {
    throw unreadable(uri, 'it is not a valid URL');
  }
}

/** The one way to the platform's files and network, and so the one place where `access` is enforced. */
export class Reader {
  constructor(
    private readonly platform: Platform,
    private readonly journal: Journal,
  ) {}

  read(start: URL, permission: Permission): RawResource {
    const { platform, journal } = this;
    for (let url = start, hops = 0; hops <= MAX_REDIRECTS; hops++) {
      const target = this.admit(url, permission, start);
      const fetch = (): Fetched | PromiseLike<Fetched> =>
        settle(
          () => platform.fetch(target, journal.mayWait, journal.signal),
          (answer) => answer,
          (error) => {
            throw unreadable(start, error);
          },
        );
      // The bytes are kept only where the run may have to start again before they are used.
      const fetched = journal.mayWait ? journal.remember(`fetch ${target.href}`, fetch) : (fetch() as Fetched);
      if ('content' in fetched) return { uri: url.href, content: fetched.content, encoding: fetched.encoding };
      const next = URL.canParse(fetched.redirect, url) ? new URL(fetched.redirect, url) : undefined;
      if (next === undefined || !/^https?:$/.test(next.protocol)) {
        throw unreadable(start, `it redirects to ${fetched.redirect}, which is not a web address`);
      }
      url = next;
    }
    throw unreadable(start, `it redirects more than ${MAX_REDIRECTS} times`);
  }

  largeFile(url: URL, permission: Permission, least?: number): LargeFile | undefined {
    return this.platform.largeFile?.(this.admit(url, permission), least);
  }

  describe(url: URL, permission: Permission): FileFacts | undefined {
    this.admit(url, permission);
    return this.journal.remember(`describe ${url.href}`, () => {
      try {
        return this.platform.describe?.(url);
      } catch (error) {
        throw unreadable(url, error);
      }
    });
  }

  /** The files of a folder, under the name that it was given; undefined if the URL is not that of a folder. */
  list(url: URL, recurse: boolean, permission: Permission): string[] | undefined {
    this.admit(url, permission);
    return this.journal.remember(`list ${recurse} ${url.href}`, () => {
      try {
        return this.platform.list(url, recurse);
      } catch (error) {
        throw unreadable(url, error);
      }
    });
  }

  allows(url: URL, permission: Permission): boolean {
    try {
      return permission(this.platform.canonical(url));
    } catch {
      // Reading it will give the reason.
      return false;
    }
  }

  /** The canonical form of a URL that may be read. */
  admit(url: URL, permission: Permission, start: URL = url): URL {
    let target: URL;
    try {
      target = this.platform.canonical(url);
    } catch (error) {
      throw unreadable(start, error);
    }
    // Where a link leads is not told, since that is itself something read.
    if (!permission(target)) throw new Refusal(url, start);
    return target;
  }
}
