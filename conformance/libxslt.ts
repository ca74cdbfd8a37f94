import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { compile, formatError, type Result, XPathError } from '../src/node/index.js';
import { isSameXml } from './canonical.js';
import { difference, failed, notApplicable, type Outcome, PASSED, type Suite, type TestCase } from './frame/suite.js';
import { attempt } from './w3c/assertions.js';

/** libxslt's own cases: NAME.xsl on NAME.xml gives NAME.out. Each folder that has stylesheets is a set. */
export const LIBXSLT: Suite = {
  sets(root) {
    const stylesheets = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((path) =>
      path.endsWith('.xsl'),
    );
    const folders = [...new Set(stylesheets.map((path) => path.replace(/[\\/]?[^\\/]*$/, '')))].sort();
    return new Map(folders.map((set) => [set, () => casesIn(new URL(`${set || '.'}/`, root))]));
  },
};

function casesIn(folder: URL): TestCase[] {
  const names = readdirSync(folder).flatMap((file) => (file.endsWith('.xsl') ? [file.slice(0, -4)] : []));
  return names.sort().map((name) => ({ name, run: (wantsDetail) => run(folder, name, wantsDetail) }));
}

function run(folder: URL, name: string, wantsDetail: boolean): Outcome {
  const [stylesheet, source, out] = ['xsl', 'xml', 'out'].map((extension) => new URL(`${name}.${extension}`, folder));
  if (!existsSync(out)) return notApplicable('have no .out file');
  const notes = [stylesheet, source, out].map(({ pathname }) => pathname);
  const result = attempt(() =>
    compile(stylesheet, {
      compatibility: 'xslt1',
      access: 'files',
      onWarning: (warning) => notes.push(formatError(warning, { severity: 'warning' })),
    }).transform({
      source,
      // libxslt's driver passes these to every case.
      params: { test: 'passed_value', test2: 'passed_value2' },
      baseOutputUri: new URL(`${name}.result`, folder),
      onMessage: (message) => notes.push(`message: ${message}`),
    }),
  );
  const isError = result instanceof XPathError;
  const outcome = isError ? failed(`error ${result.code}: ${result.message}`) : compare(readFileSync(out), result);
  return wantsDetail ? { ...outcome, detail: [...notes, isError ? formatError(result) : result].join('\n') } : outcome;
}

/** As trees where both are XML; otherwise as text, apart from the XML declaration and the space around it all. */
function compare(expected: Uint8Array, result: Result): Outcome {
  const actual = result.toBytes();
  if (isSameXml(expected, actual)) return PASSED;
  const [wanted, got] = [expected, actual].map((bytes) =>
    Buffer.from(bytes)
      .toString('latin1')
      .replace(/^<\?xml .*?\?>/, '')
      .replace(/^[ \t\r\n]+|[ \t\r\n]+$/g, ''),
  );
  return wanted === got ? PASSED : failed(difference(wanted, got));
}
