import { isNCName, splitTokens } from '../../base/characters.js';
import { detached } from '../../base/detached.js';
import { IntList } from '../../base/int-list.js';
import { didYouMean } from '../../base/suggest.js';
import { TextTable } from '../../base/text-table.js';
import type { QName } from '../../tree/qname.js';
import { type Atomic, StringValue } from '../../value/atomic/atomic.js';
import { quote } from '../../value/describe.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import { isList } from '../datatypes/equality.js';
import type { ActualValue, NodePlace, ReportFinding } from './assessment.js';
import type { Frame } from './frame.js';
import { Ledger } from './identity/ledger.js';

/** Up to this many IDs are kept as strings, for suggestions, and this many references with their lines. */
const MANY = 5000;
/** Only so many dangling references get a suggestion, since each is compared with all those IDs. */
const MOST_SUGGESTIONS = 100;
/** Longer text is not taken for an ID that went unassessed. */
const LONGEST_EXCUSE = 200;

/** The ID/IDREF table (XSD 1.1 §3.17.5.2). Of places, it holds only the first reference to each ID yet to come. */
export class IdTable {
  private readonly ids: TextTable = new TextTable();
  /** By the number of an ID: the ordinal of the element that it is bound to, or minus the references to it so far. */
  private readonly bindings: IntList = new IntList();
  private readonly bound: string[] = [];
  private readonly awaited = new Map<number, { readonly id: string; readonly place: NodePlace }>();
  /** The references for which that had no room. They stay here when they are resolved. */
  private readonly overflow: Ledger = new Ledger();
  private readonly excused: TextTable = new TextTable();

  constructor(private readonly report: ReportFinding) {}

  /** Takes the value of an attribute of an element, or else of its content. */
  add(value: ActualValue, frame: Frame, attribute: QName | undefined): void {
    if (!isList(value)) return this.addItem(value, frame, attribute);
    for (const item of value) this.addItem(item, frame, attribute);
  }

  /** Notes text that might have been an ID but for a fault already reported, so that references to it are let pass. */
  excuse(text: string): void {
    if (text.length > LONGEST_EXCUSE) return;
    for (const token of splitTokens(text)) if (isNCName(token)) this.excused.add(detached(token));
  }

  /** At the end of the validation root. */
  finish(): void {
    let suggestions = MOST_SUGGESTIONS;
    const check = (id: string, place: () => NodePlace): void => {
      const others = -this.bindings.values[this.ids.find(id)] - 1;
      if (others < 0 || this.excused.find(id) >= 0) return;
      const more =
        others === 0 ? '' : `, which is referred to here and ${others === 1 ? 'once' : `${others} times`} more`;
      const hint = suggestions-- > 0 ? didYouMean(id, this.bound) : undefined;
      this.report('cvc-id.1', `no element has the ID ${quote(id)}${more}`, place(), hint);
    };
    for (const { id, place } of this.awaited.values()) check(id, () => place);
    for (let i = 0; i < this.overflow.size; i++) check(this.overflow.keyOf(i), () => this.overflow.placeOf(i));
  }

  private addItem(item: Atomic, frame: Frame, attribute: QName | undefined): void {
    if (!(item instanceof StringValue) || (item.type !== AtomicType.ID && item.type !== AtomicType.IDREF)) return;
    const { bindings, awaited } = this;
    const id = detached(item.value);
    const number = this.ids.add(id);
    if (number === bindings.length) bindings.push(0);
    const binding = bindings.values[number];
    // The content of an element identifies its parent. That of the root binds nothing, and so is like a reference.
    const { ordinal } = attribute === undefined ? (frame.parent as Frame) : frame;
    if (item.type === AtomicType.IDREF || ordinal === 0) {
      if (binding <= 0) bindings.values[number]--;
      if (binding !== 0) return;
      const place = frame.valuePlace(attribute);
      if (awaited.size < MANY) awaited.set(number, { id, place });
      else this.overflow.add(id, '', place);
    } else if (binding <= 0) {
      bindings.values[number] = ordinal;
      if (binding < 0) awaited.delete(number);
      if (this.bound.length < MANY) this.bound.push(id);
    } else if (binding !== ordinal) {
      this.report('cvc-id.2', `an earlier element already has the ID ${quote(id)}`, frame.valuePlace(attribute));
    }
  }
}
