import { expect } from 'chai';
import { compile, compileAsync, compileSchema, compileXPath, evaluate, parseXml } from '../../../src/node/index.js';

const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';
const NAMESPACES = `xmlns:xsl="http://www.w3.org/1999/XSL/Transform" ${XS} xmlns:a="urn:a" xmlns:b="urn:b" xmlns:fn="http://www.w3.org/2005/xpath-functions"`;
const xsd = (body, namespace) =>
  `<xs:schema ${XS} ${namespace ? `targetNamespace="${namespace}"` : ''}>${body}</xs:schema>`;
const typeOf = (base) => `<xs:simpleType name="t"><xs:restriction base="xs:${base}"/></xs:simpleType>`;
const sheet = (declarations, content) =>
  `<xsl:stylesheet version="3.0" expand-text="yes" ${NAMESPACES}>${declarations}<xsl:output method="text"/>
   <xsl:template match="/" name="xsl:initial-template">${content ?? ''}</xsl:template></xsl:stylesheet>`;
const imports = (namespace, location) =>
  `<xsl:import-schema namespace="${namespace}" ${location ? `schema-location="${location}"` : ''}/>`;

const N = xsd('<xs:element name="n" type="xs:integer"/>');
const FILES = {
  'a.xsd': xsd(typeOf('integer'), 'urn:a'),
  'other-a.xsd': xsd(typeOf('string'), 'urn:a'),
  'b.xsd': xsd(`<xs:import namespace="urn:a" schemaLocation="a.xsd"/>${typeOf('token')}`, 'urn:b'),
  'faulty.xsd': xsd(`\n${typeOf('integre')}`, 'urn:a'),
  'low.xsl': sheet(imports('urn:a', 'other-a.xsd')),
};
const reading = { baseUri: 'mem:/main.xsl', access: 'none', resolve: (url) => FILES[url.pathname.slice(1)] };
const run = (text, options, runOptions) => String(compile(text, { ...reading, ...options }).transform(runOptions));
const typed = () => parseXml('<n>007</n>', { schemas: N, validation: 'strict' });

function failure(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  return expect.fail('no error');
}

