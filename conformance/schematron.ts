import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  compileSchema,
  evaluate,
  formatError,
  parseXml,
  serialize,
  type ValidationReport,
  type XmlNode,
  XPathError,
} from '../src/node/index.js';
import { failed, type Outcome, PASSED, type Suite } from './frame/suite.js';
import { attempt } from './w3c/assertions.js';

const namespaces = {
  t: 'tag:dmaus@dmaus.name,2019:Schematron:Testsuite',
  svrl: 'http://purl.oclc.org/dsdl/svrl',
};

/** David Maus's cases. Each folder is a set, and a case passes only if it does under every binding that it is for. */
export const SCHEMATRON: Suite = {
  sets(root) {
    const folders = readdirSync(root, { withFileTypes: true }).filter((entry) => entry.isDirectory());
    return new Map(
      folders.map(({ name: set }) => [
        set,
        () =>
          readdirSync(new URL(`${set}/`, root))
            .filter((file) => file.endsWith('.xml'))
            .sort()
            .map((file) => ({
              name: file.slice(0, -4),
              run: (wantsDetail: boolean) => run(new URL(`${set}/${file}`, root), wantsDetail),
            })),
      ]),
    );
  },
};

function nodes(context: XmlNode, path: string): XmlNode[] {
  return evaluate(path, { context, namespaces }).toJS() as XmlNode[];
}

function text(context: XmlNode, path: string): string {
  return evaluate(`string(${path})`, { context, namespaces }).toJS()[0] as string;
}

function run(file: URL, wantsDetail: boolean): Outcome {
  const [testCase] = nodes(parseXml(file), 't:testcase');
  const folder = mkdtempSync(join(tmpdir(), 'jute-schematron-'));
  const write = (name: string, content: string): URL => {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return pathToFileURL(path);
  };
  try {
    const [source] = nodes(testCase, 't:documents/t:primary, t:documents/t:secondary').map((holder) =>
      write(text(holder, '@filename'), serialize(nodes(holder, '*')[0])),
    );
    const phase = text(testCase, 't:schemas/@phase') || undefined;
    const needsXslt2 = text(testCase, '@features').split(/\s+/).includes('xslt2');
    const trials = ['xslt', 'xslt2', 'xslt3'].slice(needsXslt2 ? 1 : 0).flatMap((binding) => {
      const schema = schemaFor(testCase, binding);
      return schema === undefined ? [] : { binding, schema };
    });
    if (trials.length === 0) return failed('it has no schema for any binding');
    for (const { binding, schema } of trials) {
      const result = attempt(() =>
        compileSchema(write('schema.sch', schema), { phase, access: 'files' }).validate(source),
      );
      const problem = judge(testCase, result);
      if (problem === undefined) continue;
      const detail = [file.pathname, result instanceof XPathError ? formatError(result) : result.svrl()].join('\n');
      return { ...failed(`under ${binding}, ${problem}`), detail: wantsDetail ? detail : undefined };
    }
    return PASSED;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The schema that names a binding, or else the one that names none, which is for all. */
function schemaFor(testCase: XmlNode, binding: string): string | undefined {
  const own = nodes(testCase, `t:schemas/*[@queryBinding = '${binding}']`).at(0);
  if (own !== undefined) return serialize(own);
  const general = nodes(testCase, 't:schemas/*[not(@queryBinding)]').at(0);
  return general && serialize(general).replace(/<[\w.:-]+/, `$& queryBinding="${binding}"`);
}

function judge(testCase: XmlNode, result: ValidationReport | XPathError): string | undefined {
  const expected = text(testCase, '@expect');
  if (result instanceof XPathError) {
    return expected === 'error' ? undefined : `expected ${expected}, got the error ${result.code}: ${result.message}`;
  }
  // A test that could not be evaluated also makes a document invalid, which is not the verdict that a case means.
  const broken = result.errors.find(({ cause }) => cause !== undefined);
  if (broken !== undefined) return `expected ${expected}, but ${broken.message}`;
  const verdict = result.valid ? 'valid' : 'invalid';
  if (verdict !== expected) return `expected ${expected}, got ${verdict}`;
  const svrl = parseXml(result.svrl());
  const failures = nodes(svrl, '//(svrl:failed-assert | svrl:successful-report)');
  if (failures.length !== result.errors.length + result.warnings.length) return 'the SVRL differs from the findings';
  const tests = nodes(testCase, 't:expectations/t:expectation').map((expectation) => text(expectation, '@test'));
  const unmet = tests.find((test) => text(svrl, `boolean(${test})`) !== 'true');
  return unmet === undefined ? undefined : `the SVRL does not satisfy ${unmet}`;
}
