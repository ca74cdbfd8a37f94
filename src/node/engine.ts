import type { Library } from '../api/interfaces.js';
import { createLibrary } from '../api/library.js';
import type { AsyncSource } from '../api/options.js';
import { NODE_PLATFORM } from './platform.js';
import type { Pool, PoolOptions } from './pool/interfaces.js';
import { WorkerPool } from './pool/pool.js';

// What index.ts asks of the engine, which a build loads at the first call.

const library: Library = createLibrary(NODE_PLATFORM);

export function nodeLibrary(): Library {
  return library;
}

export function newPool(stylesheet: AsyncSource, options: PoolOptions): Pool {
  return new WorkerPool(stylesheet, options);
}
