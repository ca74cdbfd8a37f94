import { NamespaceMap } from '../../tree/namespace-map.js';
import { QName } from '../../tree/qname.js';
import type { TypeDefinition } from '../components/complex-type.js';
import type { ElementDeclaration } from '../components/declarations.js';
import type { ContentState } from '../content/content-model.js';
import type { ActualValue, AssessedAttribute, AssessedElement, AssessmentListener, NodePlace } from './assessment.js';
import type { Episode } from './episode.js';
import { Content, type TypePlan } from './plan.js';

const NO_NAME = new QName('', '', '');
const NO_ATTRIBUTES: readonly AssessedAttribute[] = [];
/** The names of this many children are noted before they are counted. */
const UNCOUNTED = 128;
/** A longer path keeps only its two ends. */
const LONGEST_PATH = 64;

/** An open element. There is one frame for each depth, which serves all the elements at that depth in turn. */
export class Frame implements AssessedElement {
  name: QName = NO_NAME;
  namespaces: NamespaceMap = NamespaceMap.EMPTY;
  declaration: ElementDeclaration | undefined = undefined;
  type: TypeDefinition | undefined = undefined;
  isNilled: boolean = false;
  attributes: readonly AssessedAttribute[] = NO_ATTRIBUTES;
  value: ActualValue | undefined = undefined;

  plan: TypePlan | undefined = undefined;
  content: Content = Content.Skipped;
  state: ContentState | undefined = undefined;
  /** Its place in document order among the elements, from 1. */
  ordinal: number = 0;
  /** The text so far, where it is needed at the end. */
  text: string = '';
  /** Whether it is mixed content that must match a fixed value. */
  isFixed: boolean = false;
  hasText: boolean = false;
  hasElements: boolean = false;
  /** Whether its content has been found to be of the wrong kind, which is said only once. */
  isMisshapen: boolean = false;
  /** Whether it is skipped only because it, or an ancestor, is at fault. */
  isAbandoned: boolean = false;
  /** The namespace of a child that was found to be in the wrong one. */
  strayNamespace: string | undefined = undefined;
  /** What its children inherit, by key. */
  inheritable: ReadonlyMap<string, { name: QName; text: string }> | undefined = undefined;
  listeners: readonly AssessmentListener[] = [];
  /** Whether any of them needs actual values. */
  wantsValues: boolean = false;

  private readonly depth: number;
  private child: Frame | undefined = undefined;
  private findingsBefore: number = 0;
  private knownPath: string | undefined = undefined;
  /** The keys of its latest children, and by key the number of the earlier ones. Only a path needs them counted. */
  private readonly childKeys: string[] = [];
  private uncounted: number = 0;
  private childCounts: Map<string, number> | undefined = undefined;

  /** @param parent undefined for the frame above the validation root */
  constructor(
    private readonly episode: Episode,
    readonly parent: Frame | undefined,
  ) {
    this.depth = parent === undefined ? 0 : parent.depth + 1;
  }

  get isRoot(): boolean {
    return this.depth === 1;
  }

  get hasFindings(): boolean {
    return this.episode.findings.count > this.findingsBefore;
  }

  /** The frame of its next child, which is skipped until it is given a type. */
  open(name: QName, namespaces: NamespaceMap, ordinal: number): Frame {
    if (this.uncounted === UNCOUNTED) this.countChildren();
    this.childKeys[this.uncounted++] = name.key;
    this.hasElements = true;
    const child = (this.child ??= new Frame(this.episode, this));
    child.name = name;
    child.namespaces = namespaces;
    child.ordinal = ordinal;
    child.inheritable = this.inheritable;
    child.listeners = this.listeners;
    child.wantsValues = this.wantsValues;
    child.isAbandoned = this.isAbandoned;
    child.findingsBefore = this.episode.findings.count;
    child.content = Content.Skipped;
    child.uncounted = 0;
    child.isNilled = child.isFixed = child.hasText = child.hasElements = child.isMisshapen = false;
    child.declaration = child.type = child.plan = child.state = undefined;
    child.strayNamespace = child.knownPath = child.childCounts = undefined;
    return child;
  }

  /** Lets go of what may be part of the source. */
  close(): void {
    this.text = '';
    this.value = undefined;
    this.attributes = NO_ATTRIBUTES;
  }

  place(attribute?: QName): NodePlace {
    const { locator, current } = this.episode;
    if (attribute !== undefined) return this.attributePlace(attribute, true);
    return { location: locator.element(current.depth - this.depth), path: this.path };
  }

  attributePlace(name: QName, isValue: boolean): NodePlace {
    const path = `${this.path}${this.depth === 0 ? '' : '/'}@${name.lexical}`;
    return { location: this.episode.locator.attribute(name, isValue), path };
  }

  /** That of the value of an attribute, or else its own path with the location of its text. */
  valuePlace(attribute?: QName): NodePlace {
    if (attribute !== undefined) return this.attributePlace(attribute, true);
    return { location: this.episode.locator.text(), path: this.path };
  }

  private get path(): string {
    const { parent } = this;
    if (parent === undefined) return '';
    if (this.depth <= LONGEST_PATH) return (this.knownPath ??= parent.path + this.step(parent));
    let [head, tail, above] = [this.episode.top, this.step(parent), parent];
    for (let i = 1; i < LONGEST_PATH / 4; i++, above = above.parent as Frame) {
      head = head.child as Frame;
      tail = above.step(above.parent as Frame) + tail;
    }
    return `${head.path}/…${tail}`;
  }

  /** A stream cannot look at the later siblings, so it is the schema that tells whether a first child needs its [1]. */
  private step(parent: Frame): string {
    const { key, lexical } = this.name;
    const position = parent.countChildren().get(key) as number;
    const isAlone = position === 1 && (this.isRoot || parent.plan?.allowsOnlyOne(key) === true);
    return isAlone ? `/${lexical}` : `/${lexical}[${position}]`;
  }

  private countChildren(): Map<string, number> {
    const counts = (this.childCounts ??= new Map<string, number>());
    const { childKeys, uncounted } = this;
    for (let from = 0, to = 0; from < uncounted; from = to) {
      const key = childKeys[from];
      while (to < uncounted && childKeys[to] === key) to++;
      counts.set(key, (counts.get(key) ?? 0) + to - from);
    }
    this.uncounted = 0;
    return counts;
  }
}
