import { ARRAY_NS, FN_NS, MAP_NS, MATH_NS } from '../base/namespaces.js';
import { KIND_NAMES, Kinds } from '../tree/kinds.js';
import { NodeFilter } from '../tree/node-filter.js';
import { nameKey, QName } from '../tree/qname.js';
import { atomicTypeNamed } from '../value/types/atomic-type.js';
import { Cardinality } from '../value/types/cardinality.js';
import { ANY_ARRAY, ANY_FUNCTION, ANY_MAP, ArrayType, FunctionType, MapType } from '../value/types/function-types.js';
import {
  ANY_ITEM,
  ANY_NODE,
  type AtomicItemType,
  atomicItemType,
  type ItemType,
  NO_ITEM,
  NodeType,
  nodeType,
} from '../value/types/item-type.js';
import { SequenceType } from '../value/types/sequence-type.js';

export interface Parameter {
  readonly name: string;
  readonly type: SequenceType;
  /** What it is when left out; undefined if it is required. */
  readonly fallback: 'absent' | '.' | 'string(.)' | undefined;
}

export interface Signature {
  readonly name: QName;
  readonly parameters: readonly Parameter[];
  readonly resultType: SequenceType;
}

const NAMESPACES: Readonly<Record<string, string>> = { fn: FN_NS, math: MATH_NS, map: MAP_NS, array: ARRAY_NS };
const OCCURRENCES: Readonly<Record<string, Cardinality | undefined>> = {
  '?': Cardinality.Optional,
  '*': Cardinality.Any,
  '+': Cardinality.OneOrMore,
};

/** The key of the name in a signature, found without parsing the rest. */
export function signatureKey(signature: string): string {
  const name = signature.slice(0, signature.indexOf('('));
  if (name.startsWith('Q{')) return name;
  const colon = name.indexOf(':');
  return nameKey(NAMESPACES[name.slice(0, colon)], name.slice(colon + 1));
}

/** Reads the notation of `define`. The XPath parser lies above this layer, and is more than a signature needs. */
export function parseSignature(signature: string): Signature {
  const name = QName.fromKey(signatureKey(signature));
  const prefix = signature.startsWith('Q{') ? '' : signature.slice(0, signature.indexOf(':'));
  const reader = new TypeReader(signature);
  const parameters = reader.list(() => reader.parameter());
  reader.expect('as');
  return { name: name.withPrefix(prefix), parameters, resultType: reader.sequenceType() };
}

class TypeReader {
  private readonly tokens: readonly string[];
  private at: number = 0;

  constructor(private readonly signature: string) {
    this.tokens = signature.slice(signature.indexOf('(')).match(/string\(\.\)|:=|[\w$-]+(?::[\w-]+)?|\S/g) ?? [];
  }

  expect(token: string): void {
    if (!this.accept(token)) this.fail();
  }

  /** Things between brackets, separated by commas. */
  list<T>(read: () => T): T[] {
    const things: T[] = [];
    this.expect('(');
    if (this.accept(')')) return things;
    do things.push(read());
    while (this.accept(','));
    this.expect(')');
    return things;
  }

  parameter(): Parameter {
    const name = this.tokens[this.at++];
    this.expect('as');
    const type = this.sequenceType();
    return { name, type, fallback: this.accept(':=') ? (this.tokens[this.at++] as Parameter['fallback']) : undefined };
  }

  sequenceType(): SequenceType {
    if (this.accept('none')) return new SequenceType(NO_ITEM, Cardinality.Never);
    if (this.accept('empty-sequence')) {
      this.list(() => this.fail());
      return SequenceType.EMPTY;
    }
    const itemType = this.itemType();
    const occurrence = OCCURRENCES[this.tokens[this.at]];
    if (occurrence !== undefined) this.at++;
    return new SequenceType(itemType, occurrence ?? Cardinality.One);
  }

  private itemType(): ItemType {
    if (this.tokens[this.at] === '(') return this.list(() => this.itemType())[0];
    const word = this.tokens[this.at++];
    if (word.startsWith('xs:')) return atomicItemType(atomicTypeNamed(word.slice(3)) ?? this.fail());
    const isWildcard = this.tokens[this.at + 1] === '*';
    if (word === 'function' || word === 'map' || word === 'array') {
      if (!isWildcard) return this.typedFunctionTest(word);
      this.at += 3;
      return word === 'function' ? ANY_FUNCTION : word === 'map' ? ANY_MAP : ANY_ARRAY;
    }
    if (word === 'document-node') {
      const [element] = this.list(() => this.itemType() as NodeType);
      return element === undefined ? nodeType(Kinds.Document) : new NodeType(new NodeFilter(Kinds.Document), element);
    }
    const [name = '*'] = this.list(() => this.tokens[this.at++]);
    if (word === 'item' || word === 'node') return word === 'item' ? ANY_ITEM : ANY_NODE;
    const kinds = KIND_NAMES.includes(word) ? 1 << KIND_NAMES.indexOf(word) : this.fail();
    const [prefix, local] = name.split(':');
    return name === '*' ? nodeType(kinds) : new NodeType(new NodeFilter(kinds, NAMESPACES[prefix], local));
  }

  private typedFunctionTest(word: string): ItemType {
    const types = this.list(() => this.sequenceType());
    if (word === 'array') return new ArrayType(types[0]);
    if (word === 'map') return new MapType(types[0].itemType as AtomicItemType, types[1]);
    this.expect('as');
    return new FunctionType(types, this.sequenceType());
  }

  private accept(token: string): boolean {
    if (this.tokens[this.at] !== token) return false;
    this.at++;
    return true;
  }

  private fail(): never {
    throw new SyntaxError(`cannot read the signature ${this.signature} near ${this.tokens[this.at]}`);
  }
}
