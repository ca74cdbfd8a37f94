import type { LocalBinding } from '../expr/core/binding.js';
import { XNode } from '../tree/node.js';
import type { NodeType } from '../value/types/item-type.js';
import type { Clue } from './clues.js';
import { type Matcher, Pattern } from './pattern.js';
import { PART, type Selector } from './selectors/selector.js';
import { StepSelector } from './selectors/step.js';
import { UnionSelector } from './selectors/venn.js';

/** A pattern that matches the nodes which an expression selects from some node of their tree. */
export class SelectionPattern extends Pattern {
  readonly name: string = 'pattern';

  constructor(
    private readonly selector: Selector,
    current: LocalBinding | undefined,
  ) {
    super(current);
    this.operand(selector, PART);
    this.site = selector.site;
  }

  get matchedType(): NodeType {
    return this.selector.nodeType;
  }

  get defaultPriority(): number {
    return this.selector.defaultPriority;
  }

  get isTypeTest(): boolean {
    return this.selector instanceof StepSelector && this.selector.isTypeTest;
  }

  override get testsOnlyTypes(): boolean {
    return testsOnlyTypes(this.selector);
  }

  override alternatives(): Pattern[] {
    if (!(this.selector instanceof UnionSelector)) return [this];
    return this.selector.branches.flatMap((branch) => new SelectionPattern(branch, this.current).alternatives());
  }

  override matchedTypes(): readonly NodeType[] {
    return this.selector.nodeTypes();
  }

  override clues(): readonly Clue[] {
    return this.selector.clues();
  }

  protected elaborateMatcher(): Matcher {
    const matches = this.selector.link(undefined, true);
    return (item, context) => item instanceof XNode && matches(item, context);
  }
}

function testsOnlyTypes(selector: Selector): boolean {
  if (selector instanceof UnionSelector) return selector.branches.every(testsOnlyTypes);
  return selector instanceof StepSelector && selector.isTypeTest;
}
