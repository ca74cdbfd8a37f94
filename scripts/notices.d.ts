import type { Metafile } from 'esbuild';

export function writeNotices(results: readonly { metafile: Metafile }[], root: string, outdir: string): void;
