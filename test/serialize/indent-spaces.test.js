import { expect } from 'chai';
import { compile, evaluate, serialize, parseXml } from '../../src/node/index.js';
import { main } from '../api/support.js';

const SAXON = 'http://saxon.sf.net/';
const NAMES = [
  [SAXON, 'indent-spaces'],
  ['http://icl.com/saxon', 'indent-spaces'],
  ['http://xml.apache.org/xalan', 'indent-amount'],
  ['http://xml.apache.org/xslt', 'indent-amount'],
];
const TREE = '<a><b/></a>';
const indented = (spaces) => `<a>\n${' '.repeat(spaces)}<b/>\n</a>`;

function run(instructions, declarations, options = {}) {
  const warnings = [];
  const onWarning = ({ message }) => warnings.push(message);
  const sheet = compile(main(instructions, declarations), { onWarning, ...options });
  return [String(sheet.transform({ onWarning })).trim(), ...warnings];
}

describe('the width of indentation', () => {
  for (const [uri, local] of NAMES) {
    it(`is set everywhere by ${local} in ${uri}`, () => {
      const attribute = (value) => `xmlns:e="${uri}" e:${local}="${value}" indent="yes"`;
      expect(run(TREE, `<xsl:output ${attribute(1)}/>`)).to.eql([indented(1)]);
      const result = `<xsl:result-document ${attribute('{2 + 3}')} exclude-result-prefixes="e">${TREE}</xsl:result-document>`;
      expect(run(result, '')).to.eql([indented(5)]);
      expect(serialize(parseXml(TREE), { indent: true, [`{${uri}}${local}`]: 0 })).to.equal(indented(0));
      const element = `<serialization-parameters xmlns="http://www.w3.org/2010/xslt-xquery-serialization">
        <indent value="yes"/><${local} xmlns="${uri}" value="4"/></serialization-parameters>`;
      for (const parameters of [`map{'indent': true(), QName('${uri}', '${local}'): 4}`, `parse-xml('${element}')/*`]) {
        expect(String(evaluate(`serialize(parse-xml('${TREE}'), ${parameters})`))).to.equal(indented(4));
      }
    });
  }

  it('applies to JSON', () => {
    const output = { method: 'json', indent: true, 'saxon:indent-spaces': 1 };
    expect(serialize(evaluate('[1]'), output)).to.equal('[\n 1\n]');
  });

  for (const value of ['two', '-1', '1e9', '1000000000', '{', '{$none}']) {
    it(`is the default, with a warning, for "${value}"`, () => {
      const attributes = `xmlns:e="${SAXON}" e:indent-spaces="${value}" indent="yes" exclude-result-prefixes="e"`;
      const [text, ...warnings] = run(`<xsl:result-document ${attributes}>${TREE}</xsl:result-document>`, '');
      expect(text).to.equal(indented(3));
      expect(warnings.join()).to.contain(`but is "${value}"`);
    });
  }
});
