import { expect } from 'chai';
import { compileSchema } from '../../src/node/index.js';
import { beside, errorOf, faults, marked, rule, SCH, schemaOf, validate } from './support.js';

describe('A faulty Schematron schema', () => {
  for (const binding of ['xslt', 'xslt2']) {
    it(`gives all its errors at their places, under ${binding}`, () => {
      const content = `<pattern><rule context="a[">
        <assert test="$none"/>
        <asert test="1"/>
        <report/>
        <report test="nothing()" diagnostics="d"/>
        <let name="v" value="1"/><let name="v" value="2"/>
        <extends rule="base"/>
        <assert test="1"><value-of select="p:a"/></assert></rule>
        <rule/></pattern>
        <pattern is-a="none"/>
        <phase id="p"><active pattern="none"/></phase>`;
      expect(faults(content, { attributes: `queryBinding="${binding}"` })).to.have.members([
        'XTSE0340 2',
        'XPST0008 3',
        'sch-syntax 4',
        'sch-syntax 5',
        'XPST0017 6',
        'sch-reference 6',
        'sch-duplicate 7',
        'sch-reference 8',
        'XPST0081 9',
        'sch-syntax 10',
        'sch-reference 11',
        'sch-reference 12',
      ]);
    });
  }

  it('has a type error found before any document is seen', () => {
    expect(faults(rule('a', `<assert test="'a' + 1"/>`))).to.eql(['XPTY0004 2']);
  });

  it('is marked in the parameter, or in the abstract pattern, whichever is wrong', () => {
    const content = `<pattern abstract="true" id="p"><rule context="a"><assert test="$t and $oops"/></rule></pattern>
      <pattern is-a="p"><param name="t" value="b or c or d"/></pattern>
      <pattern is-a="p"><param name="t" value="b or bad()"/></pattern>`;
    const { errors } = errorOf(() => compileSchema(schemaOf(content)));
    expect(errors.map(({ location }) => [location.line, marked(location)])).to.eql([
      [2, '$oops'],
      [4, 'bad'],
    ]);
  });

  it('is refused for a cycle', () => {
    const files = {
      'r.sch': `<rule ${SCH}>\n\n<extends href="r.sch"/></rule>`,
      'i.sch': `<include ${SCH} href="i.sch"/>`,
    };
    expect(faults(rule('a', '<extends href="r.sch"/>'), beside(files))).to.eql(['sch-include 3']);
    expect(faults('<include href="i.sch"/>', beside(files))).to.eql(['sch-include 1']);
    const rules = '<rule abstract="true" id="r"><extends rule="r"/></rule><rule context="a"><extends rule="r"/></rule>';
    expect(faults(`<pattern>${rules}</pattern>`)).to.eql(['sch-reference 2']);
  });

  it('is refused for what would otherwise check nothing', () => {
    expect(faults('<include href="none.sch"/>', beside({}))).to.eql(['sch-include 2']);
    expect(faults('<pattern xmlns=""/>')).to.eql(['sch-syntax 2']);
    expect(faults('<pattern><rule context="a" visit-each="b"/></pattern>')).to.eql(['sch-syntax 2']);
    expect(faults(rule('a', '<xsl:if test="1"/>'))).to.eql(['sch-syntax 2']);
    expect(faults('', { attributes: 'queryBinding="stx"' })).to.eql(['sch-binding 1']);
    expect(faults('', { attributes: 'defaultPhase="p"' })).to.eql(['sch-reference 1']);
    expect(errorOf(() => compileSchema('<schema xmlns="http://www.ascc.net/xml/schematron"/>')).hint).to.include('1.5');
  });

  it('names the phase that was meant', () => {
    const error = errorOf(() => compileSchema(schemaOf('<phase id="draft"/>'), { phase: 'darft' }));
    expect(error).to.include({ code: 'sch-phase', hint: 'did you mean draft?' });
  });

  it('is warned of for an attribute that means nothing', () => {
    const hints = [];
    validate(rule('a', '<assert test="1" flga="warning"/>'), '<a/>', { onWarning: ({ hint }) => hints.push(hint) });
    expect(hints).to.eql(['did you mean flag?']);
  });
});
