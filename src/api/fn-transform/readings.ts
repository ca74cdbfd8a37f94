import type { Deadline } from '../../base/deadline.js';
import { isRecoverable } from '../../base/error.js';
import type { Limits } from '../../base/limits.js';
import { isBytes } from '../../base/realms.js';
import type { Resources } from '../../expr/core/resources.js';
import type { Host } from '../../expr/core/runtime.js';
import type { SchemaScope } from '../../expr/core/schema-scope.js';
import { serializeValue } from '../../serialize/serializer.js';
import type { XNode } from '../../tree/node.js';

/** What was read, or undefined where reading failed. */
type Content = string | Uint8Array | undefined;
type Probe = (resources: Resources) => Content;

/** What one compilation took from the outside world, by which a later run can tell whether it would be the same. */
export class Readings {
  /** False if it also asked for something that cannot be compared, such as the time or an extension function. */
  areComplete: boolean = true;
  private readonly probes: [Probe, Content][] = [];
  private lent: Host | undefined = undefined;

  /** Compiles with a host that lets go of the real one afterwards, so that the result keeps nothing of this run. */
  record<T>(host: Host, compile: (host: Host) => T): T {
    this.lent = host;
    try {
      return compile(this.watchingHost(host.limits, host.deadline, host.implicitTimezone));
    } finally {
      this.lent = undefined;
    }
  }

  /** Reads everything again, under the access and through the resolver of another run. */
  holdFor(resources: Resources): boolean {
    return this.probes.every(([probe, content]) => isSame(attempt(probe, resources), content));
  }

  private watchingHost(limits: Limits, deadline: Deadline, implicitTimezone: number): Host {
    const untracked = (): Host => {
      this.areComplete = false;
      return this.lent as Host;
    };
    const tracked = (): Resources => (this.lent as Host).resources;
    return {
      limits,
      deadline,
      implicitTimezone,
      get now() {
        return untracked().now;
      },
      warn: (warning) => this.lent?.warn(warning),
      trace: (text) => this.lent?.trace(text),
      effectCount: () => 0,
      perform: (effect) => untracked().perform(effect),
      transform: (options, baseUri) => untracked().transform(options, baseUri),
      resources: {
        read: (uri) => {
          this.note((resources) => resources.read(uri).content);
          return tracked().read(uri);
        },
        readDocument: (uri) => {
          // The entities of a DTD come from further files.
          const content = this.note((resources) => resources.read(uri).content);
          if (mayHaveDtd(content)) this.note((resources) => textOfTree(resources.readDocument(uri)));
          return tracked().readDocument(uri);
        },
        parse: (text, baseUri, isFragment) => {
          if (mayHaveDtd(text)) this.note((resources) => textOfTree(resources.parse(text, baseUri, isFragment)));
          return tracked().parse(text, baseUri, isFragment);
        },
        followPointer: (pointer, document) => tracked().followPointer(pointer, document),
        collection: (uri, admit) => untracked().resources.collection(uri, admit),
        uriCollection: (uri) => untracked().resources.uriCollection(uri),
        environment: () => untracked().resources.environment(),
        importSchemas: (...request) => untracked().resources.importSchemas?.(...request) as SchemaScope,
        suppliesSchemas: tracked().suppliesSchemas,
      },
    };
  }

  private note(probe: Probe): Content {
    const content = attempt(probe, (this.lent as Host).resources);
    this.probes.push([probe, content]);
    return content;
  }
}

export function textOfTree(root: XNode): string {
  return serializeValue(root, { method: 'xml', version: '1.1' }, {});
}

function attempt(probe: Probe, resources: Resources): Content {
  try {
    return probe(resources);
  } catch (error) {
    if (isRecoverable(error)) return undefined;
    throw error;
  }
}

/** The zero bytes of a wide encoding are passed over. */
function mayHaveDtd(content: Content): boolean {
  const text = isBytes(content) ? new TextDecoder().decode(content).replaceAll('\0', '') : content;
  return text?.includes('<!DOCTYPE') === true;
}

function isSame(a: Content, b: Content): boolean {
  if (!(isBytes(a) && isBytes(b))) return a === b;
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at === a.length && at === b.length;
}
