import { expect } from 'chai';
import { canonicalForm } from '../../conformance/xml/canonical-form.js';
import { judge } from '../../conformance/xml/xmlconf.js';
import { XPathError } from '../../src/base/error.js';
import { failure, parse } from './support.js';

describe('the runner of the XML suite', () => {
  it('writes canonical XML', () => {
    const form = canonicalForm(parse('<a z="&#9;" xmlns:p="u" b="1"><!--c--><?p?>"\n<b/></a>'));
    expect(form).to.equal('<a b="1" xmlns:p="u" z="&#9;"><?p ?>&quot;&#10;<b></b></a>');
  });

  it('passes only what a case expects', () => {
    const error = failure(() => parse('<'));
    const outcomes = [
      judge(true, '<a></a>', '<a></a>'),
      judge(false, undefined, error),
      judge(true, '<a></a>', '<a> </a>'),
      judge(true, undefined, error),
      judge(false, undefined, '<a></a>'),
      judge(false, undefined, new XPathError('JUTE0001', 'a limit')),
    ];
    expect(outcomes.map(({ status }) => status)).to.eql([
      'passed',
      'passed',
      'failed',
      'failed',
      'failed',
      'wrong code',
    ]);
  });
});
