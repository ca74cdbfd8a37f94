import { symlinkSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { realPath } from '../../src/node/platform.js';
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
