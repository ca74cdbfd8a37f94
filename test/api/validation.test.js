import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import { compileSchema, compileSchemaAsync, evaluate, parseXml } from '../../src/node/index.js';
import { failure } from './support.js';

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const xsd = (body, more = '') => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${more}>${body}</xs:schema>`;
const sch = (body) => `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2">${body}</schema>`;
const pattern = (id, test, more = '') =>
  `<pattern id="p-${id}"><rule context="n"><assert id="${id}" test="${test}" ${more}>not ${id}</assert></rule></pattern>`;
const LIST = xsd(`<xs:element name="list"><xs:complexType><xs:sequence>
  <xs:element name="n" type="xs:int" minOccurs="0" maxOccurs="unbounded"/>
</xs:sequence></xs:complexType></xs:element>`);
const RULES = sch(
  pattern('short', 'string-length() lt 3') + pattern('plain', "not(contains(., '7'))", 'role="warning"'),
);
const OTHER = xsd('<xs:element name="b" type="xs:int"/>', 'targetNamespace="urn:b"');
const importing = (location = '') =>
  xsd(
    `<xs:import namespace="urn:b" ${location && `schemaLocation="${location}"`}/>
     <xs:element name="a"><xs:complexType><xs:sequence><xs:element ref="b:b"/></xs:sequence></xs:complexType></xs:element>`,
    'xmlns:b="urn:b"',
  );
const list = (...values) => `<list>\n${values.map((value) => `<n>${value}</n>\n`).join('')}</list>`;
const lines = (findings) => findings.map(({ location }) => location.line);

