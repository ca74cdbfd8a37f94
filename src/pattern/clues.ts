import { AndExpression } from '../expr/control/logical.js';
import type { Expression } from '../expr/core/expression.js';
import type { RetainedContext } from '../expr/core/retained-context.js';
import { ContextItemExpression } from '../expr/focus.js';
import { constantItem } from '../expr/literal.js';
import { GeneralComparison } from '../expr/operators/general-comparison.js';
import { ValueComparison } from '../expr/operators/value-comparison.js';
import { AxisStep } from '../expr/path/axis-step.js';
import { PathExpression } from '../expr/path/path.js';
import { Axis } from '../tree/kinds.js';
import type { NodeFilter } from '../tree/node-filter.js';
import type { XNode } from '../tree/node.js';
import { parseDouble, parseXPath1Number } from '../value/atomic/double.js';
import { CODEPOINT_URI } from '../value/collation/collation.js';

export type Reading = string | number;

const SUBSTRING_TESTS = ['contains', 'starts-with', 'ends-with'] as const;
type SubstringTest = (typeof SUBSTRING_TESTS)[number];

/** A way to read values off a node. Probes with the same id read the same values. */
export interface Probe {
  readonly id: string;
  /** Set where a clue's value need only be part of what is read: the function that tests for it. */
  readonly part?: SubstringTest | undefined;
  read(node: XNode): readonly Reading[];
}

/** A node can match only if a probe reads this value off it. */
export interface Clue {
  readonly probe: Probe;
  readonly value: Reading;
}

export const NAME_PROBE: Probe = { id: 'name', read: ({ name }) => (name === undefined ? [] : [name.key]) };

/** A clue about the parent of a node, as a clue about the node. */
export function ofParent({ probe, value }: Clue): Clue {
  return { probe: new ParentProbe(probe), value };
}

export class ParentProbe implements Probe {
  readonly id: string;

  constructor(private readonly probe: Probe) {
    this.id = `../${probe.id}`;
  }

  get part(): SubstringTest | undefined {
    return this.probe.part;
  }

  read({ parent }: XNode): readonly Reading[] {
    return parent === undefined ? [] : this.probe.read(parent);
  }
}

/** The clues in a predicate such as `@class = 'x'`, `contains(@class, 'x')` or `a/b = 3 and ...`, as it is before any rewrite. */
export function cluesIn(predicate: Expression): Clue[] {
  if (predicate instanceof AndExpression) return predicate.operands().flatMap(({ expression }) => cluesIn(expression));
  if (isCall(predicate)) return cluesInCall(predicate);
  if (!(predicate instanceof GeneralComparison || predicate instanceof ValueComparison)) return [];
  const { operator, left, right, staticContext } = predicate;
  if ((operator !== '=' && operator !== 'eq') || staticContext.defaultCollation !== CODEPOINT_URI) return [];
  // A probe reads the text of nodes.
  if (staticContext.schemaAware) return [];
  const value = constantItem(right.expression) ?? constantItem(left.expression);
  const steps = stepsOf(left.expression) ?? stepsOf(right.expression);
  if (steps === undefined) return [];
  if (typeof value === 'string') return [{ probe: new PathProbe(steps, 'string'), value }];
  if (typeof value !== 'number') return [];
  return [{ probe: new PathProbe(steps, staticContext.xslt1 ? 'number' : 'double'), value }];
}

/** A call of a built-in function, whose class lies in a layer above. */
interface Call {
  readonly functionName: string;
  readonly args: readonly Expression[];
  readonly staticContext: RetainedContext;
}

function isCall(expression: Expression): expression is Expression & Call {
  const { functionName, args, staticContext } = expression as Expression & Partial<Call>;
  return functionName !== undefined && args !== undefined && staticContext !== undefined;
}

function cluesInCall({ functionName, args, staticContext }: Call): Clue[] {
  const part = SUBSTRING_TESTS.find((name) => name === functionName);
  if (part === undefined || args.length !== 2) return [];
  if (staticContext.defaultCollation !== CODEPOINT_URI || staticContext.schemaAware) return [];
  const [step, value] = [args[0], constantItem(args[1])];
  const key = step instanceof AxisStep && step.axis === Axis.Attribute ? step.test.filter.key : undefined;
  // Even an absent attribute contains the empty string.
  if (key === undefined || typeof value !== 'string' || value === '') return [];
  return [{ probe: new SubstringProbe(key, part), value }];
}

export class SubstringProbe implements Probe {
  readonly id: string;

  /** @param key that of an attribute's name */
  constructor(
    private readonly key: string,
    readonly part: SubstringTest,
  ) {
    this.id = `${part}(@${key})`;
  }

  read(node: XNode): Reading[] {
    return [node.attribute(this.key) ?? ''];
  }
}

/** The steps of a path that stays close to the context node. */
function stepsOf(expression: Expression): AxisStep[] | undefined {
  if (expression instanceof ContextItemExpression) return [];
  if (expression instanceof AxisStep) {
    const { axis } = expression;
    return axis === Axis.Child || axis === Axis.Attribute || axis === Axis.Parent ? [expression] : undefined;
  }
  if (!(expression instanceof PathExpression)) return undefined;
  const [start, rest] = expression.operands().map((operand) => stepsOf(operand.expression));
  return start && rest && [...start, ...rest];
}

const CONVERSIONS = { string: (text: string): Reading => text, number: parseXPath1Number, double: parseDouble };

export class PathProbe implements Probe {
  readonly id: string;
  private readonly steps: readonly (readonly [Axis, NodeFilter])[];

  constructor(
    steps: readonly AxisStep[],
    private readonly kind: keyof typeof CONVERSIONS,
  ) {
    this.id = `${kind}(${steps.map(({ axis, test }) => `${axis}::${test.toString()}`).join('/')})`;
    this.steps = steps.map(({ axis, test }) => [axis, test.filter]);
  }

  read(start: XNode): Reading[] {
    let nodes = [start];
    for (const [axis, filter] of this.steps) {
      const next: XNode[] = [];
      for (const node of nodes) node.select(axis, filter, next);
      nodes = next;
    }
    const convert = CONVERSIONS[this.kind];
    return nodes.map((node) => convert(node.stringValue));
  }
}
