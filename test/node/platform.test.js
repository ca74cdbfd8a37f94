import { realpathSync, symlinkSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import urls, { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { NODE_PLATFORM, realPath } from '../../src/node/platform.js';
import { temporaryFiles } from '../api/support.js';

describe('a real path', () => {
  const url = temporaryFiles({ 'real/deep/a.xml': '' });
  const path = (name) => fileURLToPath(url(name));
  before(() => symlinkSync(url('real'), url('link')));

  it('has no link in the part that exists, however long the rest is', () => {
    for (const count of [0, 1, 2, 7, 20_000]) {
      const rest = `${'none/'.repeat(count)}x`;
      expect(realPath(path(`link/deep/${rest}`))).to.equal(path(`real/deep/${rest}`));
    }
  });
});

describe('a mapped drive, on a mock of Windows', () => {
  const saved = { fileURLToPath, pathToFileURL: urls.pathToFileURL, native: realpathSync.native };
  const use = ({ native, ...conversions }) => {
    realpathSync.native = native;
    Object.assign(urls, conversions);
    syncBuiltinESMExports();
  };
  const canonical = (href) => {
    use({
      fileURLToPath: (url) => saved.fileURLToPath(url, { windows: true }),
      pathToFileURL: (path) => saved.pathToFileURL(path, { windows: true }),
      native: (path) => path.replace(/^z:\\link/i, '\\\\server\\other').replace(/^z:/i, '\\\\server\\share'),
    });
    try {
      return NODE_PLATFORM.canonical(new URL(href)).href;
    } finally {
      use(saved);
    }
  };

  it('keeps its letter, unless a link leads off it', () => {
    expect(canonical('file:///z:/in/a.xml')).to.equal('file:///Z:/in/a.xml');
    expect(canonical('file:///Z:/link/a.xml')).to.equal('file://server/other/a.xml');
  });
});
