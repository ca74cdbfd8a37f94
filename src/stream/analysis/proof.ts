import { XPathError } from '../../base/error.js';
import type { Site } from '../../base/location.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Template } from '../../instruct/components/template.js';
import type { Posture, Assessment } from './assessment.js';
import { GROUNDED } from './assessment.js';
import { examineTemplate } from './declarations.js';
import { attempt, requireMotionless } from './obstacles.js';
import { applyRules } from './rules.js';
import type { Inquiry, Need, Scope } from './scope.js';
import { outermostScope, assess } from './scope.js';

/** The posture and sweep of what stands at a place, for `explain`. */
export interface Finding {
  readonly posture: Posture | 'roaming';
  readonly sweep: 'motionless' | 'consuming' | 'free-ranging';
}

const ROAMING: Finding = { posture: 'roaming', sweep: 'free-ranging' };

/** What the examination of one construct finds. It streams if it has no obstacle, and nothing that it needs has. */
export class Proof implements Inquiry {
  readonly needs = new Set<Need>();
  readonly records = new Set<Expression>();
  /** Those of the named templates that it calls with a streamed focus. */
  readonly called = new Set<Proof>();
  /** The templates that it lets read open nodes. */
  readonly templates = new Set<Template>();
  readonly obstacles: XPathError[] = [];

  constructor(
    readonly isUnasked: boolean,
    private readonly findings: Map<Site, Finding>,
    private readonly calls: Map<Template, Map<string, Call>>,
  ) {}

  /** Runs an examination, and keeps its obstacle. */
  examine(description: string, examination: (inquiry: Inquiry) => void): this {
    const found = attempt(() => examination(this));
    if (found instanceof XPathError) {
      const message = `${description} ${this.isUnasked ? 'cannot be streamed' : 'is not streamable'}: ${found.message}`;
      this.obstacles.push(new XPathError(found.code, message, found));
    }
    return this;
  }

  assess(expression: Expression, scope: Scope): Assessment {
    const { site } = expression;
    let finding = ROAMING;
    try {
      const result = applyRules(expression, scope);
      finding = { posture: result.posture, sweep: result.consumer === undefined ? 'motionless' : 'consuming' };
      return result;
    } finally {
      if (site !== undefined) this.findings.set(site, finding);
    }
  }

  /** A recursive call is taken to be motionless, and the template must then turn out so. */
  assessCalled(template: Template, { posture, kinds }: Assessment): Assessment {
    const calls = this.calls.get(template) ?? new Map<string, Call>();
    this.calls.set(template, calls);
    const key = `${posture} ${kinds}`;
    const known = calls.get(key);
    const call = known ?? { proof: new Proof(true, this.findings, this.calls), result: undefined, recurs: false };
    this.called.add(call.proof);
    if (known === undefined) {
      calls.set(key, call);
      call.proof.examine(template.description, (inquiry) => {
        const result = examineTemplate(template, outermostScope(inquiry, { posture, kinds }), assess);
        if (call.recurs) requireMotionless(result, 'in a template that calls itself');
        if (result.consumer !== undefined) call.proof.templates.add(template);
        call.result = result;
      });
    } else if (known.result === undefined) known.recurs = true;
    if (call.proof.obstacles.length > 0) throw call.proof.obstacles[0];
    return call.result ?? GROUNDED;
  }
}

/** A named template with one kind of focus. */
export interface Call {
  readonly proof: Proof;
  /** Undefined while it is being examined. */
  result: Assessment | undefined;
  recurs: boolean;
}
