import type { Value } from '../../value/sequence.js';

/** An XDM value in the hands of JavaScript, which keeps its types when it comes back. */
export class XdmValue {
  constructor(
    /** @internal */
    readonly value: Value,
  ) {}
}
