import { cached } from '../../base/cached.js';
import type { QName } from '../../tree/qname.js';
import type { ComplexType } from '../components/complex-type.js';
import type { ElementDeclaration } from '../components/declarations.js';
import { ModelGroup, type OpenContent, Particle } from '../components/particles.js';
import type { Schema } from '../components/schema.js';
import { Wildcard } from '../components/wildcard.js';
import { AllCursor } from './matching/all-group.js';
import { AutomatonCursor } from './matching/automaton-cursor.js';
import { Automaton } from './matching/automaton.js';
import type { Attribution, Cursor } from './matching/cursor.js';
import { OpenCursor } from './matching/open-content.js';
import { Positions } from './matching/positions.js';
import { Vocabulary } from './matching/vocabulary.js';
import { Recovery } from './recovery.js';

export type { Attribution };

const NO_CHILDREN = new Particle(1, 1, new ModelGroup('sequence', []), undefined);

const models = new WeakMap<Schema, Map<ComplexType, ContentModel>>();

/** A type with empty or simple content has the model of no children. */
export function contentModelOf(type: ComplexType, schema: Schema): ContentModel {
  const ofSchema = cached(models, schema, () => new Map());
  return cached(ofSchema, type, () => {
    const particle = type.particle ?? NO_CHILDREN;
    return new ContentModel(particle, type.openContent, new Vocabulary(particle, schema));
  });
}

/** The sequences of child elements that a content type allows. */
export class ContentModel {
  private madePositions: Positions | undefined = undefined;
  private first: Cursor | undefined = undefined;

  constructor(
    readonly particle: Particle,
    readonly openContent: OpenContent | undefined,
    readonly vocabulary: Vocabulary,
  ) {}

  get positions(): Positions {
    return (this.madePositions ??= new Positions(this.particle, this.vocabulary));
  }

  /** Those of its particles, and that of its open content. */
  get wildcards(): readonly Wildcard[] {
    const { wildcards } = this.vocabulary;
    return this.openContent === undefined ? wildcards : [...wildcards, this.openContent.wildcard];
  }

  start(): ContentState {
    return new ContentState(this, this.cursor());
  }

  cursor(): Cursor {
    return (this.first ??= this.firstCursor()).copy();
  }

  /** The declaration of this name that the model contains, if only by a substitution group. */
  declarationIn(name: QName): ElementDeclaration | undefined {
    return this.vocabulary.declarations.get(name.key)?.[0];
  }

  /** What a child of this name may be attributed to, somewhere. Undefined if the type can never have one. */
  attributionOf(name: QName): Attribution | undefined {
    return this.declarationIn(name) ?? this.wildcards.find((wildcard) => this.vocabulary.matches(wildcard, name));
  }

  /** A declaration for each name that a child can have, apart from those that the wildcards allow. */
  possibleChildren(): ElementDeclaration[] {
    return [...this.vocabulary.declarations.values()].map(([first]) => first).filter(isConcrete);
  }

  private firstCursor(): Cursor {
    const { positions, openContent } = this;
    const cursor =
      positions.root.compositor === 'all'
        ? AllCursor.start(positions)
        : AutomatonCursor.start(new Automaton(positions));
    return openContent === undefined ? cursor : new OpenCursor(openContent, this.vocabulary, cursor);
  }
}

/** Follows the children of one element. */
export class ContentState {
  private recovery: Recovery | undefined = undefined;

  constructor(
    private readonly model: ContentModel,
    private readonly cursor: Cursor,
  ) {}

  /** Whether the children may end here. */
  get isComplete(): boolean {
    return (this.recovery ?? this.cursor).isComplete;
  }

  /** Moves past a child. If that is not allowed here, it stays and gives undefined: report it, then `recover`. */
  next(name: QName): Attribution | undefined {
    return this.recovery === undefined ? this.cursor.next(name) : this.recovery.next(name);
  }

  /** What may come next, in the order of the schema, with substitutes and without abstract elements. */
  expected(): Attribution[] {
    return withoutAbstract((this.recovery?.cursor ?? this.cursor).expected());
  }

  /** Of those, what is missing if the children end here: one of them or, in an all group, each. */
  required(): Attribution[] {
    return withoutAbstract((this.recovery?.cursor ?? this.cursor).required());
  }

  /**
   * Moves past a child that `next` refused, so that the same fault refuses no later child, nor the end. Gives what
   * the model has for that name elsewhere, by which the child's own content can still be assessed.
   */
  recover(name: QName): Attribution | undefined {
    const attribution = this.model.attributionOf(name);
    (this.recovery ??= new Recovery(this.cursor)).skip(name, attribution);
    return attribution;
  }
}

function isConcrete(attribution: Attribution): boolean {
  return attribution instanceof Wildcard || !attribution.isAbstract;
}

/** Where there is nothing else, the abstract ones at least say what is wanted. */
function withoutAbstract(attributions: Attribution[]): Attribution[] {
  return attributions.some(isConcrete) ? attributions.filter(isConcrete) : attributions;
}
