import { fileURLToPath } from 'node:url';
import { wrongCall } from '../../base/failures.js';
import type { Call, Status } from '../call.js';
import { displayName } from '../output/files.js';
import { StandardStreams } from '../output/terminal.js';
import { isStream, stampOf, toUrl } from '../run/operands.js';
import { jobsOf } from '../run/jobs.js';
import { reportFailure } from '../run/outcome.js';

/** Milliseconds. Polling sees a file that an editor replaces, and works on any file system. */
const INTERVAL = 150;

/** Runs a call, and again whenever a file that it read has changed, until the process is interrupted. */
export async function watch(call: Call, execute: (call: Call) => Promise<Status>): Promise<never> {
  const operands = [...call.stylesheets, ...(call.options.schema ?? []), ...call.sources];
  if (operands.some(isStream)) throw wrongCall('--watch cannot read standard input or a pipe again');
  const terminal = new StandardStreams();
  for (;;) {
    const members = membersOf(call);
    const stamps = new Map(members.map((member) => [toUrl(member).href, stampOf(member)]));
    await execute({ ...call, now: new Date(), stamps }).catch((error) => reportFailure(error, terminal));
    terminal.note(`watching ${stamps.size} ${stamps.size === 1 ? 'file' : 'files'}; press Ctrl-C to stop`);
    let change: string | undefined;
    while (change === undefined) {
      await new Promise((resolve) => setTimeout(resolve, INTERVAL));
      const changed = [...stamps].find(([url, stamp]) => stampOf(url) !== stamp)?.[0];
      if (changed !== undefined) change = displayName(fileURLToPath(changed));
      else if (membersOf(call).join('\0') !== members.join('\0')) change = 'a folder of sources';
    }
    terminal.note(`${change} has changed`);
  }
}

/** The stylesheets and the sources, with each folder as the sources in it. */
function membersOf(call: Call): string[] {
  try {
    return [...call.stylesheets, ...jobsOf(call).flatMap(({ source }) => source ?? [])];
  } catch {
    // The run reports what is wrong with the folder.
    return [...call.stylesheets];
  }
}
