import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { expect } from 'chai';
import fc from 'fast-check';
import { FORMAT_VERSION, readContainer, writeContainer } from '../../src/export/container.js';
import { compile, compileAsync, compileSchema, createPool, evaluate, parseXml } from '../../src/node/index.js';
import { failure, main, stylesheet, temporaryFiles } from '../api/support.js';

const run = (sheet, options) => String(sheet.transform(options));
const value = (select, declarations) => main(`<xsl:value-of select="${select}"/>`, declarations);

/** The file with another header, and a right checksum. */
function changed(bytes, change) {
  const { header, sections } = readContainer(bytes, crc32, 'it');
  change(header, sections);
  return writeContainer({ header, sections }, crc32);
}

const ofAnotherBuild = (bytes) => changed(bytes, (header) => header.tree && (header.tree.build = 'another'));

/** From the tree, and from the sources. */
const bothWays = (bytes, options) => [bytes, ofAnotherBuild(bytes)].map((one) => compile(one, options));

describe('A file of each format', () => {
  const folder = new URL('formats/', import.meta.url);

  it('is kept', () => {
    expect(readdirSync(folder)).to.eql(Array.from({ length: FORMAT_VERSION }, (_, i) => `${i + 1}.jute`));
  });

  const codes = (warnings) => warnings.map(({ code }) => code);
  const ORDER = '<order xmlns="urn:shop" code="ab"><line n="2" price="1.25"/><line n="1" price="4"/></order>';
  const open = (options) => compile(readFileSync(new URL('1.jute', folder)), { onWarning() {}, ...options });

  it('opens, with its modules, entities, packages, schemas and static parameters', () => {
    const sheet = open({ resolve: (asked) => expect.fail(`${asked} was read`) });
    expect(sheet.making).to.equal('compiled');
    expect(run(sheet, { source: ORDER }).split('\n')).to.eql([
      'Invoice ab © Müller & Söhne',
      '2 × 1.25 = 2.5',
      '1 × 4 = 4',
      'total 7.8 EUR, as xs:decimal: true',
      'labels de.xml en.xml, of 57 57 bytes; x"y true; Grüße; own',
      'local settings false, remote false, doubled 8',
    ]);
    expect(run(open({ staticParams: { 'Q{urn:shop}currency': 'USD' } }), { source: ORDER })).to.contain('7.8 USD');
  });

  it('keeps its options, and the places of its errors and warnings', () => {
    const warnings = [];
    const sheet = open({ onWarning: (warning) => warnings.push(warning) });
    expect(codes(warnings)).to.eql(['FODC0002']);
    expect(failure(() => run(sheet, { source: ORDER.replace('"ab"', '"abc"') })).message).to.contain('"abc" has 3');
    const { code, location } = failure(() => run(sheet, { source: ORDER.replace('n="2"', 'n="0"') }));
    expect(code).to.equal('FOAR0001');
    expect(location).to.include({ uri: 'file:///srv/shop/xsl/lines.xsl', line: 6, column: 34 });
  });
});

