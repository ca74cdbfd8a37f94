import type { XPathError } from '../../base/error.js';
import { formatError as format, type FormatOptions } from '../format-error.js';
import { checkOptions } from './check-options.js';

/** An error as the command prints it: code and message, the line at fault, the templates in progress, a hint. */
export function formatError(error: XPathError, options?: FormatOptions): string {
  checkOptions('formatError', options);
  return format(error, options);
}
