import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];
const WITHOUT_XSLT = ['--disable-features=XSLT', '--disable-blink-features=XSLT'];

function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const paths = ['chromium', 'chromium-browser'].flatMap((name) => folders.map((folder) => join(folder, name)));
  const path = process.env.CHROMIUM ?? paths.find((candidate) => existsSync(candidate));
  if (path === undefined) throw new Error('there is no chromium on PATH: install it, or set CHROMIUM to its path');
  return path;
}

/** A headless Chromium that reaches only 127.0.0.1, with its own XSLT on or off. */
export function launch({ nativeXslt }) {
  return chromium.launch({ executablePath: findChromium(), args: nativeXslt ? QUIET : [...QUIET, ...WITHOUT_XSLT] });
}
