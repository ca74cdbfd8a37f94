import { cached } from '../../../base/cached.js';
import type { QName } from '../../../tree/qname.js';
import { ComplexType, type TypeDefinition } from '../../components/complex-type.js';
import { AttributeDeclaration, ElementDeclaration } from '../../components/declarations.js';
import { ModelGroup } from '../../components/particles.js';
import { SimpleType } from '../../components/simple-type.js';
import type { ReportFault } from '../../fault.js';
import type { BuiltIn } from '../built-ins.js';
import type { Assembly } from '../documents/assembly.js';
import { Source, withDescendants } from '../documents/source.js';
import { Resolver } from '../resolver.js';
import { spaceOf, Symbols, type SymbolSpace } from '../symbols.js';

/** The component of each source declaration. It is made empty when first asked for, and filled in by its own mapping. */
export class Components {
  readonly symbols: Symbols;
  readonly resolver: Resolver;
  private readonly byKind = new Map<string, Source[]>();
  private readonly redirected = new Map<Source, Source | undefined>();
  private readonly types = new Map<Source, TypeDefinition>();
  private readonly elements = new Map<Source, ElementDeclaration>();
  private readonly attributes = new Map<Source, AttributeDeclaration>();
  private readonly modelGroups = new Map<Source, ModelGroup>();

  constructor(
    readonly assembly: Assembly,
    readonly report: ReportFault,
  ) {
    this.symbols = new Symbols(assembly, report);
    this.resolver = new Resolver(assembly, this.symbols, report);
    for (const source of withDescendants(assembly.definitions)) {
      cached(this.byKind, source.kind, () => []).push(source);
      if (source.written.isFaulty || source.document.defaultOpenContent?.written.isFaulty) this.resolver.damage(source);
      if (spaceOf(source) === 'identity constraint') this.symbols.define(source);
    }
  }

  all(...kinds: string[]): Source[] {
    return kinds.flatMap((kind) => this.byKind.get(kind) ?? []);
  }

  /** Without the references. */
  named(...kinds: string[]): Source[] {
    return this.all(...kinds).filter(({ written }) => written.get('name') !== undefined);
  }

  fault(source: Source, constraint: string, message: string, attribute?: string, hint?: string): void {
    this.resolver.fault(source, constraint, message, attribute, hint);
  }

  /** Lets a reference in a redefinition lead to the original. */
  redirect(reference: Source, original: Source | undefined): void {
    this.redirected.set(reference, original);
    if (original !== undefined) this.resolver.dependOn(original, reference);
  }

  /** What an attribute refers to. Undefined if it is absent, or after a fault. */
  follow(space: SymbolSpace, from: Source, attribute: string): Source | BuiltIn | undefined {
    if (this.redirected.has(from)) return this.redirected.get(from);
    const lexical = from.written.get(attribute);
    if (lexical === undefined) return undefined;
    return this.resolver.resolve(space, from.home.nameOf(lexical, from.written), from, attribute);
  }

  /** The same where nothing is built in. */
  followRef(space: SymbolSpace, from: Source, attribute: string = 'ref'): Source | undefined {
    return this.follow(space, from, attribute) as Source | undefined;
  }

  /** The type that is defined within an element, or else the one that an attribute of it names. */
  typeGiven(source: Source, attribute: string): TypeDefinition | undefined {
    const found = source.child('simpleType', 'complexType') ?? this.follow('type', source, attribute);
    return found instanceof Source ? this.type(found) : (found as TypeDefinition | undefined);
  }

  type(source: Source): TypeDefinition {
    const Type = source.kind === 'simpleType' ? SimpleType : ComplexType;
    return cached(this.types, source, () => new Type(source.name, source.written.node));
  }

  element(source: Source): ElementDeclaration {
    const make = (): ElementDeclaration =>
      new ElementDeclaration(declaredName(source), source.parent === undefined, source.written.node);
    return cached(this.elements, source, make);
  }

  attribute(source: Source): AttributeDeclaration {
    const make = (): AttributeDeclaration =>
      new AttributeDeclaration(declaredName(source), source.parent === undefined, source.written.node);
    return cached(this.attributes, source, make);
  }

  modelGroup(source: Source): ModelGroup {
    return cached(this.modelGroups, source, () => new ModelGroup(source.kind as ModelGroup['compositor'], []));
  }
}

function declaredName(source: Source): QName {
  const { written, document, parent, kind } = source;
  const form = written.get('form') ?? document.root.get(`${kind}FormDefault`);
  const uri =
    written.get('targetNamespace') ?? (parent === undefined || form === 'qualified' ? document.namespace : '');
  return source.nameIn(uri, written.get('name') as string);
}
