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
    // Saxon has no mode for XSLT 1.0, and these programs give other results in Jute's.
    compatibility: 'xslt3',
    normalize: numberIds,
    ...programs[name](),
  }));
  const engines = settings.engines.filter((name) => name === 'jute' || name === 'saxon-he');
  await measureWorkloads('Real programs, warm', workloads, { ...settings, engines });
}
