import { expect } from 'chai';
import fc from 'fast-check';
import { compile, compileAsync } from '../../src/node/index.js';
import { startsOf } from './support.js';

const XSL = 'xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';
const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
const range = (count) => Array.from({ length: count }, (_, i) => i);
const sheetOf = (content, attributes = '') =>
  `<xsl:stylesheet version="3.0" ${XSL} ${attributes}>${content}</xsl:stylesheet>`;
const selecting = (select) =>
  sheetOf(`<xsl:template match="/"><o><xsl:value-of select="${select}"/></o></xsl:template>`);

/** Serves files at once, or each after the number of turns that `delay` gives. */
function server(files, delay) {
  const seen = { asked: [], warnings: [], most: 0 };
  let open = 0;
  const later = async (name) => {
    seen.most = Math.max(seen.most, ++open);
    for (let turns = delay(name); turns >= 0; turns--) await new Promise(setImmediate);
    open--;
    return files[name];
  };
  const resolve = ({ pathname }) => {
    const name = pathname.slice(1);
    seen.asked.push(name);
    return delay === undefined ? files[name] : later(name);
  };
  const onWarning = ({ message }) => seen.warnings.push(message);
  return { seen, options: { resolve, onWarning, baseUri: 'db:/main', access: 'none' } };
}

const outcomeOf = (action) =>
  Promise.resolve()
    .then(action)
    .then(String, ({ errors }) => errors.map(({ code, message, location }) => [code, message, location?.uri]));

/** Checks that waiting changes neither the outcome nor the warnings, and gives what each call saw. */
async function compare(files, now, later, delay = (name) => 3 - (name.charCodeAt(name.length - 1) % 4)) {
  const [plain, waiting] = [server(files), server(files, delay)];
  const outcome = await outcomeOf(() => now(plain.options));
  expect(await outcomeOf(() => later(waiting.options))).to.eql(outcome);
  expect(waiting.seen.warnings).to.eql(plain.seen.warnings);
  expect(new Set(waiting.seen.asked).size).to.equal(waiting.seen.asked.length);
  if (typeof outcome === 'string') expect(waiting.seen.asked).to.have.members(plain.seen.asked);
  return { outcome, ...waiting.seen, needed: plain.seen.asked };
}

describe('An asynchronous compilation', () => {
  const run = (sheet) => sheet.transform({ source: '<in/>' });
  const compiling = (main, files, extra, delay) =>
    compare(
      files,
      (options) => run(compile(main, options)),
      async (options) => run(await compileAsync(main, { ...options, ...extra })),
      delay,
    );
  const including = (names) => names.map((name) => `<xsl:include href="${name}"/>`).join('');

  it('loads its modules in parallel, and starts again only once', async () => {
    const files = Object.fromEntries(
      range(30).flatMap((i) => [
        [`a${i}`, sheetOf(`<xsl:import href="b${i}"/>`)],
        [`b${i}`, sheetOf(`<xsl:template match="/"><o n="${i}"/></xsl:template>`)],
      ]),
    );
    let reads = 0;
    const staticParams = {
      get p() {
        return ++reads;
      },
    };
    const main = sheetOf(including(range(30).map((i) => `a${i}`)));
    const { options, seen } = server(files, () => 0);
    expect(String(run(await compileAsync(main, { ...options, staticParams })))).to.contain('<o n="29"/>');
    const whileAsync = reads;
    compile(sheetOf(''), { staticParams });
    const starts = whileAsync / (reads - whileAsync);
    expect([starts, seen.most, seen.asked.length]).to.eql([2, 16, 60]);
  });

  it('reads no module that is left out', async () => {
    const files = {
      a: sheetOf(including(['no1']), 'use-when="false()"'),
      b: sheetOf(`<xsl:include href="no2" use-when="false()"/><xsl:include href="no3" _href="{'c'}"/>`),
      c: sheetOf(`<d:data xmlns:d="urn:d">${including(['no4'])}</d:data>${including(['d#s'])}`),
      d: sheetOf(`${including(['no5'])}<xsl:stylesheet version="3.0" id="s"/>`),
    };
    const { asked } = await compiling(sheetOf(including(['a', 'b'])), files);
    expect(asked).to.have.members(['a', 'b', 'c', 'd']);
  });

  it('has the errors and warnings of a synchronous one, in whatever order the modules come', () => {
    const names = range(6).map((i) => `m${i}`);
    const module = fc.oneof(
      fc.constantFrom(undefined, '<broken', '<other/>', sheetOf('<xsl:wrong/>')),
      fc.tuple(fc.subarray(names, { maxLength: 2 }), fc.constantFrom('', ...names)).map(([included, dtd]) => {
        return (dtd && `<!DOCTYPE x SYSTEM "${dtd}.dtd">`) + sheetOf(including(included));
      }),
    );
    const each = (arbitrary) => fc.record(Object.fromEntries(names.map((name) => [name, arbitrary])));
    const property = fc.asyncProperty(each(module), each(fc.nat(3)), async (files, delays) => {
      const { asked, needed } = await compiling(sheetOf(including(names)), files, {}, (name) => delays[name] ?? 0);
      expect(asked).to.have.members(needed);
    });
    return fc.assert(property, { seed: 15, numRuns: 25 });
  });

  it('ends where modules are nested for ever', async () => {
    const endless = sheetOf(including(['a/m', 'b/m']));
    const options = { baseUri: 'db:/m', resolve: async () => endless, limits: { time: 100 } };
    expect((await compileAsync(endless, options).catch((error) => error)).code).to.equal('JUTE0001');
  });
});

