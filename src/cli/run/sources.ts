import type { Monitor } from '../../api/streaming/monitor.js';
import { LARGE_SIZE } from '../../api/streaming/reading.js';
import type { Sequence } from '../../api/values/sequence.js';
import { wrongCall } from '../../base/failures.js';
import type { XNode } from '../../tree/node.js';
import { TinyNode } from '../../tree/tiny-node.js';
import type { Call } from '../call.js';
import type { Inputs, UnreadSource } from './inputs.js';
import { toUrl } from './operands.js';
import { readingText, whyTree } from './ways.js';

/** A source as a tree or a value, or else still to be read. */
export interface Principal {
  readonly context?: XNode | Sequence;
  readonly unread?: UnreadSource;
  /** The document, at least as far as the start of its outermost element. */
  readonly head?: XNode | Sequence;
}

/** Decides which sources are left for the library to stream, and under --timing says how each is read. */
export class Sources {
  private lapStart: number = 0;

  constructor(
    private readonly call: Call,
    private readonly inputs: Inputs,
    private readonly note: (text: string) => void,
  ) {}

  get monitor(): Monitor {
    if (!this.call.options.timing) return {};
    return { onRead: (reading) => this.note(readingText(reading)), onParsed: () => this.lap('Parsing') };
  }

  /** The time that a step within it reports is not counted again. */
  timed<T>(what: string, action: () => T): T {
    if (!this.call.options.timing) return action();
    this.lapStart = performance.now();
    const result = action();
    this.lap(what);
    return result;
  }

  forStylesheet(operand: string, hasSelectingParameter: boolean): Principal {
    const reason = whyTree(this.call, hasSelectingParameter);
    if (reason === undefined) return { unread: this.inputs.unread(operand) };
    return this.tree(operand, reason, () => this.inputs.context(operand));
  }

  /** For what must see the outermost element first: an expression its prefixes, and validation the schemas it names. */
  withHead(operand: string, hasSelectingParameter: boolean): Principal {
    const principal = this.forStylesheet(operand, hasSelectingParameter);
    const opened = principal.unread && this.inputs.opened(principal.unread);
    if (opened === undefined) return principal;
    if (this.call.options.stream !== 'require' && !opened.reaches(LARGE_SIZE))
      return this.tree(operand, 'it is small', opened.tree);
    const stretches = opened.stretches();
    try {
      return { ...principal, head: new TinyNode(stretches.next().tree, 0) };
    } finally {
      stretches.close();
    }
  }

  tree(operand: string, reason: string, read: () => XNode | Sequence): Principal {
    const { stream, timing } = this.call.options;
    if (stream === 'require') throw wrongCall(`streaming is required, but ${reason}`);
    if (timing) this.note(readingText({ uri: toUrl(operand).href, way: 'tree', whyNotStreamed: reason }));
    const context = this.timed('Parsing', read);
    return { context, head: context };
  }

  private lap(what: string): void {
    const now = performance.now();
    this.note(`${what} took ${(now - this.lapStart).toFixed(1)} ms`);
    this.lapStart = now;
  }
}
