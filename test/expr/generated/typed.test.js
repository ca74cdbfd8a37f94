import { expect } from 'chai';
import fc from 'fast-check';
import { compile, compileSchema, parseXml } from '../../../src/node/index.js';
import { expand } from '../../instruct/support.js';
import { FIELDS, ROWS, SCHEMA, sourceOf } from './typed-source.js';
import { DECLARATIONS, ROW_USES, TABLE_USES } from './typed-uses.js';

const attempted = (body) => `<:try>${body}<:catch>!<:value-of select="$err:code"/></:catch></:try>`;
const forRows = (select) => (use) => `<:for-each select="${select}"><a>${attempted(use)}</a></:for-each>`;

/** With `isOpaque`, a function atomizes the nodes, so that no shortcut can see them. */
function stylesheetOf(body, field, { version = '3.0', match = 'r', mode = '', isOpaque = false }) {
  const used = isOpaque ? `${body} f:values` : body;
  const declarations = Object.entries(DECLARATIONS).flatMap(([name, text]) => (used.includes(name) ? text : []));
  const text = `<:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:f="urn:f"
      xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:err="http://www.w3.org/2005/xqt-errors"
      xmlns:map="http://www.w3.org/2005/xpath-functions/map" exclude-result-prefixes="#all">
    <:import-schema/>${mode}${declarations.join('')}
    <:template match="${match}" version="${version}"><out>${body}</out></:template>
  </:stylesheet>`;
  return expand(text.replace(/\bX\b/g, field).replace(/«(.*?)»/g, isOpaque ? 'f:values($1)' : '$1'));
}

/** Some pairs of a use and a field, or with `RUNS=all` every one. */
function pairsOf(uses, count) {
  const { RUNS = count, SEED = 1 } = process.env;
  if (RUNS === 'all') return uses.flatMap((use) => FIELDS.map((field) => [use, field]));
  const pair = fc.tuple(fc.constantFrom(...uses), fc.constantFrom(...FIELDS));
  return fc.sample(pair, { seed: Number(SEED), numRuns: Number(RUNS), unbiased: true });
}

/** Those that read the field once, and are streamable whether it is an attribute or a child. */
const STREAMABLE = ROW_USES.filter(
  (use) => use.match(/\bX\b/g)?.length === 1 && !/\/X|\.\.\/|key\(|mixed|, «@n»|\[«/.test(use),
);

describe('a typed document', () => {
  const quiet = { onWarning() {}, warnings: false };
  let schemas;
  let source;
  before(() => {
    schemas = [compileSchema(SCHEMA)];
    source = parseXml(sourceOf(ROWS), { schemas, validation: 'strict' });
  });

  const compiled = (text, options) => compile(text, { schemas, onWarning() {}, compatibility: 'xslt3', ...options });
  const run = (text, options) => String(compiled(text, options).transform({ source, ...quiet }));

  it('gives the values of its nodes, not their text', () => {
    const results = FIELDS.map((field) => {
      const text = stylesheetOf(forRows('a[3]')('<:value-of select="«X»" separator="|"/>'), field, {});
      return /<a>(.*)<\/a>/.exec(run(text))?.[1] ?? '';
    });
    expect(results).to.deep.equal([
      ...['10', '2', '2', '2', 'false', 'x'],
      ...['10', '2019-05-05Z', '1|2', '10', '10', '10', 'y', '!err:FOTY0012', '2', ''],
    ]);
  });

  for (const [use, field] of pairsOf([...ROW_USES, ...TABLE_USES], 30)) {
    it(`gives one result however it is compiled, with ${field} in ${use}`, () => {
      const body = ROW_USES.includes(use) ? forRows('a[position() le 6]')(use) : attempted(use);
      const expected = run(stylesheetOf(body, field, { isOpaque: true }), { optimize: false });
      const text = stylesheetOf(body, field, {});
      expect(run(text, { optimize: false }), 'plain').to.equal(expected);
      expect(run(text), 'optimized').to.equal(expected);
      const compatible = stylesheetOf(body, field, { version: '1.0' });
      expect(run(compatible), 'version 1.0').to.equal(run(compatible, { optimize: false }));
      let typed;
      try {
        typed = run(stylesheetOf(body, field, { match: 'schema-element(r)' }));
      } catch (error) {
        // With static types, an error may be found before the run.
        return void expect(expected, error.message).to.contain(`!err:${error.code}`);
      }
      expect(typed, 'with static types').to.equal(expected);
    });
  }

  for (const [use, field] of pairsOf(STREAMABLE, 15)) {
    it(`gives one result however it is read, with ${field} in ${use}`, () => {
      const body = forRows('a')(use);
      const input = { source: sourceOf(6), validation: 'strict', ...quiet };
      const ordinary = compiled(stylesheetOf(body, field, {}));
      const declared = compiled(stylesheetOf(body, field, { mode: '<:mode streamable="yes"/>' }));
      const expected = String(ordinary.transform({ ...input, stream: 'never' }));
      const ways = [];
      const read = (stylesheet, chunkSize) => {
        const monitor = { largeSize: 0, chunkSize, onRead: ({ way }) => ways.push(way) };
        return String(stylesheet.transform({ ...input, monitor }));
      };
      expect(read(declared, 7), 'as open nodes').to.equal(expected);
      expect(read(declared, 700), 'in windows').to.equal(expected);
      expect(read(ordinary, 7), 'unasked').to.equal(expected);
      expect(ways[0]).to.equal('streamed');
    });
  }
});
