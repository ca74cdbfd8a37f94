import { expect } from 'chai';
import fc from 'fast-check';
import { resolveUri, uriKey } from '../../src/base/uri.js';
import { compile, evaluate, parseXml } from '../../src/node/index.js';
import { failure, main, stylesheet, temporaryFiles } from '../api/support.js';

describe('reading', () => {
  const url = temporaryFiles({
    'a b/é[1].xml': '<a>accent</a>',
    'a b/dtd.xml': '<!DOCTYPE a SYSTEM "../real.dtd"><a/>',
    'a b/relative.xml': '<!DOCTYPE a SYSTEM "../dtds/rel.dtd"><a>&e;</a>',
    'a b/includes.xml':
      '<a xmlns:i="http://www.w3.org/2001/XInclude"><i:include href="../real.xml"><i:fallback>none</i:fallback></i:include></a>',
    'real.xml': '<a>real</a>',
    'real.dtd': '<!ENTITY e "entity">',
    'catalog.xml': `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
      <uri name="shop:/prices" uri="real.xml"/><uri name="http://example.invalid" uri="real.xml"/>
      <system systemId="../dtds/rel.dtd" uri="real.dtd"/><system systemId="http://Example.invalid/x.dtd" uri="real.dtd"/>
      <rewriteURI uriStartString="shop:/all/" rewritePrefix="a%20b/"/></catalog>`,
    'main.xsl': main('<xsl:value-of select="$v"/>', '<xsl:include href="parts//middle.xsl"/>'),
    'parts/middle.xsl': stylesheet('<xsl:include href="../leaf.xsl"/>'),
    'leaf.xsl': stylesheet('<xsl:variable name="v" select="\'leaf\'"/>'),
  });
  const options = () => ({ access: 'files', baseUri: url('main.xsl'), catalogs: [url('catalog.xml')] });
  const run = (xpath, more) => String(evaluate(xpath, { ...options(), ...more })).replaceAll('\n', ' ');
  const warningsOf = (action) => {
    const warnings = [];
    action((warning) => warnings.push(warning));
    return warnings;
  };

  it('finds a document again by its document URI', () => {
    for (const uri of ['a b/é[1].xml', 'a%20b//%c3%a9%5B1].xml', 'shop:/prices', 'http://example.invalid']) {
      expect(run(`doc('${uri}') ! (doc(document-uri()) is .)`), uri).to.equal('true');
    }
    expect(run("doc('shop:/prices') ! (document-uri(), base-uri())")).to.equal(`shop:/prices ${url('real.xml')}`);
  });

  it('knows the source and a parameter by any spelling, without reading them again', () => {
    const body = "doc('a b/é[1].xml') is ., doc(document-uri($p)) is $p";
    const text = stylesheet(
      `<xsl:param name="p"/><xsl:output method="text"/><xsl:template match="/"><xsl:value-of select="${body}"/></xsl:template>`,
    );
    const sheet = compile(text, { baseUri: url('main.xsl'), access: 'none' });
    expect(String(sheet.transform({ source: url('a b/é[1].xml'), params: { p: parseXml(url('real.xml')) } }))).to.equal(
      'true true',
    );
  });

  it('matches the identifiers of a catalog as they are written', () => {
    expect(parseXml(url('a b/relative.xml'), options()).stringValue).to.equal('entity');
    expect(parseXml('<!DOCTYPE a SYSTEM "http://Example.invalid/x.dtd"><a>&e;</a>', options()).stringValue).to.equal(
      'entity',
    );
    expect(run("string(collection('shop:/all/?select=é*'))")).to.equal('accent');
  });

  it('takes a doubled slash in the path of a file for one', () => {
    expect(String(compile(url('main.xsl')).transform({}))).to.equal('leaf');
    expect(resolveUri('b//../c', 'file:///a/')).to.equal('file:///a/c');
    expect(resolveUri('b//../c', 'http://h/a/')).to.equal('http://h/a/b/c');
  });

  it('gives one key to a file name and its escaped form, and another to any other name', () => {
    const name = fc.string({ unit: fc.constantFrom(...'aA é€😀[~+;'), maxLength: 4 }).map((text) => `x${text}x`);
    const property = fc.property(
      name,
      name,
      (a, b) => (uriKey(`file:///${a}`) === uriKey(`file:///${encodeURIComponent(b)}`)) === (a === b),
    );
    fc.assert(property, { seed: 1, examples: [['x é[+x', 'x é[+x']] });
  });

  it('warns of a DTD or an inclusion that access refuses', () => {
    const [dtd] = warningsOf((onWarning) => parseXml(url('a b/dtd.xml'), { onWarning }));
    expect(dtd.message).to.contain(`the DTD ${url('real.dtd')} is skipped`);
    expect(dtd.hint).to.contain('access').and.contain('--allow-read');
    const [inclusion] = warningsOf((onWarning) => parseXml(url('a b/includes.xml'), { onWarning, xinclude: true }));
    expect(inclusion.message).to.contain(`the inclusion ${url('real.xml')} is skipped`);
    expect(warningsOf((onWarning) => parseXml(url('a b/dtd.xml'), { onWarning, loadDtd: false }))).to.deep.equal([]);
  });

  it('lets document() pass over a missing file if it is asked to', () => {
    const sheet = compile(main("<xsl:value-of select=\"document(('gone.xml', 'real.xml'))\"/>"), options());
    expect(failure(() => String(sheet.transform({}))).code).to.equal('FODC0002');
    const warnings = warningsOf((onWarning) =>
      expect(String(sheet.transform({ missingDocuments: 'warning', onWarning }))).to.equal('real'),
    );
    expect(warnings.map(({ code }) => code)).to.deep.equal(['FODC0002']);
  });
});
