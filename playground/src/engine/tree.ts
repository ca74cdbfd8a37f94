import type { ExplainedMode, ExplainNode, Explanation } from '../../../src/diagnostics/explain/formats.js';
import type { ExplainedRewrite } from '../../../src/diagnostics/explain/rewrites.js';
import type { Stylesheet } from '../../../src/browser/index.js';
import { placeOf } from './places.js';
import type { Phase, TreeNode } from './protocol.js';

/** The details whose values speak for themselves. */
const UNLABELLED = ['name', 'value', 'operator', 'axis', 'test'];

export function treeOf(program: Pick<Stylesheet, 'explain'>, phase: Phase): TreeNode[] {
  const { components, modes } = JSON.parse(program.explain({ phase, format: 'json' })) as Explanation;
  return [...components.map(expressionNode), ...modes.map(modeNode)];
}

function expressionNode(node: ExplainNode): TreeNode {
  const { kind, role, details, type, location, inserted, operands, rewrites = [] } = node;
  const words = Object.entries(details).map(([key, value]) => (UNLABELLED.includes(key) ? value : `${key}=${value}`));
  if (inserted) words.push('(inserted)');
  const children = [...operands.map(expressionNode), ...rewrites.map(rewriteNode)];
  return { kind, role, details: words.join(' '), type, place: placeOf(location), children };
}

function rewriteNode({ name, location, before, after }: ExplainedRewrite): TreeNode {
  const children = [leaf('before', before), leaf('after', after)];
  return { kind: 'rewrite', details: name, place: placeOf(location), children };
}

function modeNode({ name, onNoMatch, rules }: ExplainedMode): TreeNode {
  const tried = rules.map(({ pattern, precedence, priority, location }) => ({
    ...leaf('rule', `${pattern} precedence=${precedence} priority=${priority}`),
    place: placeOf(location),
  }));
  return { kind: 'mode', details: name, children: [...tried, leaf('otherwise', onNoMatch)] };
}

function leaf(kind: string, details: string): TreeNode {
  return { kind, details, children: [] };
}
