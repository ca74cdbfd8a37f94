import { pathToFileURL } from 'node:url';
import type * as Jute from '../../src/node/index.js';
import { serve } from './serve.js';

const { compileSchema } = (await import(process.argv[2])) as typeof Jute;

await serve((file) => {
  const schema = compileSchema(pathToFileURL(file));
  return (bytes) => (schema.validate(bytes).valid ? 'valid' : 'invalid');
});
