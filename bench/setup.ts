import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT: string = fileURLToPath(new URL('..', import.meta.url));
/** Generated inputs, outputs, and the peers that come from npm. Git ignores it. */
export const SCRATCH: string = join(ROOT, '.cache', 'bench');
export const SAXON_JAR: string = process.env.SAXON_JAR ?? '/usr/share/java/Saxon-HE.jar';
export const PYTHON: string = process.env.PYTHON ?? '/usr/bin/python3';
export const DOCBOOK_XSL: string = process.env.DOCBOOK_XSL ?? '/usr/share/xml/docbook/stylesheet/docbook-xsl-ns';
export const SCHEMATRON_SKELETON: string =
  process.env.SCHEMATRON_SKELETON ??
  '/usr/lib/python3/dist-packages/lxml/isoschematron/resources/xsl/iso-schematron-xslt1';

export const ENGINE_NAMES = ['jute', 'libxslt', 'saxon-he', 'saxon-js'] as const;
export type EngineName = (typeof ENGINE_NAMES)[number];

export interface Settings {
  /** The folder that holds workloads.tsv. */
  readonly folder: string;
  /** Jute is always the first. */
  readonly engines: readonly EngineName[];
  readonly workloads: readonly string[] | undefined;
  readonly rounds: number;
  /** Milliseconds for each engine and workload. */
  readonly warmup: number;
  /** Milliseconds for each turn. */
  readonly time: number;
  readonly megabytes: number;
  readonly records: number;
}

/** The built command, as the package publishes it. */
export function juteCommand(): string[] {
  const { bin } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')) as { bin: { jute: string } };
  return [process.execPath, join(ROOT, bin.jute)];
}

/** The path of a scratch file, which is written if there is content. */
export function scratch(name: string, content?: string): string {
  mkdirSync(SCRATCH, { recursive: true });
  const path = join(SCRATCH, name);
  if (content !== undefined) writeFileSync(path, content);
  return path;
}
