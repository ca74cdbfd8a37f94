import { NodeFilter } from '../../../tree/node-filter.js';
import type { XPathError } from '../../../base/error.js';
import { visit } from '../../../expr/core/visit.js';
import type { Expression } from '../../../expr/core/expression.js';
import type { Mode } from '../../../instruct/components/mode.js';
import type { Executable } from '../../../instruct/runtime/executable.js';
import type { ValidSource } from '../../../instruct/runtime/schema-checks.js';
import { StepSelector } from '../../../pattern/selectors/step.js';
import { Axis, Kinds } from '../../../tree/kinds.js';
import { ANY_ITEM, NodeType } from '../../../value/types/item-type.js';
import type { Schema } from '../../components/schema.js';
import { definitionsOf } from './instances.js';
import type { Step } from './path-survey.js';
import { PathSurvey, testOf } from './path-survey.js';
import type { Places } from './places.js';
import { UNKNOWN, NOWHERE } from './places.js';
import { SchemaMap } from './schema-map.js';
import { FixedAttribute } from '../../../instruct/nodes/attributes.js';
import { FixedElement } from '../../../instruct/nodes/elements.js';
import { Miss } from './miss.js';

/** The steps that can select nothing in a valid document. */
export function stepWarnings(
  executable: Executable,
  schema: Schema,
  start: Mode | undefined,
  valid: ValidSource | undefined,
): XPathError[] {
  const required = executable.globalContextItem?.type ?? ANY_ITEM;
  const outermost = required instanceof NodeType ? required.documentElement : undefined;
  const declared = outermost && definitionsOf(outermost, schema);
  const named = valid?.root && schema.elements.get(valid.root.key);
  const roots = named ? [named] : Array.isArray(declared) ? declared : undefined;
  const map = new SchemaMap(schema, roots ?? [...schema.elements.values()]);
  // A source whose outermost element is not declared has some other schema.
  const isValid = roots !== undefined || (valid !== undefined && valid.root === undefined && schema.elements.size > 0);
  const source = map.narrowed(isValid ? map.source : UNKNOWN, required);
  const survey = new PathSurvey(executable, map, source, start);
  // A union that selects something may also name what other versions of a vocabulary have.
  const spare = new Set<Expression>();
  for (const [union, selected] of survey.selections)
    if (selected !== NOWHERE) visit(union, (part) => void spare.add(part));
  const constructed = constructedNames(executable);
  const warnings: XPathError[] = [];
  for (const [step, origins] of survey.origins) {
    const miss = missOf(step, origins, map);
    if (miss === undefined) continue;
    const { name } = miss;
    // Other trees seldom have a name of the schema's own namespace that only looks like one of its names.
    const isForeign = name.uri === '' || !schema.namespaces.has(name.uri) || constructed.has(name.key);
    if (origins & UNKNOWN && (isForeign || !isValid)) continue;
    const isCertain = selectedBy(step, origins, map) === NOWHERE && !spare.has(step);
    if (isCertain || miss.isMisspelt) warnings.push(miss.warning(executable));
  }
  return warnings;
}

function constructedNames({ bodies }: Executable): Set<string> {
  const keys = new Set<string>();
  const note = (part: Expression): void => {
    if (part instanceof FixedElement) keys.add(part.elementName.key);
    else if (part instanceof FixedAttribute) keys.add(part.attributeName.key);
  };
  for (const { expression } of bodies) visit(expression, note);
  return keys;
}

function selectedBy(step: Step, origins: Places, map: SchemaMap): Places {
  return map.table.matching(map.along(step.axis, origins), testOf(step).filter);
}

/** Undefined unless the step names a node, and can find none from those of its origins that the schema declares. */
function missOf(step: Step, origins: Places, map: SchemaMap): Miss | undefined {
  const { kinds, local } = testOf(step).filter;
  if (local === undefined || kinds !== (step.axis === Axis.Attribute ? Kinds.Attribute : Kinds.Element))
    return undefined;
  const declared = origins & ~map.undeclared & ~UNKNOWN;
  // A step from an attribute or a text node is amiss whatever the schema.
  const holders = map.table.matching(declared, new NodeFilter(Kinds.Element | Kinds.Document));
  if (holders === NOWHERE || selectedBy(step, declared, map) !== NOWHERE) return undefined;
  return new Miss(step, holders, step instanceof StepSelector && origins === map.treesOf(origins), map);
}
