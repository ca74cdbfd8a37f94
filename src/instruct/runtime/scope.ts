import { Map as PersistentMap } from 'immutable';
import type { Context } from '../../expr/core/context.js';
import type { Value } from '../../value/sequence.js';
import type { Mode } from '../components/mode.js';

/** Tunnel parameters by the key of their name. */
export type Tunnel = PersistentMap<string, Value>;

export interface Group {
  readonly items: Value;
  /** Absent for group-starting-with and group-ending-with. */
  readonly key: Value | undefined;
}

/** The parts of XSLT's dynamic context that pass from template to template, and that a function call clears. */
export class Scope {
  static readonly CLEARED: Scope = new Scope(undefined, undefined, undefined, undefined);

  constructor(
    /** Undefined stands for the unnamed mode. */
    readonly mode: Mode | undefined,
    readonly tunnel: Tunnel | undefined,
    readonly group: Group | undefined,
    /** The current captured substrings. */
    readonly captures: readonly string[] | undefined,
  ) {}

  withMode(mode: Mode): Scope {
    return mode === this.mode ? this : new Scope(mode, this.tunnel, this.group, this.captures);
  }

  withTunnelParameter(key: string, value: Value): Scope {
    return new Scope(this.mode, (this.tunnel ?? PersistentMap()).set(key, value), this.group, this.captures);
  }

  withGroup(group: Group | undefined): Scope {
    return new Scope(this.mode, this.tunnel, group, this.captures);
  }

  withCaptures(captures: readonly string[] | undefined): Scope {
    return new Scope(this.mode, this.tunnel, this.group, captures);
  }
}

export function scopeOf(context: Context): Scope {
  return (context.scope as Scope | undefined) ?? Scope.CLEARED;
}
