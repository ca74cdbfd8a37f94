import { holdsTypedNodes } from '../../api/values/typed-nodes.js';
import { XdmValue } from '../../api/values/xdm-value.js';
import { Sequence } from '../../api/values/sequence.js';
import { type ErrorDetails, type StackFrame, XPathError } from '../../base/error.js';
import { describeJs, wrongCall } from '../../base/failures.js';
import { isDate, isBytes, isMap, isUrl, isError } from '../../base/realms.js';
import { XNode } from '../../tree/node.js';
import type { Value } from '../../value/sequence.js';
import { treeFromDom } from '../../xml/dom.js';
import { isDomNode, isPlain } from '../../xml/js-kinds.js';
import { type PackedNode, packNode, unpackNode } from '../../tree/packed-node.js';
import { type PackedValue, packValue, unpackValue } from './packed-value.js';

interface PackedError extends Omit<ErrorDetails, 'value'> {
  readonly code: string;
  readonly message: string;
  readonly severity: XPathError['severity'];
  readonly frames: readonly StackFrame[];
  readonly value: PackedValue | undefined;
  readonly others: readonly PackedError[];
}

type Tagged =
  | readonly ['array', Packed[]]
  | readonly ['object' | 'map', Packed[][]]
  | readonly ['url', string]
  | readonly ['node', PackedNode]
  | readonly ['sequence', PackedValue]
  | readonly ['error', PackedError]
  | readonly ['function', id: number, length: number]
  | readonly ['lent', id: number, copy: Packed]
  | readonly ['returned', id: number];

/** What can be posted to a thread: a tagged array, or what a structured clone keeps as it is. */
export type Packed = unknown;

/**
 * One end of the passage of JavaScript values between threads, for one job. A function stays where it is, and is
 * called from afar. A node or an error is copied, and a copy that comes back is the original again.
 */
export class Wire {
  private readonly borrowed = new WeakMap<object, number>();
  private readonly enclosing = new Set<object>();

  /**
   * @param lent what the other end knows by number
   * @param callRemote given in the worker, whose own functions cannot be called
   */
  constructor(
    readonly lent: unknown[] = [],
    private readonly callRemote?: (id: number, args: unknown[]) => unknown,
  ) {}

  pack(value: unknown): Packed {
    if (typeof value === 'function' && this.callRemote === undefined) {
      return ['function', this.lent.push(value) - 1, value.length] satisfies Tagged;
    }
    if (typeof value === 'function' || typeof value === 'symbol') throw cannotPass(value);
    if (typeof value !== 'object' || value === null || isDate(value)) return value;
    // A view would take the whole of its buffer along.
    if (isBytes(value)) return value.length < value.buffer.byteLength ? new Uint8Array(value) : value;
    if (this.enclosing.has(value)) throw wrongCall('an object that contains itself cannot pass to a pool');
    this.enclosing.add(value);
    try {
      return this.packObject(value);
    } finally {
      this.enclosing.delete(value);
    }
  }

  unpack(packed: Packed): unknown {
    if (!Array.isArray(packed)) return packed;
    const tagged = packed as unknown as Tagged;
    const entries = (pairs: Packed[][]): [string, unknown][] =>
      pairs.map(([key, value]) => [this.unpack(key) as string, this.unpack(value)]);
    switch (tagged[0]) {
      case 'array':
        return tagged[1].map((member) => this.unpack(member));
      case 'object':
        return Object.fromEntries(entries(tagged[1]));
      case 'map':
        return new Map(entries(tagged[1]));
      case 'url':
        return new URL(tagged[1]);
      case 'node':
        return unpackNode(tagged[1]);
      case 'sequence':
        return new Sequence(unpackValue(tagged[1]));
      case 'error':
        return this.unpackError(tagged[1]);
      case 'function': {
        const remote = (...args: unknown[]): unknown => this.callRemote?.(tagged[1], args);
        return Object.defineProperty(remote, 'length', { value: tagged[2] });
      }
      case 'lent': {
        const copy = this.unpack(tagged[2]) as object;
        this.borrowed.set(copy, tagged[1]);
        return copy;
      }
      case 'returned':
        return this.lent[tagged[1]];
    }
  }

  private packObject(value: object): Tagged {
    const id = this.borrowed.get(value);
    if (id !== undefined) return ['returned', id];
    const lend = (copy: Packed): Tagged => ['lent', this.lent.push(value) - 1, copy];
    const pairs = (entries: Iterable<[unknown, unknown]>): Packed[][] =>
      Array.from(entries, ([key, member]) => [this.pack(key), this.pack(member)]);
    if (Array.isArray(value)) return ['array', Array.from(value, (member) => this.pack(member))];
    if (isMap(value)) return ['map', pairs(value)];
    if (isUrl(value)) return ['url', value.href];
    // A copy has no types, so a job would run as if its input had never been validated.
    if (
      this.callRemote === undefined &&
      (value instanceof XNode || value instanceof XdmValue) &&
      holdsTypedNodes(value)
    ) {
      throw wrongCall('a validated node cannot pass to a pool', 'give the job its source, and the option validation');
    }
    if (value instanceof XNode) return lend(['node', packNode(value)]);
    if (value instanceof XdmValue) return ['sequence', packValue(value.value)];
    if (value instanceof XPathError) return ['error', this.packError(value, value.errors.slice(1))];
    if (isError(value)) return lend(Object.assign(new Error(value.message), { stack: value.stack }));
    if (isDomNode(value)) return lend(['node', packNode(treeFromDom(value))]);
    if (isPlain(value)) return ['object', pairs(Object.entries(value))];
    throw cannotPass(value);
  }

  private packError(error: XPathError, others: readonly XPathError[] = []): PackedError {
    const { code, message, namespace, prefix, location, related, hint, fatal, severity, frames } = error;
    return {
      ...{ code, message, namespace, prefix, location, related, hint, fatal, severity, frames },
      cause: ifPossible(() => this.pack(error.cause)),
      value: error.value === undefined ? undefined : ifPossible(() => packValue(error.value as Value)),
      others: others.map((other) => this.packError(other)),
    };
  }

  private unpackError(packed: PackedError): XPathError {
    const details = { ...packed, cause: this.unpack(packed.cause), value: packed.value && unpackValue(packed.value) };
    const error = new XPathError(packed.code, packed.message, details);
    error.severity = packed.severity;
    for (const frame of packed.frames) error.frames.push(frame);
    if (packed.others.length > 0) error.errors = [error, ...packed.others.map((other) => this.unpackError(other))];
    return error;
  }
}

function cannotPass(value: unknown): XPathError {
  const isSchema = typeof value === 'object' && value !== null && 'validateAsync' in value;
  const what = isSchema ? 'a compiled schema' : describeJs(value);
  return wrongCall(
    `${what} cannot pass between a pool and its caller`,
    isSchema ? 'give its sources, which each worker compiles once' : undefined,
  );
}

/** An error must arrive, even if a part of it cannot. */
function ifPossible<T>(pack: () => T): T | undefined {
  try {
    return pack();
  } catch {
    return undefined;
  }
}
