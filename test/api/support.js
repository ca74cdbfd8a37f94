import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { XPathError } from '../../src/node/index.js';

/** A stylesheet with these declarations. */
export function stylesheet(body, version = '3.0') {
  return `<xsl:stylesheet version="${version}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:f" exclude-result-prefixes="xs f">${body}</xsl:stylesheet>`;
}

/** A stylesheet that runs without a source, and writes no XML declaration. */
export function main(instructions, declarations = '') {
  return stylesheet(`${declarations}<xsl:output omit-xml-declaration="yes"/>
    <xsl:template name="xsl:initial-template">${instructions}</xsl:template>`);
}

export function failure(action) {
  try {
    action();
  } catch (error) {
    expect(error).to.be.instanceOf(XPathError);
    return error;
  }
  return expect.fail('there was no error');
}

export function rejection(promise) {
  return promise.then(
    () => expect.fail('there was no error'),
    (error) => error,
  );
}

/** Writes files into a folder that lasts for the tests of one `describe`. Gives the function from a name to its URL. */
export function temporaryFiles(files) {
  let folder;
  const urlOf = (name) => pathToFileURL(join(folder, name));
  before(() => {
    folder = realpathSync(mkdtempSync(join(tmpdir(), 'jute-test-')));
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(fileURLToPath(urlOf(name))), { recursive: true });
      writeFileSync(urlOf(name), content);
    }
  });
  after(() => rmSync(folder, { recursive: true }));
  return urlOf;
}

/** How often an asynchronous run starts. Each start reads the option `output`, whereas no listener is told twice. */
export async function startsOf(sheet, options) {
  let starts = 0;
  const output = {
    get indent() {
      starts++;
      return false;
    },
  };
  await sheet.transformAsync({ ...options, output });
  return starts;
}
