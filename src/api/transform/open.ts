import { isLocal } from '../../resources/access.js';
import { Findings } from '../../resources/findings.js';
import type { Found } from '../../resources/finder.js';
import { XNode } from '../../tree/node.js';
import { openSaved } from '../compiled/index.js';
import type { AsyncSource, RunOptions } from '../options.js';
import { type Engine, Session } from '../session.js';
import { Journal } from '../../resources/journal.js';
import type { Opened } from '../compiled/open.js';
import { type Planned, warnOfFaults } from '../streaming/planned.js';
import { Origin } from './origin.js';
import { CompiledStylesheet } from './stylesheet.js';

/** A session that keeps what it finds. */
export function compilingSession(engine: Engine, options: RunOptions): Session {
  const journal = new Journal();
  journal.findings = new Findings();
  return new Session(engine, options, journal);
}

/**
 * Compiles a stylesheet, or loads one that was exported.
 * @param session made by `compilingSession`
 * @param recall may give the tree of an earlier compilation of the same sources
 */
export function openStylesheet(
  session: Session,
  source: AsyncSource,
  recall?: (origin: Origin) => Planned | undefined,
): CompiledStylesheet {
  const { journal, loader } = session;

  const found = journal.remember('principal', () => loader.locate(source, session.baseUri));
  const fromSources = (): Opened => {
    const origin = new Origin(session, found, isFromFile(found));
    return { origin, loaded: recall?.(origin) };
  };
  const { origin, loaded } = isSaved(found) ? openSaved(session, found, isFromFile(found)) : fromSources();
  const planned = loaded ?? origin.compile();
  warnOfFaults(planned, origin.session);
  return new CompiledStylesheet(origin, planned, loaded === undefined ? 'compiled' : 'loaded');
}

/** A file URL that `resolve` serves with text does not count as a file. */
function isFromFile(found: Found): boolean {
  return !(found instanceof XNode) && found.wasRead && isLocal(found.uri ?? '');
}

/** Also one that is damaged in its first bytes, or has been decoded as text, so that it gets a clear error. */
function isSaved(found: Found): found is Exclude<Found, XNode> {
  if (found instanceof XNode) return false;
  const { content } = found;
  const start = typeof content === 'string' ? content.slice(0, 8) : String.fromCharCode(...content.subarray(0, 8));
  const magic = '\x89JUTE\r\n\x1a';
  const wrong = [...start].filter((character, i) => character !== magic[i]).length;
  return /^[\x80-\uffff]{1,3}JUTE/.test(start) || (start !== '' && wrong <= (start.length === 8 ? 1 : 0));
}
