import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, context } from 'esbuild';
import { writeNotices } from '../../scripts/notices.js';
import { readExamples } from './examples.js';

export interface Site {
  readonly url: string;
  close(): Promise<void>;
}

/** Writes the static files. They refer to each other by relative URLs, so any folder of any server will do. */
export async function buildSite(folder: string): Promise<void> {
  const root = fileURLToPath(new URL('..', import.meta.url));
  const result = await build({
    absWorkingDir: root,
    entryPoints: {
      index: 'src/index.html',
      icon: 'src/icon.svg',
      main: 'src/main.ts',
      style: 'src/styles/index.css',
      worker: 'src/engine/worker.ts',
    },
    outdir: folder,
    loader: { '.html': 'copy', '.svg': 'copy' },
    define: { EXAMPLES: JSON.stringify(readExamples()) },
    bundle: true,
    minify: true,
    target: 'es2023',
    metafile: true,
    logLevel: 'warning',
  });
  writeNotices([result], root, resolve(root, folder));
}

/** Serves a folder on loopback. Without a port, it takes the first free one from 8000. */
export async function serveSite(folder: string, port?: number): Promise<Site> {
  const server = await context({ logLevel: 'silent' });
  try {
    const bound = await server.serve({ servedir: folder, host: '127.0.0.1', port });
    return { url: `http://127.0.0.1:${bound.port}/`, close: () => server.dispose() };
  } catch (error) {
    await server.dispose();
    throw error;
  }
}
