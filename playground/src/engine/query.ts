import {
  compileQuery,
  type InstrumentedQuery,
  type Query,
  type QueryOptions,
  type QueryRunOptions,
  serialize,
} from '../../../src/browser/index.js';
import { isQueryName, type Project, type ProjectFile } from '../project.js';
import { sourceOptions } from './inputs.js';
import { FOLDER, nameOf, uriOf } from './places.js';
import { schemaOptions } from './validation.js';

const QUERY_START =
  /^\s*(\(:|xquery\s+(version|encoding)\b|declare\s+[%a-z]|import\s+(module|schema)\b|(for|let|copy)\s+\$)/;

/** By its start too, so that a query may be pasted over a stylesheet. */
export function isQuery({ name, text }: ProjectFile): boolean {
  return isQueryName(name) || QUERY_START.test(text);
}

export function compileProjectQuery(project: Project, options: QueryOptions): Query {
  return compileQuery(new URL(uriOf(project.modules[0].name)), { ...options, ...schemaOptions(project) });
}

/** The result of a query, or else the documents that it has updated, and then what fn:put writes. */
export function runQuery(query: InstrumentedQuery, { sources }: Project, options: QueryRunOptions): ProjectFile[] {
  const { source, context } = sourceOptions(sources[0]);
  const result = query.run({ ...options, source, context, baseOutputUri: FOLDER });
  const updated = [...result.updated.values()].flatMap((version) => {
    const uri = version.tree.documentUri;
    return uri === undefined ? [] : [{ name: nameOf(uri), text: serialize(version) }];
  });
  const shown = updated.find(({ name }) => name === sources[0].name);
  const written = [...result.documents].map(([uri, document]) => ({ name: nameOf(uri), text: String(document) }));
  return [{ name: '', text: shown?.text ?? String(result) }, ...updated.filter((file) => file !== shown), ...written];
}
