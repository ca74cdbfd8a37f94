import { numberIds } from '../compare.js';
import { realPrograms } from '../real/programs.js';
import type { Settings } from '../setup.js';
import { chosen, measureWorkloads } from './warm.js';

/** Published stylesheets, compiled once and warmed up, beside Saxon-HE. */
export async function measureReal(settings: Settings): Promise<void> {
  const programs = realPrograms(settings.folder);
  const workloads = chosen(Object.keys(programs), settings).map((name) => ({
    name,
    version: '1.0',
    normalize,
    ...programs[name](),
  }));
  const engines = settings.engines.filter((name) => name === 'jute' || name === 'saxon-he');
  await measureWorkloads('Real programs, warm', workloads, { ...settings, engines });
}

/** Jute runs XSLT 1.0 as libxslt does: it keeps an alias's own prefix, and gives an XHTML page its namespace. */
function normalize(result: string): string {
  return numberIds(result)
    .replace(/\baxsl\b/g, 'xsl')
    .replace(' xmlns="http://www.w3.org/1999/xhtml"', '');
}
