import { XPathError } from '../../base/error.js';
import type { Site } from '../../base/location.js';
import { allowsMany, Cardinality } from '../../value/types/cardinality.js';
import { ANY_ITEM, type ItemType } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import type { Analysis } from './analysis.js';
import type { LocalBinding } from './binding.js';
import { copyTree } from './copy.js';
import { Evaluable } from './evaluable.js';
import { Operand, Role, type Usage } from './operand.js';
import { Dependency, Property } from './properties.js';
import type { Routine } from './routine.js';
import { NO_OPERANDS } from './state.js';

/** The static type of the context item: undefined where the focus is known to be absent. */
export type Focus = ItemType | undefined;

const NONE: readonly never[] = [];

/**
 * A node of the compiled tree, of XPath or XSLT. Each phase works from the leaves up, and returns the expression
 * that replaces this one. A class adds its own step by overriding `simplifySelf`, `typeCheckSelf` or `optimizeSelf`,
 * which see operands that have been through the phase already. A phase may be run again on its own result.
 *
 * The fields that a class declares are all its data, and `copy` derives from them (see copy.ts). A field holds no
 * closure, which belongs to the elaborated forms, and holds a child only as an Operand.
 *
 * The walks that every node goes through loop by index: they run once, before the host has optimized an iterator away.
 */
export abstract class Expression extends Evaluable {
  /** What `explain` calls this kind of expression. */
  abstract readonly name: string;

  /** Declares a child. Declare them in the order of evaluation: what sets a focus or a variable comes before its use. */
  protected operand(expression: Expression, role: number, label?: string): Operand {
    const operand = new Operand(expression, role, label);
    const { state } = this;
    const { operands } = state;
    // A push would leave room for sixteen more, which most expressions never need.
    if (operands === NO_OPERANDS) state.operands = [operand];
    else if (operands.length === 1) state.operands = [operands[0], operand];
    else if (operands.length === 2) state.operands = [operands[0], operands[1], operand];
    else operands.push(operand);
    return operand;
  }

  protected optionalOperand(expression: Expression | undefined, role: number, label?: string): Operand | undefined {
    return expression && this.operand(expression, role, label);
  }

  operands(): readonly Operand[] {
    return this.state.operands;
  }

  /** The usage of the context item, where this node reads it without an operand `.`, as xsl:copy does. */
  get focusUsage(): Usage | undefined {
    return this.ownDependencies() & (Dependency.ContextItem | Dependency.ContextRoot) ? Role.Navigation : undefined;
  }

  /** The variables that this expression binds. */
  bindings(): readonly LocalBinding[] {
    return NONE;
  }

  /** The routine that it calls, where that is known. */
  get callee(): Routine | undefined {
    return undefined;
  }

  /** Whether it calls a function, and so may do any amount of work. */
  get isCall(): boolean {
    return false;
  }

  /** Whether this node itself reads a resource or calls JavaScript, and so may meet a promise. */
  get readsOutside(): boolean {
    return false;
  }

  /** The Effect bits of this node alone, if it has no callee. */
  ownEffects(): number {
    return this.ownDependencies() & Dependency.Effects;
  }

  /**
   * The same tree anew, with variables of its own in place of those that it binds.
   * @param renamed what takes the place of variables that are bound outside it
   */
  copy(renamed?: ReadonlyMap<LocalBinding, LocalBinding>): this {
    return copyTree(this, renamed);
  }

  /** What `explain` shows besides the operands. */
  details(): Readonly<Record<string, string | undefined>> {
    return {};
  }

  /** Sets the place of an expression that has none. */
  at(site: Site | undefined): this {
    this.site ??= site;
    return this;
  }

  error(code: string, message: string, hint?: string): XPathError {
    return new XPathError(code, message, { location: this.site?.locate(), hint });
  }

  get itemType(): ItemType {
    return (this.state.itemType ??= this.computeItemType());
  }

  get cardinality(): Cardinality {
    const { state } = this;
    if (state.cardinality < 0) state.cardinality = this.computeCardinality();
    return state.cardinality;
  }

  get staticType(): SequenceType {
    return new SequenceType(this.itemType, this.cardinality);
  }

