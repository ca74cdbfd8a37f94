import { renderPage } from './page/render.js';
import { Program } from './processor/program.js';
import { XSLTProcessor } from './processor/xslt-processor.js';

/** A browser that has turned XSLT off may keep a constructor that throws. */
function hasProcessor(): boolean {
  try {
    new globalThis.XSLTProcessor();
    return true;
  } catch {
    return false;
  }
}

if (typeof document !== 'undefined' && (!hasProcessor() || document.currentScript?.hasAttribute('data-force'))) {
  Program.trustsVersion = document.currentScript?.hasAttribute('data-trust-version') ?? false;
  Object.defineProperty(globalThis, 'XSLTProcessor', { value: XSLTProcessor, writable: true, configurable: true });
  renderPage();
}
