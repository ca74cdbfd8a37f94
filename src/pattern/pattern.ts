import { BooleanExpression } from '../expr/boolean-expression.js';
import type { LocalBinding } from '../expr/core/binding.js';
import type { Context } from '../expr/core/context.js';
import type { BooleanEvaluator } from '../expr/core/evaluators.js';
import { Dependency } from '../expr/core/properties.js';
import type { Item } from '../value/item.js';
import type { ItemType } from '../value/types/item-type.js';
import type { Clue } from './clues.js';

/** Tests an item. The context gives only the frame and the runtime, and its focus is left alone. */
export type Matcher = (item: Item, context: Context) => boolean;

/** A pattern (XSLT 3.0 §5.5). As an expression, it says whether the context item matches. */
export abstract class Pattern extends BooleanExpression {
  /** A type that every match has. */
  abstract readonly matchedType: ItemType;
  abstract readonly defaultPriority: number;

  /** @param current what calls of current() refer to: it is bound to the item being matched */
  constructor(readonly current: LocalBinding | undefined) {
    super();
  }

  /** Whether every item of the matched type is a match. */
  abstract readonly isTypeTest: boolean;

  /** The branches of a top-level union, or else the pattern itself. */
  alternatives(): Pattern[] {
    return [this];
  }

  /** Types of which every match has one. */
  matchedTypes(): readonly ItemType[] {
    return [this.matchedType];
  }

  /** Whether every item of any of the `matchedTypes` is a match. */
  get testsOnlyTypes(): boolean {
    return this.isTypeTest;
  }

  /** Facts that hold of every match, by which rules can be indexed. */
  clues(): readonly Clue[] {
    return [];
  }

  matcher(): Matcher {
    return this.once(() => this.bindingCurrent(this.elaborateMatcher()));
  }

  protected abstract elaborateMatcher(): Matcher;

  private bindingCurrent(matches: Matcher): Matcher {
    if (this.current === undefined) return matches;
    const { slot } = this.current;
    return (item, context) => {
      context.vars[slot] = item;
      return matches(item, context);
    };
  }

  override bindings(): readonly LocalBinding[] {
    return this.current === undefined ? super.bindings() : [this.current];
  }

  protected override ownDependencies(): number {
    return Dependency.ContextItem;
  }

  protected elaborateBoolean(): BooleanEvaluator {
    const { site } = this;
    const matches = this.matcher();
    return (context) => matches(context.contextItem(site), context);
  }
}
