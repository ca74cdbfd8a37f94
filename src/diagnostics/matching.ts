import { Context } from '../expr/core/context.js';
import type { Host } from '../expr/core/runtime.js';
import type { Executable } from '../instruct/runtime/executable.js';
import { newRun } from '../instruct/runtime/invoke.js';
import type { XNode } from '../tree/node.js';
import type { Value } from '../value/sequence.js';

/** What patterns need to be tried outside a run, and the source as the stylesheet sees it. Nothing is written. */
export function startMatching(
  executable: Executable,
  host: Host,
  source: XNode,
  params: ReadonlyMap<string, Value>,
): { context: Context; root: XNode } {
  const run = newRun(executable, host, {
    params,
    onMessage: () => {},
    open: () => ({ receiver: undefined, close: () => {} }),
  });
  const root = (run.globalContextItem = run.admit(source));
  run.register(root);
  return { context: Context.start(run, 0, root), root };
}
