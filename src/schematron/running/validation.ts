import { NodeFilter } from '../../tree/node-filter.js';
import type { Body } from '../../instruct/components/body.js';
import type { Message } from '../../instruct/runtime/invocation.js';
import { XPathError } from '../../base/error.js';
import type { Host } from '../../expr/core/runtime.js';
import { Resumer } from '../../instruct/resumable/resumer.js';
import { withFrame } from '../../instruct/runtime/frames.js';
import { Transformation } from '../../instruct/runtime/transformation.js';
import type { XNode } from '../../tree/node.js';
import type { Schematron, Assertion } from '../components.js';
import { Finding, describeAssertion } from './finding.js';
import type { Activation, Failure } from './outcome.js';
import { Positions } from './positions.js';
import { JUTE_NS } from '../../base/namespaces.js';
import { Context } from '../../expr/core/context.js';
import { Dependency } from '../../expr/core/properties.js';
import { Scope } from '../../instruct/runtime/scope.js';

export interface ValidationOptions {
  /** The walk ends when this many errors have been found. */
  readonly maxErrors?: number;
  /** Takes the output of xsl:message. */
  readonly onMessage?: (message: Message) => void;
}

/** The state of one validation: a transformation that has findings in place of a result. */
export class Validation extends Transformation {
  readonly findings: Finding[] = [];
  readonly positions: Positions = new Positions();
  /** Where the rule that is running records its failures. */
  events: Activation['events'] = [];
  private room: number;

  constructor(
    { executable, params }: Schematron,
    host: Host,
    { maxErrors = Infinity, onMessage = () => {} }: ValidationOptions,
  ) {
    super(executable, host, { params, onMessage, open: refuseResult }, (run) => new Resumer(run));
    this.room = maxErrors;
  }

  get isFull(): boolean {
    return this.room <= 0;
  }

  /** Starts a finished body at a node. The context position is that among the siblings of the node's kind. */
  contextFor({ expression, frameSize }: Body, node: XNode): Context {
    const context = Context.start(this, frameSize, node);
    context.scope = Scope.CLEARED;
    if (expression.dependsOn(Dependency.Position | Dependency.Size)) {
      [context.position, context.size] = this.positions.among(node, new NodeFilter(1 << node.kind));
    }
    return context;
  }

  record(failure: Failure): void {
    if (this.isFull) return;
    const finding = new Finding(failure, this.positions.pathOf(failure.node));
    if (finding.severity === 'error') this.room--;
    this.findings.push(finding);
    this.events.push(failure);
  }

  /** A document for which a test has no answer is not valid, and the other tests still say what else is wrong. */
  recordError(error: unknown, assertion: Assertion, node: XNode): void {
    if (!isOfDocument(error)) throw withFrame(error, describeAssertion(assertion), assertion.node, node);
    this.depth = this.temporary = 0;
    this.record({ assertion, node, texts: [], error });
  }
}

/** Whether it is no limit. The error of a global variable counts, though it is fatal so that xsl:try lets it pass. */
function isOfDocument(error: unknown): error is XPathError {
  return error instanceof XPathError && (!error.fatal || (error.namespace !== JUTE_NS && error.code !== 'XPDY0130'));
}

function refuseResult(): never {
  throw new XPathError('XTDE1480', 'a schema cannot write a result document');
}
