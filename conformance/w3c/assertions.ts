import { readFileSync } from 'node:fs';
import {
  evaluate,
  type TransformOptions,
  formatError,
  type Sequence,
  serialize,
  XPathError,
  type XmlNode,
} from '../../src/node/index.js';
import { canonicalOfText } from '../canonical.js';
import { decode } from '../decode.js';
import { brief, difference, failed, type Outcome, PASSED } from '../frame/suite.js';
import { child, children, isYes, nameOf, prefixesOf, required, urlOf } from './catalog.js';

const ERR_NS = 'http://www.w3.org/2005/xqt-errors';

/** A result, as the assertions see it. Any of its methods may throw an XPathError. */
export interface Subject {
  /** What $result is. */
  value(): Sequence | XmlNode;
  /** The context item of an assertion. */
  context(): XmlNode | undefined;
  /** What assert-xml serializes. */
  tree(): Sequence | XmlNode;
  text(): string;
  document?(uri: string): Subject | undefined;
}

/** What a case did: it gave a result, or an error. */
export interface Observation {
  readonly result: Subject | XPathError;
  readonly namespaces?: Readonly<Record<string, string>>;
  /** Those whose types an assertion may name. */
  readonly schemas?: readonly URL[];
  /** Finds the documents that the case stored, which an assertion may read. */
  readonly resolve?: TransformOptions['resolve'];
  readonly messages?: readonly Subject[];
  readonly warnings?: readonly XPathError[];
}

/** Only an XPathError is an outcome of a case. Any other exception goes on, and fails it. */
export function attempt<T>(action: () => T): T | XPathError {
  try {
    return action();
  } catch (error) {
    if (error instanceof XPathError) return error;
    throw error;
  }
}

export function check(assertion: XmlNode, observation: Observation): Outcome {
  const { result } = observation;
  const parts = (): Outcome[] => children(assertion).map((part) => check(part, observation));
  switch (assertion.name?.local) {
    case 'all-of':
      return parts().find(({ status }) => status !== 'passed') ?? PASSED;
    case 'any-of': {
      const outcomes = parts();
      const best = (status: string): Outcome | undefined => outcomes.find((outcome) => outcome.status === status);
      return best('passed') ?? best('wrong code') ?? outcomes[0];
    }
    case 'error':
      return checkError(assertion, result);
    case 'assert-serialization-error': {
      const text = result instanceof XPathError ? result : attempt(() => result.text());
      return checkError(assertion, text instanceof XPathError ? text : result);
    }
    case 'assert-warning':
      return observation.warnings?.length ? PASSED : failed('expected a warning');
    case 'assert-message': {
      const outcomes = (observation.messages ?? []).map((message) =>
        check(child(assertion) as XmlNode, { result: message }),
      );
      if (outcomes.some(({ status }) => status === 'passed')) return PASSED;
      return failed(`no message fits: ${outcomes[0]?.reason ?? `there is none, and the result is ${show(result)}`}`);
    }
  }
  if (result instanceof XPathError) return failed(`expected a result, got ${show(result)}`);
  const outcome = attempt(() => checkResult(assertion, result, observation));
  if (outcome instanceof XPathError)
    return { ...failed(`${assertion.name?.local} raised ${show(outcome)}`), ...UNDECIDED };
  return outcome;
}

/** Marks a failure of the assertion itself, which `not` must not turn into a pass. */
const UNDECIDED = { isUndecided: true };

function checkError(assertion: XmlNode, result: Subject | XPathError): Outcome {
  const expected = required(assertion, 'code');
  if (!(result instanceof XPathError)) return failed(`expected error ${expected}, got ${brief(show(result))}`);
  const key = nameOf(assertion, expected);
  const fits = ({ code, namespace }: XPathError): boolean =>
    key === `Q{${namespace}}${code}` || (key === code && (namespace === ERR_NS || namespace === ''));
  if (expected === '*' || fits(result)) return PASSED;
  return { status: 'wrong code', reason: `expected error ${expected}, got ${show(result)}` };
}

