import { isUrl } from '../../base/realms.js';
import type { Host } from '../../expr/core/runtime.js';
import type { Executable } from '../../instruct/runtime/executable.js';
import { XNode } from '../../tree/node.js';
import type { Atomic } from '../../value/atomic/atomic.js';
import { atomicIdentity, IdentityKeys } from '../../value/identity-keys.js';
import { isAtomic } from '../../value/item.js';
import { toItems, type Value } from '../../value/sequence.js';
import type { CompileOptions } from '../options.js';
import type { Session } from '../session.js';
import { type Readings, textOfTree } from './readings.js';

/** How many stylesheets outlast a run. Those that were used longest ago go first. */
const MOST_KEPT = 32;

interface Kept {
  readonly executable: Executable;
  readonly readings: Readings;
  /** The options of the caller that went into it. */
  readonly inherited: readonly unknown[];
}

/** The stylesheets that fn:transform has compiled for one program. */
export class KeptStylesheets {
  private readonly kept = new Map<string, Kept>();

  /**
   * Compiles a stylesheet once a run at most, and not at all while one from an earlier run is still right.
   * @param source its node, text or URI
   * @param settings all else that `compile` depends on
   */
  find(
    session: Session,
    source: XNode | string,
    settings: readonly Value[],
    compile: (host: Host) => Executable,
  ): Executable {
    const { journal } = session;
    const keys = journal.remember('stylesheet keys', () => new IdentityKeys());
    const known = journal.remember('stylesheets', () => new Map<string, Executable>());
    const key = keys.keyOf([source, ...settings]);
    let executable = known.get(key);
    if (executable === undefined) known.set(key, (executable = this.fromAnyRun(session, source, settings, compile)));
    return executable;
  }

  private fromAnyRun(
    session: Session,
    source: XNode | string,
    settings: readonly Value[],
    compile: (host: Host) => Executable,
  ): Executable {
    const host = session.host('module');
    const values = settings.map(toItems);
    const Recorder = session.engine.features.Readings;
    // A node or a function belongs to its run.
    if (Recorder === undefined || !values.every((items) => items.every(isAtomic))) return compile(host);
    const key = JSON.stringify([
      source instanceof XNode ? [textOfTree(source.root), source.index, source.tree.baseUri] : source,
      values.map((items) => (items as readonly Atomic[]).map(atomicIdentity)),
      host.implicitTimezone,
      host.limits.expressionDepth,
    ]);
    const { functions, packages } = session.options as CompileOptions;
    const inherited = [functions, packages];
    let kept = this.kept.get(key);
    this.kept.delete(key);
    const isUsable =
      kept?.inherited.every((option, i) => option === inherited[i]) && kept.readings.holdFor(host.resources);
    if (kept === undefined || !isUsable) {
      const readings = new Recorder();
      kept = { executable: readings.record(host, compile), readings, inherited };
    }
    // The packages are read by the caller, out of sight of the readings.
    if (kept.readings.areComplete && !packages?.some((used) => isUrl(used))) this.kept.set(key, kept);
    if (this.kept.size > MOST_KEPT) this.kept.delete(this.kept.keys().next().value as string);
    return kept.executable;
  }
}
