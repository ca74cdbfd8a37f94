import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { compile, compileQuery, compileSchema, serialize } from '../src/node/index.js';

const root = new URL('../examples/', import.meta.url);
const read = (url) => readFileSync(url, 'utf8');
const rows = [...read(new URL('README.md', root)).matchAll(/^\| `(.+?)` \| `(.+?)` \| `(.+?)` \|/gm)];

describe('the examples', () => {
  it('are all in the table of their README', () => {
    const folders = readdirSync(root).filter((name) => name !== 'README.md' && name !== 'server');
    expect([...new Set(rows.map(([, stylesheet]) => stylesheet.split('/')[0]))]).to.have.members(folders);
  });

  const isSchema = ([, names]) => /\.(xsd|sch)$/.test(names);

  for (const [, names, sourceName, outputName] of rows.filter(isSchema)) {
    it(`give the expected findings with ${names}`, () => {
      const [folderName, schemas] = names.split('/');
      const inFolder = (name) => new URL(`${folderName}/${name}`, root);
      const schema = compileSchema(schemas.split(' ').map(inFolder));
      const { errors, warnings } = schema.validate(inFolder(sourceName));
      const lines = [...errors, ...warnings].map(
        ({ severity, code, location }) => `line ${location.line}: ${severity} ${code}\n`,
      );
      expect(`${sourceName} is invalid\n${lines.join('')}`).to.equal(read(inFolder(outputName)));
      expect(String(schema.validate(inFolder(`${folderName}.xml`)))).to.equal('valid');
    });
  }

  const isQuery = ([, name]) => name.endsWith('.xq');

  for (const [, query, sourceName, outputName] of rows.filter(isQuery)) {
    it(`give the expected output with ${query}`, () => {
      const url = new URL(query, root);
      const result = compileQuery(url).run({ source: new URL(sourceName, url) });
      const [updated] = result.updated.values();
      expect(updated ? serialize(updated) : String(result)).to.equal(read(new URL(outputName, url)));
    });
  }

  for (const [, stylesheet, sourceName, outputName] of rows.filter((row) => !isSchema(row) && !isQuery(row))) {
    it(`give the expected output with ${stylesheet}`, () => {
      const url = new URL(stylesheet, root);
      const [source, output] = [new URL(sourceName, url), new URL(outputName, url)];
      const input = sourceName.endsWith('.json') ? { context: JSON.parse(read(source)) } : { source };
      const result = compile(url).transform({ ...input, baseOutputUri: output });
      expect(result.toString()).to.equal(read(output));
      for (const [uri, document] of result.documents) expect(document.toString()).to.equal(read(new URL(uri)));
      if (!outputName.includes('/')) return;
      const files = readdirSync(new URL('.', output), { recursive: true, withFileTypes: true });
      expect(files.filter((file) => file.isFile())).to.have.length(result.documents.size + 1);
    });
  }
});
