import type { Context } from '../../expr/core/context.js';
import type { Outputter } from '../../expr/core/outputter.js';
import type { Value } from '../../value/sequence.js';
import type { Template } from '../components/template.js';
import type { UserFunction } from '../components/user-function.js';

/** Some 200 kB of stack, which is room for the calls until the next look, at up to 5 kB each. */
const SPARE_FRAMES = 6000;

/** No JavaScript engine says how much of its stack is left, so this tries. */
export function hasSpareStack(): boolean {
  try {
    return descend(SPARE_FRAMES) > 0;
  } catch {
    return false;
  }
}

function descend(frames: number): number {
  return frames === 0 ? 0 : descend(frames - 1) + 1;
}

/** Runs calls with their stack on the heap. */
export interface DeepCalls {
  runTemplate(template: Template, context: Context, out: Outputter): void;
  runFunction(target: UserFunction, frame: Value[]): Value;
  writeFunction(target: UserFunction, frame: Value[], out: Outputter): void;
}
