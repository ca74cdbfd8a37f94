import { readFileSync } from 'node:fs';
import {
  evaluate,
  type EvaluateOptions,
  type Sequence,
  serialize,
  type XPathOptions,
  type XmlNode,
} from '../../src/node/index.js';
import { notApplicable, type Outcome, type Suite } from '../frame/suite.js';
import { attributesOf } from '../nodes.js';
import { attempt, check, describe, type Observation, type Subject } from './assertions.js';
import { type CatalogCase, child, children, isYes, nameOf, placeOf, required, urlOf, w3cSuite } from './catalog.js';
import { type Claims, type Dependency, unmet } from './dependencies.js';
import { parameters, resourcesOf, selected, sourceOf, withOurCollations } from './environment.js';
import { needsSchemas, SCHEMA_AWARE, schemasOf } from './schemas.js';

/** The variables that the catalog's documentation asks to be set. */
const ENVIRONMENT = { QTTEST: '42', QTTEST2: 'other', QTTESTEMPTY: '' };

export const QT3: Suite = w3cSuite(run);

function run(testCase: CatalogCase, wantsDetail: boolean): Outcome {
  const dependencies = dependenciesOf(testCase);
  const reason = whyInapplicable(dependencies);
  if (reason !== undefined) return notApplicable(reason);
  const text = textOf(child(testCase.element, 'test') as XmlNode);
  const options = optionsOf(testCase, dependencies);
  const result = attempt(() => subjectOf(evaluate(text, options)));
  return judge(testCase, { text, dependencies, options, result }, wantsDetail);
}

export function dependenciesOf({ element, set }: CatalogCase): Dependency[] {
  const own = children(element, 'dependency').map(dependencyOf);
  const isOverridden = ({ value }: Dependency): boolean => own.some((other) => other.value === value);
  const shared = children(set, 'dependency').map(dependencyOf);
  return [...own, ...shared.filter((dependency) => !isOverridden(dependency))];
}

export function whyInapplicable(dependencies: readonly Dependency[], claims?: Claims): string | undefined {
  const specs = dependencies.filter(({ type }) => type === 'spec');
  return unmet(specs, claims) ?? unmet(dependencies, claims);
}

export function textOf(test: XmlNode): string {
  return withOurCollations(test.attribute('file') === undefined ? test.stringValue : readFileSync(urlOf(test), 'utf8'));
}

/** What was run for a case, and what came of it. */
export interface Trial {
  readonly text: string;
  readonly dependencies: readonly Dependency[];
  readonly options: XPathOptions;
  readonly result: Observation['result'];
  readonly resolve?: Observation['resolve'];
}

export function judge(testCase: CatalogCase, trial: Trial, wantsDetail: boolean): Outcome {
  const { element, environment } = testCase;
  const { text, dependencies, options, result } = trial;
  const observation = { result, resolve: trial.resolve, namespaces: options.namespaces, ...schemasOf(environment) };
  const assertion = child(child(element, 'result')) as XmlNode;
  const isAware = needsSchemas(testCase, dependencies) || options.schemas !== undefined;
  const outcome = { ...check(assertion, observation), subsets: isAware ? [SCHEMA_AWARE] : [] };
  if (!wantsDetail) return outcome;
  const expected = serialize(assertion).replace(/ xmlns="[^"]*"/, '');
  return { ...outcome, detail: [placeOf(element), text, `expected: ${expected}`, describe(observation)].join('\n') };
}

function dependencyOf(element: XmlNode): Dependency {
  const satisfied = element.attribute('satisfied') !== 'false';
  return { type: required(element, 'type'), value: required(element, 'value'), satisfied };
}

export function optionsOf(testCase: CatalogCase, dependencies: readonly Dependency[]): XPathOptions & EvaluateOptions {
  const { element, environment } = testCase;
  const all = (name: string): XmlNode[] => children(environment, name);
  const load = (source: XmlNode): XmlNode =>
    sourceOf(source, source.attribute('uri') ? urlOf(source, 'uri') : undefined);
  const withRole = (start: string): XmlNode[] => all('source').filter((s) => s.attribute('role')?.startsWith(start));
  const baseUri = all('static-base-uri')[0]?.attribute('uri') ?? element.baseUri;
  const collation = all('collation').find((candidate) => isYes(candidate, 'default'));
  return {
    ...resourcesOf(testCase, load),
    ...schemasOf(environment),
    modules: modulesOf(testCase),
    baseUri: baseUri === '#UNDEFINED' ? undefined : baseUri,
    namespaces: Object.fromEntries(all('namespace').map((n) => [required(n, 'prefix'), required(n, 'uri')])),
    context: withRole('.').map(load)[0] ?? all('context-item').map((item) => selected(item))[0],
    variables: {
      ...parameters(all('param')),
      ...Object.fromEntries(withRole('$').map((source) => [required(source, 'role').slice(1), load(source)])),
    },
    defaultCollation: collation && withOurCollations(required(collation, 'uri')),
    decimalFormats: Object.fromEntries(all('decimal-format').map(decimalFormatOf)),
    backwardsCompatible: dependencies.some(({ value, satisfied }) => value === 'xpath-1.0-compatibility' && satisfied),
    environment: ENVIRONMENT,
    onTrace: () => {},
  };
}

function decimalFormatOf(element: XmlNode): [string, Record<string, string>] {
  const attributes = attributesOf(element);
  const properties = attributes.map((attribute) => [attribute.name?.local ?? '', attribute.stringValue] as const);
  return [element.attribute('name') === undefined ? '' : nameOf(element), Object.fromEntries(properties)];
}

export function subjectOf(sequence: Sequence): Subject {
  return {
    value: () => sequence,
    context: () =>
      evaluate('$result[last() eq 1][. instance of node()]', { variables: { result: sequence } }).toJS()[0] as
        XmlNode | undefined,
    tree: () => sequence,
    text: () => serialize(sequence),
  };
}

/** The library modules that have no location, and so are known by their namespace alone. */
function modulesOf({ element }: CatalogCase): Record<string, URL[]> {
  const modules: Record<string, URL[]> = {};
  for (const module of children(element, 'module'))
    if (module.attribute('location') === undefined) (modules[required(module, 'uri')] ??= []).push(urlOf(module));
  return modules;
}
