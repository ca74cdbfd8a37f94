import type { Location, Site } from './location.js';
import { ERR_NS, JUTE_NS } from './namespaces.js';
import { isError } from './realms.js';

/** A template, function or global variable that was being evaluated when an error arose. */
export interface StackFrame {
  /** For example `template match="order"` or `function f:total#1`. */
  readonly description: string;
  readonly location: Location | undefined;
  /** The path of the context node, or a short form of any other context item. */
  readonly context: string | undefined;
  readonly contextLocation: Location | undefined;
}

export interface ErrorDetails {
  readonly location?: Location;
  /** A second place that the message speaks of. */
  readonly related?: Location;
  readonly cause?: unknown;
  /** The namespace and prefix of the code, where it is not one of the W3C's or Jute's. */
  readonly namespace?: string;
  readonly prefix?: string;
  /** The error object of fn:error or xsl:message: an XDM value. */
  readonly value?: unknown;
  /** Advice on how to put it right. */
  readonly hint?: string;
  /** True where xsl:try must let it pass, as for a limit. */
  readonly fatal?: boolean;
}

/** Every failure, and every warning. The message never repeats the code or the place. */
export class XPathError extends Error {
  override readonly name: string = 'XPathError';
  /** The local name of the error code, such as XTSE0010. */
  code: string;
  readonly namespace: string;
  readonly prefix: string;
  location: Location | undefined;
  /** A second place that the message speaks of. */
  readonly related: Location | undefined;
  hint: string | undefined;
  /** Of a finding of validation: the path of the node that it is about. */
  declare path?: string;
  readonly value: unknown;
  fatal: boolean;
  severity: 'error' | 'warning' = 'error';
  /** The templates and functions in progress, innermost first. */
  readonly frames: StackFrame[] = [];
  #errors: readonly XPathError[] | undefined;

  constructor(code: string, message: string, details: ErrorDetails = {}) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    const own = code.startsWith('JUTE');
    this.code = code;
    this.namespace = details.namespace ?? (own ? JUTE_NS : ERR_NS);
    this.prefix = details.prefix ?? (own ? 'jute' : 'err');
    this.location = details.location;
    this.related = details.related;
    this.hint = details.hint;
    this.value = details.value;
    this.fatal = details.fatal ?? false;
  }

  /** All the static errors of a compilation, this one first. */
  get errors(): readonly XPathError[] {
    return this.#errors ?? [this];
  }

  set errors(errors: readonly XPathError[]) {
    this.#errors = errors;
  }
}

/** Gives an error a place unless it has a more exact one. Use as `throw located(error, site)`. */
export function located<E>(error: E, site: Site | undefined): E {
  if (error instanceof XPathError && error.location === undefined) error.location = site?.locate();
  return error;
}

/** A copy to hand out as a warning. The error itself may yet be thrown. */
export function toWarning(error: XPathError): XPathError {
  const warning = new XPathError(error.code, error.message, error);
  warning.severity = 'warning';
  warning.frames.push(...error.frames);
  return warning;
}

/** Whether an error may be caught or deferred. Anything else that is thrown must reach the host. */
export function isRecoverable(error: unknown): error is XPathError {
  return error instanceof XPathError && !error.fatal;
}

/** The JavaScript engine's own error. It uses no regular expression, as compiling one on a full stack ends the process. */
export function isStackOverflow(error: unknown): boolean {
  if (!isError(error) || error instanceof XPathError) return false;
  return error.message.includes('call stack') || error.message.includes('too much recursion');
}

export type WarningListener = (warning: XPathError) => void;

/** The same for two errors or warnings that say the same of one place. */
export function warningKey({ code, message, location }: XPathError): string {
  return `${code} ${location?.uri}:${location?.line}:${location?.column} ${message}`;
}
