import { expect } from 'chai';
import { XPathError } from '../../src/base/error.js';
import { reportFailure } from '../../src/cli/run/outcome.js';

describe('a failure whose cause is a reset connection', () => {
  const reported = (code) => {
    const codes = [];
    const cause = Object.assign(new Error('reset'), { code: 'ECONNRESET' });
    const status = reportFailure(new XPathError(code, 'failed', { cause }), {
      report: (error) => codes.push(error.code),
    });
    return [status, codes];
  };

  it('is quiet where the reader of the output has gone', () => {
    expect(reported('JUTE0020')).to.deep.equal([1, []]);
  });

  it('is reported where a document was being read', () => {
    expect(reported('FODC0002')).to.deep.equal([1, ['FODC0002']]);
  });
});