  /** A set of Dependency bits. */
  get dependencies(): number {
    const { state } = this;
    if (state.dependencies < 0) {
      let all = this.ownDependencies();
      for (let i = 0; i < state.operands.length; i++) {
        const { expression, role } = state.operands[i];
        all |= role & Role.NewFocus ? expression.dependencies & ~Dependency.Focus : expression.dependencies;
      }
      state.dependencies = all;
    }
    return state.dependencies;
  }

  /** A set of Property bits. */
  get properties(): number {
    const { state } = this;
    if (state.properties < 0) {
      const single = allowsMany(this.cardinality) ? 0 : Property.Ordered | Property.ReverseOrdered | Property.Peers;
      state.properties = this.computeProperties() | single;
    }
    return state.properties;
  }

  /** Whether it has any of these dependencies. */
  dependsOn(dependencies: number): boolean {
    return (this.dependencies & dependencies) !== 0;
  }

  get streams(): boolean {
    return this.dependsOn(Dependency.Stream | Dependency.Lines);
  }

  /** Whether it has all of these properties. */
  has(properties: number): boolean {
    return (this.properties & properties) === properties;
  }

  protected computeItemType(): ItemType {
    return ANY_ITEM;
  }

  protected computeCardinality(): Cardinality {
    return Cardinality.Any;
  }

  protected ownDependencies(): number {
    return Dependency.None;
  }

  protected computeProperties(): number {
    return Property.None;
  }

  /** The type of the context item for an operand with Role.NewFocus. */
  focusType(_operand: Operand, _outer: Focus): Focus {
    return ANY_ITEM;
  }

  /** Forgets the types and closures that were worked out from the operands. Call it after replacing one outside a phase. */
  reset(): void {
    const { state } = this;
    state.itemType = state.forms = undefined;
    state.cardinality = state.dependencies = state.properties = -1;
  }

  /** Rewrites that need no types. */
  simplify(analysis: Analysis): Expression {
    const { operands } = this.state;
    for (let i = 0; i < operands.length; i++) operands[i].expression = operands[i].expression.simplify(analysis);
    this.reset();
    return this.replaceBy(this.simplifySelf(analysis));
  }

  /** Inserts the conversions and checks that cannot be proved needless. Evaluation relies on this phase. */
  typeCheck(analysis: Analysis, focus: Focus): Expression {
    const { operands } = this.state;
    for (let i = 0; i < operands.length; i++) {
      const operand = operands[i];
      const inner = operand.role & Role.NewFocus ? this.focusType(operand, focus) : focus;
      operand.expression = operand.expression.typeCheck(analysis, inner);
    }
    this.reset();
    return this.replaceBy(this.typeCheckSelf(analysis, focus));
  }

  /** Rewrites for speed alone: the results are the same without this phase. */
  optimize(analysis: Analysis, focus: Focus): Expression {
    const { operands } = this.state;
    for (let i = 0; i < operands.length; i++) {
      const operand = operands[i];
      const inner = operand.role & Role.NewFocus ? this.focusType(operand, focus) : focus;
      operand.expression = operand.expression.optimize(analysis, inner);
    }
    this.reset();
    return this.replaceBy(this.optimizeSelf(analysis, focus));
  }

  /** Leaves the plain way of evaluating this node for its shortcut, if it has one, and gives the name of that. */
  takeShortcut(): string | undefined {
    const name = this.shortcut();
    this.state.takesShortcut = name !== undefined;
    return name;
  }

  /** Names a rewrite that keeps the tree and changes the closures. They may use it only if `takesShortcut`. */
  protected shortcut(): string | undefined {
    return undefined;
  }

  protected get takesShortcut(): boolean {
    return this.state.takesShortcut;
  }

  protected simplifySelf(_analysis: Analysis): Expression {
    return this;
  }

  protected typeCheckSelf(_analysis: Analysis, _focus: Focus): Expression {
    return this;
  }

  protected optimizeSelf(_analysis: Analysis, _focus: Focus): Expression {
    return this;
  }

  private replaceBy(replacement: Expression): Expression {
    // The step may have replaced operands after it read a type.
    if (replacement !== this) return replacement.at(this.site);
    this.reset();
    return this;
  }
}
