import { XPathError } from '../../base/error.js';
import type { Iter } from '../../base/iterator.js';
import type { Context } from '../../expr/core/context.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Outputter } from '../../expr/core/outputter.js';
import { Effect } from '../../expr/core/properties.js';
import { type Doings, Routine } from '../../expr/core/routine.js';
import { eachAsRead } from '../../expr/path/focus-loop.js';
import { type Rule, RuleSet } from '../../pattern/rule-set.js';
import { Axis, Kinds, NodeKind } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import { XNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import { Escaping } from '../../tree/receiver.js';
import { TinyNode } from '../../tree/tiny-node.js';
import { XArray } from '../../value/array.js';
import { describeItem } from '../../value/describe.js';
import { isAtomic, type Item } from '../../value/item.js';
import { itemAt, lengthOf, toItems, type Value } from '../../value/sequence.js';
import { isUntyped } from '../../value/types/schema-type.js';
import { transformationOf } from '../runtime/transformation.js';
import type { Accumulator } from './accumulator.js';
import { processChildren } from './child-processing.js';
import { startShallowCopy } from './shallow-copy.js';
import { type Arguments, type Template, TemplateTailCall } from './template.js';

export type OnNoMatch = 'text-only-copy' | 'shallow-copy' | 'deep-copy' | 'shallow-skip' | 'deep-skip' | 'fail';

/** A mode: its template rules, and its built-in ones (XSLT 3.0 §6.6, §6.7). */
export class Mode extends Routine {
  readonly rules: RuleSet<Template> = new RuleSet();
  onNoMatch: OnNoMatch = 'text-only-copy';
  onMultipleMatch: 'use-last' | 'warn' | 'fail' = 'use-last';
  warnsOnNoMatch: boolean = false;
  isStreamable: boolean = false;
  /** Whether it accepts only nodes that have a schema type, or only those that have none; undefined for either. */
  typed: boolean | undefined = undefined;
  /** Set where the name that begins a pattern stands for its schema-element(). */
  declaredNames: 'strict' | 'lax' | undefined = undefined;
  accumulators: ReadonlySet<Accumulator> = new Set();

  constructor(readonly name: QName | undefined) {
    super();
  }

  protected bodies(): readonly Expression[] {
    return this.rules.rules().map(({ pattern }) => pattern);
  }

  /** The built-in rules make nodes. */
  protected override besides(): Doings {
    return { effects: Effect.CreatesNodes, callees: this.rules.rules().map(({ action }) => action) };
  }

  override toString(): string {
    return this.name === undefined ? 'the unnamed mode' : `the mode ${this.name.toString()}`;
  }

  /**
   * Processes each item with its best rule. `context` is the callee's own, with this mode in its scope.
   * @param caller given for a call in tail position: the last item's template is left with it, and not run
   */
  apply(items: Value, context: Context, args: Arguments, out: Outputter, caller: Context | undefined): void {
    const size = (context.size = lengthOf(items));
    const checked = this.onMultipleMatch !== 'use-last' || this.typed !== undefined;
    for (let i = 0; i < size; i++) {
      const item = (context.item = itemAt(items, i) as Item);
      context.position = i + 1;
      const rule = this.rules.find(item, context);
      if (checked) this.check(item, context, rule);
      if (rule === undefined) {
        this.applyBuiltIn(item, context, args, out);
        continue;
      }
      const template = rule.action;
      context.rule = rule;
      context.vars = template.newFrame(args);
      if (caller !== undefined && i === size - 1) caller.tailCall = new TemplateTailCall(template, context);
      else template.run(context, out);
    }
  }

  /** `apply`, to items as they are read. No rule that can see a streamed node gives it back, so each is released. */
  applyAsRead(items: Iter<Item>, context: Context, args: Arguments, out: Outputter): void {
    eachAsRead(items, context, () => this.applyToFocus(context, args, out));
  }

  /** One step of that. */
  applyToFocus(context: Context, args: Arguments, out: Outputter): void {
    const item = context.item as Item;
    const rule = this.rules.find(item, context);
    if (this.onMultipleMatch !== 'use-last' || this.typed !== undefined) this.check(item, context, rule);
    if (rule === undefined) this.applyBuiltIn(item, context, args, out);
    else {
      context.rule = rule;
      context.vars = rule.action.newFrame(args);
      rule.action.run(context, out);
    }
    if (item instanceof XNode) item.release();
  }

  check(item: Item, context: Context, rule: Rule<Template> | undefined): void {
    if (this.typed !== undefined && item instanceof XNode) this.checkTyped(item);
    if (rule === undefined || this.onMultipleMatch === 'use-last') return;
    const rival = this.rules.findRival(item, context, rule);
    if (rival === undefined) return;
    const [winner, loser] = [rule.action, rival.action];
    const problem = `${winner.description} and ${loser.description} (line ${loser.site.locate()?.line}) match equally well`;
    const error = new XPathError('XTDE0540', problem, { location: winner.site.locate(), hint: 'give one a priority' });
    if (this.onMultipleMatch === 'fail') throw error;
    transformationOf(context).warnOnce(error);
  }

  private checkTyped(node: XNode): void {
    if (node.kind !== NodeKind.Element && node.kind !== NodeKind.Attribute) return;
    if (isUntyped(node) !== this.typed) return;
    const [code, wanted, hint] = this.typed
      ? ['XTTE3100', 'typed', 'validate the source, as the option validation (--validation) does']
      : ['XTTE3110', 'untyped', 'input-type-annotations="strip" takes the types from a source'];
    throw new XPathError(code, `${this.toString()} wants ${wanted} nodes, but got ${describeItem(node)}`, { hint });
  }

  applyBuiltIn(item: Item, context: Context, args: Arguments, out: Outputter): void {
    const { onNoMatch } = this;
    if (this.warnsOnNoMatch || onNoMatch === 'fail') this.reportNoMatch(item, context);
    if (!(item instanceof XNode)) return this.applyBuiltInToValue(item, context, args, out);
    const { kind } = item;
    if (onNoMatch === 'text-only-copy') {
      if (kind <= NodeKind.Element) this.applyToChildren(item, context.withFocus(undefined, 0, 0), args, out);
      else if (kind <= NodeKind.Text) out.text(item.stringValue, Escaping.Needed);
    } else if (onNoMatch === 'deep-skip') {
      if (kind === NodeKind.Document) this.applyToChildren(item, context.withFocus(undefined, 0, 0), args, out);
    } else if (onNoMatch === 'deep-copy' || kind > NodeKind.Element) {
      if (onNoMatch !== 'shallow-skip') out.copy(item, true, out.isInContent ? undefined : item.baseUri, true);
    } else {
      const copies = onNoMatch === 'shallow-copy';
      if (copies) startShallowCopy(item, context, out);
      this.applyToAxis(item, Axis.Attribute, context, args, out);
      this.applyToChildren(item, context.withFocus(undefined, 0, 0), args, out);
      if (copies && kind === NodeKind.Document) out.endDocument(item);
      else if (copies) out.endElement();
    }
  }

  /** `apply`, to all the children of a node. */
  private applyToChildren(node: XNode, context: Context, args: Arguments, out: Outputter): void {
    if (node instanceof TinyNode && this.descendsPlainly) processChildren(this, node, Kinds.Child, context, args, out);
    else if (node.tree.window !== undefined)
      this.applyAsRead(node.iterate(Axis.Child, NodeFilter.ANY), context, args, out);
    else this.apply(node.select(Axis.Child, NodeFilter.ANY, []), context, args, out, undefined);
  }

  /** Whether the built-in rule for an element goes on to its children, and nothing is checked on the way. */
  get descendsPlainly(): boolean {
    const { onNoMatch } = this;
    const descends = onNoMatch === 'text-only-copy' || onNoMatch === 'shallow-copy' || onNoMatch === 'shallow-skip';
    return descends && this.onMultipleMatch === 'use-last' && this.typed === undefined && !this.warnsOnNoMatch;
  }

  applyToAxis(node: XNode, axis: Axis, context: Context, args: Arguments, out: Outputter): void {
    const nodes = node.select(axis, NodeFilter.ANY, []);
    if (nodes.length > 0) this.apply(nodes, context.withFocus(undefined, 0, 0), args, out, undefined);
  }

  private applyBuiltInToValue(item: Item, context: Context, args: Arguments, out: Outputter): void {
    const { onNoMatch } = this;
    if (onNoMatch === 'shallow-copy' || onNoMatch === 'deep-copy') out.append(item);
    else if (item instanceof XArray && onNoMatch !== 'deep-skip') {
      this.apply(item.members().flatMap(toItems), context.withFocus(undefined, 0, 0), args, out, undefined);
    } else if (onNoMatch === 'text-only-copy' && isAtomic(item)) out.text(item.toString(), Escaping.Needed);
  }

  private reportNoMatch(item: Item, context: Context): void {
    const error = new XPathError('XTDE0555', `no template rule of ${this.toString()} matches ${describeItem(item)}`);
    if (this.onNoMatch === 'fail') throw error;
    transformationOf(context).warnOnce(error);
  }
}
