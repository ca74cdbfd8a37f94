import { compile, type ReadOptions, XPathError } from '../../../src/browser/index.js';
import type { Project, ProjectFile } from '../project.js';
import { linesOf } from './coverage.js';
import { readParams, sourceOptions } from './inputs.js';
import { FOLDER, nameOf, placeOf, problemOf, uriOf } from './places.js';
import type { Job, LineCoverage, Note, Problem, Report } from './protocol.js';
import { compileProjectQuery, isQuery, runQuery } from './query.js';
import { treeOf } from './tree.js';
import { isSchema, schemaOptions, validate } from './validation.js';

const MAX_MESSAGES = 1000;
/** These keep a runaway stylesheet that nobody stops from filling the memory of the page. */
const LIMITS = { time: 60_000, outputSize: 10_000_000 };

export function runJob({ project, phase }: Job, send: (report: Report) => void): void {
  const problems: Problem[] = [];
  let documents: ProjectFile[] = [];
  let coverage: LineCoverage[] = [];
  let messageCount = 0;
  const sendMessage = (message: Note): void => {
    if (++messageCount <= MAX_MESSAGES) send({ kind: 'message', message });
    if (messageCount === MAX_MESSAGES + 1) send({ kind: 'message', message: { text: 'Later messages are left out.' } });
  };
  try {
    const params = readParams(project.params);
    const onWarning = (warning: XPathError): void => void problems.push(problemOf(warning, 'warning'));
    const options = { ...readingOf(project), limits: LIMITS, onWarning };
    if (isSchema(project.modules[0])) {
      const { documents, problems: findings } = validate(project, { ...options, params });
      send({ kind: 'compiled', tree: [] });
      return send({ kind: 'finished', outcome: { documents, problems: [...findings, ...problems], coverage } });
    }
    if (isQuery(project.modules[0])) {
      const query = compileProjectQuery(project, { ...options, variables: params });
      send({ kind: 'compiled', tree: treeOf(query, phase) });
      const counting = query.instrument();
      documents = runQuery(counting, project, { onTrace: (text) => sendMessage({ text }) });
      return send({ kind: 'finished', outcome: { documents, problems, coverage: linesOf(counting.coverage()) } });
    }
    const stylesheet = compile(new URL(uriOf(project.modules[0].name)), {
      ...options,
      ...schemaOptions(project),
      staticParams: params,
    });
    send({ kind: 'compiled', tree: treeOf(stylesheet, phase) });
    const counting = stylesheet.instrument();
    const result = counting.transform({
      ...sourceOptions(project.sources[0]),
      params,
      baseOutputUri: FOLDER,
      assertions: true,
      onMessage: (message) => sendMessage({ text: String(message), place: placeOf(message.location) }),
      onTrace: (text) => sendMessage({ text }),
    });
    const secondary = [...result.documents].map(([uri, document]) => ({ name: nameOf(uri), text: String(document) }));
    documents = [{ name: '', text: String(result) }, ...secondary];
    // Lines are counted by block, so after an error the rest of its block would seem to have run.
    coverage = linesOf(counting.coverage());
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    problems.unshift(...error.errors.map((each) => problemOf(each, 'error')));
  }
  send({ kind: 'finished', outcome: { documents, problems, coverage } });
}

/** A stylesheet may come from someone else's link, so it reads the files of its project and nothing more. */
function readingOf({ modules, sources }: Project): ReadOptions {
  const texts = new Map([...modules, ...sources].map(({ name, text }) => [name, text]));
  return { access: 'none', resolve: (url) => texts.get(nameOf(url.href)) };
}
