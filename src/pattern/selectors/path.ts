import { Axis } from '../../tree/kinds.js';
import { sortInDocumentOrder, type XNode } from '../../tree/node.js';
import { ANY_NODE, type NodeType } from '../../value/types/item-type.js';
import { type Clue, ofParent } from '../clues.js';
import type { RowPattern } from '../row-pattern.js';
import { FilterSelector } from './filter.js';
import { RootSelector } from './rooted.js';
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
    const { steps } = this;
    const searches = steps.filter(isDoubleSlash).length;
    if (searches < 2 || !steps.every((step, i) => i === 0 || isDoubleSlash(step) || comesFromParent(step))) {
      return steps.reduce((above, step, i) => step.link(above, isTop && i === 0), origin) as NodeMatcher;
    }
    // If a "//" finds nothing above a node, it finds nothing above that node's ancestors either. So the later ones
    // need not try those, which would take a power of the depth.
    let isHopeless = false;
    const matches = steps.reduce((above, step, i): NodeMatcher => {
      if (above === undefined || !isDoubleSlash(step)) return step.link(above, isTop && i === 0);
      const search = step.link((node, context) => !isHopeless && above(node, context), isTop && i === 0);
      return (node, context) => !(isHopeless = !search(node, context));
    }, origin) as NodeMatcher;
    return (node, context) => {
      const result = matches(node, context);
      isHopeless = false;
      return result;
    };
  }

  override get isRowPattern(): boolean {
    const [first, ...rest] = this.steps;
    const named = rest.filter((step) => !isDoubleSlash(step));
    if (rest.length - named.length > 1 || isDoubleSlash(this.steps[rest.length])) return false;
    return (first instanceof RootSelector || isRowStep(first)) && named.every(isRowStep);
  }

  override linkRows(): RowPattern {
    const { steps } = this;
    let pattern = steps[0].linkRows(undefined, false);
    for (let i = 1; i < steps.length; i++) {
      if (!isDoubleSlash(steps[i])) pattern = steps[i].linkRows(pattern, isDoubleSlash(steps[i - 1]));
    }
    return pattern;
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

function isDoubleSlash(step: Selector): boolean {
  return step instanceof StepSelector && step.axis === Axis.DescendantOrSelf && step.nodeType === ANY_NODE;
}

function comesFromParent(step: Selector): boolean {
  while (step instanceof FilterSelector) step = step.base;
  return step instanceof StepSelector && (step.axis === Axis.Child || step.axis === Axis.Attribute);
}

function isRowStep(step: Selector): boolean {
  return comesFromParent(step) && step.isRowPattern;
}
