import { existsSync } from 'node:fs';
import { compileSchema, formatError, parseXml, type Schema, type XmlNode, XPathError } from '../../src/node/index.js';
import { failed, notApplicable, type Outcome, PASSED, type Suite, type TestCase } from '../frame/suite.js';
import { child, children, placeOf, required } from './catalog.js';

/** The catalog's tokens for what Jute is. Its Unicode is the host's, and the suite knows none later than 6. */
const VERSIONS = new Set(['1.1', 'full-xpath-in-CTA', 'Unicode_6.0.0']);
/** For a group without a schema. Its namespace is no instance's, so that an instance may name a schema for any. */
const BUILT_INS_ONLY = '<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:unused"/>';
const READING = { access: 'files', catalogs: [], onWarning: () => {} } as const;

/** The W3C XML Schema test suite, for a processor of XSD 1.1. Each file of the catalog is a set. */
export const XSD: Suite = {
  sets(folder) {
    const files = children(child(parseXml(new URL('suite.xml', folder))), 'testSetRef').map(linkOf);
    const nameOf = ({ href }: URL): string =>
      href
        .slice(folder.href.length)
        .replace('Meta/', '-')
        .replace(/(_w3c)?\.\w+$/, '');
    return new Map(files.map((file) => [nameOf(file), () => casesOf(child(parseXml(file)) as XmlNode)]));
  },
};

function linkOf(element: XmlNode): URL {
  const url = new URL(element.attribute('Q{http://www.w3.org/1999/xlink}href') ?? '', element.baseUri);
  if (!existsSync(url)) throw new Error(`there is no file ${url}`);
  return url;
}

/** A schema case has the name of its group, and an instance case is `group/instance`. */
function casesOf(set: XmlNode): TestCase[] {
  return children(set, 'testGroup').flatMap((element) => {
    const group = new Group(set, element);
    const name = required(element, 'name');
    return [...children(element, 'schemaTest'), ...children(element, 'instanceTest')].map((test) => ({
      name: isSchemaTest(test) ? name : `${name}/${required(test, 'name')}`,
      run: (wantsDetail) => group.run(test, wantsDetail),
    }));
  });
}

function isSchemaTest(test: XmlNode): boolean {
  return test.name?.local === 'schemaTest';
}

function versionsOf(element: XmlNode): string[] {
  return element.attribute('version')?.match(/\S+/g) ?? [];
}

/** A set, a group or a test is for a processor with any of its versions. */
function applies(element: XmlNode): boolean {
  const versions = versionsOf(element);
  return versions.length === 0 || versions.some((version) => VERSIONS.has(version));
}

/** An expectation is for a processor with all of its versions, and the most particular one holds. */
function expectationOf(test: XmlNode): string | undefined {
  return children(test, 'expected')
    .filter((expected) => versionsOf(expected).every((version) => VERSIONS.has(version)))
    .sort((a, b) => versionsOf(b).length - versionsOf(a).length)[0]
    ?.attribute('validity');
}

/** The tests of one schema. */
class Group {
  /** The schema of the group that ran last, so that a set's schemas are not all held. */
  private static latest: { group: Group; schema: Schema | XPathError } | undefined;

  constructor(
    private readonly set: XmlNode,
    private readonly element: XmlNode,
  ) {}

  run(test: XmlNode, wantsDetail: boolean): Outcome {
    if (![this.set, this.element, test].every(applies)) return notApplicable('are for XSD 1.0 or an older Unicode');
    const status = child(test, 'current')?.attribute('status');
    if (status !== 'accepted' && status !== 'stable') return notApplicable('are neither accepted nor stable');
    const expected = expectationOf(test);
    if (expected !== 'valid' && expected !== 'invalid') return notApplicable('prescribe no outcome for XSD 1.1');

    const schema = this.schema();
    const instances = children(test, 'instanceDocument').map(linkOf);
    let errors: readonly XPathError[];
    let outcome: Outcome;
    if (schema instanceof XPathError) {
      errors = schema.errors;
      outcome = isSchemaTest(test) ? judge(expected, errors) : failed(`its schema is refused: ${describe(schema)}`);
    } else {
      const reports = instances.map((url) => schema.validate(url, { ...READING, useSchemaLocation: true }));
      errors = reports.flatMap((report) => report.errors);
      if (reports.every(({ valid }) => valid) !== (errors.length === 0)) throw new Error('`valid` belies `errors`');
      outcome = judge(expected, errors);
    }
    const subsets = [`${expected} ${isSchemaTest(test) ? 'schemas' : 'instances'}`];
    if (!wantsDetail) return { ...outcome, subsets };
    const files = [...this.documents(), ...instances].map(({ pathname }) => pathname);
    return { ...outcome, subsets, detail: [placeOf(test), ...files, ...errors.map((e) => formatError(e))].join('\n') };
  }

  private documents(): URL[] {
    return children(child(this.element, 'schemaTest'), 'schemaDocument').map(linkOf);
  }

  private schema(): Schema | XPathError {
    if (Group.latest?.group !== this) Group.latest = { group: this, schema: this.compile() };
    return Group.latest.schema;
  }

  private compile(): Schema | XPathError {
    const documents = this.documents();
    try {
      return compileSchema(documents.length === 0 ? BUILT_INS_ONLY : documents, READING);
    } catch (error) {
      if (error instanceof XPathError) return error;
      throw error;
    }
  }
}

function describe({ code, message }: XPathError): string {
  return `${code}: ${message}`;
}

/**
 * The suite names no error codes. Invalid means that every error has a place, and is either a constraint of XSD, whose
 * names are in lower case, or a fault of well-formedness. So a crash, a limit or an unreadable file is no pass.
 */
export function judge(expected: 'valid' | 'invalid', errors: readonly XPathError[]): Outcome {
  if (expected === 'valid') return errors.length === 0 ? PASSED : failed(`expected valid, got ${describe(errors[0])}`);
  if (errors.length === 0) return failed('expected invalid, but it was accepted');
  const unrelated = errors.find(({ code, location }) => location === undefined || !/^([a-z]|FODC0002$)/.test(code));
  if (unrelated === undefined) return PASSED;
  const reason = unrelated.location === undefined ? 'an error with no place' : 'no constraint of XSD';
  return { status: 'wrong code', reason: `${reason}: ${describe(unrelated)}` };
}
