import type { IToken } from 'chevrotain';
import type { Span } from '../../base/location.js';
import { FN_NS } from '../../base/namespaces.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Pattern } from '../../pattern/pattern.js';
import { PredicatePattern } from '../../pattern/predicate-pattern.js';
import { SelectionPattern } from '../../pattern/selection-pattern.js';
import { FilterSelector } from '../../pattern/selectors/filter.js';
import { PathSelector } from '../../pattern/selectors/path.js';
import { ExpressionSelector, RootSelector } from '../../pattern/selectors/rooted.js';
import type { Selector } from '../../pattern/selectors/selector.js';
import { StepSelector } from '../../pattern/selectors/step.js';
import { IntersectExceptSelector, type Restriction, UnionSelector } from '../../pattern/selectors/venn.js';
import { Axis, AXIS_NAMES, isReverseAxis, Kinds } from '../../tree/kinds.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { ANY_NODE, type NodeType } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { faultAt, unexpected } from '../syntax-fault.js';
import { T } from '../tokens.js';
import type { ParseState } from './parse-state.js';
import { defaultAxis } from './type-builder.js';

const ROOT_FUNCTIONS = ['doc', 'id', 'element-with-id', 'key', 'root'];

/** Makes patterns, and checks what their grammar leaves to prose (XSLT 3.0 §5.5.2). */
export class PatternBuilder {
  constructor(private readonly state: ParseState) {}

  predicatePattern(predicates: readonly Expression[], span: Span): Pattern {
    return new PredicatePattern(predicates, this.state.current).at(span);
  }

  selection(selector: Selector): Pattern {
    const { current } = this.state;
    if (current !== undefined) current.type = new SequenceType(selector.nodeType, Cardinality.One);
    return new SelectionPattern(selector, current);
  }

  union(branches: readonly Selector[], span: Span): Selector {
    return branches.length === 1 ? branches[0] : new UnionSelector(branches).at(span);
  }

  intersectExcept(first: Selector, restrictions: readonly Restriction[], span: Span): Selector {
    return restrictions.length === 0 ? first : new IntersectExceptSelector(first, restrictions).at(span);
  }

  path(steps: readonly Selector[], span: Span): Selector {
    return steps.length === 1 ? steps[0] : new PathSelector(steps).at(span);
  }

  /** Starts a path with a slash. */
  addRoot(steps: Selector[], slash: IToken, step: Selector | undefined, next: IToken): void {
    steps.push(new RootSelector().at(this.state.spanOf(slash)));
    if (step !== undefined) this.addStep(steps, slash, step);
    else if (slash.image === '//' || next.tokenType === T.Slash)
      throw unexpected(next, `a step after "${slash.image}"`);
  }

  addStep(steps: Selector[], slash: IToken, step: Selector): void {
    if (slash.image === '//')
      steps.push(new StepSelector(Axis.DescendantOrSelf, ANY_NODE).at(this.state.spanOf(slash)));
    steps.push(step);
  }

  step(written: Axis | undefined, test: NodeType, isFirst: boolean, token: IToken, end: number): Selector {
    const axis = written ?? (isFirst && test.filter.kinds === Kinds.Document ? Axis.Self : defaultAxis(test));
    if (isReverseAxis(axis) || axis === Axis.Following || axis === Axis.FollowingSibling) {
      throw faultAt(token, `a pattern can use the ${AXIS_NAMES[axis]} axis only inside a predicate`);
    }
    return new StepSelector(axis, test).at(this.state.span(token.startOffset, end));
  }

  filter(base: Selector, predicates: readonly Expression[], span: Span): Selector {
    return predicates.reduce((inner: Selector, predicate) => new FilterSelector(inner, predicate).at(span), base);
  }

  rooted(nodes: Expression): Selector {
    return new ExpressionSelector(nodes).at(nodes.site);
  }

  /** @param argument the token after the opening parenthesis */
  checkFunction(token: IToken, argument: IToken): void {
    const { uri, local } = this.state.resolve(token, FN_NS);
    if (uri !== FN_NS || !ROOT_FUNCTIONS.includes(local)) {
      const hint = `a pattern may begin with ${ROOT_FUNCTIONS.join('(), ')}() or a variable`;
      throw faultAt(token, `a pattern can call ${token.image}() only inside a predicate`, hint);
    }
    if (local === 'root' && argument.tokenType !== T.CloseParen) throw unexpected(argument, '")"');
  }
}
