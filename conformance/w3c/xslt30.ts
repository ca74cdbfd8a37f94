import {
  compile,
  evaluate,
  type Result,
  serialize,
  type Source,
  type TransformOptions,
  type XPathError,
  type XmlNode,
} from '../../src/node/index.js';
import { reloaded } from './exported.js';
import { ForcedStreaming, unparsedSource } from './streaming.js';
import { failed, notApplicable, type Outcome, type Suite } from '../frame/suite.js';
import { attempt, check, describe, type Observation, type Subject } from './assertions.js';
import { type CatalogCase, child, children, descendants, isYes, nameOf, placeOf, urlOf, w3cSuite } from './catalog.js';
import { type Dependency, unmet } from './dependencies.js';
import { parameters, resourcesOf, selected, sourceOf } from './environment.js';
import { needsSchemas, SCHEMA_AWARE, schemasOf, validationOf } from './schemas.js';
import { importsSchema, lacksFile } from './undeclared-needs.js';

const UTF8_MARK = [0xef, 0xbb, 0xbf];

type Compatibility = 'xslt1' | 'xslt3';

interface Settings {
  readonly compatibility: Compatibility;
  readonly assertions: boolean;
  /** Whether XTSE3430 is an error. */
  readonly isStrict: boolean;
  readonly streaming: ForcedStreaming | undefined;
  /** Told of a stylesheet whose saved tree did not serve. If it is given, each is exported and loaded again. */
  readonly onUnloaded: ((reason: string) => void) | undefined;
}

export const XSLT30: Suite = w3cSuite((testCase, wantsDetail) => run(testCase, wantsDetail, 'xslt3'));

/** The same cases, each with its source streamed or projected wherever that is allowed, whatever its size. */
export const XSLT30_FORCED: Suite = {
  ...w3cSuite((testCase, wantsDetail) => run(testCase, wantsDetail, 'xslt3', 'forced')),
  failsAs: 'xslt30',
};

/** The same cases, each with its stylesheet exported and loaded again. */
export const XSLT30_EXPORTED: Suite = {
  ...w3cSuite((testCase, wantsDetail) => run(testCase, wantsDetail, 'xslt3', 'exported')),
  failsAs: 'xslt30',
};

/** The cases for XSLT 1.0 and later, in the mode that a user with 1.0 stylesheets gets. */
export const XSLT10: Suite = w3cSuite((testCase, wantsDetail) =>
  isForXslt10(dependenciesOf(testCase)) ? run(testCase, wantsDetail, 'xslt1') : notApplicable('are not marked XSLT10+'),
);

function isForXslt10(dependencies: readonly Dependency[]): boolean {
  return dependencies.some(({ value }) => value === 'XSLT10+');
}

function run(
  testCase: CatalogCase,
  wantsDetail: boolean,
  compatibility: Compatibility,
  variant?: 'forced' | 'exported',
): Outcome {
  const isForced = variant === 'forced';
  const { element, environment } = testCase;
  const dependencies = dependenciesOf(testCase);
  const isStreaming = dependencies.some(({ value, satisfied }) => value === 'streaming' && satisfied);
  // Assertions can be turned on and off, so the cases for either setting apply.
  const reason = unmet(dependencies.filter((d) => d.type !== 'enable_assertions'));
  if (reason !== undefined) return notApplicable(reason);
  const assertion = child(child(element, 'result')) as XmlNode;

  if (isStreaming && lacksFile(testCase))
    return notApplicable('need a large file that this copy of the suite lacks (streaming cases)');
  const isAware = needsSchemas(testCase, dependencies) || (isStreaming && importsSchema(testCase));

  // These cases are about what is done with a construct that cannot be streamed.
  const isStrict =
    isStreaming && !dependencies.some(({ value, satisfied }) => value === 'streaming-fallback' && satisfied);
  const streaming = isStreaming || isForced ? new ForcedStreaming() : undefined;
  const assertions = !dependencies.some((d) => d.type === 'enable_assertions' && !d.satisfied);
  const unloaded: string[] = [];
  const onUnloaded = variant === 'exported' ? (why: string): void => void unloaded.push(why) : undefined;
  const observation = observe(testCase, { compatibility, assertions, isStrict, streaming, onUnloaded });
  const judged = unloaded.length > 0 ? failed(unloaded[0]) : check(assertion, observation);
  const unstreamed = isStrict && judged.status === 'passed' ? streaming?.unstreamed() : undefined;
  const subsets = [
    ...(compatibility === 'xslt3' && isForXslt10(dependencies) ? ['XSLT10+'] : []),
    ...(isStreaming ? ['streaming cases'] : []),
    ...(isAware ? [SCHEMA_AWARE] : []),
    ...(isAware && isStreaming ? [`${SCHEMA_AWARE} that stream`] : []),
    ...new Set(isForced ? streaming?.readings.map(({ way }) => `read as ${way}`) : []),
  ];
  const outcome = { ...(unstreamed === undefined ? judged : failed(unstreamed)), subsets };
  if (!wantsDetail) return outcome;
  const files = [...descendants(environment), ...descendants(element)].filter((e) => e.attribute('file'));
  const lines = [placeOf(element), ...files.map((file) => `${file.name?.local}: ${urlOf(file).pathname}`)];
  const expected = serialize(assertion).replace(/ xmlns="[^"]*"/, '');
  return { ...outcome, detail: [...lines, `expected: ${expected}`, describe(observation)].join('\n') };
}

