const NO_COLLECTIONS = `import { XPathError } from '../../base/error.js';
  const fail = () => { throw new XPathError('FODC0002', 'XSLTProcessor has no collections'); };
  export class Collections { items() { fail(); } uris() { fail(); } }`;

const NO_ARCHIVES = `import { unreadable } from './reader.js';
  export class Archives {}
  export function partsOf(url) { throw unreadable(url, 'XSLTProcessor reads no archives'); }`;

/** XSLTProcessor has no folders or archives, and no options that would turn on catalogs, XInclude, collections or extension functions. */
export const withoutFileFeatures = {
  name: 'without-file-features',
  setup(bundler) {
    bundler.onLoad({ filter: /src.xml.catalog\.ts$/ }, () => ({ contents: 'export class Catalog { resolve() {} }' }));
    bundler.onLoad({ filter: /src.api.resources.collections\.ts$/ }, () => ({ contents: NO_COLLECTIONS }));
    bundler.onLoad({ filter: /src.api.resources.archives\.ts$/ }, () => ({ contents: NO_ARCHIVES }));
    bundler.onLoad({ filter: /src.api.values.extension-functions\.ts$/ }, () => ({
      contents: 'export class ExtensionLibrary {}',
    }));
    bundler.onLoad({ filter: /src.xml.xinclude\.ts$/ }, () => ({ contents: 'export function expandIncludes() {}' }));
  },
};
