import { isSpace } from '../../base/characters.js';
import type { XPathError } from '../../base/error.js';
import { XML_NS, XMLNS_NS } from '../../base/namespaces.js';
import { unitAt } from '../../base/string-methods.js';
import { NodeKind } from '../../tree/kinds.js';
import { intern, QName } from '../../tree/qname.js';
import type { AttributeDeclaration, AttributeDeclarations } from '../dtd/declarations.js';
import type { Entities } from '../dtd/entities.js';
import { collapseSpaces, readAttributeValue } from './attribute-value.js';
import { Char } from './characters.js';
import type { TagName, TagNames } from './names.js';
import { htmlHint } from './near-miss.js';
import type { Rows } from './rows.js';
import type { Scanner } from './scanner.js';

/** Defaults may make a tag this many times longer, and a scope may have this many namespaces, free of any limit. */
const FREE_GROWTH = 64;
const FREE_NAMESPACES = 256;
/** A scope may have to be listed, and a binding then takes the memory of about this many characters. */
const BINDING_WEIGHT = 8;
/** The key of each name holds its namespace, which is free of any limit up to this length. */
const FREE_URI_LENGTH = 1000;

/** Reads start tags into rows, with their attributes, defaults and namespaces. */
export class StartTagReader {
  /** The index of the in-scope namespaces of the tag being read. */
  private scope: number = 0;
  /** Its attributes that have a prefix, which cannot be resolved until all its declarations are in. */
  private prefixedCount: number = 0;
  private readonly prefixedNames: TagName[] = [];
  private readonly prefixedRows: number[] = [];
  /** The last element whose scope counted towards the limit. */
  private chargedRow: number = -1;

  constructor(
    private readonly rows: Rows,
    private readonly names: TagNames,
    private readonly entities: Entities,
  ) {}

  /** At "<": opens an element, and stops at the ">" or "/" that ends its tag. */
  read(input: Scanner): TagName {
    const { rows } = this;
    const { store } = rows;
    const start = input.pos;
    const name = this.names.read(input, start + 1, 'the name of an element after "<"');
    this.scope = store.stops[rows.parent];
    this.prefixedCount = 0;
    const row = (rows.parent = rows.add(NodeKind.Element, 0, input.file.piece, input.offsetInFile(start), 0));
    input.pos = start + 1 + name.lexical.length;
    if (input.peek() !== Char.Greater) this.readAttributes(input, name);
    if (name.attributes !== undefined) this.addDefaults(input, name.attributes, start);
    if (name.scope !== this.scope || name.declares !== undefined) this.resolve(input, name, start);
    store.setName(row, name.code);
    store.stops[row] = this.scope;
    if (this.prefixedCount > 0) this.resolveAttributes(input, start);
    return name;
  }

  /** The code of a name in no namespace. */
  plainCode(name: TagName): number {
    return (name.plainCode ||= this.rows.store.nameTable.code(QName.interned('', '', name.lexical)));
  }

  private readAttributes(input: Scanner, element: TagName): void {
    const { rows } = this;
    for (;;) {
      const isSpaced = input.skipSpace();
      const next = input.peek();
      if (next === Char.Greater || next === Char.Slash) return;
      if (!isSpaced || next === Char.Less || next < 0) {
        throw input.expected(
          `${isSpaced ? 'an attribute' : 'white space'}, ">" or "/>" in the tag <${element.lexical}>`,
        );
      }
      const start = input.pos;
      const name = this.names.read(input, start, 'the name of an attribute');
      input.pos = start + name.lexical.length;
      if (name.row === rows.parent) throw input.error(`the attribute ${name.lexical} is repeated`, start, input.pos);
      name.row = rows.parent;
      this.readValue(input, name, element.attributes?.byName.get(name), start);
    }
  }

  private readValue(input: Scanner, name: TagName, declared: AttributeDeclaration | undefined, start: number): void {
    const text = input.text;
    if (input.peek() !== Char.Equals) input.skipSpace();
    if (input.peek() !== Char.Equals) throw this.badAttribute(input, `"=" after the attribute name ${name.lexical}`);
    input.pos++;
    if (isSpace(input.peek())) input.skipSpace();
    const quote = input.peek();
    if (quote !== Char.Quote && quote !== Char.Apostrophe) {
      throw this.badAttribute(input, `the value of ${name.lexical} in quotes`);
    }
    const first = input.pos + 1;
    let end = first;
    let unit = 0;
    for (const { length } = text; end < length; end++) {
      unit = unitAt(text, end);
      if (unit <= Char.Less && (unit === quote || unit < Char.Space || unit === Char.Ampersand || unit === Char.Less)) {
        break;
      }
    }
    const isTokenized = name.isXmlId || declared?.isTokenized === true;
    let value: string;
    if (unit === quote) {
      input.pos = end + 1;
      if (name.declares === undefined && !(isTokenized && text.slice(first, end).includes(' '))) {
        return this.nameAttribute(this.rows.add(NodeKind.Attribute, 0, input.piece, first, end), name, declared);
      }
      value = text.slice(first, end);
    } else value = readAttributeValue(input, this.entities);
    this.addAttribute(input, name, isTokenized ? collapseSpaces(value) : value, declared, start);
  }

