import type { Task } from '../../base/task.js';
import type { ContentRules } from '../../expr/core/content-rules.js';
import { Outputter } from '../../expr/core/outputter.js';
import type { StorePool } from '../../tree/node-store.js';
import type { XNode } from '../../tree/node.js';
import type { Value } from '../../value/sequence.js';

/**
 * An Outputter that only notes what it is to write. A closure can thus run to its end, and leave its operands and the
 * templates that it calls for later, in their places among its own output. Or it can be abandoned, having written nothing.
 */
export class Script extends Outputter {
  readonly lines: ((out: Outputter) => Task<void> | void)[] = [];
  private depth: number = 0;

  constructor(
    stores: StorePool,
    private readonly target: Outputter,
  ) {
    super(stores);
    this.isScript = true;
  }

  *play(): Task<void> {
    for (const line of this.lines) {
      const task = line(this.target);
      if (task !== undefined) yield task;
    }
  }

  override get isInContent(): boolean {
    return this.depth > 0 || this.target.isInContent;
  }

  override checkPlaces(value: Value): void {
    this.target.checkPlaces(value);
  }

  override startDocument(baseUri: string | undefined): void {
    this.depth++;
    this.lines.push((out) => out.startDocument(baseUri));
  }

  override endDocument(original?: XNode): void {
    this.depth--;
    this.lines.push((out) => out.endDocument(original));
  }

  override startElement(...args: Parameters<Outputter['startElement']>): void {
    this.depth++;
    this.lines.push((out) => out.startElement(...args));
  }

  override endElement(): void {
    this.depth--;
    this.lines.push((out) => out.endElement());
  }

  override append(...args: Parameters<Outputter['append']>): void {
    this.lines.push((out) => out.append(...args));
  }

  override appendValue(...args: Parameters<Outputter['appendValue']>): void {
    this.lines.push((out) => out.appendValue(...args));
  }

  override copy(...args: Parameters<Outputter['copy']>): void {
    this.lines.push((out) => out.copy(...args));
  }

  override attribute(...args: Parameters<Outputter['attribute']>): void {
    this.lines.push((out) => out.attribute(...args));
  }

  override follow(rules: ContentRules): void {
    this.lines.push((out) => out.follow(rules));
  }

  override preserveTypes(...args: Parameters<Outputter['preserveTypes']>): void {
    this.lines.push((out) => out.preserveTypes(...args));
  }

  override annotateAttribute(...args: Parameters<Outputter['annotateAttribute']>): void {
    this.lines.push((out) => out.annotateAttribute(...args));
  }

  override namespace(...args: Parameters<Outputter['namespace']>): void {
    this.lines.push((out) => out.namespace(...args));
  }

  override text(...args: Parameters<Outputter['text']>): void {
    this.lines.push((out) => out.text(...args));
  }

  override comment(...args: Parameters<Outputter['comment']>): void {
    this.lines.push((out) => out.comment(...args));
  }

  override processingInstruction(...args: Parameters<Outputter['processingInstruction']>): void {
    this.lines.push((out) => out.processingInstruction(...args));
  }

  override repeatFragment(): boolean {
    return false;
  }

  override endFragment(): void {}
}