/** Those of the case, and those of its set. A case's own `spec` takes the place of the set's. */
function dependenciesOf({ element, set }: CatalogCase): Dependency[] {
  const [own, shared] = [element, set].map((parent) =>
    children(child(parent, 'dependencies')).map((dependency) => ({
      type: dependency.name?.local ?? '',
      value: dependency.attribute('value') ?? '',
      satisfied: dependency.attribute('satisfied') !== 'false',
    })),
  );
  return [...own, ...shared.filter(({ type }) => type !== 'spec' || !own.some((other) => other.type === 'spec'))];
}

function observe(testCase: CatalogCase, settings: Settings): Observation {
  const { compatibility, assertions, isStrict, streaming, onUnloaded } = settings;
  const { element, environment } = testCase;
  const test = child(element, 'test') as XmlNode;
  const all = (name: string): XmlNode[] => [...children(test, name), ...children(environment, name)];
  const messages: Subject[] = [];
  const warnings: XPathError[] = [];
  const isSecondary = (module: XmlNode): boolean => module.attribute('role') === 'secondary';
  const principal = [...all('stylesheet'), ...all('package')].find((module) => !isSecondary(module));
  const source = all('source').find((candidate) => candidate.attribute('role') === '.');
  const output = all('output')[0];
  const isRaw = output?.attribute('tree') === 'no' && !isYes(output, 'serialize');
  const expectations = descendants(child(element, 'result'));
  // An error may arise only in serializing, and text is what most callers ask for.
  const wantsText = expectations.some(({ name }) => /serializ|^error$/.test(name?.local ?? ''));
  const file = output?.attribute('file') ?? 'results/output.xml';
  const baseOutputUri = file === '#absent' ? undefined : new URL(file, element.baseUri).href;
  const resources = resourcesOf(testCase, (served) =>
    isStrict || (served.attribute('file') && !validationOf(served)) ? unparsedSource(served) : sourceOf(served),
  );

  const result = attempt(() => {
    const onWarning = (warning: XPathError): void => void warnings.push(warning);
    const compiled = compile(principal === undefined ? associatedStylesheet(source as XmlNode) : urlOf(principal), {
      ...resources,
      ...schemasOf(environment),
      compatibility,
      streamability: isStrict ? 'strict' : 'fallback',
      staticParams: parameters(all('param').filter((param) => isYes(param, 'static'))),
      packages: all('package')
        .filter(isSecondary)
        .map((used) => urlOf(used)),
      onWarning,
    });
    // The file must give the warnings again.
    if (onUnloaded !== undefined) warnings.length = 0;
    const sheet = onUnloaded === undefined ? compiled : reloaded(compiled, { ...resources, onWarning }, onUnloaded);
    const transformed = sheet.transform({
      ...resources,
      ...entryOf(test, source, streaming !== undefined),
      ...{ monitor: streaming },
      params: parameters(all('param').filter((param) => !isYes(param, 'static'))),
      prefer: output?.attribute('tree') === 'no' ? 'sequence' : wantsText ? undefined : 'node',
      baseOutputUri,
      assertions,
      onMessage: ({ content }) => messages.push(messageSubject(content)),
      onTrace: () => {},
    });
    if (wantsText) for (const each of [transformed, ...transformed.documents.values()]) each.toString();
    return subjectOf(transformed, isRaw, baseOutputUri ?? element.baseUri);
  });
  return { result, messages, warnings, ...schemasOf(environment) };
}

/** The stylesheet that a source names in its xml-stylesheet instruction. */
function associatedStylesheet(source: XmlNode): Source {
  const document = sourceOf(source);
  const instruction = String(evaluate('string(/processing-instruction(xml-stylesheet)[1])', { context: document }));
  const href = /href=["']([^"']*)/.exec(instruction)?.[1] ?? '';
  return href.startsWith('#') ? (document.elementWithId(href.slice(1)) ?? document) : new URL(href, document.baseUri);
}

/**
 * Where the transformation starts.
 * @param mayStream whether to leave the parsing of the source to it
 */
function entryOf(test: XmlNode, source: XmlNode | undefined, mayStream: boolean): TransformOptions {
  const [template, mode, call] = ['template', 'mode', 'function'].map((kind) => child(test, `initial-${kind}`));
  const given = source && (source.attribute('file') || child(source, 'content')) ? source : undefined;
  const validation = validationOf(given);
  const isUnparsed =
    (mayStream || validation) && given && (given.attribute('select') ?? mode?.attribute('select')) === undefined;
  const document = given && !isUnparsed ? sourceOf(given) : undefined;
  const params = children(template ?? mode, 'param');
  const context = source?.attribute('select') === undefined ? document : selected(source, document);
  return {
    ...(isUnparsed && { source: unparsedSource(given), baseUri: given.baseUri, validation }),
    context,
    select: mode?.attribute('select') === undefined ? context : selected(mode, document),
    initialTemplate: template && nameOf(template),
    initialMode: mode && nameOf(mode),
    initialFunction: call && { name: nameOf(call), args: children(call, 'param').map((param) => selected(param)) },
    templateParams: parameters(params.filter((param) => !isYes(param, 'tunnel'))),
    tunnelParams: parameters(params.filter((param) => isYes(param, 'tunnel'))),
  };
}

function subjectOf(result: Result, isRaw: boolean, baseUri: string | undefined): Subject {
  return {
    value: () => (isRaw ? result.toSequence() : result.toNode()),
    context: () => (isRaw ? undefined : result.toNode()),
    tree: () => result.toNode(),
    // Only the bytes have the byte order mark.
    text: () => (UTF8_MARK.every((byte, i) => result.toBytes()[i] === byte) ? '\uFEFF' : '') + result.toString(),
    document(uri) {
      const document = result.documents.get(new URL(uri, baseUri).href);
      return document && subjectOf(document, false, baseUri);
    },
  };
}

function messageSubject(content: XmlNode): Subject {
  return { value: () => content, context: () => content, tree: () => content, text: () => serialize(content) };
}
