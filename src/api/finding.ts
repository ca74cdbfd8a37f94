import type { XPathError } from '../base/error.js';

/** An error or a warning as plain data, for editors. */
export function findingOf(error: XPathError, severity: 'error' | 'warning'): object {
  const { code, message, hint, location, path, frames } = error;
  const { uri, line, column, length } = location ?? {};
  return {
    severity,
    code,
    message,
    hint,
    location: location && { uri, line, column, length },
    path,
    frames: frames.length > 0 ? frames : undefined,
  };
}