describe('validation in the library', () => {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'jute-validation-'))));
  after(() => rmSync(folder, { recursive: true }));
  const file = (name, text) => (writeFileSync(join(folder, name), text), pathToFileURL(join(folder, name)));

  it('applies XSD and Schematron, with one reading of the source', () => {
    let reads = 0;
    const resolve = () => (reads++, list(1, 'x', 1000, 7));
    const { valid, errors, warnings } = compileSchema([RULES, LIST]).validate(new URL('db:/list'), { resolve });
    expect([valid, reads, lines(errors), lines(warnings)]).to.deep.equal([false, 1, [3, 4], [5]]);
    expect([errors[0].code.slice(0, 4), errors[0].path, errors[1].code]).to.deep.equal(['cvc-', '/list/n[2]', 'short']);
  });

  it('lets a warning pass', () => {
    const { valid, warnings } = compileSchema(RULES).validate(list(7));
    expect([valid, warnings[0].severity]).to.deep.equal([true, 'warning']);
  });

  it('reports a malformed source, and throws for one that cannot be read', () => {
    for (const schema of [compileSchema(LIST), compileSchema(RULES)]) {
      for (const text of ['<list><n></list>', `${list(...Array(9000).fill(1))}x`, '', new Uint8Array([60, 97, 255])]) {
        const { valid, errors } = schema.validate(text);
        expect([valid, errors.map(({ code }) => code)]).to.deep.equal([false, ['FODC0002']]);
      }
      expect(failure(() => schema.validate(pathToFileURL(join(folder, 'none')))).message).to.contain('cannot read');
    }
  });

  it('finds the same in a stream as in a tree', () => {
    const schema = compileSchema(LIST);
    const values = fc.array(fc.constantFrom(1, 'x', '', '<b/>', ' 2 '), { maxLength: 12 });
    const law = (members, chunkSize) => {
      const found = (source, options) =>
        schema.validate(source, options).errors.map(({ code, path, location }) => [code, path, location.line]);
      const text = list(...members);
      expect(found(text, { monitor: { chunkSize } })).to.deep.equal(found(parseXml(text)));
    };
    fc.assert(fc.property(values, fc.integer({ min: 5, max: 60 }), law), { seed: 1, numRuns: 60 });
  });

  it('refuses to hold a source whole under stream: require', () => {
    expect(compileSchema(LIST).validate(list(1), { stream: 'require' }).valid).to.equal(true);
    const error = failure(() => compileSchema(RULES, { stream: 'require' }).validate(list(1)));
    expect(error.message).to.contain('Schematron needs the whole tree');
  });

  it('stops at maxErrors, over all the schemas', () => {
    const schema = compileSchema([LIST, RULES], { maxErrors: 1 });
    const count = (maxErrors) => schema.validate(list('x', 'y', 100, 200), { maxErrors }).errors.length;
    expect([undefined, 2, 3, Infinity].map(count)).to.deep.equal([1, 2, 3, 4]);
    expect(failure(() => count(0)).code).to.equal('JUTE0010');
  });

  it('writes one SVRL document for all the schemas', () => {
    const context = parseXml(compileSchema([LIST, RULES]).validate(list('x', 100)).svrl());
    const ids = evaluate('/*:schematron-output/*:failed-assert/substring(@id, 1, 4)', { context });
    expect(ids.toJS()).to.deep.equal(['cvc-', 'shor']);
  });

  it('gives a phase to the schemas that have it, and parameters to all', () => {
    const phased = sch(
      `<let name="most" value="1"/><phase id="one"><active pattern="p-few"/></phase>
       ${pattern('few', '. &lt;= number($most)')}${pattern('never', 'false()')}`,
    );
    const schema = compileSchema([phased, RULES], { phase: 'one', params: { most: 100 } });
    expect(schema.validate(list(50, 101)).errors.map(({ code }) => code)).to.deep.equal(['few', 'short']);
    expect(failure(() => compileSchema([phased, RULES], { phase: 'two' })).message).to.contain('no phase two');
    expect(failure(() => schema.validate(list(), { phase: '#ALL' })).code).to.equal('JUTE0010');
  });

  it('warns of a parameter that no schema declares', () => {
    const warnings = [];
    const rules = sch(`<let name="most" value="1"/>${pattern('few', '$most')}`);
    compileSchema(rules, { params: { most: 2, mots: 3 }, onWarning: (warning) => warnings.push(warning) });
    expect(warnings.map(({ message }) => message)).to.deep.equal([
      'the parameter mots is ignored, as no schema declares it',
    ]);
  });

  it('gives the faults of all the schemas, and says what is no schema', () => {
    const faulty = [xsd('<xs:element name="a" type="none"/>'), sch(pattern('a', '1 +'))];
    const { errors } = failure(() => compileSchema(faulty));
    expect(errors.map(({ code }) => code)).to.deep.equal(['src-resolve', 'XPST0003']);
    expect(failure(() => compileSchema('<schema/>')).hint).to.contain('the namespace of XSD');
  });

  it('finds an import among the other schemas, also in place of a web address', () => {
    for (const location of ['', 'https://example.invalid/b.xsd']) {
      const onWarning = (warning) => expect.fail(warning.message);
      const schema = compileSchema([importing(location), OTHER], { onWarning, baseUri: 'urn:shared' });
      expect([1, 'x'].map((b) => schema.validate(`<a><b xmlns="urn:b">${b}</b></a>`).valid)).to.eql([true, false]);
    }
  });

  it('says what to do about an import that may not be read', () => {
    const error = failure(() => compileSchema(file('web.xsd', importing('https://example.invalid/b.xsd'))));
    expect(error.message).to.equal('reading https://example.invalid/b.xsd is not allowed');
    expect(error.hint).to.contain('catalog').and.to.contain('access');
    expect(error.errors.map(({ code }) => code)).to.deep.equal(['FODC0002', 'src-resolve']);
  });

  it('reads neighbours for a schema from a file, within access, and each once', () => {
    const [a, b] = [file('a.xsd', importing('b.xsd')), file('b.xsd', OTHER)];
    expect(compileSchema([a, b, a]).validate('<a><b xmlns="urn:b">1</b></a>').valid).to.equal(true);
    expect(failure(() => compileSchema(a, { access: 'none' })).message).to.contain('is not allowed');
    expect(failure(() => compileSchema(importing(b.href))).message).to.contain('is not allowed');
  });

  it('warns once of a missing document that is not needed', () => {
    const heard = [];
    const source = file('gap.xsd', xsd('<xs:include schemaLocation="none.xsd"/>'));
    compileSchema(source, { onWarning: (warning) => heard.push(warning.message) });
    expect(heard).to.have.length(1);
    expect(heard[0]).to.match(/cannot read .*none\.xsd/);
  });

  it('follows the hints of a source only when asked', () => {
    const hinted = (value) => `<list ${XSI} xsi:noNamespaceSchemaLocation="list.xsd">${`<n>${value}</n>`}</list>`;
    file('list.xsd', LIST);
    const [good, bad] = [file('good.xml', hinted(1)), file('bad.xml', hinted('x'))];
    const schema = compileSchema([]);
    const verdict = (source, more) => schema.validate(source, { useSchemaLocation: true, ...more }).valid;
    expect(schema.validate(good).valid).to.equal(false);
    expect([verdict(good), verdict(bad), verdict(good, { monitor: { chunkSize: 9 } })]).to.eql([true, false, true]);
    expect(verdict(good, { access: 'none' })).to.equal(false);
  });

  it('quotes nothing of a file that a source passes off as a schema', () => {
    file('secret.txt', '<hidden password');
    file('through.xsd', xsd('<xs:include schemaLocation="secret.txt"/>'));
    for (const name of ['secret.txt', 'through.xsd']) {
      const source = file('prying.xml', `<a ${XSI} xsi:noNamespaceSchemaLocation="${name}"/>`);
      const text = String(compileSchema([]).validate(source, { useSchemaLocation: true }));
      expect(text)
        .to.contain('secret.txt is not well-formed')
        .and.not.to.match(/hidden|password/);
    }
  });

  it('waits for promises and streams', async () => {
    const resolve = async ({ pathname }) => (pathname === '/b.xsd' ? OTHER : importing('b.xsd'));
    const schema = await compileSchemaAsync([new URL('db:/a.xsd'), new Blob([RULES])], { resolve });
    const { errors } = await schema.validateAsync(new Response('<a><b xmlns="urn:b">x</b></a>'));
    expect(errors.map(({ code }) => code.slice(0, 4))).to.deep.equal(['cvc-']);
    expect((await compileSchema(LIST).validateAsync(new Blob([list(1)]))).valid).to.equal(true);
  });

  it('warns of an unknown option, and prints', () => {
    const heard = [];
    const schema = compileSchema(RULES, { onWarning: ({ hint }) => heard.push(hint) });
    const report = schema.validate(list(100), { maxError: 1 });
    expect(heard).to.deep.equal(['did you mean maxErrors?']);
    expect(inspect(schema)).to.equal('Schema (no URI)');
    expect(inspect(report)).to.match(/^ValidationReport \(invalid\)\nerror short: not short/);
    expect(JSON.parse(JSON.stringify(report)).errors[0]).to.include({ code: 'short', message: 'not short' });
  });
});
