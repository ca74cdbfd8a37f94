import { WIDE, axisRange } from '../../tree/axis-range.js';
import type { Axis } from '../../tree/kinds.js';
import type { XNode } from '../../tree/node.js';
import { nextRow } from '../../tree/tiny-axes.js';
import type { TinyTree } from '../../tree/tiny-tree.js';
import type { NodeType } from '../../value/types/item-type.js';
import type { Route, TextTest } from './route.js';

/** A condition that a Route can test on rows: that another route leads to a node, or to one whose text passes a test. */
export class Guard {
  constructor(
    readonly route: Route,
    private readonly test: TextTest<never> | undefined = undefined,
    private readonly against: unknown = undefined,
  ) {}

  passesRow(tree: TinyTree, row: number): boolean {
    const { route, test } = this;
    return test === undefined ? route.firstRow(tree, row) >= 0 : route.someRow(tree, row, test, this.against as never);
  }

  passes(node: XNode): boolean {
    const { route, test } = this;
    return test === undefined ? route.exists(node) : route.some(node, test, this.against as never);
  }
}

/** A condition that may be no more than some Guards, all of which must pass. */
export interface Guarding {
  guards(): readonly Guard[] | undefined;
}

/** `[1]` or `[last()]`. */
export type Place = 'first' | 'last';

interface Step {
  readonly axis: Axis;
  readonly test: NodeType;
}

/** The predicates of one step of a Route: some guards, and after them perhaps a position. */
export class StepPredicates {
  constructor(
    private readonly guards: readonly Guard[],
    private readonly place: Place | undefined,
  ) {}

  and(predicate: Guard | Place): StepPredicates | undefined {
    if (this.place !== undefined) return undefined;
    return typeof predicate === 'string'
      ? new StepPredicates(this.guards, predicate)
      : new StepPredicates([...this.guards, predicate], undefined);
  }

  /** The first row that is selected, given the first of the axis. */
  first(tree: TinyTree, origin: number, step: Step, row: number): number {
    row = this.passing(tree, origin, step, row);
    if (this.place !== 'last' || row < 0) return row;
    const listed =
      this.guards.length === 0 && tree.ends[origin] - origin > WIDE
        ? axisRange(tree, origin, step.axis, step.test.filter)
        : undefined;
    if (listed !== undefined) return listed.rows[listed.to - 1];
    for (let later = row; later >= 0; later = this.after(tree, origin, step, row)) row = later;
    return row;
  }

  next(tree: TinyTree, origin: number, step: Step, row: number): number {
    return this.place === undefined ? this.after(tree, origin, step, row) : -1;
  }

  /** For nodes that have no rows. */
  among(nodes: readonly XNode[]): readonly XNode[] {
    const passes = (node: XNode): boolean => this.guards.every((guard) => guard.passes(node));
    if (this.place === undefined) return nodes.filter(passes);
    const node = this.place === 'first' ? nodes.find(passes) : nodes.filter(passes).at(-1);
    return node === undefined ? [] : [node];
  }

  private after(tree: TinyTree, origin: number, step: Step, row: number): number {
    return this.passing(tree, origin, step, nextRow(tree, origin, step.axis, step.test.filter, row));
  }

  /** The first row that the guards let through, from one on. */
  private passing(tree: TinyTree, origin: number, { axis, test }: Step, row: number): number {
    const { guards } = this;
    for (let i = 0; i < guards.length && row >= 0; i++) {
      if (guards[i].passesRow(tree, row)) continue;
      row = nextRow(tree, origin, axis, test.filter, row);
      i = -1;
    }
    return row;
  }
}
