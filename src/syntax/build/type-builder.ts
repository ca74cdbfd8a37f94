import type { IToken } from 'chevrotain';
import { isNCName, normalizeSpace } from '../../base/characters.js';
import { XS_NS } from '../../base/namespaces.js';
import { didYouMean } from '../../base/suggest.js';
import { type CastTarget, castTargetNamed, castTargetNames } from '../../expr/higher/cast-target.js';
import { Axis, AXIS_NAMES, Kinds } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { QName } from '../../tree/qname.js';
import { atomicTypeNamed } from '../../value/types/atomic-type.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { ArrayType, FunctionType, MapType } from '../../value/types/function-types.js';
import {
  ANY_ATOMIC,
  AtomicItemType,
  atomicItemType,
  type ItemType,
  NodeType,
  nodeType,
} from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { faultAt, unexpected } from '../syntax-fault.js';
import { isNCNameToken, stringValueOf, T } from '../tokens.js';
import type { ParseState } from './parse-state.js';
import { TypeTest, builtInSchemaType } from '../../value/types/schema-type.js';
import type { DefinedTypes } from '../../expr/core/schema-scope.js';

export const KIND_TESTS: ReadonlyMap<string, Kinds> = new Map([
  ['node', Kinds.Any],
  ['text', Kinds.Text],
  ['comment', Kinds.Comment],
  ['processing-instruction', Kinds.ProcessingInstruction],
  ['namespace-node', Kinds.Namespace],
  ['document-node', Kinds.Document],
  ['element', Kinds.Element],
  ['schema-element', Kinds.Element],
  ['attribute', Kinds.Attribute],
  ['schema-attribute', Kinds.Attribute],
]);

const ABSTRACT_TYPES = ['anySimpleType', 'anyAtomicType', 'NOTATION'];

/** The axis of a step that names none (XPath 3.1 §3.3.5). */
export function defaultAxis({ filter: { kinds } }: NodeType): Axis {
  return kinds === Kinds.Attribute ? Axis.Attribute : kinds === Kinds.Namespace ? Axis.Namespace : Axis.Child;
}

/** Makes types and node tests, and binds their names. */
export class TypeBuilder {
  constructor(private readonly state: ParseState) {}

  sequence(itemType: ItemType, indicator: IToken | undefined): SequenceType {
    const mark = indicator?.image;
    const many = mark === '*' ? Cardinality.Any : mark === '+' ? Cardinality.OneOrMore : Cardinality.One;
    return new SequenceType(itemType, mark === '?' ? Cardinality.Optional : many);
  }

  atomic(token: IToken): ItemType {
    const name = this.typeName(token);
    const type = name.uri === XS_NS ? atomicTypeNamed(name.local) : undefined;
    if (type !== undefined) return atomicItemType(type);
    const defined = this.defined?.itemType(name);
    if (defined !== undefined) return defined;
    this.unknownType('XPST0051', 'atomic type', token, name);
    return ANY_ATOMIC;
  }

  castTarget(token: IToken): CastTarget {
    const name = this.typeName(token);
    const target = name.uri === XS_NS ? castTargetNamed(name.local) : this.defined?.castTarget(name);
    if (target !== undefined) return target;
    if (name.uri === XS_NS && ABSTRACT_TYPES.includes(name.local)) {
      this.state.fail('XPST0080', `nothing can be cast to the abstract type ${token.image}`, this.state.spanOf(token));
    } else this.unknownType('XQST0052', 'simple type', token, name);
    return castTargetNamed('string') as CastTarget;
  }

  private get defined(): DefinedTypes | undefined {
    return this.state.context.retained.unit.schemas?.definedTypes;
  }

  private typeName(token: IToken): QName {
    return this.state.resolve(token, this.state.context.defaultElementNamespace);
  }

  private unknownType(code: string, what: string, token: IToken, name: QName): void {
    const { uri, local } = name;
    let hint: string | undefined;
    if (uri === XS_NS) hint = didYouMean(local, castTargetNames(), token.image.slice(0, -local.length));
    else if (atomicTypeNamed(local) !== undefined) hint = `did you mean xs:${local}?`;
    else if (local === 'item' || KIND_TESTS.has(local)) hint = `did you mean ${local}()?`;
    this.state.fail(
      code,
      `there is no ${what} ${token.image}`,
      this.state.spanOf(token),
      this.defined?.hint(name) ?? hint,
    );
  }

  /** A function, map or array test other than those with "*". */
  functionTest(word: IToken, types: SequenceType[], result: SequenceType | undefined, next: IToken): ItemType {
    if (word.image === 'function') {
      if (result === undefined) throw unexpected(next, '"as" and the type of the result');
      return new FunctionType(types, result);
    }
    if (word.image === 'array') {
      if (types.length !== 1) throw faultAt(word, 'expected "*" or one sequence type in array(...)');
      return new ArrayType(types[0]);
    }
    const [key, value] = types;
    if (types.length !== 2 || !(key.itemType instanceof AtomicItemType) || key.cardinality !== Cardinality.One) {
      throw faultAt(word, 'expected "*", or an atomic type and a sequence type, in map(...)');
    }
    return new MapType(key.itemType, value);
  }

