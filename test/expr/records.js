import { parseXml } from '../../src/node/index.js';
import { TinyTree } from '../../src/tree/tiny-tree.js';

/** Records that refer to one another, and are many enough for lists and indexes. */
export function recordsOf(count) {
  return Array.from({ length: count }, (_, n) => ({
    n,
    to: (n * n * 7 + 3) % (count + 20),
    kind: n % 3,
    group: (n * 11) % 40,
    part: Math.floor((n * 4) / count),
  }));
}

/** `<r>` holds them all, and `<parts>` holds them again in four parts. */
export function documentOf(records) {
  const tag = (name, { n, to, kind, group }) =>
    `<${name} n="${n}" id="i${n}" to="${to}" ref="i${to}" kind="k${kind}" g="${group}"><v>${group}</v></${name}>`;
  const part = (i) =>
    `<part>${records.flatMap((record) => (record.part === i ? tag('p', record) : [])).join('')}</part>`;
  return parseXml(
    `<r>${records.map((record) => tag('e', record)).join(' ')}<parts>${[0, 1, 2, 3].map(part).join('')}</parts></r>`,
  );
}

/** How often an action tests a row or reads its text: a measure of work that no clock can disturb. */
export function rowsRead(action) {
  const { passes, text } = TinyTree.prototype;
  let count = 0;
  const counting = (method) =>
    function (...args) {
      count++;
      return method.apply(this, args);
    };
  Object.assign(TinyTree.prototype, { passes: counting(passes), text: counting(text) });
  try {
    action();
  } finally {
    Object.assign(TinyTree.prototype, { passes, text });
  }
  return count;
}
