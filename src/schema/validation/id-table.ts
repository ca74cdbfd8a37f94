import { splitTokens } from '../../base/characters.js';
import { detached } from '../../base/detached.js';
import { didYouMean } from '../../base/suggest.js';
import type { QName } from '../../tree/qname.js';
import { type Atomic, StringValue } from '../../value/atomic/atomic.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import type { ActualValue, NodePlace, ReportFinding } from './assessment.js';
import type { Frame } from './frame.js';
import { quote } from '../../value/describe.js';

/** How many IDs may be compared with dangling references, in all, for the sake of suggestions. */
const SUGGESTION_BUDGET = 200_000;

/** The ID/IDREF table (XSD 1.1 §3.17.5.2). It holds the IDs, and the places of only the references still unresolved. */
export class IdTable {
  /** The ordinal of the element that each ID is bound to. */
  private readonly bindings = new Map<string, number>();
  private readonly unresolved = new Map<string, { readonly first: NodePlace; count: number }>();
  private readonly excused = new Set<string>();

  constructor(private readonly report: ReportFinding) {}

  /** Takes the value of an attribute of an element, or else of its content. */
  add(value: ActualValue, frame: Frame, attribute: QName | undefined): void {
    if (!Array.isArray(value)) return this.addItem(value as Atomic, frame, attribute);
    for (const item of value as Atomic[]) this.addItem(item, frame, attribute);
  }

  /** Notes text that might have been an ID but for a fault already reported, so that references to it are let pass. */
  excuse(text: string): void {
    if (text.length < 200) for (const token of splitTokens(text)) this.excused.add(detached(token));
  }

  /** At the end of the validation root. */
  finish(): void {
    let budget = SUGGESTION_BUDGET;
    for (const [id, { first, count }] of this.unresolved) {
      if (this.excused.has(id)) continue;
      const hint = (budget -= this.bindings.size) < 0 ? undefined : didYouMean(id, this.bindings.keys());
      const others =
        count === 1 ? '' : `, which is referred to here and ${count === 2 ? 'once' : `${count - 1} times`} more`;
      this.report('cvc-id.1', `no element has the ID ${quote(id)}${others}`, first, hint);
    }
    this.unresolved.clear();
  }

  private addItem(item: Atomic, frame: Frame, attribute: QName | undefined): void {
    if (!(item instanceof StringValue)) return;
    if (item.type === AtomicType.ID) this.bind(item.value, frame, attribute);
    else if (item.type === AtomicType.IDREF) this.refer(item.value, frame, attribute);
  }

  private bind(id: string, frame: Frame, attribute: QName | undefined): void {
    // The content of an element identifies its parent, and that of the root lies outside the validation.
    if (attribute === undefined && frame.isRoot) return this.refer(id, frame, attribute);
    const { ordinal } = attribute === undefined ? (frame.parent as Frame) : frame;
    const bound = this.bindings.get(id);
    if (bound === undefined) {
      this.bindings.set(detached(id), ordinal);
      if (this.unresolved.size > 0) this.unresolved.delete(id);
    } else if (bound !== ordinal) {
      this.report('cvc-id.2', `an earlier element already has the ID ${quote(id)}`, frame.valuePlace(attribute));
    }
  }

  private refer(id: string, frame: Frame, attribute: QName | undefined): void {
    if (this.bindings.has(id)) return;
    const references = this.unresolved.get(id);
    if (references !== undefined) references.count++;
    else this.unresolved.set(detached(id), { first: frame.valuePlace(attribute), count: 1 });
  }
}
