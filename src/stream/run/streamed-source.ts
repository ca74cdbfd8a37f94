import { located, XPathError } from '../../base/error.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Expression, Focus } from '../../expr/core/expression.js';
import type { Operand } from '../../expr/core/operand.js';
import { Role } from '../../expr/core/operand.js';
import type { SourceDocument } from '../../instruct/control/source-document.js';
import { Instruction } from '../../instruct/instruction.js';
import type { Transformation } from '../../instruct/runtime/transformation.js';
import { transformationOf } from '../../instruct/runtime/transformation.js';
import type { XNode } from '../../tree/node.js';
import type { Cardinality } from '../../value/types/cardinality.js';
import type { ItemType } from '../../value/types/item-type.js';
import type { StreamedDocument } from '../input/streamed-document.js';
import { openStream } from './open-stream.js';
import { Streamable } from './streamable.js';

/** xsl:source-document, with a body that is known to be streamable. What the body does not need is read only to validate it. */
export class StreamedSource extends Instruction {
  readonly name: string = 'streamedSource';
  private readonly source: Operand;
  private readonly body: Operand;

  constructor(source: SourceDocument, body: Expression) {
    super();
    this.source = this.operand(source, Role.Inspection | Role.Fixed, 'source');
    this.body = this.operand(new Streamable(body), Role.Transmission | Role.NewFocus, 'body');
  }

  override focusType(): Focus {
    return this.source.expression.itemType;
  }

  protected override computeItemType(): ItemType {
    return this.body.expression.itemType;
  }

  protected override computeCardinality(): Cardinality {
    return this.body.expression.cardinality;
  }

  protected override elaboratePush(): PushEvaluator {
    const source = this.source.expression as SourceDocument;
    const href = source.href.expression.string();
    const body = this.body.expression.push();
    return (context, out) => {
      const run = transformationOf(context);
      const reference = href(context);
      const opened: OpenedSource[] = [];
      try {
        body(context.withFocus(startSource(source, reference, run, opened), 1, 1), out);
        finishSources(opened);
      } catch (error) {
        throw located(catchable(error, opened), this.site);
      } finally {
        opened.at(0)?.document.close();
      }
    };
  }
}

export interface OpenedSource {
  readonly document: StreamedDocument;
  readonly validates: boolean;
}

/**
 * The node that a reference names, as a stream if it can be one.
 * @param opened where such a stream is added, for the caller to close
 */
export function startSource(
  source: SourceDocument,
  reference: string,
  run: Transformation,
  opened: OpenedSource[],
): XNode {
  const [uri, id] = source.resolve(reference);
  const input = id === undefined ? source.open(uri, run) : undefined;
  if (input === undefined) return source.read(reference, run);
  const document = openStream(input, run, source.accumulators, source);
  opened.push({ document, validates: source.validates });
  return document.start();
}

/** A source that is invalid is so whether or not its fault lies in the part that was needed. */
export function finishSources(opened: readonly OpenedSource[]): void {
  for (const { document, validates } of opened) if (validates) document.finish();
}

/** That a stream is invalid can be caught only outside the instruction that opened it (XSLT 3.0 §18.1.2). */
export function catchable(error: unknown, opened: readonly OpenedSource[]): unknown {
  const isFinding = error instanceof XPathError && error.path !== undefined;
  if (isFinding && opened.some(({ document }) => document.failedWith(error))) error.fatal = false;
  return error;
}
