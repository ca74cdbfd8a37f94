import { existsSync, readFileSync } from 'node:fs';
import { parseXml, serialize, type XmlNode } from '../../src/node/index.js';
import { type CatalogCase, child, children, urlOf } from './catalog.js';

/** These files are so large that a copy of the suite may leave them out. */
const BIG_FILES = /\.\.\/docs\/big-transaction(s|-content)\.xml/g;

/** What the stylesheet of a streaming case shows that it needs, though its dependencies do not say so. */
export function undeclaredNeed({ element, environment }: CatalogCase): string | undefined {
  const test = child(element, 'test');
  const stylesheet = [...children(test, 'stylesheet'), ...children(environment, 'stylesheet')].find(
    (module) => module.attribute('role') !== 'secondary',
  );
  if (stylesheet === undefined) return undefined;
  const url = urlOf(stylesheet);
  if (!/import-schema|big-transaction/.test(readFileSync(url, 'utf8'))) return undefined;
  const root = child(parseXml(url)) as XmlNode;
  if (children(root, 'import-schema').some((declaration) => declaration.attribute('use-when') === undefined)) {
    return 'import a schema without declaring the need';
  }
  // Many cases share a stylesheet, each with a template of its own.
  const name = child(test, 'initial-template')?.attribute('name');
  const entry = children(root, 'template').find((template) => name && template.attribute('name') === name);
  const files = (entry && serialize(entry).match(BIG_FILES)) ?? [];
  const isMissing = files.some((file) => !existsSync(new URL(file, url)));
  return isMissing ? 'need a large file that this copy of the suite lacks' : undefined;
}