  private badAttribute(input: Scanner, expectation: string): XPathError {
    return input.expected(expectation, input.pos, htmlHint(input.text));
  }

  private addAttribute(
    input: Scanner,
    name: TagName,
    value: string,
    declared: AttributeDeclaration | undefined,
    start: number,
  ): void {
    if (name.declares !== undefined) this.declare(input, name, name.declares, value, start);
    else this.nameAttribute(this.rows.addString(NodeKind.Attribute, 0, value), name, declared);
  }

  private nameAttribute(row: number, name: TagName, declared: AttributeDeclaration | undefined): void {
    if (name.prefix === '') this.rows.store.setName(row, this.plainCode(name));
    else {
      this.prefixedNames[this.prefixedCount] = name;
      this.prefixedRows[this.prefixedCount++] = row;
    }
    if (declared?.type !== undefined) (this.rows.attributeTypes ??= new Map()).set(row, declared.type);
  }

  private addDefaults(input: Scanner, declarations: AttributeDeclarations, start: number): void {
    const excess = declarations.defaultsLength - FREE_GROWTH * (input.pos - start);
    if (excess > 0) this.entities.charge(excess, input, 'the text that default attributes add');
    for (const declared of declarations.defaults) {
      if (declared.name.row === this.rows.parent) continue;
      this.addAttribute(input, declared.name, declared.value as string, declared, start);
    }
  }

  private declare(input: Scanner, name: TagName, prefix: string, uri: string, start: number): void {
    // Siblings often repeat a declaration, and then share its result.
    if (name.scope !== this.scope || name.boundUri !== uri) {
      const fault = bindingFault(prefix, uri, input.isXml11);
      if (fault !== undefined) throw input.error(fault, start, start + name.lexical.length);
      const maps = this.rows.store.namespaceMaps;
      const outer = maps[this.scope];
      this.entities.deadline?.tick();
      if (outer.size > FREE_NAMESPACES && this.chargedRow !== this.rows.parent) {
        this.chargedRow = this.rows.parent;
        this.entities.charge(outer.size * BINDING_WEIGHT, input, 'the number of namespace bindings');
      }
      const inner = outer.put(prefix, intern(uri));
      name.scope = this.scope;
      name.boundUri = uri;
      name.boundScope = inner === outer ? this.scope : this.rows.store.addNamespaces(inner);
    }
    this.scope = name.boundScope;
  }

  /** Finds the code of an element's name, or of an attribute's that has a prefix, in the current scope. */
  private resolve(input: Scanner, name: TagName, start: number): void {
    const { namespaceMaps, nameTable } = this.rows.store;
    const { prefix, local, lexical } = name;
    const uri = prefix === '' ? namespaceMaps[this.scope].defaultUri : namespaceMaps[this.scope].get(prefix);
    if (uri === undefined) {
      const at = input.text.indexOf(lexical, start);
      const hint = prefix === 'xmlns' ? undefined : `add xmlns:${prefix}="..." to this element or to an ancestor`;
      const message = `the prefix "${prefix}" of ${lexical} is not declared`;
      throw at < 0 || at > input.pos
        ? input.error(message, start, start, hint)
        : input.error(message, at, at + prefix.length, hint);
    }
    // An element may be called xmlns, whose `scope` serves it as a declaration.
    if (name.declares === undefined) name.scope = this.scope;
    if (nameTable.names[name.code]?.uri === uri) return;
    if (uri.length > FREE_URI_LENGTH)
      this.entities.charge(uri.length, input, 'the text that a long namespace adds to names');
    const qname = QName.interned(prefix, uri, local);
    name.code = nameTable.code(qname);
    if (prefix === '') return;
    name.expanded = this.names.stampOf(qname.key);
  }

  private resolveAttributes(input: Scanner, start: number): void {
    const { store, parent } = this.rows;
    for (let i = 0; i < this.prefixedCount; i++) {
      const name = this.prefixedNames[i];
      if (name.scope !== this.scope) this.resolve(input, name, start);
      if (name.expanded.row === parent) {
        throw input.error(`the attribute ${name.lexical} is repeated, under another prefix for its namespace`, start);
      }
      name.expanded.row = parent;
      store.setName(this.prefixedRows[i], name.code);
    }
  }
}

/** Why a prefix cannot be bound to a URI (Namespaces in XML §3), if it cannot. */
function bindingFault(prefix: string, uri: string, isXml11: boolean): string | undefined {
  if (prefix === 'xmlns' || uri === XMLNS_NS) return 'the prefix xmlns and its namespace cannot be declared';
  if ((prefix === 'xml') !== (uri === XML_NS)) return `the prefix xml and ${XML_NS} can be bound only to each other`;
  if (prefix !== '' && uri === '' && !isXml11) return `the prefix "${prefix}" cannot be undeclared in XML 1.0`;
  return undefined;
}
