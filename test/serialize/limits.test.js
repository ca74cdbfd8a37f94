import { Deadline } from '../../src/base/deadline.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { expectCode, write } from './helpers.js';

describe('serializing under a time limit', () => {
  for (const method of ['xml', 'xhtml', 'html', 'text', 'json', 'adaptive']) {
    it(`stops the ${method} method`, () => {
      const deadline = new Deadline({ ...DEFAULT_LIMITS, time: -1 });
      expectCode(() => write('<a>b</a>', { method }, { deadline }), 'JUTE0001');
    });
  }
});
