import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import * as jute from '../../src/node/index.js';

const read = (page) => readFileSync(new URL(`../../${page}`, import.meta.url), 'utf8');
const manual = read('docs/library.md');

const PAGES = ['README.md', 'docs/library.md', 'docs/validation.md', 'docs/schemas.md', 'docs/xquery.md'];

describe(PAGES.join(', '), () => {
  const samples = PAGES.flatMap((page) => [...read(page).matchAll(/```js\n(.*?)```/gs)]);
  for (const [i, [, sample]] of samples.entries()) {
    it(`has a true sample ${i + 1}`, async () => {
      const body = sample
        .replace(/^import (.*) from 'jute-xslt';/m, 'const $1 = jute;')
        .replace(/^import (.*) from ('node:.*');/gm, 'const $1 = await import($2);')
        .replace(/^(.*); \/\/ => (.*)$/gm, 'expect($1).to.deep.equal($2);');
      expect(body).to.contain('expect(');
      const module = await import(
        `data:text/javascript,${encodeURIComponent(`export default async (jute, expect) => {${body}}`)}`
      );
      let checked = 0;
      await module.default(jute, (value) => (checked++, expect(value)));
      expect(checked).to.equal(sample.split('// =>').length - 1);
    });
  }

  it('names every export', () => {
    for (const name of Object.keys(jute)) expect(manual).to.contain(`\`${name}`);
  });
});

describe('docs/security.md', () => {
  it('gives the default of every limit', () => {
    const page = read('docs/security.md');
    for (const [name, value] of Object.entries(DEFAULT_LIMITS)) {
      expect(page).to.contain(`| \`${name}\` | ${value === Infinity ? 'none' : value.toLocaleString('en')} |`);
    }
  });
});
