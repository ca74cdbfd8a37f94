import { existsSync, readFileSync } from 'node:fs';
import { parseXml, serialize, type XmlNode } from '../../src/node/index.js';
import { type CatalogCase, child, children, urlOf } from './catalog.js';

/** These files are so large that a copy of the suite may leave them out. */
const BIG_FILES = /\.\.\/docs\/big-transaction(s|-content)\.xml/g;

/** The outermost element of the principal stylesheet, if its text matches. */
function stylesheetWith({ element, environment }: CatalogCase, pattern: RegExp): XmlNode | undefined {
  const stylesheet = [...children(child(element, 'test'), 'stylesheet'), ...children(environment, 'stylesheet')].find(
    (module) => module.attribute('role') !== 'secondary',
  );
  const url = stylesheet && urlOf(stylesheet);
  return url && pattern.test(readFileSync(url, 'utf8')) ? child(parseXml(url)) : undefined;
}

/** Whether a streaming case imports a schema, which its dependencies do not always say. */
export function importsSchema(testCase: CatalogCase): boolean {
  const imports = children(stylesheetWith(testCase, /import-schema/), 'import-schema');
  return imports.some((declaration) => declaration.attribute('use-when') === undefined);
}

/** Whether a streaming case reads a file that this copy of the suite leaves out. */
export function lacksFile(testCase: CatalogCase): boolean {
  const root = stylesheetWith(testCase, /big-transaction/);
  // Many cases share a stylesheet, each with a template of its own.
  const name = child(child(testCase.element, 'test'), 'initial-template')?.attribute('name');
  const entry = children(root, 'template').find((template) => name && template.attribute('name') === name);
  const files = (entry && serialize(entry).match(BIG_FILES)) ?? [];
  return files.some((file) => !existsSync(new URL(file, root?.baseUri)));
}
