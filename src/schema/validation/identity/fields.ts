import type { QName } from '../../../tree/qname.js';
import type { IdentityConstraint } from '../../components/declarations.js';
import type { AssessedAttribute, AssessedElement, NodePlace, ReportFinding } from '../assessment.js';
import { type Pattern, patternOf } from './pattern.js';
import { NO_VALUE, Target } from './target.js';
import { describeConstraint } from './wording.js';

/** An open element whose value a target waits for. */
interface Awaited {
  readonly depth: number;
  readonly target: Target;
  readonly field: number;
}

/** Evaluates the fields of one constraint for its open targets (XSD 1.1 §3.11.4, clauses 3, 4.2.1 and 4.2.3). */
export class Fields {
  private readonly patterns: readonly Pattern[];
  private readonly targets: Target[] = [];
  private readonly awaited: Awaited[] = [];

  /** @param names of the open elements, by depth */
  constructor(
    private readonly constraint: IdentityConstraint,
    private readonly names: readonly QName[],
    private readonly report: ReportFinding,
  ) {
    this.patterns = constraint.fields.map((field) => patternOf(field, 'field'));
  }

  get hasTargets(): boolean {
    return this.targets.length > 0;
  }

  addTarget(depth: number): void {
    this.targets.push(new Target(depth, this.patterns.length));
  }

  startElement(element: AssessedElement, depth: number): void {
    const { patterns } = this;
    for (let field = 0; field < patterns.length; field++) {
      if (patterns[field].hasElements) this.offer(field, element, depth, undefined);
      if (!patterns[field].hasAttributes) continue;
      for (const attribute of element.attributes) this.offer(field, element, depth, attribute);
    }
  }

  /** Gives the element as a target if it is one, and is in the qualified node set. */
  endElement(element: AssessedElement, depth: number): Target | undefined {
    const { awaited, targets } = this;
    while (awaited.length > 0 && awaited[awaited.length - 1].depth === depth) {
      const { target, field } = awaited.pop() as Awaited;
      target.values[field] = (element.isNilled ? undefined : element.value) ?? NO_VALUE;
    }
    if (targets[targets.length - 1].depth !== depth) return undefined;
    const target = targets.pop() as Target;
    if (target.isFaulty) return undefined;
    const { lackingField, untypedField } = target;
    if (lackingField < 0 && untypedField === undefined) return target;
    // A value that is invalid, or that its type requires and lacks, has had its finding.
    if (element.hasFindings) return undefined;
    if (untypedField !== undefined) {
      this.fail('3', target, untypedField, 'selects an attribute that has no declaration', element.place());
    } else if (this.constraint.category === 'key') {
      const problem = `has no value for <${element.name.lexical}>`;
      this.fail('4.2.1', target, lackingField, problem, element.place(), 'every field of a key must have a value');
    }
    return undefined;
  }

  /** Gives a node to the targets whose field selects it. */
  private offer(
    field: number,
    element: AssessedElement,
    depth: number,
    attribute: AssessedAttribute | undefined,
  ): void {
    const { targets, names } = this;
    const pattern = this.patterns[field];
    if (targets.length > 1 && !pattern.selects(names, depth, undefined, attribute?.name)) return;
    for (let i = targets.length - 1; i >= 0 && depth - targets[i].depth <= pattern.reach; i--) {
      const target = targets[i];
      if (target.isFaulty || !pattern.selects(names, depth, target.depth, attribute?.name)) continue;
      if (attribute !== undefined && attribute.type === undefined) {
        if (!isSkipped(attribute, element)) target.untypedField = field;
      } else if (target.values[field] !== undefined) {
        const problem = `selects more than one node for <${names[target.depth].lexical}>`;
        this.fail('3', target, field, problem, element.place(attribute?.name));
      } else {
        target.values[field] = attribute?.value ?? NO_VALUE;
        if (attribute === undefined) this.await(element, { depth, target, field });
      }
    }
  }

  private await(element: AssessedElement, awaited: Awaited): void {
    const { target, field } = awaited;
    const { type, declaration, name } = element;
    if (type?.isSimple === false && type.variety !== 'simple') {
      this.fail('3', target, field, `selects <${name.lexical}>, which does not have simple content`, element.place());
    } else if (declaration?.isNillable && this.constraint.category === 'key') {
      this.fail('4.2.3', target, field, `selects <${name.lexical}>, which is declared nillable`, element.place());
    } else {
      this.awaited.push(awaited);
    }
  }

  private fail(clause: string, target: Target, field: number, problem: string, place: NodePlace, hint?: string): void {
    target.isFaulty = true;
    const message = `the field "${this.patterns[field].text}" of ${describeConstraint(this.constraint)} ${problem}`;
    this.report(`cvc-identity-constraint.${clause}`, message, place, hint);
  }
}

function isSkipped({ name }: AssessedAttribute, { type }: AssessedElement): boolean {
  if (type === undefined || type.isSimple) return false;
  return type.attributeWildcard?.processContents === 'skip' && !type.attributeUses.has(name.key);
}
