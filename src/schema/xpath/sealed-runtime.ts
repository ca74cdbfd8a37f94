import { cached } from '../../base/cached.js';
import { Deadline } from '../../base/deadline.js';
import { XPathError } from '../../base/error.js';
import type { Limits } from '../../base/limits.js';
import { DEFAULT_LIMITS } from '../../base/limits.js';
import type { Resources } from '../../expr/core/resources.js';
import type { Host } from '../../expr/core/runtime.js';
import { Runtime } from '../../expr/core/runtime.js';

function unavailable(): never {
  throw new XPathError('FODC0002', 'an expression in a schema cannot read anything');
}

const NO_RESOURCES: Resources = {
  read: unavailable,
  readDocument: unavailable,
  parse: unavailable,
  followPointer: unavailable,
  collection: (uri) => (uri === undefined ? [] : unavailable()),
  uriCollection: (uri) => (uri === undefined ? [] : unavailable()),
  environment: () => new Map(),
};

const runtimes = new WeakMap<Host, Runtime>();

/**
 * The dynamic context of XSD 1.1 §3.13.4.2, in which no document is available.
 * @param host gives the clock and the limits. There is none while a schema is being checked.
 */
export function sealedRuntime(host: Host | undefined): Runtime {
  if (host === undefined) return newRuntime(DEFAULT_LIMITS, new Deadline(DEFAULT_LIMITS), Date.now(), 0);
  return cached(runtimes, host, () => newRuntime(host.limits, host.deadline, host.now, host.implicitTimezone));
}

function newRuntime(limits: Limits, deadline: Deadline, now: number, implicitTimezone: number): Runtime {
  return new Runtime({
    resources: NO_RESOURCES,
    limits,
    deadline,
    now,
    implicitTimezone,
    warn() {},
    trace() {},
    perform: (effect) => effect(),
    effectCount: () => 0,
    transform: unavailable,
  });
}
