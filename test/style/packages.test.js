import { expect } from 'chai';
import { compile } from '../../src/node/index.js';
import { failure, main, temporaryFiles } from '../api/support.js';

function pack(body, attributes = 'name="urn:lib"') {
  return `<xsl:package ${attributes} version="3.0" declared-modes="no" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:f="urn:f" exclude-result-prefixes="f">${body}</xsl:package>`;
}

const use = (overrides = '') =>
  `<xsl:use-package name="urn:lib"><xsl:override>${overrides}</xsl:override></xsl:use-package>`;
const constant = (value) =>
  `<xsl:function name="f:n" visibility="public"><xsl:sequence select="${value}"/></xsl:function>`;
const CALL = '<xsl:call-template name="t"/>';
const template = (select) =>
  `<xsl:template name="t" visibility="public"><xsl:value-of select="${select}"/></xsl:template>`;

function run(sheet, library, options = {}) {
  return String(compile(sheet, { packages: [pack(library)] }).transform(options));
}

describe('packages', () => {
  const urlOf = temporaryFiles({ 'd.xml': '<r> <a/> </r>' });

  it('strips whitespace by the rules of the package that reads a document', () => {
    const strip = '<xsl:strip-space elements="*"/>';
    for (const read of ['doc', 'document']) {
      const count = `count(${read}('${urlOf('d.xml')}')//text())`;
      const both = `${CALL}<xsl:value-of select="${count}"/>`;
      expect(run(main(both, use()), strip + template(count), { access: 'files' })).to.equal('02');
      expect(run(main(both, use() + strip), template(count), { access: 'files' })).to.equal('20');
    }
  });

  it('gives one document to packages that strip nothing', () => {
    const id = `generate-id(doc('${urlOf('d.xml')}'))`;
    const sheet = main(`<xsl:variable name="v">${CALL}</xsl:variable><xsl:value-of select="$v = ${id}"/>`, use());
    expect(run(sheet, template(id), { access: 'files' })).to.equal('true');
  });

  it('hides overrides and abstract functions from function-lookup', () => {
    const select = `f:n(), function-lookup(QName('urn:f', 'n'), 0)(), function-available('f:a')`;
    const library = `${constant(1)}<xsl:function name="f:a" visibility="abstract"/>${template(select)}`;
    expect(run(main(CALL, use(constant(2))), library)).to.equal('2 1 false');
  });

  it('refuses a second function of the name of an overriding one', () => {
    expect(failure(() => run(main('', use(constant(2) + constant(3))), constant(1))).code).to.equal('XTSE0770');
    expect(failure(() => run(main('', use(constant(2)) + constant(3)), constant(1))).code).to.equal('XTSE0770');
  });

  it('starts in the mode of a rule unless it is exposed as private', () => {
    const rule = '<xsl:output method="text"/><xsl:template match="." mode="m">m</xsl:template>';
    const start = (body) => String(compile(pack(body)).transform({ initialMode: 'm', select: 1 }));
    expect(start(rule)).to.equal('m');
    const hidden = `${rule}<xsl:expose component="mode" names="*" visibility="private"/>`;
    expect(failure(() => start(hidden)).code).to.equal('XTDE0045');
  });

  it('checks the names of xsl:expose', () => {
    const expose = (names) =>
      compile(pack(`${constant(1)}<xsl:expose component="function" names="${names}" visibility="final"/>`));
    expect(failure(() => expose('f:n')).code).to.equal('XTSE3020');
    expect(failure(() => expose('g:*'))).to.include({ code: 'XTSE0020', message: 'the prefix of g:* is not declared' });
  });
});