function checkResult(assertion: XmlNode, result: Subject, observation: Observation): Outcome {
  const kind = assertion.name?.local ?? '';
  const text = assertion.stringValue;
  const namespaces = { ...prefixesOf(assertion), ...observation.namespaces };
  const xpath = (expression: string): unknown => {
    const options = { variables: { result: result.value() }, context: result.context(), baseUri: assertion.baseUri };
    const { schemas, resolve } = observation;
    return evaluate(expression, { ...options, namespaces, schemas, resolve, access: 'files' }).toJS()[0];
  };
  const verdict = (holds: boolean, expected: string): Outcome =>
    holds ? PASSED : failed(`expected ${brief(expected.trim())}, got ${brief(show(result))}`);
  if (Object.hasOwn(CONDITIONS, kind)) {
    return verdict(xpath(CONDITIONS[kind](text)) === true, `${kind.slice('assert-'.length)} ${text.trim()}`);
  }
  switch (kind) {
    case 'not': {
      const inner = check(child(assertion) as XmlNode, observation);
      return 'isUndecided' in inner ? inner : verdict(inner.status !== 'passed', `not ${text}`);
    }
    case 'assert-string-value': {
      const actual = xpath('string-join($result ! string(), " ")') as string;
      // The XSLT catalog normalizes space unless it says otherwise; QT3 only where it says so.
      const isXslt = assertion.name?.uri.includes('xslt') && assertion.attribute('normalize-space') === undefined;
      return isXslt || isYes(assertion, 'normalize-space')
        ? same(normalize(text), normalize(actual))
        : same(text, actual);
    }
    case 'assert-xml':
      return checkXml(assertion, result);
    case 'assert-serialization':
      return checkSerialization(assertion, result.text());
    case 'serialization-matches': {
      const variables = { text: result.text(), pattern: textOf(assertion), flags: assertion.attribute('flags') ?? '' };
      if (evaluate('matches($text, $pattern, $flags)', { variables }).toJS()[0] === true) return PASSED;
      return failed(`expected a match of «${brief(variables.pattern)}», got «${brief(variables.text, 300)}»`);
    }
    case 'assert-result-document': {
      const uri = required(assertion, 'uri');
      const document = result.document?.(uri);
      return document ? check(child(assertion) as XmlNode, { result: document }) : failed(`expected a document ${uri}`);
    }
    default:
      throw new Error(`the assertion ${kind} is not known`);
  }
}

/** The assertions that are an XPath condition on $result. */
const CONDITIONS: Readonly<Record<string, (text: string) => string>> = {
  assert: (text) => `boolean((${text}))`,
  'assert-true': () => '$result instance of xs:boolean and $result',
  'assert-false': () => '$result instance of xs:boolean and not($result)',
  'assert-empty': () => 'empty($result)',
  'assert-count': (text) => `count($result) eq ${text}`,
  'assert-type': (text) => `$result instance of ${text}`,
  'assert-eq': (text) =>
    // Unlike `eq`, `=` lets an untyped 12.0 equal 12, as the catalogs ask.
    `$result instance of xs:anyAtomicType and $result = exactly-one((${text}))`,
  'assert-deep-eq': (text) => `deep-equal($result, (${text}))`,
  'assert-permutation': (text) => `let $e := (${text}) return count($e) eq count($result) and
    (every $i in $e satisfies count($e[deep-equal(., $i)]) eq count($result[deep-equal(., $i)]))`,
};

function checkXml(assertion: XmlNode, result: Subject): Outcome {
  const comparison = { ignoresPrefixes: isYes(assertion, 'ignore-prefixes'), isExact: true };
  const version = assertion.attribute('xml-version') ?? '1.0';
  const actual = serialize(result.tree(), {
    method: 'xml',
    version,
    indent: false,
    'omit-xml-declaration': version === '1.0',
  });
  return same(canonicalOfText(textOf(assertion), comparison, version), canonicalOfText(actual, comparison, version));
}

function checkSerialization(assertion: XmlNode, actual: string): Outcome {
  return same(textOf(assertion), actual);
}

function same(expected: string, actual: string): Outcome {
  return expected === actual ? PASSED : failed(difference(expected, actual));
}

function normalize(text: string): string {
  return text.replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '');
}

function textOf(assertion: XmlNode): string {
  if (assertion.attribute('file') === undefined) return assertion.stringValue;
  // Some files of the suites were saved with the line ends of Windows.
  return decode(readFileSync(urlOf(assertion)), assertion.attribute('encoding')).replaceAll('\r\n', '\n');
}

function show(result: Subject | XPathError): string {
  if (result instanceof XPathError) return `error ${result.code}: ${brief(result.message)}`;
  const variables = { result: attempt(() => result.value()) };
  if (variables.result instanceof XPathError) return show(variables.result);
  const shown = attempt(() =>
    evaluate("serialize($result, map{'method':'adaptive','item-separator':', '})", { variables }),
  );
  return shown instanceof XPathError ? show(shown) : `«${String(shown).replace(/^<\?xml .*?\?>/, '')}»`;
}

/** The whole of what a case did, for `--case`. */
export function describe({ result, messages = [], warnings = [] }: Observation): string {
  const text = result instanceof XPathError ? undefined : attempt(() => result.text());
  return [
    result instanceof XPathError
      ? result.errors.map((error) => formatError(error)).join('\n')
      : `result: ${show(result)}`,
    ...(typeof text === 'string' && !show(result).includes(text) ? [`serialized: ${text}`] : []),
    ...messages.map((message) => `message: ${show(message)}`),
    ...warnings.map((warning) => formatError(warning, { severity: 'warning' })),
  ].join('\n');
}
