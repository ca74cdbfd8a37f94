import { chromium } from 'playwright-core';
import { findProgram } from './programs.mjs';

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

/** A headless Chromium that reaches only 127.0.0.1, with its own XSLT on or off. */
export function launch({ nativeXslt }) {
  const executablePath = findProgram('CHROMIUM', 'chromium', 'chromium-browser');
  return chromium.launch({ executablePath, args: nativeXslt ? QUIET : [...QUIET, ...WITHOUT_XSLT] });
}
