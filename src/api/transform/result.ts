import { XPathError } from '../../base/error.js';
import { guarded } from '../../base/failures.js';
import type { Task } from '../../base/task.js';
import { complete } from '../../base/task.js';
import { WaitingResumer } from '../../instruct/resumable/waiting.js';
import type { Destination } from '../../instruct/runtime/invocation.js';
import { encodeOutput } from '../../serialize/encode.js';
import type { OutputParameters } from '../../serialize/parameters.js';
import { serializeValue } from '../../serialize/serializer.js';
import type { XNode } from '../../tree/node.js';
import type { Item } from '../../value/item.js';
import type { Bytes, Result } from '../interfaces.js';
import { INSPECT, shown } from '../values/printing.js';
import { Sequence } from '../values/sequence.js';
import { isRaw, serializeItems, TextDestinations, toDocument, treeDestination } from './destinations.js';
import type { Opener, Transformation } from './transformation.js';

export type Form = 'text' | 'node' | 'sequence';

/** One result, in the forms that have been made so far. */
export class StoredResult implements Result {
  readonly documents = new Map<string, StoredResult>();
  updated: ReadonlyMap<XNode, XNode> = new Map();
  parameters: OutputParameters = {};
  /** Why the items cannot be a document, where that is known. */
  failure: XPathError | undefined = undefined;
  private text: string | undefined = undefined;
  private node: XNode | undefined = undefined;
  private items: readonly Item[] | undefined = undefined;

  constructor(
    private readonly results: Results,
    private readonly uri: string | undefined,
  ) {}

  toString(): string {
    if (this.failure !== undefined) throw this.failure;
    return (this.text ??= guarded(() => {
      const options = this.results.transformation.serializerOptions;
      if (this.items !== undefined) return serializeItems(this.items, this.parameters, options);
      return serializeValue(this.toNode(), this.parameters, options);
    }));
  }

  toBytes(): Bytes {
    return guarded(() => encodeOutput(this.toString(), this.parameters) as Bytes);
  }

  toNode(): XNode {
    if (this.failure !== undefined) throw this.failure;
    if (this.node === undefined && this.items === undefined) this.results.repeat('node');
    return (this.node ??= guarded(() => toDocument(this.items ?? [], this.parameters, this.uri)));
  }

  toSequence(): Sequence {
    if (this.parameters['build-tree'] === true) return new Sequence(this.toNode());
    if (this.items === undefined) this.results.repeat('sequence');
    return new Sequence(this.items ?? []);
  }

  /** Its text, or the items of a result that cannot be a document. */
  toJSON(): unknown {
    return this.failure === undefined ? this.toString() : this.toSequence().toJSON();
  }

  [INSPECT](): string {
    const content = shown(() => String(this.failure === undefined ? this : this.toSequence()));
    const uris = [...this.documents.keys()];
    return `Result ${content}${uris.length === 0 ? '' : `\ndocuments: ${shown(() => uris.join(', '))}`}`;
  }

  /** Its text goes to `write`, and is not kept. */
  openWriting(write: (chunk: string) => void, parameters: OutputParameters, texts: TextDestinations): Destination {
    this.parameters = parameters;
    this.text = '';
    return texts.open(parameters, write, write);
  }

  open(form: Form, parameters: OutputParameters, texts: TextDestinations): Destination {
    this.parameters = parameters;
    if (form === 'sequence' || isRaw(parameters)) {
      const close = (items: readonly Item[]): void => void (this.items ??= items);
      return { receiver: undefined, close };
    }
    if (form === 'node') return treeDestination(parameters, this.uri, (node) => (this.node ??= node));
    return texts.open(parameters, (text) => (this.text = text));
  }
}

/**
 * The results of one transformation. It goes straight to the form that is most likely to be wanted, so that text
 * costs no tree. If another form is asked for later, it is run again from its journal.
 */
export class Results {
  readonly principal: StoredResult;

  constructor(readonly transformation: Transformation) {
    this.principal = new StoredResult(this, transformation.inputs.baseOutputUri);
  }

  /** @param principal the form of the principal result, or what takes its text */
  *run(form: Form, principal: Form | ((chunk: string) => void) = form): Task<StoredResult> {
    const texts = new TextDestinations(this.transformation.serializerOptions);
    const { documents } = this.principal;
    const open: Opener = (uri, parameters) => {
      if (uri === undefined) {
        return typeof principal === 'function'
          ? this.principal.openWriting(principal, parameters, texts)
          : this.principal.open(principal, parameters, texts);
      }
      const result = documents.get(uri) ?? new StoredResult(this, uri);
      const { receiver, close } = result.open(form, parameters, texts);
      return {
        receiver,
        close: (items) => {
          close(items);
          documents.set(uri, result);
        },
      };
    };
    const Resuming = this.transformation.session.journal.resumes ? WaitingResumer : undefined;
    yield this.transformation.task(open, Resuming, (updated) => {
      // A run that is repeated for another form leaves the versions of the first.
      if (this.principal.updated.size === 0) this.principal.updated = updated;
    });
    return this.principal;
  }

  repeat(form: Form): void {
    this.transformation.session.repeat(() => complete(this.run(form)));
  }
}

export function* runToResult(
  transformation: Transformation,
  preferred: Form | undefined,
  write?: (chunk: string) => void,
): Task<Result> {
  if (write !== undefined) return yield* new Results(transformation).run(preferred ?? 'text', write);
  const isCall = transformation.inputs.initialFunction !== undefined;
  try {
    return yield* new Results(transformation).run(preferred ?? 'text', preferred ?? (isCall ? 'sequence' : 'text'));
  } catch (error) {
    // A map or an attribute cannot be in a document, but is a good result to one who asks for the sequence.
    if (preferred !== undefined || !(error instanceof XPathError) || !/^(SENR0001|XTDE0420)$/.test(error.code))
      throw error;
    const result = transformation.session.repeat(() => complete(new Results(transformation).run('text', 'sequence')));
    result.failure = error;
    return result;
  }
}
