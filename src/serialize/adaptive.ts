import { ARRAY_NS, FN_NS, MAP_NS, MATH_NS, XS_NS } from '../base/namespaces.js';
import { NodeKind } from '../tree/kinds.js';
import { XNode } from '../tree/node.js';
import { XArray } from '../value/array.js';
import { type Atomic, QNameValue, typeOf } from '../value/atomic/atomic.js';
import { DoubleValue } from '../value/atomic/double.js';
import type { FunctionItem } from '../value/function-item.js';
import { isAtomic, type Item } from '../value/item.js';
import { XMap } from '../value/map.js';
import { firstOf, lengthOf, toItems, type Value } from '../value/sequence.js';
import { AtomicType, atomicTypeName, isStringLikeType, primitiveType } from '../value/types/atomic-type.js';
import { xmlEscapers } from './markup/escapers.js';
import { Settings } from './settings.js';
import { type Structure, StructureWriter } from './structure-writer.js';

const PREFIXES = new Map([
  [FN_NS, 'fn'],
  [MATH_NS, 'math'],
  [MAP_NS, 'map'],
  [ARRAY_NS, 'array'],
  [XS_NS, 'xs'],
]);

/** The adaptive output method (Serialization 3.1 §10). It is meant to write any value without an error. */
export class AdaptiveWriter extends StructureWriter {
  constructor({ parameters, options }: Settings) {
    super(new Settings(parameters, { ...options, recovers: true }), false);
  }

  protected describe(value: Value, isOutermost: boolean): string | Structure {
    if (lengthOf(value) === 1) return this.describeItem(firstOf(value) as Item);
    const values = toItems(value);
    if (!isOutermost) return { open: '(', close: ')', separator: ',', values };
    const separator = this.encodable(this.settings.parameters['item-separator'] ?? '\n');
    return { open: '', close: '', separator, values };
  }

  private describeItem(item: Item): string | Structure {
    if (isAtomic(item)) return this.atomicText(item);
    if (item instanceof XNode) return this.nodeText(item);
    if (item instanceof XArray) return { open: '[', close: ']', separator: ',', values: item.members() };
    if (!(item instanceof XMap)) return this.encodable(`${functionName(item)}#${item.arity}`);
    const entries = [...item.entries()];
    const labels = entries.map(([key]) => `${this.atomicText(key)}:`);
    return { open: 'map{', close: '}', separator: ',', values: entries.map(([, value]) => value), labels };
  }

  private atomicText(value: Atomic): string {
    if (typeOf(value) === AtomicType.Boolean) return `${value.toString()}()`;
    if (value instanceof DoubleValue) return doubleText(value);
    if (value instanceof QNameValue) return this.encodable(`Q{${value.value.uri}}${value.value.local}`);
    const type = primitiveType(typeOf(value));
    const text = value.toString();
    if (type === AtomicType.Decimal) return text;
    const escape = (part: string): string => this.encodable(part.replaceAll('"', '""'));
    const quoted = `"${this.expansion?.expand(text, escape) ?? escape(text)}"`;
    return isStringLikeType(type) ? quoted : `${atomicTypeName(type)}(${quoted})`;
  }

  private nodeText(node: XNode): string {
    if (node.kind !== NodeKind.Attribute && node.kind !== NodeKind.Namespace) {
      return this.nodeMarkup(node, { ...this.settings.parameters, method: 'xml' }, true);
    }
    const { lexical = '' } = node.name ?? {};
    const name = node.kind === NodeKind.Attribute ? lexical : lexical === '' ? 'xmlns' : `xmlns:${lexical}`;
    const { attribute } = xmlEscapers(this.settings, '1.1');
    const escape = (part: string): string => attribute.escape(part);
    return `${this.encodable(name)}="${this.expansion?.expand(node.stringValue, escape) ?? escape(node.stringValue)}"`;
  }

  private encodable(text: string): string {
    return this.settings.encodable(text, 'adaptive output');
  }
}

/** As format-number(., '0.0##########################e0'). */
function doubleText(double: DoubleValue): string {
  const { value } = double;
  if (!Number.isFinite(value)) return double.toString();
  const [mantissa, exponent] = value.toExponential().split('e');
  return `${Object.is(value, -0) ? '-' : ''}${mantissa}${mantissa.includes('.') ? '' : '.0'}e${Number(exponent)}`;
}

function functionName({ name }: FunctionItem): string {
  if (name === undefined) return '(anonymous-function)';
  const prefix = PREFIXES.get(name.uri);
  return prefix === undefined ? `Q{${name.uri}}${name.local}` : `${prefix}:${name.local}`;
}
