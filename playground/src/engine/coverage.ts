import type { Coverage } from '../../../src/browser/index.js';
import { nameOf } from './places.js';
import type { LineCoverage } from './protocol.js';

export function linesOf({ modules }: Coverage): LineCoverage[] {
  return modules.flatMap(({ uri = '', lines, blocks }) => {
    const missed = new Set(blocks.filter(({ count }) => count === 0).map(({ location }) => location.line));
    return lines.map(({ line, count }) => ({ file: nameOf(uri), line, count, missed: missed.has(line) }));
  });
}
