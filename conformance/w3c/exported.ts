import type { CompiledStylesheet } from '../../src/api/transform/stylesheet.js';
import { compile, type CompileOptions, type Stylesheet } from '../../src/node/index.js';

/**
 * A stylesheet after it has been exported and loaded again.
 * @param onUnloaded told why, if that failed or the sources had to be compiled
 */
export function reloaded(sheet: Stylesheet, options: CompileOptions, onUnloaded: (reason: string) => void): Stylesheet {
  try {
    const loaded = compile(sheet.export(), options) as CompiledStylesheet;
    if (loaded.making === 'loaded') return loaded;
    throw new Error((sheet as CompiledStylesheet).planned.unsaveable ?? 'its sources were compiled, not its tree');
  } catch (error) {
    onUnloaded(`not loaded: ${(error as Error).message}`);
    throw error;
  }
}
