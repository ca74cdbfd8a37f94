import { XPathError, isRecoverable } from '../../base/error.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Mode } from '../../instruct/components/mode.js';
import type { Template } from '../../instruct/components/template.js';
import type { Executable } from '../../instruct/runtime/executable.js';
import type { XNode } from '../../tree/node.js';
import type { StretchSource } from '../../tree/window.js';
import type { PathMap } from './path-map.js';
import { project } from './project.js';
import { StylesheetRoutines } from './stylesheet-routines.js';
import { Survey } from './survey.js';

/** What a run that starts in a mode or a template can reach of its source, or what made the survey give up. */
export function pathMapOf(
  executable: Executable,
  start: Mode | Template,
  routines: StylesheetRoutines = new StylesheetRoutines(executable),
): PathMap | XPathError {
  const survey = new Survey(routines);
  routines.enter(start, survey.flow.root, survey.flow);
  return settled(survey, () => routines.survey(survey));
}

/** The same for an expression whose context item is the document node. */
export function pathMapOfXPath(expression: Expression): PathMap | XPathError {
  const survey = new Survey();
  const { flow } = survey;
  return settled(survey, () => flow.absorb(survey.of(expression, flow.root)));
}

function settled({ flow }: Survey, surveyAll: () => void): PathMap | XPathError {
  try {
    do {
      flow.hasGrown = false;
      surveyAll();
    } while (flow.hasGrown as boolean);
  } catch (error) {
    if (isRecoverable(error)) return error;
    throw error;
  }
  return flow.map.root.isAbsorbed ? new XPathError('XTSE3430', 'the whole document is read') : flow.map;
}

/** What builds the part of a source that a map can reach, or else why there is no map. */
export function projector(map: PathMap | XPathError): ((source: StretchSource) => XNode) | XPathError {
  return map instanceof XPathError ? map : (source): XNode => project(source, map);
}
