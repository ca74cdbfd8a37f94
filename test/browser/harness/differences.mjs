import { readFileSync } from 'node:fs';
import { expect } from 'chai';

const list = readFileSync(new URL('../differences.txt', import.meta.url), 'utf8');

/** The pages and cases that are known to differ. Each is indented, under its reason. */
export const DIFFERENCES = new Set(list.match(/(?<=^ {2})\S.*/gm));

/** Jute must give what Chromium gives, unless the list says otherwise; and then it must not. */
export function compare(name, jute, native) {
  if (DIFFERENCES.has(name)) expect(jute, `${name} no longer differs: take it off the list`).not.to.equal(native);
  else expect(jute).to.equal(native);
}
