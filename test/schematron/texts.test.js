import { expect } from 'chai';
import { faults, messages, rule } from './support.js';

const report = (text, before = '') => rule('a', `${before}<report test="@n">${text}</report>`);
const SOURCE = '<r><a/><a n="2"><b>x</b><b>y</b></a></r>';

describe('the text of an assertion', () => {
  it('has all the values of a selection, or under XPath 1.0 the first', () => {
    const schema = report('<name/>:<value-of select="b"/>');
    expect(messages(schema, SOURCE)).to.eql(['a:x y']);
    expect(messages(schema, SOURCE, { attributes: '' })).to.eql(['a:x']);
  });

  it('has the focus of its rule, with or without a variable', () => {
    const place = '<value-of select="position(), last()"/>';
    expect(messages(report(place), SOURCE)).to.eql(['2 2']);
    expect(messages(report(`${place} <value-of select="$v"/>`, '<let name="v" value="b[2]"/>'), SOURCE)).to.eql([
      '2 2 y',
    ]);
    expect(messages(report('<value-of select="../a[@n = current()/@n]/b"/>'), SOURCE)).to.eql(['x y']);
  });

  it('has its static errors found, though it may never be needed', () => {
    expect(faults(report('<value-of select="$none"/>'), { attributes: '' })).to.eql(['XPST0008 2']);
    expect(faults(report(`<value-of select="'a' + 1"/>`))).to.eql(['XPTY0004 2']);
  });

  it('makes its dynamic error a finding', () => {
    const [message, ...rest] = messages(report('<value-of select="b[1] + 1"/>'), SOURCE);
    expect([message.endsWith('(FORG0001)'), rest]).to.eql([true, []]);
  });
});
