import { XPathError } from '../../base/error.js';
import type { Site } from '../../base/location.js';
import type { Item } from '../../value/item.js';
import type { Value } from '../../value/sequence.js';
import type { Runtime } from './runtime.js';

/**
 * The dynamic context. A loop makes one with `withFocus` and changes its focus for each item, so whatever is
 * evaluated for one item must be finished with before the next.
 */
export class Context {
  /** The current template rule, which any change of focus clears. The instructions know its class. */
  rule: object | undefined = undefined;
  /** Left by a call in tail position, for the loop that runs the calling template or function. */
  tailCall: object | undefined = undefined;

  constructor(
    readonly runtime: Runtime,
    /** The frame: local variables by slot. */
    public vars: Value[],
    /** The rest of XSLT's dynamic context; undefined in a function body. The instructions know its class. */
    public scope: object | undefined,
    public item: Item | undefined,
    public position: number,
    /** A loop need set this only if its body depends on it. A negative one is worked out by `last`. */
    public size: number,
  ) {}

  /** The context at the start of an evaluation or of a function body, with a frame of its own. */
  static start(runtime: Runtime, frameSize: number, item: Item | undefined): Context {
    return new Context(runtime, newFrame(frameSize), undefined, item, 1, 1);
  }

  withFocus(item: Item | undefined, position: number, size: number): Context {
    return new Context(this.runtime, this.vars, this.scope, item, position, size);
  }

  /** A copy, on the same frame, that later changes of focus leave alone. */
  snapshot(): Context {
    const copy = this.withFocus(this.item, this.position, this.size);
    copy.rule = this.rule;
    return copy;
  }

  get last(): number {
    return this.size >= 0 ? this.size : this.runtime.lateSizes.resolve(this.size);
  }

  contextItem(site: Site | undefined): Item {
    if (this.item !== undefined) return this.item;
    throw new XPathError('XPDY0002', 'there is no context item here', { location: site?.locate() });
  }
}

const NO_VARIABLES: Value[] = [];

export function newFrame(size: number): Value[] {
  return size === 0 ? NO_VARIABLES : new Array<Value>(size);
}
