import type { LocalBinding } from '../expr/core/binding.js';
import { XNode } from '../tree/node.js';
import { TinyNode } from '../tree/tiny-node.js';
import type { NodeType } from '../value/types/item-type.js';
import type { Clue } from './clues.js';
import { type Matcher, Pattern } from './pattern.js';
import type { NodeMatcher } from './selectors/selector.js';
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
    return branchesOf(this.selector).every((branch) => branch instanceof StepSelector && branch.isTypeTest);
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

  protected override shortcut(): string | undefined {
    return !this.testsOnlyTypes && branchesOf(this.selector).every((one) => one.isRowPattern)
      ? 'match-rows'
      : undefined;
  }

  protected elaborateMatcher(): Matcher {
    const { selector } = this;
    let matches: NodeMatcher | undefined;
    const general: Matcher = (item, context) =>
      item instanceof XNode && (matches ??= selector.link(undefined, true))(item, context);
    if (!this.takesShortcut) return general;
    const branches = branchesOf(selector).map((branch) => branch.linkRows(undefined, false));
    return (item, context) => {
      if (!(item instanceof TinyNode)) return general(item, context);
      for (let i = 0; i < branches.length; i++) if (branches[i].matches(item.tree, item.index, context)) return true;
      return false;
    };
  }
}

function branchesOf(selector: Selector): Selector[] {
  return selector instanceof UnionSelector ? selector.branches.flatMap(branchesOf) : [selector];
}
