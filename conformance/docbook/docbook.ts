import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { compile, parseXml } from '../../src/node/index.js';
import { canonical, canonicalOfText } from '../canonical.js';
import { difference, failed, notApplicable, type Outcome, PASSED, type Suite } from '../frame/suite.js';

const XSL = '/usr/share/xml/docbook/stylesheet/docbook-xsl';
const YELP = '/usr/share/yelp-xsl/xslt';
const CATALOG = '/etc/xml/catalog';
const BOOK = 'conformance/docbook/book/book.xml';
const BOOK5 = 'conformance/docbook/book/book5.xml';
const PAGE = 'conformance/docbook/book/help.page';
const PRINCIPAL = 'result';
const TIMESTAMP = /\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ/g;

type Parameters = Readonly<Record<string, string>>;
type Run = readonly [stylesheet: string, source: string, parameters?: Parameters];
type Files = ReadonlyMap<string, Buffer>;

const NUMBERED: Parameters = { 'section.autolabel': '1', 'glossary.sort': '1', 'bibliography.numbered': '1' };

function runs(paper: string): Record<string, Record<string, Run>> {
  const formats = (xsl: string, source: string): Record<string, Run> => ({
    html: [`${xsl}/html/docbook.xsl`, source],
    xhtml5: [`${xsl}/xhtml5/docbook.xsl`, source],
    chunk: [`${xsl}/html/chunk.xsl`, source, NUMBERED],
    fo: [`${xsl}/fo/docbook.xsl`, source],
    manpages: [`${xsl}/manpages/docbook.xsl`, source],
  });
  return {
    docbook4: {
      ...formats(XSL, BOOK),
      xhtml: [`${XSL}/xhtml/docbook.xsl`, BOOK, NUMBERED],
      epub3: [`${XSL}/epub3/chunk.xsl`, BOOK, { 'base.dir': 'OEBPS/' }],
      profile: [`${XSL}/html/profile-docbook.xsl`, BOOK, { 'profile.os': 'linux' }],
    },
    docbook5: { ...formats(`${XSL}-ns`, BOOK5), paper: [`${XSL}-ns/html/docbook.xsl`, paper] },
    conversion: {
      'add-namespace': [`${XSL}-ns/html/docbook.xsl`, BOOK],
      'strip-namespace': [`${XSL}/html/docbook.xsl`, paper],
    },
    yelp: {
      docbook: [`${YELP}/docbook/html/db2html.xsl`, BOOK],
      mallard: [`${YELP}/mallard/html/mal2xhtml.xsl`, PAGE],
    },
  };
}

/** Debian's DocBook and Yelp stylesheets give the same files as with xsltproc. The folder has prague2011mhk.xml. */
export const DOCBOOK: Suite = {
  sets(folder) {
    const sets = Object.entries(runs(fileURLToPath(new URL('prague2011mhk.xml', folder))));
    return new Map(
      sets.map(([set, cases]) => [
        set,
        () => Object.entries(cases).map(([name, run]) => ({ name, run: () => compareRuns(run) })),
      ]),
    );
  },
};

function compareRuns(run: Run): Outcome {
  if (!existsSync(run[0])) return notApplicable('need a stylesheet that is not installed');
  const folder = mkdtempSync(join(tmpdir(), 'jute-docbook-'));
  try {
    const expected = runXsltproc(run, folder);
    return expected === undefined ? notApplicable('need xsltproc') : compareFiles(expected, runJute(run, folder));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function runXsltproc([stylesheet, source, parameters = {}]: Run, folder: string): Files | undefined {
  const passed = Object.entries(parameters).flatMap((parameter) => ['--stringparam', ...parameter]);
  const args = ['--nonet', '--xinclude', ...passed, '-o', join(folder, PRINCIPAL), stylesheet, resolve(source)];
  const { error, status, stderr } = spawnSync('xsltproc', args, {
    env: { ...process.env, XML_CATALOG_FILES: CATALOG },
  });
  if (error !== undefined) return undefined;
  if (status !== 0) throw new Error(`xsltproc failed: ${stderr.toString()}`);
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map(({ parentPath, name }) => join(parentPath, name));
  return new Map(paths.map((path) => [relative(folder, path), readFileSync(path)]));
}

function runJute([stylesheet, source, params]: Run, folder: string): Files {
  const quiet = (): void => {};
  const result = compile(pathToFileURL(stylesheet), {
    access: 'files',
    catalogs: [pathToFileURL(CATALOG)],
    onWarning: quiet,
  }).transform({
    source: pathToFileURL(source),
    xinclude: true,
    params,
    baseOutputUri: pathToFileURL(join(folder, PRINCIPAL)),
    onMessage: quiet,
  });
  const files = new Map([[PRINCIPAL, Buffer.from(result.toBytes())]]);
  for (const [uri, document] of result.documents) {
    files.set(relative(folder, fileURLToPath(uri)), Buffer.from(document.toBytes()));
  }
  return files;
}

function compareFiles(expected: Files, actual: Files): Outcome {
  const [wanted, got] = [expected, actual].map((files) => {
    const names = [...files.keys()].filter((name) => name !== PRINCIPAL || files.get(name)?.length).sort();
    const text = names.map((name) => `[${name}]\n${comparable(files.get(name) as Buffer)}\n`).join('');
    return renumberIds(text).replace(TIMESTAMP, 'the time of the run');
  });
  if (wanted === '') return failed('xsltproc wrote nothing');
  return wanted === got ? PASSED : failed(difference(wanted, got));
}

/** XML and HTML are compared as trees, with all their whitespace but not their namespace declarations. */
function comparable(bytes: Buffer): string {
  const text = bytes.toString('latin1');
  if (text.startsWith('<?xml')) return canonicalOfText(bytes, { ignoresPrefixes: true });
  if (!/^<(!DOCTYPE )?html/.test(text)) return text;
  // An HTML parser would put the line end that follows the last tag into the body.
  return canonical(parseXml(bytes.subarray(0, text.trimEnd().length), { html: true }));
}

/** Numbers generated ids in the order of their first use, so that it still matters which are the same. */
function renumberIds(text: string): string {
  const numbers = new Map<string, number>();
  return text.replace(/(?<![a-z])id[mp]?\d+/g, (id) => {
    if (!numbers.has(id)) numbers.set(id, numbers.size);
    return `id${numbers.get(id)}`;
  });
}
