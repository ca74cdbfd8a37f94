import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import * as jute from '../../src/node/index.js';

const manual = readFileSync(new URL('../../docs/library.md', import.meta.url), 'utf8');

describe('docs/library.md', () => {
  for (const [i, [, sample]] of [...manual.matchAll(/```js\n(.*?)```/gs)].entries()) {
    it(`has a true sample ${i + 1}`, async () => {
      const body = sample
        .replace(/^import (.*) from 'jute-xslt';/m, 'const $1 = jute;')
        .replace(/^(.*); \/\/ => (.*)$/gm, 'expect($1).to.deep.equal($2);');
      expect(body).to.contain('expect(');
      const module = await import(
        `data:text/javascript,${encodeURIComponent(`export default async (jute, expect) => {${body}}`)}`
      );
      await module.default(jute, expect);
    });
  }

  it('names every export', () => {
    for (const name of Object.keys(jute)) expect(manual).to.contain(`\`${name}`);
  });
});

describe('docs/security.md', () => {
  it('gives the default of every limit', () => {
    const page = readFileSync(new URL('../../docs/security.md', import.meta.url), 'utf8');
    for (const [name, value] of Object.entries(DEFAULT_LIMITS)) {
      expect(page).to.contain(`| \`${name}\` | ${value === Infinity ? 'none' : value.toLocaleString('en')} |`);
    }
  });
});
