import { NodeFilter } from '../../tree/node-filter.js';
import { trimSpace } from '../../base/characters.js';
import { resolveUri } from '../../base/uri.js';
import { Context } from '../../expr/core/context.js';
import type { Outputter } from '../../expr/core/outputter.js';
import type { Host } from '../../expr/core/runtime.js';
import { withFrame } from '../../instruct/runtime/frames.js';
import type { RuleSet } from '../../pattern/rule-set.js';
import { Kinds, Axis } from '../../tree/kinds.js';
import { XNode } from '../../tree/node.js';
import { stringOf } from '../../value/conversions.js';
import { toItems } from '../../value/sequence.js';
import { NodeType } from '../../value/types/item-type.js';
import type { Schematron, SchematronPattern, SchematronRule, Subordinate } from '../components.js';
import type { SchematronReport, Activation } from './outcome.js';
import type { ValidationOptions } from './validation.js';
import { Validation } from './validation.js';

export function validate(schema: Schematron, source: XNode, host: Host, options: ValidationOptions): SchematronReport {
  const run = new Validation(schema, host, options);
  const document = run.admit(source);
  run.register(document);
  run.globalContextItem = document;
  const own = new Map<SchematronPattern, Activation>();
  for (const pattern of schema.patterns) own.set(pattern, { pattern, document: undefined, events: [] });
  walk(run, document, schema.rules, own);
  const activations = [...own.values()].flatMap((activation) => {
    const { subordinate } = activation.pattern;
    return subordinate === undefined ? activation : validateSubordinates(run, document, subordinate, activation);
  });
  return { schema, findings: run.findings, activations };
}

/**
 * A relative URI is resolved against the node that holds it, or else against the document.
 * @param own takes the failures to find or read a document
 */
function validateSubordinates(
  run: Validation,
  document: XNode,
  { documents, assertion, rules }: Subordinate,
  own: Activation,
): Activation[] {
  function attempt<T>(node: XNode, step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      run.events = own.events;
      run.events.push({ context: '/', node: assertion.node });
      run.recordError(error, assertion, node);
      return undefined;
    }
  }

  const { pattern } = own;
  const activations = new Map<string, Activation>();
  const items = attempt(document, () =>
    toItems(documents.finish().value()(Context.start(run, documents.frameSize, document))),
  );
  for (const item of items ?? []) {
    const holder = item instanceof XNode ? item : document;
    const uri = attempt(holder, () => resolveUri(trimSpace(stringOf(item)), holder.baseUri));
    const root = uri === undefined || activations.has(uri) ? undefined : attempt(holder, () => run.document(uri));
    if (uri === undefined || root === undefined) continue;
    const activation = { pattern, document: uri, events: [] };
    activations.set(uri, activation);
    walk(run, root, rules, new Map([[pattern, activation]]));
  }
  return [...(own.events.length > 0 || activations.size === 0 ? [own] : []), ...activations.values()];
}

/** Offers each node to the rules of all the patterns at once. Of each pattern, the first rule that matches fires. */
function walk(
  run: Validation,
  root: XNode,
  rules: RuleSet<SchematronRule>,
  activations: ReadonlyMap<SchematronPattern, Activation>,
): void {
  const matching = Context.start(run, 0, root);
  const out = run.newOutputter(undefined);

  function visit(node: XNode): void {
    const candidates = rules.possible(node);
    let served: SchematronPattern | undefined;
    run.tick();
    for (let i = 0; i < candidates.length; i++) {
      const rule = candidates[i].rule.action;
      if (rule.pattern === served || !candidates[i].matches(node, matching)) continue;
      served = rule.pattern;
      run.events = (activations.get(served) as Activation).events;
      run.events.push(rule);
      fire(run, rule, node, out);
    }
  }

  const kinds = kindsMatchedBy(rules);
  const hasAttributeRules = (kinds & Kinds.Attribute) !== 0;
  const nodes = root.iterate(Axis.DescendantOrSelf, new NodeFilter(kinds | (hasAttributeRules ? Kinds.Element : 0)));
  for (let node = nodes.next(); node !== undefined && !run.isFull; node = nodes.next()) {
    visit(node);
    if (hasAttributeRules) node.select(Axis.Attribute, NodeFilter.ANY, []).forEach(visit);
  }
}

function fire(run: Validation, { body }: SchematronRule, node: XNode, out: Outputter): void {
  const expression = body.finish();
  const context = run.contextFor(body, node);
  try {
    expression.push()(context, out);
  } catch (error) {
    throw withFrame(error, `rule ${body.name}`, body.site, node);
  }
}

const matchedKinds = new WeakMap<RuleSet<SchematronRule>, number>();

/** The Kinds of node that the walk must visit. */
function kindsMatchedBy(rules: RuleSet<SchematronRule>): number {
  let kinds = matchedKinds.get(rules);
  if (kinds === undefined) {
    const types = rules.rules().map(({ pattern }) => pattern.matchedType);
    kinds = types.reduce((all, type) => all | (type instanceof NodeType ? type.filter.kinds : Kinds.Any), 0);
    matchedKinds.set(rules, kinds);
  }
  return kinds;
}
