import { Axis } from '../../tree/kinds.js';
import { sortInDocumentOrder, type XNode } from '../../tree/node.js';
import type { NodeType } from '../../value/types/item-type.js';
import { type Clue, ofParent } from '../clues.js';
import { FilterSelector } from './filter.js';
import { type NodeMatcher, PART, type Selection, Selector } from './selector.js';
import { StepSelector } from './step.js';

/** Steps joined by "/". */
export class PathSelector extends Selector {
  readonly name: string = 'path';
  readonly nodeType: NodeType;
  override readonly isRooted: boolean;

  constructor(private readonly steps: readonly Selector[]) {
    super();
    for (const step of steps) this.operand(step, PART);
    this.nodeType = steps[steps.length - 1].nodeType;
    this.isRooted = steps[0].isRooted;
  }

  override clues(): readonly Clue[] {
    return this.steps.reduce<readonly Clue[]>(
      (above, step) => (comesFromParent(step) ? [...step.clues(), ...above.map(ofParent)] : step.clues()),
      [],
    );
  }

  override nodeTypes(): readonly NodeType[] {
    return this.steps[this.steps.length - 1].nodeTypes();
  }

  link(origin: NodeMatcher | undefined, isTop: boolean): NodeMatcher {
    return this.steps.reduce((above, step, i) => step.link(above, isTop && i === 0), origin) as NodeMatcher;
  }

  selection(): Selection {
    const steps = this.steps.map((step) => step.selection());
    return (origin, context) =>
      steps.reduce(
        (nodes: XNode[], step) => sortInDocumentOrder(nodes.flatMap((node) => step(node, context))),
        [origin],
      );
  }
}

function comesFromParent(step: Selector): boolean {
  while (step instanceof FilterSelector) step = step.base;
  return step instanceof StepSelector && (step.axis === Axis.Child || step.axis === Axis.Attribute);
}
