// What is run in each host. Each check takes the library as that host loaded it, and gives [got, wanted].
const stylesheet = (content) =>
  `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" expand-text="yes">
    <xsl:output method="text"/>
    <xsl:template match="/">${content}</xsl:template>
  </xsl:stylesheet>`;
const bytes = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));
const encoded = (encoding, text) => bytes(`<?xml version="1.0" encoding="${encoding}"?><a>${text}</a>`);
const run = (jute, content, options) => jute.compile(stylesheet(content)).transform(options).toString();
const failure = (action) =>
  Promise.resolve()
    .then(action)
    .then(
      () => undefined,
      (error) => error,
    );

/** One deflated entry, a.xml. */
const ZIP =
  'UEsDBBQAAAAIAAAAIVDTfy8KDwAAAA0AAAAFAAAAYS54bWyzSbSryiwoSE2x0U+0AwBQSwECFAAUAAAACAAAACFQ038vCg8AAAANAAAABQAAAAAAAAAAAAAAAAAAAAAAYS54bWxQSwUGAAAAAAEAAQAzAAAAMgAAAAAA';
const GROUPS = '<xsl:for-each-group select="//b" group-by="@k">{@k}={sum(current-group())};</xsl:for-each-group>';
const SOURCE = '<a><b k="x">1</b><b k="é">2</b><b k="x">3</b></a>';

const XSD = `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a" type="positiveInteger"/></schema>`;
const SCHEMATRON = `<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern><rule context="a">
  <assert id="positive" test=". > 0">too small</assert></rule></pattern></schema>`;

const EVERYWHERE = {
  transform: (jute) => [run(jute, GROUPS, { source: SOURCE }), 'x=4;é=2;'],
  html: (jute) => [run(jute, '{count(//li)} {//li[2]}', { source: '<ul><li>a<li>&eacute;', html: true }), '2 é'],
  encoding: (jute) => [run(jute, '{.}', { source: encoded('Shift_JIS', '\x93\xfa\x96\x7b').buffer }), '日本'],
  toBytes: (jute) => [jute.compile(stylesheet('é')).transform({ source: '<a/>' }).toBytes().join(), '195,169'],
  async waiting(jute) {
    const compiled = await jute.compileAsync(stylesheet('{doc("urn:b")}'));
    return [String(await compiled.transformAsync({ source: '<a/>', resolve: async () => '<b>late</b>' })), 'late'];
  },
  async error(jute) {
    const error = await failure(() => jute.evaluate('1 div 0'));
    return [error instanceof jute.XPathError && error.code, 'FOAR0001'];
  },
  xsd(jute) {
    const schema = jute.compileSchema(XSD);
    const [error] = schema.validate('<a>-1</a>').errors;
    return [`${schema.validate('<a>1</a>').valid} ${error instanceof jute.XPathError}`, 'true true'];
  },
  async schematron(jute) {
    const schema = await jute.compileSchemaAsync(SCHEMATRON);
    return [['<a>1</a>', '<a>-1</a>'].map((source) => schema.validate(source).errors[0]?.code).join(), ',positive'];
  },
  query(jute) {
    const query = jute.compileQuery('<n>{ sum(for $b in //b return $b * 2) }</n>');
    return [String(query.run({ source: '<a><b>1</b><b>2</b></a>' })), '<n>6</n>'];
  },
  archive(jute) {
    const resolve = (url) => (url.href === 'urn:zip' ? bytes(atob(ZIP)) : undefined);
    return [run(jute, '{doc("jar:urn:zip!/a.xml")}', { source: '<a/>', resolve }), 'zipped'];
  },
};

async function noPool(jute) {
  const error = await failure(() => jute.createPool(stylesheet('')));
  return [/needs the worker threads of Node/.test(error?.message), true];
}

const server = {
  ...EVERYWHERE,
  async network(jute) {
    const source = new URL(process.env.SAMPLE_URL);
    const compiled = jute.compile(stylesheet('{string-length(.)}'), { access: [source] });
    const waited = String(await compiled.transformAsync({ source }));
    if (!process.versions.deno) return [`${waited} ${compiled.transform({ source })}`, '1000000 1000000'];
    const { message } = await failure(() => compiled.transform({ source }));
    return [`${waited} ${/only compileAsync and transformAsync/.test(message)}`, '1000000 true'];
  },
  async pool(jute) {
    const pool = jute.createPool(stylesheet('{//li}'), { workers: 1 });
    try {
      const source = process.getBuiltinModule('node:buffer').Buffer.from('<li>pooled');
      return [String(await pool.transform({ source, html: true })), 'pooled'];
    } finally {
      await pool.close();
    }
  },
  codePage: (jute) => [run(jute, '{.}', { source: encoded('IBM437', '\x82') }), 'é'],
  file(jute) {
    const url = process.getBuiltinModule('node:url').pathToFileURL('source.xml');
    const sources = [url, new URL(url.href), process.getBuiltinModule('node:fs').readFileSync(url)];
    return [sources.map((source) => run(jute, '{.}', { source, limits: { time: 60000 } })).join(), 'file,file,file'];
  },
};

const CHECKS = { server, web: { ...EVERYWHERE, noPool } };

/** Rejects, with every check that failed, unless the library does all that it should in a kind of host. */
module.exports = async function check(jute, kind) {
  const faults = [];
  for (const [name, action] of Object.entries(CHECKS[kind])) {
    try {
      const [got, wanted] = await action(jute);
      if (got !== wanted) faults.push(`${name}: expected ${wanted}, got ${got}`);
    } catch (error) {
      faults.push(`${name}: ${error.message}`);
    }
  }
  if (faults.length > 0) throw new Error(faults.join('\n'));
  return 'all passed';
};
