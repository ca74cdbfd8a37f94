import { isRecoverable, warningKey, XPathError } from '../base/error.js';
import { isBytes, isUrl } from '../base/realms.js';
import { XNode } from '../tree/node.js';
import type { Permission } from './access.js';
import type { Identifier } from './catalogs.js';
import { type Content, Finder, type Found } from './finder.js';
import type { AsyncSource } from './options.js';
import type { FileFacts } from './platform.js';
import type { Zip } from './zip.js';

/** A source that comes out of a compiled stylesheet. Its URI is only a name, and lets nothing be read. */
export class SavedSource {
  constructor(readonly content: Content) {}
}

/** `read` asks for a resource. The answers to the others are plain data. */
export interface Question {
  readonly ask: 'read' | 'map' | 'list' | 'list-all' | 'describe';
  readonly uri: string;
  readonly publicId?: string;
  readonly bases?: readonly string[];
}

export type Answer = { readonly value: unknown } | { readonly error: XPathError };

export function keyOfQuestion({ ask, uri, publicId = '' }: Question): string {
  return `${ask} ${uri} ${publicId}`;
}

/** All that the compilation of a stylesheet found or failed to find, so that it can be done again from these alone. */
export class Findings {
  readonly Finder: typeof Finder = KeepingFinder;
  readonly answers = new Map<string, readonly [Question, Answer]>();
  /** What the caller's sources held, other than URLs. */
  readonly supplied = new Map<unknown, Found>();
  readonly warnings = new Map<string, XPathError>();
  /** `first` prefers the answers that are here, and `only` asks nobody else. */
  serves: 'never' | 'first' | 'only' = 'never';
  /** Whether the compilation also took something that cannot be asked again, such as the time. */
  isVolatile: boolean = false;
  /** What happens within a question is part of its answer. */
  isAsking: boolean = false;

  answer<T>(question: Question, ask: () => T): T {
    if (this.isAsking) return ask();
    const key = keyOfQuestion(question);
    const known = this.answers.get(key)?.[1];
    if (known !== undefined && this.serves !== 'never') {
      if ('value' in known) return known.value as T;
      throw copyOf(known.error);
    }
    if (this.serves === 'only') return absent(question) as T;
    this.isAsking = true;
    try {
      const value = ask();
      // It is asked again for the sake of `access`, but a file that has changed since must not change the stylesheet.
      if (known !== undefined && 'value' in known) return known.value as T;
      this.answers.set(key, [question, { value }]);
      return value;
    } catch (error) {
      if (isRecoverable(error) && known === undefined) this.answers.set(key, [question, { error: copyOf(error) }]);
      throw error;
    } finally {
      this.isAsking = false;
    }
  }

  /** The resources that were read. */
  read(): Found[] {
    return Array.from(this.answers.values()).flatMap(([{ ask }, answer]) =>
      ask === 'read' && 'value' in answer ? [answer.value as Found] : [],
    );
  }

  noteWarning(warning: XPathError): void {
    if (!this.isAsking) this.warnings.set(warningKey(warning), warning);
  }
}

/** Whoever catches an error may change it. A Refusal stays one. */
function copyOf(error: XPathError): XPathError {
  const copy = Object.assign(new XPathError(error.code, error.message), error);
  return Object.setPrototypeOf(copy, Object.getPrototypeOf(error) as object) as XPathError;
}

function absent({ ask, uri }: Question): undefined {
  if (ask !== 'read') return undefined;
  throw new XPathError('FODC0002', `cannot read ${uri}: the compiled stylesheet does not hold it`, {
    hint: 'compile the stylesheet again with these options',
  });
}

/** Puts each question through the findings. It reads every file whole, since they keep its bytes. */
class KeepingFinder extends Finder {
  private get findings(): Findings {
    return this.journal.findings as Findings;
  }

  override locate(source: AsyncSource, baseUri: string | undefined): Found {
    const found = super.locate(source, baseUri);
    if (isUrl(source)) return found;
    // The caller may fill its buffer again.
    const isLent = !(found instanceof XNode) && isBytes(found.content);
    const own = isLent ? { ...found, content: new Uint8Array(found.content as Uint8Array) } : found;
    this.findings.supplied.set(source, own);
    return own;
  }

  override find(id: Identifier, permission: Permission): Found {
    const question = { ask: 'read', uri: id.uri, publicId: id.publicId, bases: id.bases && [...id.bases] } as const;
    return this.findings.answer(question, () => super.find(id, permission));
  }

  override findDocument(uri: string, permission: Permission): Found {
    return this.find({ uri }, permission);
  }

  override findLarge(): undefined {
    return undefined;
  }

  override findArchive(url: URL, permission: Permission): { zip: Zip; wasRead: boolean } {
    if (this.findings.isAsking) return super.findArchive(url, permission);
    const found = this.find({ uri: url.href }, permission);
    return { zip: this.archives.open(url, found instanceof XNode ? '' : found.content), wasRead: false };
  }

  override mapped(uri: string): URL | undefined {
    const href = this.findings.answer({ ask: 'map', uri }, () => super.mapped(uri)?.href);
    return href === undefined ? undefined : new URL(href);
  }

  override list(url: URL, recurse: boolean): URL[] | undefined {
    const question = { ask: recurse ? 'list-all' : 'list', uri: url.href } as const;
    return this.findings.answer(question, () => super.list(url, recurse)?.map(String))?.map((href) => new URL(href));
  }

  override describe(url: URL): FileFacts | undefined {
    return this.findings.answer({ ask: 'describe', uri: url.href }, () => super.describe(url));
  }

  override identify(uri: string): string {
    return this.findings.serves === 'only' ? uri : super.identify(uri);
  }
}
