import { oneOf, wrongCall } from '../../base/failures.js';
import { Span, type Site } from '../../base/location.js';
import { didYouMean } from '../../base/suggest.js';
import { Atomizer } from '../../expr/checks/atomizer.js';
import { CardinalityCheck } from '../../expr/checks/cardinality-check.js';
import { CompatibleConversion } from '../../expr/checks/compatibility.js';
import { FirstItem } from '../../expr/checks/first-item.js';
import { ItemCheck, ItemConversion } from '../../expr/checks/item-check.js';
import type { Expression } from '../../expr/core/expression.js';
import { CompatibleOperand } from '../../expr/operators/arithmetic.js';
import type { Body } from '../../instruct/components/body.js';
import type { Executable } from '../../instruct/runtime/executable.js';
import type { Pattern } from '../../pattern/pattern.js';
import { StyleElement } from '../../style/modules/style-element.js';
import { Axis, NodeKind } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { XNode } from '../../tree/node.js';
import { modeName, placeOf, ruleInfo, type TemplateRule } from '../rules.js';
import { type ExplainNode, type Explanation, toText, toXml } from './formats.js';
import type { ExplainOptions } from './options.js';
import type { Rewrites } from './rewrites.js';
import type { Streaming } from './streaming.js';
import { findingOf, sourceOf } from './streaming.js';

/** The expressions that no one writes, and that type checking puts in. */
const CONVERSIONS = [
  Atomizer,
  ItemConversion,
  ItemCheck,
  CardinalityCheck,
  FirstItem,
  CompatibleConversion,
  CompatibleOperand,
];

/** The phase at which compilation must stop to be explained, or undefined if it runs to the end. */
export function lastPhase(options: ExplainOptions): 'parsed' | 'typeChecked' | undefined {
  const phase = oneOf('phase', options.phase, ['parsed', 'typeChecked', 'optimized']);
  return phase === 'optimized' ? undefined : phase;
}

export function explainXPath(body: Expression, rewrites: Rewrites, options: ExplainOptions): string {
  const operands = [describe(body, undefined, options)];
  const component = { kind: 'xpath', details: {}, location: undefined, operands, rewrites: rewrites.of(undefined) };
  return format({ components: [component], modes: [] }, options);
}

/** @param principal the URI of the principal module */
export function explainStylesheet(
  executable: Executable,
  principal: string | undefined,
  rewrites: Rewrites,
  options: ExplainOptions,
  streaming: Streaming | undefined,
): string {
  const findings = streaming?.findings;
  const bodies = narrow(executable.bodies, principal, options);
  const shown = new Set<Body | undefined>(bodies);
  const rules = new Set(executable.modes.flatMap((mode) => mode.rules.rules()).toSorted(inDeclarationOrder));
  const patterns = new Map<Body | undefined, Pattern[]>();
  for (const rule of rules) {
    const { body } = rule.action;
    // Asking for the size of its frame takes a pattern through the phases.
    if (shown.has(body) && rule.frameSize >= 0) patterns.set(body, [...(patterns.get(body) ?? []), rule.pattern]);
  }
  for (const body of bodies) body.finish();
  const components = bodies.map((body) => ({
    kind: body.kind,
    details: { name: body.name },
    location: placeOf(body.site),
    operands: [
      ...(patterns.get(body) ?? []).map((pattern) => describe(pattern, 'match', options, findings)),
      describe(body.expression, undefined, options, findings),
    ],
    rewrites: rewrites.of(body.site),
  }));
  const modes = executable.modes
    .filter((mode) => mode.rules.rules().some(({ action }) => shown.has(action.body)))
    .map((mode) => ({ name: modeName(mode), onNoMatch: mode.onNoMatch, rules: mode.rules.rules().map(ruleInfo) }));
  if (bodies !== executable.bodies) return format({ components, modes: [] }, options);
  return format(
    { components, modes, source: streaming && lastPhase(options) === undefined ? sourceOf(streaming) : undefined },
    options,
  );
}

function inDeclarationOrder(a: TemplateRule, b: TemplateRule): number {
  return (a.pattern.site?.locate()?.column ?? 0) - (b.pattern.site?.locate()?.column ?? 0);
}

/** The components that the options `template` and `line` ask for. */
function narrow(all: Body[], principal: string | undefined, { template, line, module }: ExplainOptions): Body[] {
  let bodies = all;
  if (template !== undefined) {
    bodies = bodies.filter((body) => namesOf(body).includes(template));
    const hint = didYouMean(template, all.flatMap(namesOf));
    if (bodies.length === 0) throw wrongCall(`no template, function or global is called ${template}`, hint);
  }
  if (line === undefined) return bodies;
  bodies = bodies.filter(({ site }) => {
    const { uri, line: first = Infinity } = site.locate() ?? {};
    const isInModule = module === undefined ? uri === principal : `/${uri}`.endsWith(`/${module}`);
    return isInModule && first <= line && line <= lastLine(site);
  });
  if (bodies.length > 0) return bodies;
  throw wrongCall(`no template, function or global is at line ${line} of ${module ?? 'the principal module'}`);
}

function namesOf({ site, name }: Body): string[] {
  if (site instanceof StyleElement) return ['name', 'match'].flatMap((attribute) => site.token(attribute) ?? []);
  return [name.replace(/^\$|#\d+$/g, ''), name];
}

/** The line of an element's end tag, as near as the text before it tells. */
function lastLine(site: Site): number {
  if (site instanceof Span) return site.origin.locateSpan(site.end, site.end)?.line ?? 0;
  if (!(site instanceof StyleElement)) return site.locate()?.line ?? 0;
  const last = site.node.select(Axis.DescendantOrSelf, NodeFilter.ANY, []).at(-1) as XNode;
  const breaks = last.kind === NodeKind.Element ? 0 : last.stringValue.split('\n').length - 1;
  return (last.locate()?.line ?? 0) + breaks;
}

function format(parts: Omit<Explanation, 'phase'>, options: ExplainOptions): string {
  const form = oneOf('format', options.format, ['text', 'xml', 'json']);
  const explanation = { phase: options.phase ?? 'optimized', ...parts };
  if (form === 'json') return `${JSON.stringify(explanation, undefined, 2)}\n`;
  return form === 'xml' ? toXml(explanation) : toText(explanation, options.color === true);
}

function describe(
  expression: Expression,
  role: string | undefined,
  options: ExplainOptions,
  findings?: Streaming['findings'],
): ExplainNode {
  // Static types mean something only once the operands have been checked.
  const isChecked = options.phase !== 'parsed';
  return {
    kind: expression.name,
    role,
    details: expression.details(),
    type: isChecked ? expression.staticType.toString() : undefined,
    inserted: (isChecked && CONVERSIONS.some((kind) => expression instanceof kind)) || undefined,
    ...findingOf(expression, findings),
    location: placeOf(expression.site),
    operands: expression.operands().map((operand) => describe(operand.expression, operand.label, options, findings)),
  };
}
