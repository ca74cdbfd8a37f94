import type { Deadline } from '../../base/deadline.js';
import { XPathError } from '../../base/error.js';
import { patiently, Suspension, type Task } from '../../base/task.js';
import type { ReadAhead } from '../../expr/core/resources.js';
import type { XNode } from '../../tree/node.js';
import type { XIncludeOptions } from '../../xml/xinclude.js';
import type { Permission, Permissions } from '../access.js';
import type { DocumentParser } from '../document-parser.js';
import type { Finder } from '../finder.js';
import type { Journal } from '../journal.js';
import { InclusionScout } from './inclusions.js';
import { scoutModules } from './modules.js';
import { ReadQueue } from './queue.js';
import { visitInOrder } from './window.js';

export interface Readers {
  readonly finder: Finder;
  readonly parser: DocumentParser;
}

/**
 * Once a call has had to wait for one resource, starts the reads that will follow. They only fill the journal: the
 * call still parses each resource in its turn, so its trees, warnings and errors keep their order.
 */
export class Prefetcher implements ReadAhead {
  private readonly queue: ReadQueue;

  /** @param readers give no warnings, and do not read ahead themselves */
  constructor(
    journal: Journal,
    private readonly permissions: Permissions,
    private readonly deadline: Deadline,
    private readonly readers: Readers,
  ) {
    this.queue = new ReadQueue(journal);
  }

  forEach<T>(items: readonly T[], visit: (item: T) => void, uriOf: (item: T) => string | undefined): void {
    let done = 0;
    try {
      for (; done < items.length; done++) visit(items[done]);
    } catch (error) {
      if (!(error instanceof Suspension) || items.length === 1) throw error;
      const fetch = (item: T): void => {
        const uri = uriOf(item);
        if (uri !== undefined) this.readers.finder.findDocument(uri, this.permissions.program);
      };
      throw after(visitInOrder(items.slice(done), this.queue, fetch, (item) => succeeds(() => visit(item))));
    }
  }

  modules(wait: Suspension, uri: string, open: readonly XNode[], known: ReadonlyMap<string, XNode>): Suspension {
    const { finder, parser } = this.readers;
    scoutModules(uri, open, known, this.queue, (module) => {
      this.deadline.check();
      return parser.parse(finder.findDocument(module, this.permissions.program), 'module', false);
    });
    return new Suspension(wait.until.then(() => this.queue.finished()));
  }

  /** The wait for all that a document includes, at any depth. */
  inclusions(document: XNode, options: XIncludeOptions, bases: readonly string[], permission: Permission): Suspension {
    const fetch = (uri: string): void => void this.readers.finder.find({ uri, bases }, permission);
    return after(new InclusionScout(options, this.queue, fetch).scout(document));
  }
}

function after(errand: Task<unknown>): Suspension {
  return new Suspension(Promise.resolve(), errand);
}

/** A failure is left for the run to meet, where it can be caught and has a place. */
function* succeeds(action: () => void): Task<boolean> {
  try {
    yield patiently(action);
    return true;
  } catch (error) {
    // What `onWarning` throws is thrown only once, so the run would miss it.
    if (error instanceof XPathError && error.severity !== 'warning') return false;
    throw error;
  }
}
