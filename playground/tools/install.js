// Installs what the playground needs, unless it is there. This is JavaScript because it may have to install tsx.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const root = new URL('../../', import.meta.url);
const playground = new URL('../', import.meta.url);
const install = (cwd) => execSync('npm ci --include=dev --no-audit --no-fund', { cwd, stdio: 'inherit' });

if (!existsSync(new URL('node_modules/tsx', root))) install(root);

const wanted = readFileSync(new URL('package-lock.json', playground), 'utf8');
const installed = new URL('node_modules/.installed-lock.json', playground);
if (!existsSync(installed) || readFileSync(installed, 'utf8') !== wanted) {
  install(playground);
  writeFileSync(installed, wanted);
}
