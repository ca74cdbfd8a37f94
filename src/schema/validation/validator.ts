import { isAllSpace, trimSpace } from '../../base/characters.js';
import type { Deadline } from '../../base/deadline.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import type { QName } from '../../tree/qname.js';
import type { AttributeList, Escaping, Receiver } from '../../tree/receiver.js';
import { quote } from '../../value/describe.js';
import type { Schema } from '../components/schema.js';
import { AssertionChecker } from '../xpath/assertions.js';
import type { AssessmentListener } from './assessment.js';
import { AttributeChecker } from './attributes.js';
import { reportIncomplete, reportMisshapen } from './children.js';
import { Episode } from './episode.js';
import type { Findings } from './findings.js';
import type { Frame } from './frame.js';
import { IdentityChecker } from './identity/checker.js';
import { type Locator, locatorAt, type ValidationOptions } from './options.js';
import { Content, type TypePlan } from './plan.js';
import { govern } from './start-tag.js';
import { reportNotFixed, ValueChecker } from './values.js';

/**
 * Assesses the elements that it is sent against a schema (XSD 1.1 §3.3.4). It goes on past each fault, and holds no
 * more than a frame for each open element.
 */
export class Validator implements Receiver {
  readonly findings: Findings;
  private readonly episode: Episode;
  private readonly values: ValueChecker;
  private readonly attributes: AttributeChecker;
  private readonly deadline: Deadline | undefined;
  private elements: number = 0;
  private identity: IdentityChecker | undefined = undefined;
  private assertions: AssertionChecker | undefined = undefined;

  constructor(schema: Schema, options: ValidationOptions = {}, locator: Locator = locatorAt(undefined, undefined)) {
    this.episode = new Episode(schema, options, locator);
    this.findings = this.episode.findings;
    this.values = new ValueChecker(this.episode);
    this.attributes = new AttributeChecker(this.episode, this.values);
    this.deadline = options.host?.deadline;
  }

  /** Whether whitespace means nothing here, so that it need not be sent. */
  get ignoresSpace(): boolean {
    return this.episode.current.content === Content.ElementOnly;
  }

  /** The same for any text. */
  get ignoresText(): boolean {
    const { plan, isNilled, declaration, listeners } = this.episode.current;
    return (
      plan?.takesAnyText === true && !isNilled && declaration?.valueConstraint === undefined && listeners.length === 0
    );
  }

  startDocument(): void {}

  endDocument(): void {}

  startElement(name: QName, namespaces: NamespaceMap, attributes: AttributeList): void {
    const { episode } = this;
    const parent = episode.current;
    const frame = (episode.current = parent.open(name, namespaces, ++this.elements));
    this.deadline?.tick();
    govern(episode, parent, frame, attributes);
    if (frame.type === undefined) this.attributes.skip(frame, attributes);
    else {
      const plan = episode.planOf(frame.type);
      this.prepare(frame, plan);
      this.attributes.check(frame, plan, attributes);
    }
    if (frame.listeners.length > 0) for (const listener of frame.listeners) listener.startElement(frame);
  }

  private prepare(frame: Frame, plan: TypePlan): void {
    const { declaration, isNilled } = frame;
    frame.plan = plan;
    frame.content = isNilled ? Content.Empty : plan.content;
    if (!isNilled) frame.state = plan.model?.start();
    frame.isFixed = frame.content === Content.Mixed && declaration?.valueConstraint?.variety === 'fixed';
    // These two listen only within an element that needs them, since a listener makes every value cost more.
    const { schema, report, options } = this.episode;
    if (declaration !== undefined && declaration.identityConstraints.length > 0) {
      listen(frame, (this.identity ??= new IdentityChecker(report)));
    }
    if (plan.hasAssertions) listen(frame, (this.assertions ??= new AssertionChecker(schema, report, options.host)));
  }

  text(text: string, _escaping?: Escaping): void {
    const frame = this.episode.current;
    const { content } = frame;
    if (content === Content.Simple || frame.isFixed) frame.text += text;
    else if (content === Content.ElementOnly && isAllSpace(text)) return;
    else if (content === Content.Skipped) {
      if (frame.isAbandoned) this.episode.ids?.excuse(text);
    } else if (content !== Content.Mixed && !frame.isMisshapen) {
      const found = isAllSpace(text) ? 'whitespace' : `the text ${quote(trimSpace(text))}`;
      reportMisshapen(this.episode, frame, found, frame.valuePlace());
    }
    frame.hasText = true;
    if (frame.listeners.length > 0) for (const listener of frame.listeners) listener.text?.(text);
  }

  endElement(): void {
    const { episode } = this;
    const frame = episode.current;
    if (frame.plan !== undefined && !frame.isNilled) this.checkContent(frame, frame.plan);
    if (frame.isRoot) episode.finishIds();
    if (frame.listeners.length > 0) for (const listener of frame.listeners) listener.endElement(frame);
    frame.close();
    episode.current = frame.parent as Frame;
  }

  /** XSD 1.1 §3.3.4.3, clause 5. */
  private checkContent(frame: Frame, { simpleType, hasIds }: TypePlan): void {
    const { episode } = this;
    const constraint = frame.declaration?.valueConstraint;
    const isDefaulted = constraint !== undefined && !frame.hasText && !frame.hasElements;
    if (isDefaulted) {
      if (frame.content !== Content.Simple && frame.content !== Content.Mixed) {
        const message = `the ${constraint.variety} value of <${frame.name.lexical}> does not suit its type, which takes no text`;
        return episode.report('cvc-elt.5.1.1', message, frame.place());
      }
      if (constraint.lexical !== '') for (const listener of frame.listeners) listener.text?.(constraint.lexical);
    }
    if (simpleType !== undefined) {
      if (frame.isMisshapen) return;
      const text = isDefaulted ? undefined : frame.text;
      frame.value = this.values.assess(frame, undefined, simpleType, hasIds, text, constraint);
    } else if (frame.state?.isComplete === false) reportIncomplete(episode, frame);
    else if (
      frame.isFixed &&
      !isDefaulted &&
      !frame.isMisshapen &&
      constraint !== undefined &&
      frame.text !== constraint.lexical
    ) {
      reportNotFixed(episode, frame, undefined, frame.text, constraint);
    }
  }

  comment(text: string): void {
    for (const listener of this.episode.current.listeners) listener.comment?.(text);
  }

  processingInstruction(target: QName, data: string): void {
    for (const listener of this.episode.current.listeners) listener.processingInstruction?.(target, data);
  }
}

/** Has a checker hear of an element and its descendants, before those that were listening already. */
function listen(frame: Frame, checker: AssessmentListener): void {
  if (!frame.listeners.includes(checker)) frame.listeners = [checker, ...frame.listeners];
  frame.wantsValues = true;
}
