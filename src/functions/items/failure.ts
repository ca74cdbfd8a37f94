import { isRecoverable } from '../../base/error.js';

/** Whether an action ends without a dynamic error. */
export function succeeds(action: () => unknown): boolean {
  try {
    action();
    return true;
  } catch (error) {
    if (isRecoverable(error)) return false;
    throw error;
  }
}

/** Runs an action, and gives the FODC0002 of Resources the code that a function's specification has for it. */
export function withErrorCode<T>(code: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (isRecoverable(error) && error.code === 'FODC0002') error.code = code;
    throw error;
  }
}
