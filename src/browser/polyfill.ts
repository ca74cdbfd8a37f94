import { renderPage } from './page/render.js';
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
  Object.defineProperty(globalThis, 'XSLTProcessor', { value: XSLTProcessor, writable: true, configurable: true });
  renderPage();
}
