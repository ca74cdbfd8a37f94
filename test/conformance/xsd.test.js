import { expect } from 'chai';
import { judge, XSD } from '../../conformance/w3c/xsd.js';
import { mutate } from '../../conformance/xmllint/mutations.js';
import { XPathError } from '../../src/node/index.js';
import { temporaryFiles } from '../api/support.js';

const XLINK = 'xmlns:l="http://www.w3.org/1999/xlink"';
const schema = (type) => `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a" type="${type}"/></schema>`;
const expects = (validity, version) => `<expected validity="${validity}" ${version ? `version="${version}"` : ''}/>`;

describe('the XSD runner', () => {
  const rows = [
    ['passed', 'good.xsd', undefined, expects('valid')],
    ['failed', 'good.xsd', undefined, expects('invalid')],
    ['passed', 'bad.xsd', undefined, expects('invalid')],
    ['failed', 'bad.xsd', undefined, expects('valid')],
    ['passed', 'good.xsd', 'good.xml', expects('valid')],
    ['passed', 'good.xsd', 'bad.xml', expects('invalid')],
    ['failed', 'good.xsd', 'good.xml', expects('invalid')],
    ['failed', 'bad.xsd', 'bad.xml', expects('invalid')],
    ['failed', 'good.xsd', 'good.xml', expects('valid') + expects('invalid', '1.1')],
    ['passed', 'good.xsd', 'good.xml', expects('invalid', '1.0') + expects('valid')],
    ['not applicable', 'good.xsd', 'good.xml', expects('indeterminate')],
    ['not applicable', 'good.xsd', 'good.xml', expects('valid'), 'queried'],
    ['exception', 'good.xsd', 'missing.xml', expects('invalid')],
  ];
  const groups = rows.map(([, xsd, xml, expected, status = 'accepted'], i) => {
    const verdict = `${expected}<current status="${status}"/>`;
    const instance = `<instanceTest name="i"><instanceDocument l:href="${xml}"/>${verdict}</instanceTest>`;
    const schemaTest = `<schemaTest name="s"><schemaDocument l:href="${xsd}"/>${verdict}</schemaTest>`;
    return `<testGroup name="g${i}">${schemaTest}${xml ? instance : ''}</testGroup>`;
  });
  const url = temporaryFiles({
    'suite.xml': `<testSuite ${XLINK}><testSetRef l:href="a.testSet"/></testSuite>`,
    'a.testSet': `<testSet ${XLINK}>${groups.join('')}</testSet>`,
    'good.xsd': schema('int'),
    'bad.xsd': schema('nothing'),
    'good.xml': '<a>1</a>',
    'bad.xml': '<a>x</a>',
  });

  rows.forEach(([status, xsd, xml, expected], i) => {
    it(`${status}: ${expected} of ${xml ?? 'the schema'} with ${xsd}`, () => {
      const cases = XSD.sets(url('./')).get('a')();
      const run = () => cases.find(({ name }) => name === (xml ? `g${i}/i` : `g${i}`)).run(false).status;
      if (status === 'exception') expect(run).to.throw('there is no file');
      else expect(run()).to.equal(status);
    });
  });

  it('takes neither an unrelated error nor one without a place for invalidity', () => {
    const error = (code, location) => new XPathError(code, 'message', { location });
    const place = { line: 1, column: 1 };
    expect(judge('invalid', [error('cvc-elt.1', place)]).status).to.equal('passed');
    expect(judge('invalid', [error('cvc-elt.1', place), error('JUTE0001', place)]).status).to.equal('wrong code');
    expect(judge('invalid', [error('FODC0002')]).status).to.equal('wrong code');
  });
});

describe('the mutations for the comparison with xmllint', () => {
  it('depend on the seed alone', () => {
    const mutants = () => Array.from({ length: 30 }, (_, seed) => mutate('<a x="1"><b y="2">t</b><c/></a>', seed).text);
    expect(mutants()).to.eql(mutants());
    expect(new Set(mutants()).size).to.be.above(10);
  });
});
