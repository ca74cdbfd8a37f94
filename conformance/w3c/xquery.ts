import { readFileSync } from 'node:fs';
import type { QueryOptions, QueryRunOptions } from '../../src/api/query/interfaces.js';
import { compileQuery, type Result, type XmlNode } from '../../src/node/index.js';
import { notApplicable, type Outcome, type Suite } from '../frame/suite.js';
import { attempt, type Subject } from './assertions.js';
import { type CatalogCase, child, children, isYes, nameOf, urlOf, w3cSuite } from './catalog.js';
import { type Dependency, XQUERY_CLAIMS } from './dependencies.js';
import { dependenciesOf, judge, optionsOf, subjectOf, textOf, whyInapplicable } from './qt3.js';

/** QT3's cases for XQuery 3.1. */
export const XQUERY: Suite = w3cSuite(run);

function run(testCase: CatalogCase, wantsDetail: boolean): Outcome {
  const dependencies = dependenciesOf(testCase);
  const reason = whyInapplicable(dependencies, XQUERY_CLAIMS);
  if (reason !== undefined) return notApplicable(reason);
  const test = child(testCase.element, 'test') as XmlNode;
  const text = withDeclarations(textOf(test), testCase);
  const options = queryOptionsOf(testCase, dependencies, test);
  const result = attempt(() => subjectOfResult(runQuery(text, options)));
  return judge(testCase, { text, dependencies, options, result }, wantsDetail);
}

export function runQuery(text: string, { context, variables, ...options }: QueryOptions & QueryRunOptions): Result {
  const { collection, environment, onTrace } = options;
  return compileQuery(text, options).run({ context, variables, collection, environment, onTrace, prefer: 'sequence' });
}

/** A module with a location is found there.  */
export function queryOptionsOf(
  testCase: CatalogCase,
  dependencies: readonly Dependency[],
  test: XmlNode,
): QueryOptions & QueryRunOptions {
  const options = optionsOf(testCase, dependencies);

  const located = new Map<string, URL>();
  for (const module of children(testCase.element, 'module')) {
    if (module.attribute('location') !== undefined) located.set(urlOf(module, 'location').href, urlOf(module));
  }
  const hasOwnBase = test.attribute('file') !== undefined && !child(testCase.environment, 'static-base-uri');
  return {
    ...options,
    ...(hasOwnBase && { baseUri: urlOf(test) }),
    resolve(url, ...rest) {
      const file = located.get(url.href);
      return file === undefined ? options.resolve?.(url, ...rest) : readFileSync(file);
    },
  };
}

/** The declarations that must come before those of variables, with the comments among them. */
const FIRST_PART =
  /^(?:\s|\(:[^]*?:\)|(?:xquery|import|declare\s+(?!variable|function|option|context|updating|%))\s*\w[^;]*;)*/;

/** The catalog leaves it to a driver to declare the variables of an environment that the query does not. */
export function withDeclarations(query: string, { environment }: CatalogCase): string {
  const sources = children(environment, 'source').map((source) => source.attribute('role') ?? '');
  const params = children(environment, 'param').filter((param) => !isYes(param, 'declared'));
  const isDeclared = (name: string): boolean =>
    [...query.matchAll(/declare\s+variable\s+(\$[^\s:;]+)/g)].some(([, declared]) => declared === name);
  const declarations = [...sources.filter((role) => role.startsWith('$')), ...params.map((p) => `$${nameOf(p)}`)]
    .filter((name) => !isDeclared(name))
    .map((name) => `declare variable ${name} external; `)
    .join('');
  return query.replace(query.includes('(:%VARDECL%:)') ? '(:%VARDECL%:)' : FIRST_PART, (part) => part + declarations);
}

/** Serialization assertions see the query's own output declarations. */
export function subjectOfResult(result: Result): Subject {
  return { ...subjectOf(result.toSequence()), text: () => result.toString() };
}
