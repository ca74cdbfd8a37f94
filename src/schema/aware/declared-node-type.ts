import { cached } from '../../base/cached.js';
import { didYouMean } from '../../base/suggest.js';
import { Kinds } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { XNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import { type ItemType, NodeType } from '../../value/types/item-type.js';
import { derivesFromType, type SchemaType, typeOfNode, TypeTest } from '../../value/types/schema-type.js';
import type { TypeDefinition } from '../components/complex-type.js';
import { type AttributeDeclaration, ElementDeclaration } from '../components/declarations.js';
import type { Schema } from '../components/schema.js';
import { substitutesOf } from '../components/substitution.js';

type Declaration = ElementDeclaration | AttributeDeclaration;

function isNillable(declaration: Declaration): boolean {
  return declaration instanceof ElementDeclaration && declaration.isNillable;
}

const places = new WeakMap<SchemaType, string>();

function placeOf(type: SchemaType): string {
  return cached(places, type, () => {
    const location = (type as TypeDefinition).site?.locate();
    return location === undefined ? '' : `${location.uri}:${location.line}:${location.column}`;
  });
}

/** Another compilation of the schema may have typed the node. An anonymous type is then known by where it is written. */
function derivesFromDeclared(type: SchemaType, declared: TypeDefinition): boolean {
  if (derivesFromType(type, declared)) return true;
  if (declared.name !== undefined || placeOf(declared) === '') return false;
  for (let step: SchemaType | undefined = type; step !== undefined; step = step.base) {
    if (step.name === undefined && placeOf(step) === placeOf(declared)) return true;
  }
  return false;
}

/** The test of a node against the declaration of its own name. `type` and `isNillable` hold for all that pass. */
export class DeclarationTest extends TypeTest {
  constructor(
    head: Declaration,
    /** By the key of the name. */
    readonly members: ReadonlyMap<string, Declaration>,
  ) {
    super(head.type, [...members.values()].some(isNillable));
  }

  override matches(node: XNode): boolean {
    const member = this.members.get((node.name as QName).key);
    if (member === undefined || (node.annotation?.isNilled && !isNillable(member))) return false;
    return derivesFromDeclared(typeOfNode(node), member.type);
  }
}

/** schema-element(E) or schema-attribute(A) (XPath 3.1 §2.5.5.4, §2.5.5.6). */
export class DeclaredNodeType extends NodeType {
  constructor(
    readonly declaration: Declaration,
    /** Those that a node may have: for an element, the actual substitution group. */
    readonly members: readonly Declaration[],
  ) {
    const kinds = declaration instanceof ElementDeclaration ? Kinds.Element : Kinds.Attribute;
    const byKey = new Map(members.map((member) => [member.name.key, member]));
    const filter =
      members.length === 1
        ? new NodeFilter(kinds, members[0].name.uri, members[0].name.local)
        : new NodeFilter(kinds, undefined, undefined, [...byKey.keys()]);
    super(filter, undefined, new DeclarationTest(declaration, byKey));
  }

  protected override includes(other: ItemType): boolean {
    if (!(other instanceof DeclaredNodeType) || other.filter.kinds !== this.filter.kinds) return false;
    return other.members.every(({ name }) => this.filter.matchesName(name));
  }

  override toString(): string {
    return `schema-${this.filter.kinds === Kinds.Element ? 'element' : 'attribute'}(${this.declaration.name.key})`;
  }
}

function declarationsOf(schema: Schema, kinds: Kinds): ReadonlyMap<string, Declaration> {
  return kinds === Kinds.Element ? schema.elements : schema.attributes;
}

export function declaredNodeType(schema: Schema, kinds: Kinds, name: QName): NodeType | undefined {
  const head = declarationsOf(schema, kinds).get(name.key);
  if (!(head instanceof ElementDeclaration)) return head && new DeclaredNodeType(head, [head]);
  const members = substitutesOf(head, schema).filter(({ isAbstract }) => !isAbstract);
  return new DeclaredNodeType(head, members);
}

/** For a name that has no global declaration. */
export function undeclaredHint(schema: Schema, kinds: Kinds, { key, uri, local, prefix }: QName): string | undefined {
  const all: readonly Declaration[] = kinds === Kinds.Element ? schema.allElements : schema.allAttributes;
  if (all.some(({ name }) => name.key === key)) return 'the schema declares it only locally, within a type';
  const names = [...declarationsOf(schema, kinds).values()].map(({ name }) => name);
  const namesake = names.find((name) => name.local === local);
  if (namesake !== undefined)
    return `the schema declares it in ${namesake.uri ? `the namespace ${namesake.uri}` : 'no namespace'}`;
  const locals = names.filter((name) => name.uri === uri).map((name) => name.local);
  return didYouMean(local, locals, prefix && `${prefix}:`);
}
