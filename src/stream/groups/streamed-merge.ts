import { located } from '../../base/error.js';
import type { Iter } from '../../base/iterator.js';
import type { Context } from '../../expr/core/context.js';
import type { PushEvaluator } from '../../expr/core/evaluators.js';
import type { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { DerivedExpression } from '../../expr/derived.js';
import { eachAsRead } from '../../expr/path/focus-loop.js';
import { SimpleMapExpression } from '../../expr/path/simple-map.js';
import type { Body } from '../../instruct/components/body.js';
import { SourceDocument } from '../../instruct/control/source-document.js';
import { transformationOf } from '../../instruct/runtime/transformation.js';
import { Merge, type MergeEntry, type MergeInput } from '../../instruct/sorting/merge.js';
import { stringOf } from '../../value/conversions.js';
import type { Item } from '../../value/item.js';
import { toItems } from '../../value/sequence.js';
import { Streamable } from '../run/streamable.js';
import { catchable, finishSources, type OpenedSource, startSource } from '../run/streamed-source.js';
import { MergeQueue } from './merge-queue.js';

/** What reads the documents of a merge source, if it has for-each-source and is declared streamable. */
export function streamableDocumentOf({ anchors }: MergeInput): SourceDocument | undefined {
  const read = anchors?.expression instanceof SimpleMapExpression ? anchors.expression.action.expression : undefined;
  return read instanceof SourceDocument && read.isStreamable ? read : undefined;
}

/** Makes the streamable merge sources that are proved stream, wherever they stand in a body that has not been checked yet. */
export function streamMergeSources(body: Body, isProved: (source: MergeInput) => boolean): void {
  const streams = (source: MergeInput): boolean => streamableDocumentOf(source) !== undefined && isProved(source);
  const replaced = (expression: Expression): Expression => {
    const streamed = expression instanceof Merge ? expression.inputs.filter(streams) : [];
    for (const operand of expression.operands()) operand.expression = replaced(operand.expression);
    return streamed.length === 0 ? expression : new StreamedMerge(expression as Merge, streamed).at(expression.site);
  };
  body.expression = replaced(body.expression);
}

/** xsl:merge, where it reads its inputs side by side and holds only the current merge group. */
export class StreamedMerge extends DerivedExpression {
  readonly name: string = 'streamedMerge';
  /** For each source that streams, its SourceDocument. The anchors of such a source are URIs. */
  private readonly documents: readonly (Operand | undefined)[];

  constructor(merge: Merge, streamed: readonly MergeInput[]) {
    super(merge, Role.Transmission | Role.Fixed);
    this.documents = merge.inputs.map((source) => {
      if (!streamed.includes(source)) return undefined;
      const anchors = source.anchors as Operand;
      const { start, action } = anchors.expression as SimpleMapExpression;
      anchors.expression = start.expression;
      source.select.expression = new Streamable(source.select.expression);
      return this.operand(action.expression, Role.Inspection | Role.Fixed | Role.NewFocus, 'source');
    });
  }

  protected override elaboratePush(): PushEvaluator {
    const action = (this.base.expression as Merge).elaborateAction();
    return (context, out) => {
      const opened: OpenedSource[] = [];
      try {
        const groups = this.open(context, opened);
        // By position. There is only one, unless the action asks for last().
        const waiting = new Map<number, MergeEntry[]>();
        let count = 0;
        const firstItems: Iter<Item> = {
          next: () => {
            const group = groups.next();
            if (group !== undefined) waiting.set(++count, group);
            return group?.[0].item;
          },
        };
        eachAsRead(firstItems, context.withFocus(undefined, 0, 0), (focus) => {
          action(waiting.get(focus.position) as MergeEntry[], focus, out);
          waiting.delete(focus.position);
        });
        finishSources(opened);
      } catch (error) {
        throw located(catchable(error, opened), this.site);
      } finally {
        for (const { document } of opened) document.close();
      }
    };
  }

  /** Starts to read every input sequence. */
  private open(context: Context, opened: OpenedSource[]): MergeQueue {
    const merge = this.base.expression as Merge;
    const compare = merge.comparer(context);
    const queue = new MergeQueue(compare);
    merge.inputs.forEach((source, i) => {
      if (source.anchors === undefined) return queue.add(merge.entries(source, context, context, compare));
      const reader = this.documents[i]?.expression as SourceDocument | undefined;
      const anchors = toItems(source.anchors.expression.value()(context));
      anchors.forEach((anchor, at) => {
        const item =
          reader === undefined ? anchor : startSource(reader, stringOf(anchor), transformationOf(context), opened);
        const focus = context.withFocus(item, at + 1, anchors.length);
        // One selection is under way for each anchor at once, so each needs variables of its own.
        focus.vars = [...context.vars];
        queue.add(merge.entries(source, focus, context, compare));
      });
    });
    return queue;
  }
}
