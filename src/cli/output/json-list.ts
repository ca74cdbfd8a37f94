import type { Call } from '../call.js';
import { isBatch } from '../run/jobs.js';
import { StandardStreams } from './terminal.js';

/** Whether the reports of several sources are the members of one JSON array. */
export function isOneList(call: Call): boolean {
  const { format, output = '-', noout } = call.options;
  return call.command === 'validate' && format === 'json' && output === '-' && !noout && isBatch(call);
}

/** Makes each thing that is written a member of an array. One is held back, so that only whole lines go out. */
export class JsonList extends StandardStreams {
  private held: Uint8Array | undefined = undefined;

  override write(member: Uint8Array): void {
    super.write(this.held === undefined ? Buffer.from('[\n') : Buffer.concat([this.held, Buffer.from(',\n')]));
    this.held = member;
  }

  close(): void {
    super.write(this.held === undefined ? Buffer.from('[]\n') : Buffer.concat([this.held, Buffer.from('\n]\n')]));
  }
}
