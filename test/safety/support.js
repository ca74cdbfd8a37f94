import { compile, XPathError } from '../../src/node/index.js';
import { main } from '../api/support.js';

/** FUZZ_SEED and FUZZ_FACTOR make the property-based tests search elsewhere, and for longer. */
export function search(runs) {
  return { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: runs * Number(process.env.FUZZ_FACTOR ?? 1) };
}

/** The value of an action, or its XPathError. Any other exception is a fault. */
export function attempt(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof XPathError) return error;
    throw error;
  }
}

export function run(instructions, declarations = '', options = {}) {
  return compile(main(instructions, declarations)).transform(options).toString();
}