describe('A compiled stylesheet', () => {
  const SCHEMA = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:include schemaLocation="types.xsd"/></xs:schema>`;
  const url = temporaryFiles({
    'main.xsl': value(`$v, document('')/*/@version`, '<xsl:include href="part.xsl"/>'),
    'part.xsl': stylesheet(`<xsl:variable name="v" select="'part'"/>`),
    'reads.xsl': value(`doc('secret.xml')`),
    'secret.xml': '<s>secret</s>',
    'choice.xsl': value(
      '$p',
      `<xsl:param name="p" static="yes" select="0"/><xsl:include href="part.xsl" use-when="$p = 9"/>`,
    ),
    'a.xsd': SCHEMA,
    'types.xsd': SCHEMA.replace(/<xs:include.*?>/, '<xs:element name="a" type="xs:int"/>'),
  });

  it('needs none of its sources, to run or to be examined', () => {
    const [original, part] = [compile(url('main.xsl')), readFileSync(url('part.xsl'))];
    const bytes = original.export();
    rmSync(url('part.xsl'));
    const resolve = (asked) => expect.fail(`${asked} was read`);
    for (const sheet of bothWays(bytes, { resolve })) {
      expect(run(sheet)).to.equal('part 3.0');
      expect(sheet.explain()).to.equal(original.explain());
      expect(sheet.check()).to.eql([]);
      expect(run(compile(sheet.instrument().export()))).to.equal('part 3.0');
    }
    writeFileSync(url('part.xsl'), part);
  });

  it('gives the same answer to why', () => {
    const original = compile(`<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
      <xsl:template match="b | a"/><xsl:template match="a[@x]"/>
    </xsl:stylesheet>`);
    const ask = (sheet) => sheet.why({ source: '<a/>', select: '/a' })[0];
    for (const sheet of bothWays(original.export())) {
      const { winner, nearMisses } = ask(sheet);
      expect(winner.pattern).to.equal('a');
      expect(nearMisses).to.have.length(1).and.to.eql(ask(original).nearMisses);
    }
  });

  it('is taken by compileAsync and createPool', async () => {
    const bytes = compile(url('main.xsl')).export();
    expect(run(await compileAsync(new Response(bytes)))).to.equal('part 3.0');
    const pool = createPool(bytes, { workers: 1 });
    expect(String(await pool.transform().finally(() => pool.close()))).to.equal('part 3.0');
  });

  it('keeps nothing of the buffers that it was given', () => {
    const source = Buffer.from(value('1 + 1'));
    const original = compile(source);
    source.fill(0);
    const bytes = ofAnotherBuild(original.export());
    const sheet = compile(bytes);
    bytes.fill(0);
    expect(run(compile(sheet.export()))).to.equal('2');
  });

  it('holds its sources as they were when it was compiled', () => {
    const text = value(`'300' castable as f:n`, '<xsl:import-schema namespace="urn:f" schema-location="n.xsd"/>');
    let base = 'xs:int';
    const schema = () =>
      `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:f">
        <xs:simpleType name="n"><xs:restriction base="${base}"/></xs:simpleType></xs:schema>`;
    writeFileSync(url('n.xsd'), schema());
    const original = compile(text, { baseUri: url('n.xsl'), access: 'files' });
    base = 'xs:byte';
    writeFileSync(url('n.xsd'), schema());
    original.explain();
    for (const sheet of bothWays(original.export())) expect(run(sheet)).to.equal('true');
  });

  it('is named as such where a module or a document is wanted', () => {
    const bytes = compile(value('1')).export();
    const importing = () => compile(stylesheet('<xsl:import href="app:/m.jute"/>'), { resolve: () => bytes });
    for (const action of [importing, () => parseXml(bytes)]) {
      expect(failure(action).message).to.equal('this is a compiled stylesheet');
    }
  });

  it('can be made from a node', () => {
    for (const sheet of bothWays(compile(parseXml(value(`'a&#10;b'`))).export())) expect(run(sheet)).to.equal('a\nb');
  });

  it('keeps its static parameters, unless it is given others', () => {
    const bytes = compile(url('choice.xsl'), { staticParams: { p: 1 } }).export();
    const loaded = (staticParams) => compile(bytes, { staticParams });
    const all = [loaded(), loaded({ p: 1, unrelated: 5 }), loaded({ p: 2 })];
    expect(all.map((sheet) => `${sheet.making} ${run(sheet)}`)).to.eql(['loaded 1', 'loaded 1', 'compiled 2']);
    expect(failure(() => loaded({ p: 9 })).message).to.match(/part\.xsl: the compiled stylesheet does not hold it/);
  });

  it('saves any value of JSON, and typed ones, as a static parameter', () => {
    const text = value('deep-equal($p, $q)', '<xsl:param name="p" static="yes"/><xsl:param name="q"/>');
    const survives = (p) =>
      run(compile(ofAnotherBuild(compile(text, { staticParams: { p } }).export())), { params: { q: p } }) === 'true';
    fc.assert(fc.property(fc.jsonValue(), survives), { seed: 19, numRuns: 25 });
    const typed = `xs:date('2020-02-29Z'), QName('urn:q', 'q:n'), 1.50, xs:hexBinary('0A'), parse-xml('<a b="1"/>')/(., *)`;
    expect(survives(evaluate(typed))).to.equal(true);
    expect(failure(() => survives(evaluate('abs#1'))).message).to.contain('static parameter p cannot be exported');
  });

  it('keeps the schemas that it was given, as sources or compiled', () => {
    const text = stylesheet(`<xsl:output method="text"/>
      <xsl:template match="/"><xsl:value-of select="data(a) instance of xs:int"/></xsl:template>`);
    for (const schemas of [url('a.xsd'), compileSchema(url('a.xsd'))]) {
      const bytes = compile(text, { schemas, validation: 'strict' }).export();
      for (const sheet of [...bothWays(bytes), ...bothWays(bytes, { schemas })]) {
        expect(run(sheet, { source: '<a>1</a>' })).to.equal('true');
      }
    }
  });

  it('calls the functions that its loader gives, and no others', () => {
    const bytes = compile(value('f:n()'), { functions: { 'Q{urn:f}n': () => 1 } }).export();
    for (const sheet of bothWays(bytes, { functions: { 'Q{urn:f}n': () => 2 } })) expect(run(sheet)).to.equal('2');
    expect(failure(() => compile(bytes)).code).to.equal('XPST0017');
  });

  it('may read files only if it was itself read from one', () => {
    const bytes = compile(url('reads.xsl')).export();
    for (const sheet of bothWays(bytes)) expect(failure(() => run(sheet)).message).to.contain('is not allowed');
    writeFileSync(url('reads.jute'), bytes);
    expect(run(compile(url('reads.jute')))).to.equal('secret');
    expect(failure(() => run(compile(url('reads.jute'), { access: 'none' }))).message).to.contain('is not allowed');
  });

  it('gains no access or function through its header', () => {
    const bytes = compile(url('reads.xsl')).export();
    const granting = changed(bytes, (header) => Object.assign(header.options, { access: 'files', functions: 'x' }));
    expect(failure(() => run(compile(granting))).message).to.contain('is not allowed');

    const choice = ofAnotherBuild(compile(url('choice.xsl')).export());
    const reading = changed(choice, (header) => (header.staticParams.p = `doc('${url('secret.xml')}')`));
    expect(failure(() => compile(reading)).message).to.contain('is not allowed');
  });
});

describe('A compiled file that has moved', () => {
  const READS = `doc('near.xml'), unparsed-text('../up.txt'), doc-available('new.xml'), count(collection('all/'))`;
  const url = temporaryFiles({
    'old/xsl/main.xsl': value(READS),
    'old/xsl/near.xml': '<n>old</n>',
    'old/xsl/all/1.xml': '<n/>',
    'old/up.txt': 'up',
    'new/xsl/near.xml': '<n>new</n>',
    'new/xsl/new.xml': '<n/>',
    'new/xsl/all/1.xml': '<n/>',
    'new/xsl/all/2.xml': '<n/>',
    'new/up.txt': 'UP',
  });
  const moved = (options) => run(compile(url('new/xsl/main.jute'), options));
  before(() => writeFileSync(url('new/xsl/main.jute'), compile(url('old/xsl/main.xsl')).export()));

  it('reads what lies with its sources, while they are there and it may', () => {
    expect(moved()).to.equal('old up false 1');
    expect(moved({ access: [url('new/')] })).to.equal('new UP true 2');
  });

  it('reads what lies with itself once they are gone, as far as it may', () => {
    rmSync(url('old/'), { recursive: true });
    expect(moved()).to.equal('new UP true 2');
    expect(failure(() => moved({ access: [url('new/xsl/')] })).message).to.match(/up\.txt is not allowed/);
    expect(failure(() => moved({ access: 'none' })).message).to.contain('is not allowed');
  });
});

describe('A damaged file', () => {
  const bytes = compile(value('$p', '<xsl:param name="p" static="yes" select="1"/>')).export();
  const place = fc.nat(bytes.length - 1);

  it('is an error, whichever byte has changed and wherever it is cut', () => {
    const flips = fc.property(place, fc.integer({ min: 1, max: 255 }), (at, bits) => {
      const { code } = failure(() => compile(bytes.with(at, bytes[at] ^ bits)));
      expect(code).to.equal(at >= 8 && at < 12 ? 'JUTE0041' : 'JUTE0040');
    });
    fc.assert(flips, { seed: 19, examples: Array.from({ length: 20 }, (_, at) => [at, 0x40]) });
    for (let at = 1; at < bytes.length; at += at < 30 ? 1 : 37) {
      expect(failure(() => compile(bytes.slice(0, at))).code).to.equal('JUTE0040');
    }
  });

  it('says when it has passed through a text decoder', () => {
    const text = new TextDecoder().decode(bytes);
    expect(failure(() => compile(text)).message).to.contain('decoded as text');
    expect(failure(() => compile(Buffer.from(text))).message).to.contain('changed as if it were text');
  });

  it('asks for a later release if its format is later', () => {
    expect(failure(() => compile(bytes.with(8, FORMAT_VERSION + 1))).hint).to.contain('later release');
  });

  it('works or gives an error of its own, whatever a member of its header holds', () => {
    const paths = 'principal principal.section principal.uri packages schemas findings options options.optimize'
      .concat(' staticParams staticParams.p tree tree.section tree.warnings key')
      .split(' ');
    const property = fc.property(fc.constantFrom(...paths), fc.jsonValue({ maxDepth: 2 }), (path, junk) => {
      const [name, inner] = path.split('.');
      const file = changed(bytes, (header) => (inner ? (header[name][inner] = junk) : (header[name] = junk)));
      try {
        compile(file).transform();
      } catch (error) {
        expect(error.name, error.stack).to.equal('XPathError');
      }
    });
    fc.assert(property, { seed: 19, numRuns: 300 });
  });

  it('is what its sources say, whatever is changed in its tree or in them', () => {
    const mutations = fc.property(fc.nat(), fc.integer({ min: 1, max: 255 }), (at, bits) => {
      const file = changed(bytes.slice(), ({ tree }, sections) => {
        sections[tree.section][at % sections[tree.section].length] ^= bits;
      });
      expect(run(compile(file))).to.equal('1');
    });
    fc.assert(mutations, { seed: 19, numRuns: 50 });
    const edited = changed(bytes, ({ principal }, sections) => (sections[principal.section] = Buffer.from(value('2'))));
    expect(run(compile(edited))).to.equal('2');
    const renamed = changed(
      compile(value('static-base-uri()')).export(),
      ({ principal }) => (principal.uri = 'urn:new'),
    );
    expect(run(compile(renamed))).to.equal('urn:new');
  });

  it('is compiled from its sources if its tree cannot be read', () => {
    const sheet = compile(changed(bytes, (header, sections) => (sections[header.tree.section] = Buffer.from('junk'))));
    expect([sheet.making, run(sheet)]).to.eql(['compiled', '1']);
  });
});
