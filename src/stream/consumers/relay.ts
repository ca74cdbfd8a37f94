import type { Context } from '../../expr/core/context.js';
import { Forwarder } from '../../expr/core/forwarder.js';
import { Outputter } from '../../expr/core/outputter.js';
import type { Annotation } from '../../tree/annotations.js';
import { NodeKind } from '../../tree/kinds.js';
import { LeafNode } from '../../tree/leaf-nodes.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import type { XNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import type { Receiver } from '../../tree/receiver.js';
import { AttributeList } from '../../tree/receiver.js';
import type { Item } from '../../value/item.js';

/** What decides, for a Relay, which of the outermost results go on. */
export interface Gate {
  /** Takes an item that was not written as events. */
  add(item: Item): void;
  /** Called before an event goes on. */
  open(): void;
  /** Whether an outermost element without children is left out. */
  readonly dropsChildless?: boolean;
}

/** Hands on the outermost items as they are made, and collects none. */
export class ItemRelay extends Outputter {
  constructor(
    { runtime }: Context,
    private readonly take: (item: Item) => void,
    destination?: Receiver,
  ) {
    super(runtime.stores, destination, runtime.temporary === 0);
  }

  protected override collect(item: Item): void {
    this.take(item);
  }
}

/** Writes to the content of a node through a gate. Documents and elements go on while they are still being made. */
export class Relay extends ItemRelay {
  private readonly events: GatedForwarder;

  constructor(
    context: Context,
    out: Outputter,
    private readonly gate: Gate,
  ) {
    const events = new GatedForwarder(out, gate);
    super(context, (item) => gate.add(item), events);
    this.events = events;
  }

  override copy(...args: Parameters<Outputter['copy']>): void {
    super.copy(...args);
    if (args[0].kind === NodeKind.Document) this.leaveDocument();
  }

  override endDocument(original?: XNode): void {
    super.endDocument(original);
    this.leaveDocument();
  }

  /** In content, all that is left of a document is that it parts atomic values, as an empty text node does. */
  private leaveDocument(): void {
    if (this.isInContent) return;
    this.events.depth = 0;
    this.gate.add(LeafNode.parentless(NodeKind.Text, undefined, ''));
  }
}

class GatedForwarder extends Forwarder {
  depth: number = 0;
  /** What writes the start tag of an outermost element that has had no child yet. */
  private waiting: (() => void)[] | undefined = undefined;

  constructor(
    out: Outputter,
    private readonly gate: Gate,
  ) {
    super(out);
  }

  override startDocument(): void {
    this.depth = 1;
  }

  override startElement(name: QName, namespaces: NamespaceMap, attributes: AttributeList): void {
    if (this.depth++ > 0 || this.gate.dropsChildless !== true) return super.startElement(name, namespaces, attributes);
    const kept = new AttributeList();
    for (let i = 0; i < attributes.count; i++)
      kept.add(attributes.names[i], attributes.values[i], attributes.escapings[i]);
    this.waiting = [(): void => super.startElement(name, namespaces, kept)];
  }

  override annotate(annotation: Annotation, attribute?: number): void {
    if (this.waiting === undefined) super.annotate(annotation, attribute);
    else this.waiting.push(() => super.annotate(annotation, attribute));
  }

  override endElement(): void {
    this.depth--;
    if (this.waiting === undefined) super.endElement();
    this.waiting = undefined;
  }

  protected override opened(): Outputter {
    const { waiting } = this;
    this.waiting = undefined;
    waiting?.forEach((write) => write());
    this.gate.open();
    return this.out;
  }
}
