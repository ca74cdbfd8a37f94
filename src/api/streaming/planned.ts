import { toWarning, warningKey, type XPathError } from '../../base/error.js';
import { Sightings } from '../../diagnostics/warnings/sightings.js';
import type { Executable } from '../../instruct/runtime/executable.js';
import { planStreaming, type StreamPlan } from '../../stream/plan.js';
import { type CompileOptions, compileStylesheet } from '../../style/compiler.js';
import type { XNode } from '../../tree/node.js';
import { formatError } from '../format-error.js';
import type { Session } from '../session.js';

/** A compiled stylesheet, in which what has been proved streamable streams. */
export interface Planned {
  readonly executable: Executable;
  /** Undefined where nothing was declared streamable or tried unasked, so that no analysis was made. */
  readonly plan: StreamPlan | undefined;
  sightings?: Sightings;
  /** Why its tree could not be saved, if that has been tried. */
  unsaveable?: string;
}

export function sightingsOf(planned: Planned): Sightings {
  return (planned.sightings ??= new Sightings(planned.executable, false));
}

export interface PlanOptions {
  /** Whether a construct that is wrongly declared streamable is a static error. */
  readonly isStrict?: boolean;
  readonly unasked?: boolean;
}

export function compilePlanned(
  root: XNode,
  options: CompileOptions,
  { isStrict, unasked = false }: PlanOptions = {},
): Planned {
  let plan: StreamPlan | undefined;
  const executable = compileStylesheet(root, {
    ...options,
    planStreaming(parsed: Executable, report: (error: XPathError) => void): void {
      if (!unasked && !parsed.declaresStreaming) return;
      plan = planStreaming(parsed, { unasked });
      if (isStrict) for (const fault of plan.faults) report(fault);
    },
  });
  return { executable, plan };
}

/** A construct that falls back to a tree may run out of memory, so the console is told if nobody else listens. */
export function warnOfFaults({ plan }: Planned, session: Session): void {
  for (const fault of plan?.faults ?? []) {
    if (session.options.onWarning !== undefined) session.warn(fault);
    else session.journal.remember(warningKey(fault), () => console.warn(formatError(toWarning(fault))));
  }
}

export function streamingCompiler(session: Session, isStrict: boolean): typeof compileStylesheet {
  return (root, options) => {
    const planned = compilePlanned(root, options, { isStrict });
    warnOfFaults(planned, session);
    return planned.executable;
  };
}
