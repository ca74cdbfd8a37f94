import { build } from 'vite';

const entry = process.argv[2];

await build({
  logLevel: 'warn',
  // Otherwise a server's dependencies are left to Node.
  ssr: { noExternal: true },
  build: {
    ssr: entry === 'server',
    outDir: '../out',
    emptyOutDir: true,
    chunkSizeWarningLimit: Infinity,
    rolldownOptions: { input: `${entry}.mjs`, output: { entryFileNames: 'main.mjs' } },
  },
});
