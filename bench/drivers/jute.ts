import { pathToFileURL } from 'node:url';
import type * as Jute from '../../src/node/index.js';
import { serve } from './serve.js';

const { compile, compileSchema } = (await import(process.argv[2])) as typeof Jute;

await serve((stylesheet, source) => {
  if (stylesheet.endsWith('.sch')) {
    const schema = compileSchema(pathToFileURL(stylesheet));
    return (bytes) => schema.validate(bytes).svrl();
  }
  const sheet = compile(pathToFileURL(stylesheet));
  const baseUri = pathToFileURL(source).href;
  return (bytes) => sheet.transform({ source: bytes, baseUri, onMessage: () => {} }).toString();
});
