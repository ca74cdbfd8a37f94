import { cached } from '../../base/cached.js';
import { describeJs, wrongCall } from '../../base/failures.js';
import { SourceText } from '../../base/location.js';
import { uriKey } from '../../base/uri.js';
import type { RawResource } from '../../expr/core/resources.js';
import type { ModuleFinder } from '../../query/prolog/imports.js';
import type { Found } from '../../resources/finder.js';
import { settle } from '../../resources/journal.js';
import { unreadable } from '../../resources/reader.js';
import { XNode } from '../../tree/node.js';
import { decodeText, HEAD_LENGTH } from '../../xml/decode.js';
import type { AsyncSource } from '../../resources/options.js';
import type { Session } from '../session.js';
import type { QueryOptions } from './interfaces.js';
import { isLocal } from '../../resources/access.js';

const DECLARED_ENCODING = /^\s*xquery\s+(?:version\s*(["']).*?\1\s*)?encoding\s*["']([A-Za-z][\w.-]*)["']/;

/** The text of a module. Bytes are in the encoding that their mark, their server or their declaration gives, or in UTF-8. */
export function moduleText(found: Found | RawResource): SourceText {
  if (found instanceof XNode) throw wrongCall('an XQuery module must be text, bytes or a URL, but is a node');
  const { uri, content, encoding } = found;
  const text = typeof content === 'string' ? content : decodeText(content, encoding ?? declaredEncoding(content), uri);
  return new SourceText(text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n'), uri);
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const label = DECLARED_ENCODING.exec(String.fromCharCode(...bytes.subarray(0, HEAD_LENGTH)))?.[2];
  // A declaration that can be read byte by byte is in neither of these.
  return /^utf-?(16|32)/i.test(label ?? '') ? undefined : label;
}

/** Looks in the option `modules`, or else at the locations, or else where `resolve` or a catalog maps the namespace. */
export function moduleFinder(session: Session): ModuleFinder {
  const { loader, journal } = session;
  const { modules = {} }: QueryOptions = session.options;
  checkModules(modules);
  const known = new Map<unknown, SourceText>();
  const once = (found: Found | RawResource, otherwise: unknown): SourceText =>
    cached(known, found instanceof XNode || found.uri === undefined ? otherwise : uriKey(found.uri), () =>
      moduleText(found),
    );
  const supplied = (source: AsyncSource, key: string): SourceText =>
    once(
      journal.remember(`library ${key}`, () => loader.locate(source, undefined)),
      key,
    );
  return (namespace, locations) => {
    if (Object.hasOwn(modules, namespace))
      return modules[namespace].map((source, i) => supplied(source, `${i} ${namespace}`));
    if (locations.length > 0) return locations.map((uri) => once(loader.read(uri), uri));
    const source = served(session, namespace) ?? loader.mapped(namespace);
    return source === undefined ? [] : [supplied(source, namespace)];
  };
}

function checkModules(modules: unknown): void {
  if (typeof modules !== 'object' || modules === null || Symbol.iterator in modules)
    throw wrongCall(`modules must be an object whose keys are namespaces, but is ${describeJs(modules)}`);
  for (const [namespace, sources] of Object.entries(modules)) {
    if (!Array.isArray(sources))
      throw wrongCall(`modules["${namespace}"] must be an array of sources, but is ${describeJs(sources)}`);
  }
}

/** A namespace is a name and no address, so it is never read as it stands. */
function served({ options: { resolve }, journal }: Session, namespace: string): AsyncSource | undefined {
  if (resolve === undefined || !URL.canParse(namespace)) return undefined;
  const url = new URL(namespace);
  return journal.remember(`resolve ${url.href}`, () =>
    settle(
      () => resolve(new URL(url)),
      (source) => source ?? undefined,
      (error) => {
        throw unreadable(url, error);
      },
    ),
  );
}

/** A file URL that `resolve` serves with text does not count as a file. */
export function mainModule(
  { loader, baseUri }: Session,
  source: AsyncSource,
): { text: SourceText; isFromFile: boolean } {
  // A folder is a base for the query's URIs, but no name for the query.
  const found = loader.locate(source, baseUri?.endsWith('/') ? undefined : baseUri);
  return {
    text: moduleText(found),
    isFromFile: !(found instanceof XNode) && found.wasRead && isLocal(found.uri ?? ''),
  };
}
