import { describeJs, wrongCall } from '../../base/failures.js';

/** Hands the principal result to the caller's `write`. A run that restarts makes the same text, which is not sent twice. */
export class PrincipalWriter {
  private sent: number = 0;

  constructor(private readonly write: (chunk: string) => void) {
    if (typeof write !== 'function') throw wrongCall(`write must be a function, but is ${describeJs(write)}`);
  }

  /** Takes the text of one attempt, from its start. */
  attempt(): (chunk: string) => void {
    const { write } = this;
    let made = 0;
    return (chunk) => {
      made += chunk.length;
      if (made <= this.sent) return;
      const rest = chunk.slice(this.sent - made);
      this.sent = made;
      write(rest);
    };
  }
}
