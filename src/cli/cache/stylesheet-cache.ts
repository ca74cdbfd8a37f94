import manifest from '../../../package.json' with { type: 'json' };
import { newEntry, reuseEntry } from '../../api/compiled/index.js';
import { schemasOf } from '../../api/schema-options.js';
import type { Session } from '../../api/session.js';
import type { Planned } from '../../api/streaming/planned.js';
import { openStylesheet } from '../../api/transform/open.js';
import type { Origin } from '../../api/transform/origin.js';
import type { CompiledStylesheet } from '../../api/transform/stylesheet.js';
import { userCache } from '../../node/user-cache.js';
import type { Content } from '../../resources/finder.js';
import type { Call } from '../call.js';
import { isInstrumented } from '../diagnostics/instruments.js';
import { isStream } from '../run/operands.js';
import { Store } from './store.js';

/** Sources of fewer bytes are compiled about as soon as they are loaded. */
const LEAST_BYTES = 32 << 10;

/** Compiles a large stylesheet once for all the calls of the command. */
export class StylesheetCache {
  private pending: (() => void)[] = [];

  constructor(private readonly store: Store) {}

  /** Only a plain run gains from it, as the diagnostics compile for themselves. --load-trace would tell of its checks. */
  static for({ command, options }: Call): StylesheetCache | undefined {
    const isWanted =
      options.cache !== false && command === 'transform' && !options.loadTrace && !isInstrumented(options);
    const folder = isWanted ? userCache('jute-stylesheets') : undefined;
    return folder === undefined ? undefined : new StylesheetCache(new Store(folder));
  }

  open(session: Session, source: URL): CompiledStylesheet {
    let missed: string | undefined;
    const stylesheet = openStylesheet(session, source, (origin): Planned | undefined => {
      const key = keyOf(origin, source);
      const bytes = key === undefined ? undefined : this.store.read(key);
      const reused = bytes && reuseEntry(bytes, key as string, origin);
      if (reused === undefined) missed = key;
      if (typeof reused === 'object') return reused;
      // An entry may have asked for what this compilation will not.
      origin.findings.answers.clear();
      return undefined;
    });
    if (missed !== undefined) this.keepLater(stylesheet, missed);
    return stylesheet;
  }

  /** To be called after a run, so that the entries hold the work that it has done on the bodies that it used. */
  save(): void {
    for (const keep of this.pending.splice(0)) {
      try {
        keep();
      } catch {
        // The run has succeeded, and the next is only slower.
      }
    }
  }

  /** A run that was cut off may have left a tree half changed. */
  forget(): void {
    this.pending = [];
  }

  private keepLater({ origin, planned }: CompiledStylesheet, key: string): void {
    const warningCount = origin.findings.warnings.size;
    this.pending.push(() => {
      if (!isWorthKeeping(origin) || !this.store.prepare()) return;
      const bytes = newEntry(origin, planned, key, warningCount);
      if (bytes !== undefined) this.store.write(key, bytes);
    });
  }
}

/**
 * The options that a compilation depends on, but for those that an entry checks by itself: the static parameters, the
 * functions, and all that decides what is found.
 */
function keyOf({ options, session, host }: Origin, source: URL): string | undefined {
  const schemas = schemasOf(options);
  // One that came through a pipe has no name to be found by.
  if (schemas?.some((schema) => !(schema instanceof URL))) return undefined;
  const { compatibility, optimize, streamability, xincludeModules, validation, packages } = options;
  const { randomSeed, implicitTimezone, resources } = host;
  return JSON.stringify([
    [manifest.version, source, packages, schemas],
    [compatibility, optimize, streamability, xincludeModules, validation],
    [randomSeed, implicitTimezone, resources.recoversDocuments, session.limits],
  ]);
}

/** A pipe cannot be read again to check it. */
function isWorthKeeping({ principal, findings }: Origin): boolean {
  const all = [principal, ...findings.read()] as Content[];
  return (
    all.reduce((sum, { content }) => sum + content.length, 0) >= LEAST_BYTES &&
    !all.some(({ uri }) => isStream(uri ?? '-'))
  );
}