describe('A call that reads many resources', () => {
  const NAMES = range(40).map((i) => `d${i}`);
  const FILES = Object.fromEntries(NAMES.map((name, i) => [name, `<n>${i}</n>`]));
  const LIST = `<l>${NAMES.map((name) => `<a href="${name}"/>`).join('')}</l>`;
  const ALL = `<o>${range(40).join(' ')}</o>`;
  const running = (select, files, extra) => {
    const sheet = compile(selecting(select), { baseUri: 'db:/sheet' });
    const all = (options) => ({ source: LIST, ...options, ...extra });
    return compare(
      files,
      (options) => sheet.transform(all(options)),
      (options) => sheet.transformAsync(all(options)),
    );
  };
  const including = (names, content = '') =>
    `<l ${XI}>${names.map((name) => `<xi:include href="${name}">${content}</xi:include>`).join('')}</l>`;
  const WAYS = {
    'document()': ['document(//@href)', {}],
    'collection()': ['collection()', { collection: () => NAMES.map((name) => new URL(`db:/${name}`)) }],
    XInclude: ['//n', { source: including(NAMES), xinclude: true }],
  };

  for (const [name, [select, extra]] of Object.entries(WAYS)) {
    it(`has a bounded number in flight, and keeps their order: ${name}`, async () => {
      const { outcome, most } = await running(select, FILES, extra);
      expect(outcome).to.contain(ALL);
      expect(most).to.be.within(8, 17);
    });

    it(`keeps the order of warnings, and has the first error: ${name}`, async () => {
      const withDtd = (i) => [`d${i}`, `<!DOCTYPE n SYSTEM "${i}.dtd"><n/>`];
      const files = { ...FILES, ...Object.fromEntries(range(8).map(withDtd)), d8: '<broken', d11: '</broken' };
      const { outcome, warnings, asked } = await running(select, files, extra);
      expect([outcome[0][2], warnings.length]).to.eql(['db:/d8', 8]);
      expect(asked).not.to.include('d39');
    });

    it(`reads no more after it is aborted: ${name}`, async () => {
      const control = new AbortController();
      const { options, seen } = server(FILES, (file) => (file === 'd5' && control.abort(), 1));
      const all = { source: LIST, ...options, ...extra, signal: control.signal };
      const error = await compile(selecting(select))
        .transformAsync(all)
        .catch((failure) => failure);
      await new Promise((resolve) => setTimeout(resolve, 5));
      expect(error.code).to.equal('JUTE0012');
      // Those that were started together with the one that aborts.
      expect(seen.asked.length).to.be.within(6, 17);
    });
  }

  it('is done again only once', async () => {
    const { options } = server(FILES, () => 0);
    expect(await startsOf(compile(selecting('document(//@href)')), { ...options, source: LIST })).to.equal(2);
  });

  it('goes on past a missing document, and does not ask for one that it has', async () => {
    const files = { ...FILES, d3: undefined, d4: '<!DOCTYPE n SYSTEM "x.dtd"><n/>', d5: undefined };
    const { warnings } = await running("document((//@href, ''))[1]", files, { missingDocuments: 'warning' });
    expect(warnings).to.have.length(3);
  });

  it('passes on what onWarning throws', async () => {
    const { options } = server({ ...FILES, d3: undefined }, () => 0);
    const onWarning = (warning) => {
      throw warning;
    };
    const all = { ...options, source: LIST, missingDocuments: 'warning', onWarning };
    const error = await compile(selecting('document(//@href)'))
      .transformAsync(all)
      .catch((failure) => failure);
    expect(error.message).to.contain('db:/d3');
  });

  it('follows nested inclusions, and only the fallbacks that are used', async () => {
    const fallback = (name) => `<xi:fallback><xi:include href="${name}" parse="text"/></xi:fallback>`;
    const files = { ...FILES, a: including(NAMES, fallback('unused')), b: including(['gone'], fallback('t')), t: '!' };
    const { outcome, asked } = await running('/', files, { source: including(['a', 'b']), xinclude: true });
    expect(outcome).to.contain(`<o>${range(40).join('')}!</o>`);
    expect(asked).not.to.include('unused');
  });

  it('keeps to the limit on what XInclude reads again', async () => {
    const source = including(range(200).map((i) => `big?${i}`));
    const { options, seen } = server({ big: `<n>${'x'.repeat(1000)}</n>` }, () => 0);
    const all = { ...options, source, xinclude: true, limits: { entityExpansion: 5000 } };
    const error = await compile(selecting('/'))
      .transformAsync(all)
      .catch((failure) => failure);
    expect(error.message).to.contain('entityExpansion');
    expect(seen.asked.length).to.be.below(30);
  });
});
