import { XPathError } from '../base/error.js';
import { wrongCall } from '../base/failures.js';
import { didYouMean } from '../base/suggest.js';
import { Context, newFrame } from '../expr/core/context.js';
import type { Expression } from '../expr/core/expression.js';
import type { Host } from '../expr/core/runtime.js';
import type { Mode } from '../instruct/components/mode.js';
import type { Executable } from '../instruct/runtime/executable.js';
import { FilterSelector } from '../pattern/selectors/filter.js';
import { PathSelector } from '../pattern/selectors/path.js';
import { Selector } from '../pattern/selectors/selector.js';
import { StepSelector } from '../pattern/selectors/step.js';
import { UnionSelector } from '../pattern/selectors/venn.js';
import { Axis } from '../tree/kinds.js';
import { NodeFilter } from '../tree/node-filter.js';
import { describeNode } from '../tree/node-path.js';
import { XNode } from '../tree/node.js';
import { describeItem } from '../value/describe.js';
import type { Item } from '../value/item.js';
import type { Value } from '../value/sequence.js';
import type { NodeType } from '../value/types/item-type.js';
import { typeOfNode, TypeTest } from '../value/types/schema-type.js';
import { startMatching } from './matching.js';
import type { Loser, NearMiss, Verdict } from './reports.js';
import { modeName, placeOf, ruleInfo, type TemplateRule, textOf } from './rules.js';

type Miss = Pick<NearMiss, 'reason' | 'detail'>;

const NEAREST: readonly NearMiss['reason'][] = ['namespace', 'type', 'predicate', 'mode', 'ancestry'];

export interface Question {
  readonly source: Item | undefined;
  readonly mode: string | undefined;
  readonly params: ReadonlyMap<string, Value>;
  /** Evaluates the expression that selects the nodes to judge. */
  select(root: XNode, namespaces: Readonly<Record<string, string>>): readonly Item[];
}

/** Judges the nodes that an expression selects. @param stylesheet the outermost element of the principal module */
export function why(
  host: Host,
  executable: Executable,
  stylesheet: XNode,
  { source, mode: initialMode = '#default', params, select }: Question,
): Verdict[] {
  if (!(source instanceof XNode)) throw wrongCall('why needs an XML source');
  const { modes, initialModes } = executable;
  const mode =
    initialModes.get(initialMode) ??
    modes.find(({ name }) => name?.key === initialMode || name?.lexical === initialMode);
  if (mode === undefined)
    throw wrongCall(`there is no mode ${initialMode}`, didYouMean(initialMode, modes.map(modeName)));
  const { context, root } = startMatching(executable, host, source, params);
  const declared = (element: XNode | undefined): object => Object.fromEntries(element?.namespaces.entries() ?? []);
  const top = root.first(Axis.DescendantOrSelf, NodeFilter.ELEMENT);
  const selectWith = (defaultUri: string): readonly Item[] =>
    select(root, { ...declared(stylesheet), ...declared(top), '': defaultUri });
  // Whoever asks may not know that the source has a default namespace, as that is often the answer.
  const plain = selectWith('');
  return (plain.length > 0 ? plain : selectWith(top?.name?.uri ?? '')).map((item) => {
    if (item instanceof XNode) return judge(item, mode, modes, context);
    throw new XPathError('XPTY0004', `the expression must select nodes, but gives ${describeItem(item)}`);
  });
}

