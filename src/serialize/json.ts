import { XPathError } from '../base/error.js';
import { NodeKind } from '../tree/kinds.js';
import { XNode } from '../tree/node.js';
import { XArray } from '../value/array.js';
import { unlabelled } from '../value/atomic/atomic.js';
import { DoubleValue, FloatValue } from '../value/atomic/double.js';
import { isNumeric } from '../value/atomic/numeric.js';
import { describeItem } from '../value/describe.js';
import { isAtomic, type Item } from '../value/item.js';
import { unicodeEscape } from '../value/json/escapes.js';
import { XMap } from '../value/map.js';
import { firstOf, lengthOf, type Value } from '../value/sequence.js';
import { Escaper } from './expansion.js';
import type { Settings } from './settings.js';
import { type Structure, StructureWriter } from './structure-writer.js';

const SHORT_ESCAPES = '"\\/\b\f\n\r\t';
const SHORT_LETTERS = '"\\/bfnrt';

/** The json output method (Serialization 3.1 §9). */
export class JsonWriter extends StructureWriter {
  private readonly escaper: Escaper;
  private readonly colon: string;

  constructor(settings: Settings) {
    const { charset, parameters } = settings;
    super(settings, parameters.indent === true);
    this.colon = parameters.indent ? ': ' : ':';
    const special = charset.isUnicode ? /["\\/\0-\x1f\x7f-\x9f]/g : /["\\/\0-\x1f\x7f-\uffff]/g;
    this.escaper = new Escaper(special, (code) => {
      const character = String.fromCodePoint(code);
      const short = SHORT_ESCAPES.indexOf(character);
      if (short >= 0) return `\\${SHORT_LETTERS[short]}`;
      return code > 0x9f && charset.has(code) ? undefined : character.replace(/[^]/g, unicodeEscape);
    });
  }

  protected describe(value: Value): string | Structure {
    if (lengthOf(value) > 1) {
      throw new XPathError('SERE0023', `JSON has no sequences, but one of ${lengthOf(value)} items is to be written`, {
        hint: 'put the items in an array, with array { ... }',
      });
    }
    const item = unlabelled(firstOf(value));
    if (item === undefined) return 'null';
    if (typeof item === 'string') return this.quote(item);
    if (typeof item !== 'object') return String(item);
    if (item instanceof XMap) return this.describeMap(item);
    if (item instanceof XArray) return { open: '[', close: ']', separator: ',', values: item.members() };
    if (item instanceof XNode) return this.quote(this.nodeText(item));
    if (!isAtomic(item)) throw new XPathError('SERE0021', `${describeItem(item)} cannot be written as JSON`);
    const text = item.toString();
    if (!isNumeric(item)) return this.quote(text);
    if (text === 'NaN' || text.endsWith('INF')) throw new XPathError('SERE0020', `JSON has no number ${text}`);
    return wholeDigits(item) ?? text;
  }

  private describeMap(map: XMap): Structure {
    const labels: string[] = [];
    const values: Value[] = [];
    const names = this.settings.parameters['allow-duplicate-names'] ? undefined : new Set<string>();
    for (const [key, value] of map.entries()) {
      const name = this.quote(key.toString());
      if (names?.has(key.toString())) {
        throw new XPathError('SERE0022', `two keys of a map would both have the name ${name} in JSON`, {
          hint: 'set allow-duplicate-names if that is meant',
        });
      }
      names?.add(key.toString());
      labels.push(name + this.colon);
      values.push(value);
    }
    return { open: '{', close: '}', separator: ',', values, labels };
  }

  private nodeText(node: XNode): string {
    if (node.kind === NodeKind.Attribute || node.kind === NodeKind.Namespace) {
      throw new XPathError('SENR0001', `${describeItem(node)} cannot be serialized`, { hint: 'take its string value' });
    }
    const method = this.settings.parameters['json-node-output-method'] ?? 'xml';
    return this.nodeMarkup(node, { method, 'omit-xml-declaration': true, indent: false });
  }

  private quote(text: string): string {
    return `"${this.expansion?.expand(text, (part) => this.escaper.escape(part)) ?? this.escaper.escape(text)}"`;
  }
}

/** A whole double or float, without the exponent for which a reader would refuse it as an integer. */
function wholeDigits(item: Item): string | undefined {
  const number = item instanceof FloatValue ? item.shortest() : item instanceof DoubleValue ? item.value : NaN;
  return Number.isInteger(number) && number !== 0 && Math.abs(number) < 1e21 ? String(number) : undefined;
}
