import { XPathError } from '../../base/error.js';
import type { Site } from '../../base/location.js';
import { AttributeSet } from '../../instruct/components/attribute-set.js';
import { Mode } from '../../instruct/components/mode.js';
import type { Template } from '../../instruct/components/template.js';
import { UserFunction } from '../../instruct/components/user-function.js';
import { examineFunction, examineAttributeSet, examineAccumulator, examineRule } from './declarations.js';
import type { Finding, Call } from './proof.js';
import { Proof } from './proof.js';
import type { Need } from './scope.js';

/** Examines each construct of a stylesheet when it is first asked about, and follows what it needs. */
export class Prover {
  readonly findings = new Map<Site, Finding>();
  private readonly calls = new Map<Template, Map<string, Call>>();
  private readonly proofs = new Map<Need, Proof>();

  constructor(private readonly isUnasked: boolean) {}

  /** @param isDeclared whether the construct is declared streamable, and so is held to the spec's rules */
  begin(isDeclared: boolean): Proof {
    return new Proof(!isDeclared, this.findings, this.calls);
  }

  proofOf(need: Need): Proof {
    let proof = this.proofs.get(need);
    if (proof === undefined) this.proofs.set(need, (proof = this.examine(need)));
    return proof;
  }

  /** The proofs that one rests on, itself first, or else the first obstacle among them. */
  support(proof: Proof): Set<Proof> | XPathError {
    const all = new Set([proof]);
    for (const { obstacles, needs, called } of all) {
      if (obstacles.length > 0) return obstacles[0];
      for (const need of needs) all.add(this.proofOf(need));
      for (const callee of called) all.add(callee);
    }
    return all;
  }

  private examine(need: Need): Proof {
    if (need instanceof Mode) return this.examineMode(need);
    if (need instanceof UserFunction) {
      return this.begin(true).examine(need.description, (inquiry) => examineFunction(need, inquiry));
    }
    if (need instanceof AttributeSet) {
      return this.begin(need.isStreamable).examine(need.description, (inquiry) => examineAttributeSet(need, inquiry));
    }
    if (need instanceof XPathError) return this.refusal(need);
    const description = `the accumulator ${need.name.toString()}`;
    return this.begin(need.isStreamable).examine(description, (inquiry) => examineAccumulator(need, inquiry));
  }

  private examineMode(mode: Mode): Proof {
    if (!mode.isStreamable && !this.isUnasked) return this.refusal(undeclared(mode));
    const proof = this.begin(mode.isStreamable);
    for (const rule of mode.rules.rules()) {
      proof.examine(rule.action.description, (inquiry) => examineRule(rule, inquiry));
      proof.templates.add(rule.action);
      // Every fault is reported, but one reason is enough for what nobody asked.
      if (!mode.isStreamable && proof.obstacles.length > 0) break;
    }
    return proof;
  }

  private refusal(reason: XPathError): Proof {
    const proof = this.begin(false);
    proof.obstacles.push(reason);
    return proof;
  }
}

function undeclared(mode: Mode): XPathError {
  const hint = 'add streamable="yes" to its declaration';
  return new XPathError('XTSE3430', `${mode.toString()} is not declared streamable`, { hint });
}
