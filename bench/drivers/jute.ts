import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type * as Jute from '../../src/node/index.js';
import { serve } from './serve.js';

const { compile, compileQuery, compileSchema, parseXml } = (await import(process.argv[2])) as typeof Jute;

await serve((stylesheet, source, compatibility) => {
  if (stylesheet.endsWith('.sch')) {
    const schema = compileSchema(pathToFileURL(stylesheet));
    return (bytes) => schema.validate(bytes).svrl();
  }
  if (stylesheet.endsWith('.xq')) {
    const query = compileQuery(readFileSync(stylesheet, 'utf8'));
    const over = (document: Buffer | Jute.XmlNode) => (): string => query.run({ source: document }).toString();
    return Object.assign((bytes: Buffer) => over(bytes)(), { parse: (bytes: Buffer) => over(parseXml(bytes)) });
  }
  const sheet = compile(pathToFileURL(stylesheet), compatibility === 'xslt3' ? { compatibility } : {});
  const baseUri = pathToFileURL(source).href;
  return (bytes) => sheet.transform({ source: bytes, baseUri, onMessage: () => {} }).toString();
});
