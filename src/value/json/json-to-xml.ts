import { FN_NS } from '../../base/namespaces.js';
import { NamespaceMap } from '../../tree/namespace-map.js';
import { QName } from '../../tree/qname.js';
import { AttributeList, Escaping, type Receiver } from '../../tree/receiver.js';
import { type JsonHandler, type JsonOptions, JsonReader } from './reader.js';

const NAMESPACES = NamespaceMap.of([['', FN_NS]]);
const [MAP, ARRAY, STRING, NUMBER, BOOLEAN, NULL] = ['map', 'array', 'string', 'number', 'boolean', 'null'].map(
  (local) => QName.interned('', FN_NS, local),
);
const [KEY, ESCAPED_KEY, ESCAPED] = ['key', 'escaped-key', 'escaped'].map(QName.fromKey);

/** Writes a document that holds the XML representation of a JSON text (F&O 3.1 §17.4.2). */
export function jsonToXml(text: string, options: JsonOptions, receiver: Receiver): void {
  receiver.startDocument();
  new JsonReader(text, options, new XmlWriter(options, receiver)).read();
  receiver.endDocument();
}

class XmlWriter implements JsonHandler {
  private readonly attributes: AttributeList = new AttributeList();
  /** For each open element, the keys that it has so far, where duplicates matter. */
  private readonly keys: (Set<string> | undefined)[] = [];
  /** While the value of a duplicate key is being dropped, the depth of its object. */
  private droppingAt: number = -1;

  constructor(
    private readonly options: JsonOptions,
    private readonly receiver: Receiver,
  ) {}

  open(isObject: boolean): void {
    this.keys.push(undefined);
    this.start(isObject ? MAP : ARRAY);
  }

  close(): void {
    this.keys.pop();
    this.end();
  }

  key(key: string): boolean {
    const depth = this.keys.length;
    if ((this.options.duplicates ?? 'retain') !== 'retain') {
      const keys = (this.keys[depth - 1] ??= new Set());
      if (keys.has(key)) {
        if (this.droppingAt < 0) this.droppingAt = depth;
        return false;
      }
      keys.add(key);
    }
    this.attributes.add(KEY, key, Escaping.Needed);
    this.markEscaped(ESCAPED_KEY, key);
    return true;
  }

  scalar(value: string | boolean | null): void {
    if (typeof value === 'string') this.markEscaped(ESCAPED, value);
    this.leaf(value === null ? NULL : typeof value === 'string' ? STRING : BOOLEAN, String(value ?? ''));
  }

  number(text: string): void {
    this.leaf(NUMBER, text);
  }

  private markEscaped(name: QName, text: string): void {
    if (this.options.escape && text.includes('\\')) this.attributes.add(name, 'true', Escaping.Needless);
  }

  private leaf(name: QName, text: string): void {
    this.start(name);
    if (text !== '' && this.droppingAt < 0) this.receiver.text(text, Escaping.Needed);
    this.end();
  }

  private start(name: QName): void {
    if (this.droppingAt < 0) this.receiver.startElement(name, NAMESPACES, this.attributes);
    this.attributes.count = 0;
  }

  private end(): void {
    if (this.droppingAt < 0) this.receiver.endElement();
    else if (this.droppingAt === this.keys.length) this.droppingAt = -1;
  }
}
