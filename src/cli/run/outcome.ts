import { guarded, messageOf } from '../../base/failures.js';
import { XPathError } from '../../base/error.js';
import { Ending, Status } from '../call.js';
import { codeOf } from '../output/descriptors.js';
import type { Terminal } from '../output/terminal.js';
import { NeedsThread } from './pipe.js';

/** Runs an action, and reports its failure. */
export function attempt(action: () => void, terminal: Terminal): Status {
  try {
    guarded(action);
    return Status.Success;
  } catch (error) {
    return reportFailure(error, terminal);
  }
}

/** The same in the main thread, whose stack is small. Undefined if the action must be repeated with a larger one. */
export function attemptShallow(action: () => void, terminal: Terminal): Status | undefined {
  try {
    guarded(action);
    return Status.Success;
  } catch (error) {
    return isTooDeep(error) || error instanceof NeedsThread ? undefined : reportFailure(error, terminal);
  }
}

/** Whether an error is the fault of a file. A full stack is for a thread to retry, and a wrong call has its own status. */
export function isFaultOfInput(error: unknown): error is XPathError {
  return error instanceof XPathError && !/^JUTE00(02|10)$/.test(error.code);
}

function isTooDeep(error: unknown): boolean {
  return error instanceof XPathError && error.code === 'JUTE0002';
}

/** The library's advice names its own options. */
function inOwnTerms(error: XPathError): XPathError {
  error.hint = error.hint?.replace(/limits\.(\w+)/, (_, name: string) =>
    name === 'time' ? '--timeout' : `--limit ${name}=N`,
  );
  return error;
}

export function reportFailure(error: unknown, terminal: Terminal): Status {
  if (error instanceof Ending) return error.status;
  if (!(error instanceof XPathError)) {
    const detail = process.env.JUTE_DEBUG && error instanceof Error ? error.stack : messageOf(error);
    terminal.note(`error: ${detail}\n  = this is a fault in Jute; set JUTE_DEBUG=1 to see where`);
  } else if (error.code === 'JUTE0010') {
    terminal.note(`error: ${error.message}\n  = hint: ${error.hint ?? 'see jute --help'}`);
    return Status.WrongCall;
  } else if (!isClosedOutput(error)) {
    // A reader that has closed its pipe, as head does, wants no more and no complaint.
    for (const each of error.errors) terminal.report(inOwnTerms(each), 'error');
  }
  return Status.Failure;
}

/** A socket that is closed with output unread, as a parent process's pipe may be, is reset. */
function isClosedOutput({ code, cause }: XPathError): boolean {
  return code === 'JUTE0020' && (codeOf(cause) === 'EPIPE' || codeOf(cause) === 'ECONNRESET');
}
