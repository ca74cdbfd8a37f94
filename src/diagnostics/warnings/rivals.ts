import type { XPathError } from '../../base/error.js';
import type { Context } from '../../expr/core/context.js';
import { Dependency } from '../../expr/core/properties.js';
import { CallTemplate } from '../../instruct/calls/call-template.js';
import { NextMatch } from '../../instruct/calls/next-match.js';
import { UserFunctionCall } from '../../instruct/calls/user-function-call.js';
import { GlobalVariableReference } from '../../instruct/components/global-variable.js';
import type { Mode } from '../../instruct/components/mode.js';
import type { Template } from '../../instruct/components/template.js';
import { Axis, Kinds } from '../../tree/kinds.js';
import type { NodeFilter } from '../../tree/node-filter.js';
import { describeNode } from '../../tree/node-path.js';
import type { XNode } from '../../tree/node.js';
import { NodeType } from '../../value/types/item-type.js';
import { type TemplateRule, textOf } from '../rules.js';
import { visit } from '../../expr/core/visit.js';
import { covers, overlaps, type Shape, shapeOf } from './shapes.js';
import { cached } from '../../base/cached.js';

/** Finds the rules that tie with others, or that others hide. It reports each rule once. */
export class Rivalries {
  constructor(
    private readonly reported: Set<TemplateRule> = new Set(),
    private readonly shapes: Map<TemplateRule, Shape | undefined> = new Map(),
    private readonly texts: Map<TemplateRule, string> = new Map(),
  ) {}

  /** One whose further reports leave this one as it is. */
  copy(): Rivalries {
    return new Rivalries(new Set(this.reported), this.shapes, this.texts);
  }

  /** Notes how the patterns are written, which a saved tree cannot tell. */
  keepTexts(): void {
    for (const rule of this.shapes.keys()) this.quote(rule);
  }

  /** What the patterns alone show. @param speculates whether to report ties that no source may ever have, and overrides that look deliberate */
  inPatterns(mode: Mode, speculates: boolean): XPathError[] {
    const warnings: XPathError[] = [];
    const byName = new Map<string | undefined, TemplateRule[]>([[undefined, []]]);
    for (const rule of mode.rules.rules()) {
      const shape = this.shapeOf(rule);
      if (shape === undefined) continue;
      const { key } = shape[0].filter;
      const named = byName.get(key) ?? [];
      for (const above of key === undefined ? named : [...named, ...(byName.get(undefined) ?? [])]) {
        if (above.precedence !== rule.precedence || !this.competes(above, rule)) continue;
        const warning = this.compare(above, rule, speculates);
        if (warning !== undefined) warnings.push(this.once(rule, warning));
      }
      named.push(rule);
      byName.set(key, named);
    }
    return warnings;
  }

  /**
   * The ties that the nodes of a source meet. Only named elements are tried.
   * @param most how many nodes to try for each name
   */
  inSource(mode: Mode, start: () => { context: Context; root: XNode }, most: number): XPathError[] {
    const warnings: XPathError[] = [];
    for (const filter of contestedNames(mode)) {
      const { context, root } = start();
      const nodes = root.iterate(Axis.DescendantOrSelf, filter);
      for (let node = nodes.next(), tried = 0; node !== undefined && tried++ < most; node = nodes.next()) {
        const winner = mode.rules.find(node, context);
        const rival = winner && mode.rules.findRival(node, context, winner);
        if (winner === undefined || rival === undefined || !this.competes(winner, rival)) continue;
        const [first, second] = [this.shapeOf(winner), this.shapeOf(rival)];
        if (first !== undefined && second !== undefined && covers(second, first)) continue;
        warnings.push(this.once(rival, this.tie(winner, rival, `both match ${describeNode(node)}`)));
      }
    }
    return warnings;
  }

  private compare(above: TemplateRule, rule: TemplateRule, speculates: boolean): XPathError | undefined {
    const [first, second] = [this.shapeOf(above), this.shapeOf(rule)] as Shape[];
    const isTie = above.priority === rule.priority;
    if (covers(first, second)) {
      if (isTie && covers(second, first)) return this.tie(above, rule, 'match the same nodes');
      if (!speculates && covers(second, first)) return undefined;
      const reason = isTie ? 'comes later' : `has a higher priority, ${above.priority} to ${rule.priority}`;
      const message = `${this.quote(rule)} can never win: ${this.cite(above, rule)} matches all the same nodes, and ${reason}`;
      return rule.pattern.error('JUTE0103', message, `give it a priority above ${above.priority}, or remove it`);
    }
    // A special case after the general one is in the order that its author meant.
    if (!speculates || !isTie || covers(second, first) || !overlaps(first, second)) return undefined;
    return this.tie(above, rule, 'can match the same node');
  }

  private competes(above: TemplateRule, rule: TemplateRule): boolean {
    return above.action !== rule.action && !this.reported.has(rule) && !passesOn(above.action, new Set());
  }

  private once(rule: TemplateRule, warning: XPathError): XPathError {
    this.reported.add(rule);
    return warning;
  }

  private tie(winner: TemplateRule, loser: TemplateRule, overlap: string): XPathError {
    const rules = `${this.quote(loser)} and ${this.cite(winner, loser)} ${overlap} with the priority ${loser.priority}`;
    return loser.pattern.error(
      'JUTE0102',
      `ambiguous rules: ${rules}, so the later one wins`,
      'give one of them a priority',
    );
  }

  private quote(rule: TemplateRule): string {
    return cached(this.texts, rule, () => `match="${textOf(rule.pattern, rule.action)}"`);
  }

  /** A rule with its place, as seen from another. */
  private cite(rule: TemplateRule, from: TemplateRule): string {
    const { uri, line } = rule.action.site.locate() ?? {};
    return `${this.quote(rule)} (${uri === from.action.site.locate()?.uri ? 'line ' : `${uri?.replace(/.*\//, '')}:`}${line})`;
  }

  private shapeOf(rule: TemplateRule): Shape | undefined {
    if (!this.shapes.has(rule)) this.shapes.set(rule, shapeOf(rule.pattern));
    return this.shapes.get(rule);
  }
}

/** The element names that have two rules of equal standing. None if trying a pattern could have an effect. */
function contestedNames(mode: Mode): NodeFilter[] {
  const seen = new Set<string>();
  const contested = new Map<string, NodeFilter>();
  const rules = mode.rules.rules();
  for (const { pattern, precedence, priority } of rules) {
    const type = pattern.matchedType;
    if (!(type instanceof NodeType) || type.filter.kinds !== Kinds.Element || type.filter.key === undefined) continue;
    const standing = `${type.filter.key} ${precedence} ${priority}`;
    if (seen.has(standing)) contested.set(type.filter.key, type.filter);
    seen.add(standing);
  }
  const isImpure = ({ pattern }: TemplateRule): boolean => {
    let impure = false;
    visit(pattern, (part) => (impure ||= part instanceof GlobalVariableReference || part instanceof UserFunctionCall));
    return impure || pattern.dependsOn(Dependency.SideEffect);
  };
  return contested.size === 0 || rules.some(isImpure) ? [] : [...contested.values()];
}

/** Whether a template may reach xsl:next-match, and so give the rules below it their turn. */
function passesOn(template: Template, seen: Set<Template>): boolean {
  if (seen.has(template) || template.body === undefined) return false;
  seen.add(template);
  let found = false;
  visit(template.body.expression, (part) => {
    found ||= part instanceof NextMatch || (part instanceof CallTemplate && passesOn(part.target, seen));
  });
  return found;
}