/** Which rule of a mode processes a node, and why the others do not. */
function judge(node: XNode, mode: Mode, modes: readonly Mode[], context: Context): Verdict {
  const matching: TemplateRule[] = [];
  for (let rule = mode.rules.find(node, context); rule !== undefined; rule = mode.rules.findNext(node, context, rule)) {
    matching.push(rule);
  }
  const winner = matching.at(0);
  const [from, below] = winner?.action.importRange ?? [0, 0];
  const imported = matching.find(({ precedence }) => precedence >= from && precedence < below);
  const others = matching.filter(({ action }) => action !== winner?.action);
  const nearMisses: NearMiss[] = [];
  for (const rule of mode.rules.rules()) {
    const miss = matching.some(({ action }) => action === rule.action) ? undefined : missOf(rule, node, context);
    // Among many rules for one name under different parents, only one that would have won is of interest.
    const isIdle = miss?.reason === 'ancestry' && winner !== undefined && rule.priority <= winner.priority;
    if (miss !== undefined && !isIdle) nearMisses.push({ ...ruleInfo(rule), ...miss });
  }
  for (const other of modes) {
    const rule = other === mode ? undefined : other.rules.find(node, context);
    // A rule for any node says nothing about this one.
    if (rule === undefined || matching.includes(rule) || (node.name !== undefined && rule.priority === -0.5)) continue;
    nearMisses.push({ ...ruleInfo(rule), reason: 'mode', detail: `it matches, but in ${other.toString()}` });
  }
  return {
    node: describeNode(node),
    location: placeOf(node),
    mode: modeName(mode),
    builtIn: mode.onNoMatch,
    winner: winner && ruleInfo(winner),
    losers: others.map((rule) => ({ ...ruleInfo(rule), reason: reasonOf(rule, matching[0]) })),
    nextMatch: matching.length > 1 ? ruleInfo(matching[1]) : undefined,
    applyImports: imported && ruleInfo(imported),
    nearMisses: nearMisses.sort((a, b) => NEAREST.indexOf(a.reason) - NEAREST.indexOf(b.reason)),
  };
}

function reasonOf(loser: TemplateRule, winner: TemplateRule): Loser['reason'] {
  return loser.precedence < winner.precedence ? 'precedence' : loser.priority < winner.priority ? 'priority' : 'order';
}

/** Why a rule that does not match comes close, if it does. */
function missOf(rule: TemplateRule, node: XNode, { runtime }: Context): Miss | undefined {
  const context = new Context(runtime, newFrame(rule.frameSize), undefined, node, 1, 1);
  const { pattern, action } = rule;
  if (pattern.current !== undefined) context.vars[pattern.current.slot] = node;
  const partsOf = (whole: Expression): Selector[] => whole.operands().map(({ expression }) => expression as Selector);
  const explain = (selector: Selector): Miss | undefined => {
    if (selector instanceof UnionSelector) return selector.branches.map(explain).find((miss) => miss !== undefined);
    const { kinds, uri, local } = selector.nodeType.filter;
    if ((kinds & (1 << node.kind)) === 0 || (local !== undefined && local !== node.name?.local)) return undefined;
    if (uri !== undefined && uri !== node.name?.uri) {
      const detail = `it wants ${inNamespace(uri)}, but the node is in ${inNamespace(node.name?.uri ?? '')}`;
      return local === undefined ? undefined : { reason: 'namespace', detail };
    }
    const holds = (part: Selector): boolean => part.link(undefined, true)(node, context);
    if (selector instanceof FilterSelector) {
      if (!holds(selector.base)) return explain(selector.base);
      return { reason: 'predicate', detail: `[${textOf(partsOf(selector)[1], action)}] is false` };
    }
    if (selector instanceof StepSelector) return typeMiss(selector.nodeType, node);
    if (!(selector instanceof PathSelector)) return undefined;
    const last = partsOf(selector).at(-1) as Selector;
    if (!holds(last)) return explain(last);
    return local === undefined ? undefined : { reason: 'ancestry', detail: 'the node fits, but its ancestors do not' };
  };
  const [top] = partsOf(pattern);
  return top instanceof Selector ? explain(top) : undefined;
}

function inNamespace(uri: string): string {
  return uri === '' ? 'no namespace' : `the namespace ${uri}`;
}

/** Where a test has the node's name, but not its type annotation. */
function typeMiss(type: NodeType, node: XNode): Miss | undefined {
  if (!type.filter.named || !node.matches(type.filter) || type.annotation?.matches(node) !== false) return undefined;
  const found = new TypeTest(typeOfNode(node), false).toString();
  const detail = `it wants ${type.toString()}, but the node is ${node.annotation?.isNilled ? 'nilled and ' : ''}of ${found}`;
  return { reason: 'type', detail };
}
