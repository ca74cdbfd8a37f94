import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './commands.js';
import { ROOT, scratch } from './setup.js';

/** The commit of the release beside which cold runs are measured. */
export const RELEASE: string = 'a838fb4';

/** That release's command, which is built from git on first use, with its own dependencies. */
export function releaseCommand(): string[] {
  const folder = scratch(`release-${RELEASE}`);
  const isBuilt = join(folder, 'built');
  if (!existsSync(isBuilt)) {
    const archive = join(folder, 'source.tar');
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder);
    run(['git', '-C', ROOT, 'archive', '--output', archive, RELEASE]);
    run(['tar', '-xf', archive, '-C', folder]);
    run(['npm', 'ci', '--ignore-scripts'], folder);
    run([process.execPath, join(folder, 'scripts', 'build.js'), '--no-types', '--no-browser'], folder);
    writeFileSync(isBuilt, '');
  }
  return [process.execPath, join(folder, 'dist', 'jute.cjs')];
}
