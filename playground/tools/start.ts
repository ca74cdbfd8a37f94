// Builds playground/dist and serves it. Options: --port NUMBER, and --build to stop after building.
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { buildSite, serveSite } from './site.js';

try {
  const { values } = parseArgs({ options: { port: { type: 'string' }, build: { type: 'boolean' } } });
  if (values.port !== undefined && !(/^\d+$/.test(values.port) && Number(values.port) < 65536)) {
    throw new Error(`--port must be a number below 65536, but is "${values.port}"`);
  }
  const folder = fileURLToPath(new URL('../dist', import.meta.url));
  await buildSite(folder);
  if (values.build) {
    console.log(`The playground is in ${folder}`);
  } else {
    const { url } = await serveSite(folder, values.port === undefined ? undefined : Number(values.port));
    console.log(`The playground is at ${url} (Ctrl+C stops it)`);
  }
} catch (error) {
  console.error(`playground: ${(error as Error).message}`);
  process.exitCode = 1;
}
