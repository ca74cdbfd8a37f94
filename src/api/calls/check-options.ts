import { toWarning, type WarningListener, XPathError } from '../../base/error.js';
import { wrongCall } from '../../base/failures.js';
import { isUrl, isArrayBuffer } from '../../base/realms.js';
import { didYouMean } from '../../base/suggest.js';
import { XNode } from '../../tree/node.js';
import { isDomNode, isPlain } from '../../xml/js-kinds.js';
import { formatError } from '../format-error.js';
import type { ReadOptions } from '../options.js';
import { XdmValue } from '../values/xdm-value.js';
import { type CallName, INTERNAL, KNOWN_OPTIONS, SYNONYMS } from './known-options.js';

/** A server may make its options from requests, so what is remembered of them is bounded. */
const MAX_TOLD = 100;

/** The codes of a run that has no input. */
const NO_INPUT = ['XPDY0002', 'XTDE0040', 'XTDE0044'];

const told = new WeakMap<object, Set<string>>();

/**
 * Warns of each option that a call does not know. That is never an error, since programs may rely on passing one.
 * @param compiled the options of the compilation, whose listener serves a run that has none
 * @param own options that the caller adds to those of the call
 */
export function checkOptions(call: CallName, options: unknown, compiled?: ReadOptions, own?: readonly string[]): void {
  if (typeof options !== 'object' || options === null || isInput(options)) return;
  const known = KNOWN_OPTIONS[call];
  for (const name of Object.keys(options)) {
    if (known.has(name) || INTERNAL.includes(name) || own?.includes(name)) continue;
    if ((options as Record<string, unknown>)[name] === undefined) continue;
    const synonym = SYNONYMS.get(name)?.find((other) => known.has(other));
    const hint = synonym === undefined ? didYouMean(name, [...known, ...(own ?? [])]) : `did you mean ${synonym}?`;
    const listener = (options as ReadOptions).onWarning ?? compiled?.onWarning;
    warnOnce(name, wrongCall(`the option ${name} is unknown, and is ignored`, hint), listener);
  }
}

/**
 * Checks the options of a run, and runs it. Where the input stands in their place, the run goes without: one that
 * needs an input fails with what to write, and any other gets that as a warning.
 */
export function runChecked<O extends object, T>(
  call: CallName,
  options: O,
  compiled: ReadOptions | undefined,
  run: (options: Partial<O>) => T,
): T {
  if (!isInput(options)) {
    checkOptions(call, options, compiled);
    return run(options);
  }
  const wanted = call === 'evaluate' ? `${compiled ? '' : 'xpath, '}{ context: ${contextFor(options)} }` : '{ source }';
  const mistake = wrongCall(`${call} takes its input as an option: write ${call}(${wanted})`);
  const succeed = (result: T): T => {
    warnOnce(mistake.message, mistake, compiled?.onWarning);
    return result;
  };
  const fail = (error: unknown): never => {
    if (error instanceof XPathError && NO_INPUT.includes(error.code)) throw mistake;
    warnOnce(mistake.message, mistake, compiled?.onWarning);
    throw error;
  };
  try {
    const result = run({});
    return result instanceof Promise ? (result.then(succeed, fail) as T) : succeed(result);
  } catch (error) {
    return fail(error);
  }
}

function isInput(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return typeof value === 'string';
  if (isPlain(value)) return false;
  return isValue(value) || isUrl(value) || isArrayBuffer(value) || ArrayBuffer.isView(value);
}

function isValue(value: object): boolean {
  return value instanceof XNode || value instanceof XdmValue || isDomNode(value);
}

function contextFor(input: object | string): string {
  return typeof input === 'object' && isValue(input) ? 'node' : 'parseXml(source)';
}

/** Each listener hears of a mistake once, however often the call is made. The console stands in for a missing one. */
function warnOnce(key: string, mistake: XPathError, onWarning: WarningListener | undefined): void {
  const isHeard = typeof onWarning === 'function';
  const listener = isHeard ? onWarning : console.warn;
  const keys = told.get(listener) ?? new Set();
  if (keys.has(key) || keys.size >= MAX_TOLD) return;
  told.set(listener, keys.add(key));
  if (isHeard) onWarning(toWarning(mistake));
  else console.warn(formatError(toWarning(mistake)));
}
