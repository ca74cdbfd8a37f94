import { compileQuery, type Result, type XmlNode } from '../../src/node/index.js';
import { notApplicable, type Outcome, type Suite } from '../frame/suite.js';
import { attempt } from './assertions.js';
import { type CatalogCase, children, isYes, w3cSuite } from './catalog.js';
import { UPDATE_CLAIMS } from './dependencies.js';
import { dependenciesOf, judge, textOf, whyInapplicable } from './qt3.js';
import { queryOptionsOf, subjectOfResult, withDeclarations } from './xquery.js';

/** The cases for XQuery Update. Each is a series of queries, and each query sees what the earlier ones changed. */
export const XQUERY_UPDATE: Suite = w3cSuite(run);

function run(testCase: CatalogCase, wantsDetail: boolean): Outcome {
  const dependencies = dependenciesOf(testCase);
  const reason = whyInapplicable(dependencies, UPDATE_CLAIMS);
  if (reason !== undefined) return notApplicable(reason);
  const tests = children(testCase.element, 'test');
  const texts = tests.map((test) => withDeclarations(textOf(test), testCase));
  const { context, variables = {}, ...given } = queryOptionsOf(testCase, dependencies, tests[0]);
  // What fn:put writes is kept here, and never reaches the suite's folder.
  const stored = new Map<string, string>();
  const resolve: typeof given.resolve = (url, ...rest) => stored.get(url.href) ?? given.resolve?.(url, ...rest);
  const options = { ...given, resolve };
  // The later queries of a case take its mutable source as their context item.
  const mutable = children(testCase.environment, 'source').find((source) => isYes(source, 'mutable'));
  const values = new Map<string, unknown>([...Object.entries(variables), ['.', context]]);
  const runOne = (text: string, i: number): Result => {
    const { '.': own, ...named } = Object.fromEntries(values);
    const item = own ?? (i === 0 ? undefined : named[mutable?.attribute('role')?.slice(1) ?? '']);
    const result = compileQuery(text, options).run({ context: item, variables: named, prefer: 'sequence' });
    for (const [name, value] of values) values.set(name, result.updated.get(value as XmlNode) ?? value);
    for (const [uri, document] of result.documents) stored.set(uri, document.toString());
    return result;
  };
  const result = attempt(() => subjectOfResult(texts.map(runOne)[texts.length - 1]));
  return judge(testCase, { text: texts.join('\n'), dependencies, options, result, resolve }, wantsDetail);
}
