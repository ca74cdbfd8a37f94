import { normalizeSpace } from '../../base/characters.js';
import { didYouMean } from '../../base/suggest.js';
import { RuleSet } from '../../pattern/rule-set.js';
import type { Compilation } from '../../style/compilation.js';
import type { Place } from '../../style/place.js';
import type { XNode } from '../../tree/node.js';
import { ANY_ITEM } from '../../value/types/item-type.js';
import type { SchematronRule, SchematronPattern, Assertion } from '../components.js';
import type { PatternParameters } from '../reading/parameters.js';
import type { Part } from '../reading/parts.js';
import type { SchElement } from '../reading/sch-element.js';
import { fault } from '../reading/syntax.js';
import { placeOf } from './content.js';
import { misplaced, RuleCompiler } from './rules.js';
import { declareGlobals } from './variables.js';

/** The phase that the caller or the schema asks for. Undefined stands for all patterns. */
export function choosePhase(schema: Part, asked: string = '#DEFAULT'): Part | undefined {
  const phases = schema.all('phase');
  const id = asked === '#DEFAULT' ? (schema.token('defaultPhase') ?? '#ALL') : asked;
  if (id === '#ALL') return undefined;
  if (asked === '#DEFAULT') return schema.find('defaultPhase', phases, 'phase');
  const phase = phases.find((part) => part.token('id') === id);
  if (phase !== undefined) return phase;
  const ids = phases.map((part) => part.token('id') as string);
  const hint = didYouMean(id, ids) ?? `its phases are ${[...ids, '#ALL'].join(', ')}`;
  throw fault('sch-phase', `the schema has no phase ${id}`, schema.node, undefined, hint);
}

/** The patterns of a phase, in the order of the schema. */
export function activePatterns(schema: Part, phase: Part | undefined, compilation: Compilation): Part[] {
  const patterns = schema.all('pattern').filter(({ isAbstract }) => !isAbstract);
  for (const active of schema.all('phase').flatMap((part) => part.all('active'))) {
    compilation.attempt(active.node, () => active.find('pattern', patterns, 'pattern'));
  }
  if (phase === undefined) return patterns;
  const ids = new Set(phase.all('active').map((active) => active.token('pattern')));
  return patterns.filter((pattern) => ids.has(pattern.token('id')));
}

/**
 * Declares the variables of a pattern now, and compiles its rules once all variables are known.
 * @param shared the rules of the patterns that look at the document itself
 */
export function declarePattern(
  outer: Place,
  part: Part,
  schema: Part,
  shared: RuleSet<SchematronRule>,
): SchematronPattern {
  const { compilation } = outer;
  const isInstance = part.token('is-a') !== undefined;
  const model = isInstance
    ? part.find(
        'is-a',
        schema.all('pattern').filter(({ isAbstract }) => isAbstract),
        'abstract pattern',
      )
    : part;
  for (const child of part.children) {
    if (child.kind === undefined && !child.isVariable) compilation.report(misplaced(child));
    else if (child.kind === (isInstance ? 'rule' : 'param')) {
      const problem = `a pattern ${isInstance ? 'with' : 'without'} is-a cannot have a ${child.kind}`;
      compilation.report(fault('sch-syntax', problem, child.node));
    }
  }
  const parameters = parametersOf(part, compilation);
  const root = outer.owner.modules.principal as SchElement;
  const holders = isInstance ? [part, model] : [part];
  const variables = holders.flatMap(({ children }) => children.filter(({ isVariable }) => isVariable));
  const scope = declareGlobals(placeOf(outer, root.child(model.node, parameters)), variables, new Map());
  const title = holders.flatMap((holder) => holder.all('title')).at(0)?.node.stringValue ?? part.token('name');
  const pattern: SchematronPattern = { node: part.node, title: title && normalizeSpace(title), subordinate: undefined };
  compilation.later(part.node, () => {
    const holder = holders.find((one) => one.token('documents') !== undefined);
    if (holder !== undefined) {
      const place = placeOf(scope, root.child(holder.node, parameters));
      const documents = compilation.addBody('documents', '', place.element, place.xpath('documents'), ANY_ITEM);
      const test = place.element.get('documents') as string;
      const assertion: Assertion = {
        kind: 'documents',
        id: 'sch-documents',
        test,
        isWarning: false,
        node: holder.node,
        attachments: [],
      };
      pattern.subordinate = { documents, assertion, rules: new RuleSet() };
    }
    const referable = {
      diagnostics: schema.all('diagnostics').flatMap((group) => group.all('diagnostic')),
      properties: schema.all('properties').flatMap((group) => group.all('property')),
    };
    new RuleCompiler(scope, model.all('rule'), referable).compileInto(pattern.subordinate?.rules ?? shared, pattern);
  });
  return pattern;
}

function parametersOf(pattern: Part, compilation: Compilation): PatternParameters {
  const parameters = new Map<string, XNode>();
  for (const param of pattern.all('param')) {
    const name = param.token('name') as string;
    // Published rule sets repeat parameters, and other processors take the first.
    if (!parameters.has(name)) parameters.set(name, param.node);
    else
      compilation.warn(
        fault('sch-duplicate', `the parameter ${name} is given again, which is ignored`, param.node, 'name'),
      );
  }
  return parameters;
}
