import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { compileSchema, formatError, type Schema } from '../../src/node/index.js';
import { failed, notApplicable, type Outcome, type Suite, type TestCase } from '../frame/suite.js';
import { judge } from '../w3c/xsd.js';
import { mutate } from './mutations.js';

const MUTANTS = 200;
const SAML = '/usr/share/xml/opensaml/saml-schema';
const DITA = '/usr/share/dita-ot/schema/technicalContent/xsd';

/** The schema of each document. */
const SCHEMAS: Readonly<Record<string, string>> = {
  'docbook-book': '/usr/share/xml/docbook/schema/xsd/5.0/docbook.xsd',
  'saml-response': `${SAML}-protocol-2.0.xsd`,
  'saml-metadata': `${SAML}-metadata-2.0.xsd`,
  'dita-task': `${DITA}/task.xsd`,
  'dita-reference': `${DITA}/reference.xsd`,
  'dita-map': `${DITA}/map.xsd`,
};

/** With Debian's DocBook 5, SAML and DITA schemas, a document and its mutants are valid just where xmllint says so. */
export const XMLLINT: Suite = {
  defaultFolder: () => 'conformance/xmllint/documents',
  sets: (folder) => new Map(Object.keys(SCHEMAS).map((name) => [name, () => casesOf(name, folder)])),
};

function casesOf(set: string, folder: URL): TestCase[] {
  const catalog = new URL('catalog.xml', folder);
  const original = readFileSync(new URL(`${set}.xml`, folder), 'utf8');
  const mutants = Array.from({ length: MUTANTS }, (_, index) => mutate(original, index + 1));
  const documents = [{ text: original, change: 'unchanged' }, ...mutants];
  const texts = documents.map(({ text }) => text);
  const verdicts = existsSync(SCHEMAS[set]) ? askXmllint(SCHEMAS[set], catalog, texts) : undefined;
  let schema: Schema | undefined;

  const run = (index: number, wantsDetail: boolean): Outcome => {
    if (verdicts === undefined) return notApplicable('need xmllint, and a schema that is not installed');
    const { isValid, printed } = verdicts[index];
    if (index === 0 && !isValid) return failed(`xmllint refuses the good document: ${printed}`);
    schema ??= compileSchema(pathToFileURL(SCHEMAS[set]), { access: 'files', catalogs: [catalog] });
    const { text, change } = documents[index];
    const { errors } = schema.validate(text);
    const expected = isValid ? 'valid' : 'invalid';
    const { status, reason } = judge(expected, errors);
    return {
      status,
      reason: reason && `${change}: ${reason}`,
      subsets: [`${expected} for xmllint`],
      detail: wantsDetail ? [text, change, printed, ...errors.map((e) => formatError(e))].join('\n') : undefined,
    };
  };
  return documents.map((_, index) => ({ name: `${set}-${index}`, run: (wantsDetail) => run(index, wantsDetail) }));
}

/** One run judges all the texts, since xmllint is slow to compile these schemas. Undefined without xmllint. */
function askXmllint(
  schema: string,
  catalog: URL,
  texts: readonly string[],
): { isValid: boolean; printed: string }[] | undefined {
  const folder = mkdtempSync(join(tmpdir(), 'jute-xmllint-'));
  try {
    const files = texts.map((_, index) => `${index}.xml`);
    files.forEach((file, index) => writeFileSync(join(folder, file), texts[index]));
    const { error, stderr } = spawnSync('xmllint', ['--nonet', '--noout', '--schema', schema, ...files], {
      cwd: folder,
      env: { ...process.env, XML_CATALOG_FILES: fileURLToPath(catalog) },
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    if (error !== undefined) return undefined;
    const lines = stderr.split('\n');
    return files.map((file) => {
      const isValid = lines.includes(`${file} validates`);
      if (!isValid && !lines.includes(`${file} fails to validate`)) throw new Error(`xmllint failed: ${stderr}`);
      return { isValid, printed: lines.filter((line) => line.startsWith(file)).join('\n') };
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
