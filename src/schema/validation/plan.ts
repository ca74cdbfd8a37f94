import { cached } from '../../base/cached.js';
import { XSI_NS } from '../../base/namespaces.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import type { ComplexType, TypeDefinition } from '../components/complex-type.js';
import { type AttributeUse, ElementDeclaration, type ValueConstraint } from '../components/declarations.js';
import { ModelGroup, type Particle } from '../components/particles.js';
import type { Schema } from '../components/schema.js';
import type { SimpleType } from '../components/simple-type.js';
import { type ContentModel, contentModelOf } from '../content/content-model.js';
import { acceptsAnyText } from '../datatypes/parse.js';

/** What an element may contain. */
export enum Content {
  Skipped,
  Empty,
  Simple,
  ElementOnly,
  Mixed,
}

const CONTENT_OF_VARIETY: Record<ComplexType['variety'], Content> = {
  empty: Content.Empty,
  simple: Content.Simple,
  'element-only': Content.ElementOnly,
  mixed: Content.Mixed,
};

/** An attribute use, with what each attribute would otherwise have to work out. */
export interface AttributePlan {
  readonly use: AttributeUse;
  /** The effective value constraint. */
  readonly constraint: ValueConstraint | undefined;
  readonly hasIds: boolean;
}

/** What validation needs to know about a type, worked out when the first element has it. */
export class TypePlan {
  readonly content: Content;
  readonly complexType: ComplexType | undefined;
  /** That of simple content. */
  readonly simpleType: SimpleType | undefined;
  readonly hasIds: boolean;
  readonly hasAssertions: boolean;
  /** Whether no text can make its content invalid. */
  readonly takesAnyText: boolean;
  readonly model: ContentModel | undefined;
  /** By key. */
  readonly attributes = new Map<string, AttributePlan>();
  readonly required: AttributePlan[] = [];
  readonly defaulted: AttributePlan[] = [];
  private repeats: Map<string, boolean> | undefined = undefined;

  constructor(type: TypeDefinition, schema: Schema) {
    const complex = (this.complexType = type.isSimple ? undefined : type);
    this.content = complex === undefined ? Content.Simple : CONTENT_OF_VARIETY[complex.variety];
    this.simpleType = type.isSimple ? type : type.simpleContent;
    this.hasIds = this.simpleType !== undefined && mayHaveIds(this.simpleType);
    this.takesAnyText =
      this.simpleType === undefined ? this.content === Content.Mixed : acceptsAnyText(this.simpleType);
    this.hasAssertions = complex !== undefined && complex.assertions.length > 0;
    this.model = complex !== undefined && this.content > Content.Simple ? contentModelOf(complex, schema) : undefined;
    for (const [key, use] of complex?.attributeUses ?? []) {
      const { declaration } = use;
      const constraint = use.valueConstraint ?? declaration.valueConstraint;
      const plan = { use, constraint, hasIds: mayHaveIds(declaration.type) };
      this.attributes.set(key, plan);
      if (use.isRequired) this.required.push(plan);
      else if (constraint !== undefined && declaration.name.uri !== XSI_NS) this.defaulted.push(plan);
    }
  }

  /** Whether the content model has a place for just one child of a name. */
  allowsOnlyOne(key: string): boolean {
    return (this.repeats ??= findRepeats(this.complexType?.particle)).get(key) === false;
  }
}

const plans = new WeakMap<Schema, Map<TypeDefinition, TypePlan>>();

/** Those that have been made for a schema so far. */
export function plansOf(schema: Schema): Map<TypeDefinition, TypePlan> {
  return cached(plans, schema, () => new Map<TypeDefinition, TypePlan>());
}

/** Whether a value of a type may be, or contain, an ID, an IDREF or an ENTITY, which only the whole document can confirm. */
export function mayHaveIds({ variety, builtIn, itemType, memberTypes }: SimpleType): boolean {
  if (variety === 'list') return mayHaveIds(itemType as SimpleType);
  if (variety === 'union') return memberTypes.some(mayHaveIds);
  return builtIn === AtomicType.ID || builtIn === AtomicType.IDREF || builtIn === AtomicType.ENTITY;
}

/** For each name that a content model declares, whether it may occur more than once. */
function findRepeats(top: Particle | undefined): Map<string, boolean> {
  const names = new Map<string, boolean>();
  const groups = new Map<ModelGroup, boolean>();
  const visit = ({ term, maxOccurs }: Particle, isInLoop: boolean): void => {
    const loops = isInLoop || maxOccurs > 1;
    if (term instanceof ElementDeclaration) names.set(term.name.key, loops || names.has(term.name.key));
    if (!(term instanceof ModelGroup) || groups.get(term) === true) return;
    const repeats = loops || groups.has(term);
    groups.set(term, repeats);
    for (const particle of term.particles) visit(particle, repeats);
  };
  if (top !== undefined) visit(top, false);
  return names;
}