describe('xsl:import-schema', () => {
  const SEVEN = "{a:t('007')}";

  it('reads a location, or an inline schema whose braces are no value templates', () => {
    expect(run(sheet(imports('urn:a', 'a.xsd'), SEVEN))).to.equal('7');
    const inline = xsd(
      `<xs:annotation><xs:documentation>{</xs:documentation></xs:annotation><xs:simpleType name="t">
       <xs:restriction base="xs:integer"><xs:pattern value="\\d{3}"/></xs:restriction></xs:simpleType>`,
      'urn:a',
    );
    expect(run(sheet(`<xsl:import-schema>${inline}</xsl:import-schema>`, SEVEN))).to.equal('7');
  });

  it('uses only the imports of highest precedence', () => {
    expect(run(sheet(`<xsl:import href="low.xsl"/>${imports('urn:a', 'a.xsd')}`, SEVEN))).to.equal('7');
    expect(run(sheet('<xsl:import href="low.xsl"/>', SEVEN))).to.equal('007');
  });

  for (const [code, declarations, words] of [
    ['XTSE0215', `<xsl:import-schema schema-location="a.xsd">${N}</xsl:import-schema>`, 'both'],
    ['XTSE0215', `<xsl:import-schema namespace="urn:a">${N}</xsl:import-schema>`, 'no target namespace'],
    ['XTSE0010', '<xsl:import-schema><x/></xsl:import-schema>', 'one xs:schema'],
    ['XTSE0220', imports('urn:b', 'a.xsd'), 'is imported for'],
    ['XTSE0220', imports('urn:a', 'missing.xsd'), 'missing.xsd'],
    ['XTSE0220', imports('urn:a', 'low.xsl'), 'not an XSD'],
    ['XTSE0220', imports('urn:a', 'faulty.xsd'), 'src-resolve'],
    ['XTSE0220', imports('urn:a', 'a.xsd') + imports('urn:a', 'other-a.xsd'), 'sch-props-correct'],
  ]) {
    it(`gives ${code}, with "${words}" and no further error`, () => {
      const error = failure(() => run(sheet(declarations, code === 'XTSE0220' ? SEVEN : '')));
      expect(error.errors.map((each) => each.code)).to.deep.equal([code]);
      expect(error.message).to.include(words);
      expect(error.location.line).to.be.above(0);
    });
  }

  it('does not import transitively, but finds a namespace in what another schema imports', () => {
    const error = failure(() => run(sheet(imports('urn:b', 'b.xsd'), '{1 instance of a:t}')));
    expect(error.code).to.equal('XPST0051');
    expect(error.hint).to.include('urn:a');
    expect(run(sheet(imports('urn:a') + imports('urn:b', 'b.xsd'), SEVEN))).to.equal('7');
  });

  it('prefers a supplied schema to the location, and does not read it again', () => {
    const asked = [];
    const resolve = (url) => (asked.push(url.pathname), reading.resolve(url));
    const schemas = compileSchema(new URL('mem:/b.xsd'), reading);
    expect(run(sheet(imports('urn:a', 'other-a.xsd'), SEVEN), { schemas, resolve })).to.equal('7');
    expect(run(sheet(imports('urn:a'), SEVEN), { schemas: [schemas, N], resolve })).to.equal('7');
    expect(asked).to.deep.equal([]);
  });

  it('finds a namespace in a catalog, and otherwise warns', () => {
    const warnings = [];
    run(sheet(imports('urn:a')), { onWarning: ({ message }) => warnings.push(message) });
    expect(warnings.join()).to.include('no schema is known');
    const catalogs = [new URL('imports/catalog.xml', import.meta.url)];
    expect(String(compile(sheet(imports('urn:a'), SEVEN), { catalogs }).transform())).to.equal('7');
  });

  it('has the schemas of the functions and of xml: built in', () => {
    const declarations =
      imports('http://www.w3.org/2005/xpath-functions', 'ignored.xsd') +
      imports('http://www.w3.org/XML/1998/namespace');
    const source = '<map xmlns="http://www.w3.org/2005/xpath-functions"><number key="k">1e1</number></map>';
    const content =
      '{*/* instance of element(*, fn:numberType)} {data(*/*)} {. instance of schema-attribute(xml:lang)}';
    expect(run(sheet(declarations, content), {}, { source, validation: 'strict' })).to.equal('true 10 false');
  });

  it('holds the packages of a stylesheet to one schema, of which each names its own part', () => {
    const packages = [
      `<xsl:package name="p" version="3.0" ${NAMESPACES}>${imports('urn:a', 'mem:/a.xsd')}</xsl:package>`,
    ];
    const using = (more) => run(sheet(`<xsl:use-package name="p"/>${more}`, SEVEN), { packages });
    expect(using(imports('urn:a', 'a.xsd'))).to.equal('7');
    expect(failure(() => using('')).code).to.equal('XPST0017');
    expect(failure(() => using(imports('urn:a', 'other-a.xsd'))).code).to.equal('XTSE0220');
  });

  it('waits for schemas', async () => {
    const options = { ...reading, resolve: async (url) => reading.resolve(url) };
    const text = sheet(imports('urn:a') + imports('urn:b', 'b.xsd'), SEVEN);
    expect(String((await compileAsync(text, options)).transform())).to.equal('7');
    const plain = await compileAsync(sheet('', '{data(n)}'), { ...options, resolve: async () => N });
    const result = await plain.transformAsync({
      source: '<n>01</n>',
      schemas: new URL('mem:/n.xsd'),
      validation: 'lax',
    });
    expect(String(result)).to.equal('1');
  });

  it('is seen by xsl:evaluate only under schema-aware="yes"', () => {
    const evaluating = (flag) => run(sheet(imports('urn:a', 'a.xsd'), `<xsl:evaluate xpath="'a:t(07)'" ${flag}/>`));
    expect(evaluating('schema-aware="yes"')).to.equal('7');
    expect(failure(() => evaluating('')).code).to.equal('XTDE3160');
    expect(failure(() => evaluating('schema-aware="TRUE"')).code).to.equal('XTSE0020');
  });

  it('is announced', () => {
    expect(
      run(sheet('', "{system-property('xsl:is-schema-aware')} {element-available('xsl:import-schema')}")),
    ).to.equal('yes true');
  });
});

