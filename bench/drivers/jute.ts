import { pathToFileURL } from 'node:url';
import type * as Jute from '../../src/node/index.js';
import { serve } from './serve.js';

const { compile } = (await import(process.argv[2])) as typeof Jute;

await serve((stylesheet, source) => {
  const sheet = compile(pathToFileURL(stylesheet));
  const baseUri = pathToFileURL(source).href;
  return (bytes) => sheet.transform({ source: bytes, baseUri, onMessage: () => {} }).toString();
});
