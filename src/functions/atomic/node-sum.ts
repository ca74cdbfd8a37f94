import { located } from '../../base/error.js';
import { unatomized } from '../../expr/checks/atomizer.js';
import type { Analysis } from '../../expr/core/analysis.js';
import type { ItemEvaluator } from '../../expr/core/evaluators.js';
import { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { contextNode } from '../../expr/focus.js';
import type { Route, TextTest } from '../../expr/path/route.js';
import { walkOf } from '../../expr/path/walk.js';
import type { XNode } from '../../tree/node.js';
import { castTextToDouble } from '../../value/atomic/cast.js';
import { DoubleValue, parseXPath1Number } from '../../value/atomic/double.js';
import type { NodeRows } from '../../value/node-rows.js';
import { toItems } from '../../value/sequence.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { type ItemType, NUMERIC, UNTYPED_ATOMIC } from '../../value/types/item-type.js';
import type { CallSite } from '../define.js';

export function sumOfNodes({ args: [argument], staticContext }: CallSite, analysis: Analysis): Expression | undefined {
  const nodes = unatomized(argument);
  if (nodes === argument || argument.itemType !== UNTYPED_ATOMIC) return undefined;
  return analysis.rewrite('sum-nodes', argument, new NodeSum(nodes, staticContext.xslt1));
}

class Tally {
  sum: number = -0;
  count: number = 0;

  constructor(readonly parse: (text: string) => number) {}
}

const add: TextTest<Tally> = (text, tally) => {
  tally.sum += tally.parse(text);
  tally.count++;
  return false;
};

/** The last sum over a long list, from which `sum(preceding-sibling::a/b)` or `sum(../a/b)` can go on. */
class RunningTotal {
  private nodes: NodeRows | undefined = undefined;
  private rest: Route | undefined = undefined;
  private sum: number = -0;
  private count: number = 0;

  /** The numbers are added in the same order as from the start, so they round alike. */
  addAll(nodes: NodeRows, rest: Route | undefined, tally: Tally): void {
    const last = this.nodes;
    const goesOn =
      last?.storage === nodes.storage &&
      last.start === nodes.start &&
      last.length <= nodes.length &&
      this.rest === rest;
    if (goesOn) [tally.sum, tally.count] = [this.sum, this.count];
    for (let i = goesOn ? last.length : 0; i < nodes.length; i++) {
      const node = nodes.at(i) as XNode;
      if (rest === undefined) add(node.stringValue, tally);
      else rest.some(node, add, tally);
    }
    [this.nodes, this.rest, this.sum, this.count] = [nodes, rest, tally.sum, tally.count];
  }
}

const newRunningTotal = (): RunningTotal => new RunningTotal();

/** fn:sum of untyped nodes, which makes no atomic values and, along a plain path, no nodes. */
export class NodeSum extends Expression {
  readonly name: string = 'sumOfNodes';
  private readonly nodes: Operand;

  constructor(
    nodes: Expression,
    private readonly xslt1: boolean,
  ) {
    super();
    this.nodes = this.operand(nodes, Role.Absorption | Role.Atomized);
  }

  protected override computeItemType(): ItemType {
    return NUMERIC;
  }

  protected override computeCardinality(): Cardinality {
    return Cardinality.One;
  }

  protected override shortcut(): string | undefined {
    const walk = walkOf(this.nodes.expression);
    return walk?.origin === undefined && walk?.route.descends === false ? 'running-total' : undefined;
  }

  protected override elaborateItem(): ItemEvaluator {
    const parse = this.xslt1 ? parseXPath1Number : castTextToDouble;
    const walk = walkOf(this.nodes.expression);
    const addAll = walk?.some(add);
    const across = this.takesShortcut ? walk : undefined;
    const nodes = this.nodes.expression.value();
    return (context) => {
      const tally = new Tally(parse);
      try {
        const list = across?.route.fanOut(contextNode(context, across.site));
        if (list !== undefined) context.runtime.cached(this, newRunningTotal).addAll(...list, tally);
        else if (addAll !== undefined) addAll(context, tally);
        else for (const node of toItems(nodes(context))) add((node as XNode).stringValue, tally);
      } catch (error) {
        throw located(error, this.site);
      }
      return tally.count === 0 ? 0 : new DoubleValue(tally.sum);
    };
  }
}