  axis(token: IToken): Axis {
    const axis = token.tokenType === T.At ? Axis.Attribute : AXIS_NAMES.indexOf(token.image);
    if (axis < 0) throw unexpected(token, 'the name of an axis', didYouMean(token.image, AXIS_NAMES));
    return axis;
  }

  nameTest(token: IToken, axis: Axis | undefined): NodeType {
    const kinds = axis === Axis.Attribute ? Kinds.Attribute : axis === Axis.Namespace ? Kinds.Namespace : Kinds.Element;
    return token.tokenType === T.Star ? nodeType(kinds) : new NodeType(this.filter(kinds, token));
  }

  private filter(kinds: Kinds, token: IToken): NodeFilter {
    if (token.image.startsWith('*:')) return new NodeFilter(kinds, undefined, token.image.slice(2));
    const { uri, local } = kinds === Kinds.Element ? this.typeName(token) : this.state.resolve(token, '');
    return new NodeFilter(kinds, uri, local === '*' ? undefined : local);
  }

  /** @param argument the first token inside the parentheses; the closing one if there is no name */
  kindTest(word: IToken, argument: IToken, annotation: TypeTest | undefined, element: NodeType | undefined): NodeType {
    const kinds = KIND_TESTS.get(word.image) as Kinds;
    const type = argument.tokenType;
    if (word.image.startsWith('schema-')) {
      if (type !== T.Name) throw unexpected(argument, 'a name');
      const name = kinds === Kinds.Element ? this.typeName(argument) : this.state.resolve(argument, '');
      return this.declared(kinds, name, argument, 'XPST0008');
    }
    if (type === T.CloseParen) return element ? new NodeType(nodeType(kinds).filter, element) : nodeType(kinds);
    if (kinds === Kinds.ProcessingInstruction) return new NodeType(new NodeFilter(kinds, '', this.target(argument)));
    if (kinds !== Kinds.Element && kinds !== Kinds.Attribute) throw unexpected(argument, '")"');
    if (type === T.String) throw unexpected(argument, 'a name or "*"');
    const filter = type === T.Star ? nodeType(kinds).filter : this.filter(kinds, argument);
    return new NodeType(filter, undefined, annotation);
  }

  /** schema-element(name) or schema-attribute(name). */
  declared(kinds: Kinds, name: QName, token: IToken, code: string): NodeType {
    const { schemas } = this.state.context.retained.unit;
    const type = schemas?.declaredNodeType(kinds, name);
    if (type !== undefined) return type;
    const what = `the ${kinds === Kinds.Element ? 'element' : 'attribute'} ${token.image}`;
    const message = schemas
      ? `there is no global declaration of ${what}`
      : `there is no declaration of ${what}, since no schema is in use`;
    this.state.fail(code, message, this.state.spanOf(token), schemas?.undeclaredHint(kinds, name));
    return new NodeType(new NodeFilter(kinds, name.uri, name.local));
  }

  /** What the test of a pattern's first step means in a typed mode (XSLT 3.0 §6.6.3). `last` is its last token. */
  leadingTest(test: NodeType, last: IToken): NodeType {
    const { declaredNames, context } = this.state;
    const { kinds, key } = test.filter;
    if (declaredNames === undefined || kinds !== Kinds.Element || key === undefined || last.tokenType === T.CloseParen)
      return test;
    const name = this.typeName(last);
    if (declaredNames === 'strict') return this.declared(kinds, name, last, 'XTSE3105');
    return context.retained.unit.schemas?.declaredNodeType(kinds, name) ?? test;
  }

  private target(token: IToken): string {
    if (isNCNameToken(token)) return token.image;
    if (token.tokenType !== T.String) throw unexpected(token, 'a name without a prefix, or a string');
    const target = normalizeSpace(stringValueOf(token));
    if (!isNCName(target) && !this.state.context.xslt1) {
      this.state.fail(
        'XPTY0004',
        `"${target}" cannot be the name of a processing instruction`,
        this.state.spanOf(token),
      );
    }
    return target;
  }

  /** The type in an element or attribute test. */
  annotation(token: IToken, nillable: boolean): TypeTest | undefined {
    const name = this.typeName(token);
    const type =
      this.state.context.retained.unit.schemas?.typeNamed(name) ??
      (name.uri === XS_NS ? builtInSchemaType(name.local) : undefined);
    if (type === undefined) this.unknownType('XPST0008', 'type', token, name);
    return type && new TypeTest(type, nillable);
  }
}
