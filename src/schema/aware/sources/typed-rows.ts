import { XML_NS } from '../../../base/namespaces.js';
import { NodeKind } from '../../../tree/kinds.js';
import { QName } from '../../../tree/qname.js';
import type { TinyTree } from '../../../tree/tiny-tree.js';
import { QNameValue } from '../../../value/atomic/atomic.js';
import { ANY_TYPE } from '../../components/complex-type.js';
import type { SimpleType } from '../../components/simple-type.js';
import { normalize } from '../../datatypes/checker.js';
import { annotationFor } from '../../validation/annotation.js';
import type {
  ActualValue,
  AssessedAttribute,
  AssessedElement,
  AssessmentListener,
} from '../../validation/assessment.js';
import type { RowFeeder } from '../../validation/rows.js';
import { TypedStore } from './typed-store.js';

const SPACE = /[ \t\n\r]/;

/** Makes the typed counterpart of each row that a feeder sends to a validator (XDM 3.1 §6.2.4 and §6.3.4). */
export class TypedRows implements AssessmentListener {
  readonly ignoresValues: boolean = true;
  private rows!: TypedStore;
  /** The innermost open node, or -1. */
  private parent: number = -1;
  /** The element whose start was the last event, if its content is simple. */
  private simple: AssessedElement | undefined = undefined;
  /** The default of the element that is ending. */
  private supplied: string | undefined = undefined;

  constructor(private readonly feeder: RowFeeder) {}

  /** Starts on the subtree of a row. Nodes that were left open go on in it. */
  begin(tree: TinyTree, first: number): void {
    const last = this.rows;
    const size = tree.ends[first] - first;
    this.rows = new TypedStore(tree, size + 4);
    if (this.parent >= 0) this.parent = this.rows.resume(last, this.parent);
    else if (tree.kinds[first] === NodeKind.Document) this.parent = this.rows.copy(first, -1);
  }

  get size(): number {
    return this.rows.store.size;
  }

  get lastOpen(): number {
    return this.parent;
  }

  finish(baseUri: string | undefined): TinyTree {
    return this.rows.finish(this.parent, baseUri);
  }

  startElement(element: AssessedElement): void {
    const { rows } = this;
    const { attributes, type = ANY_TYPE } = element;
    const original = this.feeder.current;
    const written = attributes.length === 0 ? 0 : rows.original.afterAttributes(original) - original - 1;
    const row = (this.parent = rows.copy(original, this.parent));
    rows.annotations.set(row, annotationFor(type, element.isNilled));
    for (let i = 0; i < attributes.length; i++) {
      const { type, text } = attributes[i];
      const own = i < written ? rows.copy(original + 1 + i, row) : this.addAttribute(attributes[i], element);
      if (type === undefined) continue;
      rows.annotations.set(own, annotationFor(type));
      const normal = i < written ? normalized(type, text, element) : text;
      if (normal !== text) rows.normalize(own, text, normal);
    }
    this.simple = simpleTypeOf(element) && element;
  }

  text(text: string): void {
    const { rows, simple, parent } = this;
    const original = this.feeder.current;
    if (original < 0) return void (this.supplied = text);
    const { ends, parents } = rows.original;
    // Text that comments divide is left as it was written.
    const isWhole = simple !== undefined && ends[parents[original]] === original + 1;
    const normal = isWhole ? normalized(simpleTypeOf(simple) as SimpleType, text, simple) : text;
    if (normal === '') return;
    const row = rows.copy(original, parent);
    if (normal !== text) rows.normalize(row, text, normal);
  }

  comment(): void {
    this.rows.copy(this.feeder.current, this.parent);
    this.simple = undefined;
  }

  processingInstruction(): void {
    this.comment();
  }

  endElement(element: AssessedElement): void {
    const { rows, parent, supplied } = this;
    if (supplied !== undefined) {
      const text = this.defaultText(simpleTypeOf(element), supplied, element.value, element);
      if (text !== '') rows.addDefault(undefined, parent, text);
    }
    this.simple = this.supplied = undefined;
    rows.store.ends[parent] = rows.store.size;
    this.parent = rows.store.parents[parent];
  }

  private addAttribute({ name, type, text, value }: AssessedAttribute, element: AssessedElement): number {
    const bound = name.uri === '' ? name : this.bind(name, false);
    return this.rows.addDefault(bound, this.parent, this.defaultText(type, text, value, element));
  }

  /** The prefixes in a default are those of the schema document, so the element may have to declare them. */
  private defaultText(
    type: SimpleType | undefined,
    text: string,
    value: ActualValue | undefined,
    element: AssessedElement,
  ): string {
    if (type === undefined) return text;
    const items = value === undefined ? [] : [value].flat();
    if (!items.some((item) => item instanceof QNameValue)) return normalized(type, text, element);
    return items
      .map((item) => (item instanceof QNameValue ? this.bind(item.value, true).lexical : item.toString()))
      .join(' ');
  }

  /** A name with a prefix that the innermost element binds to its namespace, if need be from now on. */
  private bind(name: QName, takesDefault: boolean): QName {
    const { uri, local } = name;
    const { store } = this.rows;
    const namespaces = store.namespaceMaps[store.stops[this.parent]];
    if (uri === '' || (takesDefault && namespaces.defaultUri === uri)) return new QName('', uri, local);
    const known =
      uri === XML_NS ? 'xml' : namespaces.entries().find(([prefix, bound]) => prefix !== '' && bound === uri)?.[0];
    if (known !== undefined) return known === name.prefix ? name : new QName(known, uri, local);
    let prefix = name.prefix || 'ns0';
    for (let i = 1; namespaces.get(prefix) !== undefined; i++) prefix = `ns${i}`;
    this.rows.setNamespaces(this.parent, namespaces.put(prefix, uri));
    return new QName(prefix, uri, local);
  }
}

function simpleTypeOf({ type }: AssessedElement): SimpleType | undefined {
  return type === undefined || type.isSimple ? type : type.simpleContent;
}

/** The schema normalized value. */
function normalized(type: SimpleType, text: string, { namespaces }: AssessedElement): string {
  return type.facets.whiteSpace?.value === 'preserve' || !SPACE.test(text)
    ? text
    : normalize(type, text, { namespaces });
}
