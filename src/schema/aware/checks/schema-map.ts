import { NodeFilter } from '../../../tree/node-filter.js';
import { cached } from '../../../base/cached.js';
import { XSI_NS } from '../../../base/namespaces.js';
import { Kinds, Axis } from '../../../tree/kinds.js';
import { QName } from '../../../tree/qname.js';
import type { ItemType } from '../../../value/types/item-type.js';
import { NodeType, ANY_NODE } from '../../../value/types/item-type.js';
import type { TypeDefinition } from '../../components/complex-type.js';
import { ANY_TYPE } from '../../components/complex-type.js';
import type { ElementDeclaration } from '../../components/declarations.js';
import type { Schema } from '../../components/schema.js';
import type { Wildcard } from '../../components/wildcard.js';
import { contentModelOf } from '../../content/content-model.js';
import { DeclaredNodeType } from '../declared-node-type.js';
import { definitionsOf, declaredTypes, withDerived } from './instances.js';
import type { Places, Place } from './places.js';
import { PlaceTable, NOWHERE, LEAF, DETACHED, UNKNOWN, closure } from './places.js';

const XSI_ATTRIBUTES = ['type', 'nil', 'schemaLocation', 'noNamespaceSchemaLocation'];
const CHILDREN = new NodeFilter(Kinds.Child);
const ATTRIBUTES = new NodeFilter(Kinds.Attribute);

/** Where the nodes of a valid document can stand, as a graph that is made as far as it is walked. It errs towards more. */
export class SchemaMap {
  readonly table: PlaceTable = new PlaceTable();
  /** The document node of a source that is known to be valid. */
  readonly source: Places;
  /** The elements that only a wildcard describes. */
  undeclared: Places = NOWHERE;
  private readonly places = new Map<object | string, Places>();
  private readonly documents = new Map<string, Places>();

  /** @param roots what the outermost element of the source may be */
  constructor(
    readonly schema: Schema,
    roots: readonly ElementDeclaration[],
  ) {
    this.source = this.table.add({ kinds: Kinds.Document, content: () => this.elements(roots) | LEAF });
  }

  /** The whole trees that some nodes are in. */
  treesOf(places: Places): Places {
    return this.table.subtrees(this.rootsOf(places));
  }

  rootsOf(places: Places): Places {
    if (places & DETACHED) return UNKNOWN;
    return (places & UNKNOWN) | (places & ~UNKNOWN ? this.source : NOWHERE);
  }

  along(axis: Axis, from: Places): Places {
    const { table } = this;
    const parents = (places: Places): Places => table.parents(places, table.subtrees(this.source));
    switch (axis) {
      case Axis.Self:
        return from;
      case Axis.Child:
        return table.matching(table.content(from), CHILDREN);
      case Axis.Attribute:
        return table.matching(table.content(from), ATTRIBUTES);
      case Axis.Descendant:
        return table.matching(table.subtrees(table.content(from)), CHILDREN);
      case Axis.DescendantOrSelf:
        return from | this.along(Axis.Descendant, from);
      case Axis.Parent:
        return parents(from);
      case Axis.Ancestor:
        return closure(parents(from), parents);
      case Axis.AncestorOrSelf:
        return closure(from, parents);
      case Axis.Following:
      case Axis.Preceding:
        return table.matching(this.treesOf(from), CHILDREN);
      case Axis.Namespace:
        return from === NOWHERE ? from : UNKNOWN;
      default:
        return this.along(Axis.Child, parents(from));
    }
  }

  /** Those of some nodes that have a type. Where they are unknown, the type may tell what they are. */
  narrowed(places: Places, type: ItemType): Places {
    if (!(type instanceof NodeType)) return type.overlaps(ANY_NODE) ? places : NOWHERE;
    const found = this.table.matching(places, type.filter);
    const declared = found === NOWHERE ? undefined : this.ofType(type);
    if (declared === undefined) return found;
    if (found & UNKNOWN) return declared | DETACHED;
    return type instanceof DeclaredNodeType ? declared | (found & DETACHED) : found;
  }

  private ofType(type: NodeType): Places | undefined {
    if (type.documentElement !== undefined) {
      const outermost = this.ofType(type.documentElement);
      const document = (): Places => this.table.add({ kinds: Kinds.Document, content: () => outermost! | LEAF });
      return outermost && cached(this.documents, outermost.toString(32), document);
    }
    const definitions = definitionsOf(type, this.schema);
    if (definitions === undefined) return undefined;
    if (!('isSimple' in definitions)) return this.elements(definitions);
    return this.place(definitions, { kinds: Kinds.Element, content: () => this.contentOf([definitions]) });
  }

  private place(key: object | string, place: Place): Places {
    return cached(this.places, key, () => this.table.add(place));
  }

  private elements(declarations: Iterable<ElementDeclaration>): Places {
    let all = NOWHERE;
    for (const declaration of declarations) {
      if (declaration.isAbstract) continue;
      const content = (): Places => this.contentOf(declaredTypes(declaration));
      all |= this.place(declaration, { kinds: Kinds.Element, name: declaration.name, content });
    }
    return all;
  }

  private attribute(name: QName): Places {
    return this.place(name.key, { kinds: Kinds.Attribute, name });
  }

  private contentOf(types: readonly TypeDefinition[]): Places {
    let all = LEAF;
    for (const local of XSI_ATTRIBUTES) all |= this.attribute(QName.interned('xsi', XSI_NS, local));
    for (const type of types.flatMap((declared) => withDerived(declared, this.schema))) {
      if (type.isSimple) continue;
      const { attributeUses, attributeWildcard } = type;
      for (const { declaration } of attributeUses.values()) all |= this.attribute(declaration.name);
      if (attributeWildcard !== undefined) all |= this.anyAttribute(attributeWildcard);
      const model = contentModelOf(type, this.schema);
      all |= this.elements([...model.vocabulary.declarations.values()].flat());
      for (const wildcard of model.wildcards) all |= this.anyElement(wildcard);
    }
    return all;
  }

  private anyAttribute(wildcard: Wildcard): Places {
    const admits = ({ uri }: NodeFilter): boolean => uri === undefined || wildcard.allowsNamespace(uri);
    return this.place(wildcard.constraint, { kinds: Kinds.Attribute, admits });
  }

  private anyElement(wildcard: Wildcard): Places {
    return cached(this.places, wildcard, () => {
      const { elements, namespaces } = this.schema;
      const { processContents } = wildcard;
      const isFree = (uri: string, key: string | undefined): boolean =>
        processContents === 'skip' || (processContents === 'lax' ? !elements.has(key ?? '') : !namespaces.has(uri));
      const admits = ({ uri, key }: NodeFilter): boolean =>
        uri === undefined || (wildcard.allowsNamespace(uri) && isFree(uri, key));
      const anyAttribute = this.anyAttribute(ANY_TYPE.attributeWildcard as Wildcard);
      const content = (): Places => within | anyAttribute | LEAF | this.elements(elements.values());
      // Foreign content may hold anything, but makes up no names in the schema's own namespaces.
      const within: Places = this.table.add({
        kinds: Kinds.Element,
        admits: (filter) => admits(filter) || !namespaces.has(filter.uri as string),
        content,
      });
      const child = this.table.add({ kinds: Kinds.Element, admits, content });
      this.undeclared |= child | within;
      return child | this.elements([...elements.values()].filter(({ name }) => wildcard.allows(name)));
    });
  }
}