describe('the options schemas and validation', () => {
  it('serve a compilation, or one run', () => {
    const [text, source] = [sheet('', '{data(n)}'), '<n>007</n>'];
    expect(run(text, { schemas: N, validation: 'strict' }, { source })).to.equal('7');
    expect(run(text, { schemas: N }, { source })).to.equal('007');
    const plain = compile(text);
    expect(String(plain.transform({ source, schemas: N, validation: 'strict' }))).to.equal('7');
    expect(String(plain.transform({ source, validation: 'lax' }))).to.equal('007');
    expect(() => plain.transform({ source, validation: 'strict' })).to.throw(/\bn\b/);
    expect(String(evaluate('data(n)', { context: parseXml(source), schemas: [N], validation: 'strict' }))).to.equal(
      '7',
    );
  });

  it('refuse what is no mode, and what is no XSD', () => {
    expect(() => parseXml('<n/>', { validation: 'strcit' })).to.throw('validation must be one of strict, lax');
    const rules = '<schema xmlns="http://purl.oclc.org/dsdl/schematron"/>';
    expect(() => compileXPath('1', { schemas: rules })).to.throw('Schematron');
  });

  it('give the stylesheet no right to read files', () => {
    const file = new URL('imports/a.xsd', import.meta.url);
    const stylesheet = compile(sheet('', `{unparsed-text-available('${file}')}`), { schemas: file });
    expect(String(stylesheet.transform())).to.equal('false');
    const including = `<xsl:import-schema>${xsd(`<xs:import namespace="urn:x" schemaLocation="${new URL('catalog.xml', file)}"/>`)}</xsl:import-schema>`;
    const warnings = [];
    compile(sheet(including), { schemas: file, onWarning: ({ hint }) => warnings.push(hint) });
    expect(warnings.join()).to.include('option access');
  });
});

describe('a typed node and a program that has no schema', () => {
  it('keeps its types as source, parameter, context or variable', () => {
    const stylesheet = compile(sheet('<xsl:param name="p" select="map { }"/>', '{data(n)}|{data($p?k/n)}'));
    expect(String(stylesheet.transform({ source: typed() }))).to.equal('7|');
    expect(String(stylesheet.transform({ source: '<n>01</n>', params: { p: { k: typed() } } }))).to.equal('01|7');
    expect(String(stylesheet.transform({ source: '<n>01</n>' }))).to.equal('01|');
    expect(String(stylesheet.instrument().transform({ source: typed() }))).to.equal('7|');
    expect(String(compileXPath('n eq 7').evaluate({ context: typed() }))).to.equal('true');
    expect(String(evaluate('$v?k?1/n eq 7', { variables: { v: { k: [typed()] } } }))).to.equal('true');
    const fixed = sheet(
      '<xsl:param name="s" static="yes"/><xsl:variable name="v" static="yes" select="$s/n eq 7"/>',
      '{$v}',
    );
    expect(run(fixed, { staticParams: { s: typed() } })).to.equal('true');
  });

  it('is refused where it comes during the run', () => {
    for (const [xpath, options] of [
      ["doc('mem:/n')/n eq 7", { resolve: typed }],
      ['collection()/n eq 7', { collection: () => [typed()] }],
      ['Q{f}n()/n eq 7', { functions: { 'Q{f}n': typed } }],
    ]) {
      expect(failure(() => evaluate(xpath, options)).code, xpath).to.equal('XTDE1665');
      expect(String(evaluate(xpath, { ...options, schemas: [] }))).to.equal('true');
    }
  });

  it('passes through fn:transform, which can also do without schemas', () => {
    const transform = (text, more, context) =>
      String(
        evaluate(`transform(map { 'stylesheet-text': $text, 'delivery-format': 'serialized' ${more} })?output`, {
          context,
          variables: { text },
        }),
      );
    expect(transform(sheet('', '{data(n)}'), ", 'source-node': .", typed())).to.equal('7');
    expect(transform(sheet(`<xsl:import-schema>${FILES['a.xsd']}</xsl:import-schema>`, "{a:t('07')}"), '')).to.equal(
      '7',
    );
    for (const [wanted, answer] of [
      ['true()', 'yes'],
      ['false()', 'no'],
    ]) {
      const request = `, 'requested-properties': map { QName('http://www.w3.org/1999/XSL/Transform', 'is-schema-aware'): ${wanted} }`;
      expect(transform(sheet('', "{system-property('xsl:is-schema-aware')}"), request)).to.equal(answer);
    }
  });
});
