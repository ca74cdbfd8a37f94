/* global document, location, navigator */
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { encodeProject } from '../../playground/src/link.js';
import { readExamples } from '../../playground/tools/examples.js';
import { buildSite, serveSite } from '../../playground/tools/site.js';
import { launch } from './harness/chromium.mjs';
import { serve } from './harness/server.mjs';

const sheet = (...lines) =>
  [
    '<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" expand-text="yes">',
    ...lines,
    '</xsl:stylesheet>',
  ].join('\n');
const TEXT = '<xsl:output method="text"/>';
const rule = (body) => `<xsl:template match="/">${body}</xsl:template>`;

describe('the playground', function () {
  this.timeout(60_000);
  let folder, site, browser, page, failures;

  before(async () => {
    await import('../../playground/tools/install.js');
    folder = mkdtempSync(join(tmpdir(), 'jute-playground-'));
    await buildSite(folder);
    [site, browser] = await Promise.all([serveSite(folder, 0), launch({ nativeXslt: false })]);
    page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'] });
    page.setDefaultTimeout(15_000);
    page.on('pageerror', (error) => failures.push(error.message));
    await page.goto(site.url);
    await settled();
  });
  beforeEach(() => void (failures = []));
  afterEach(() => expect(failures).to.deep.equal([]));
  after(async () => {
    await Promise.all([browser?.close(), site?.close()]);
    rmSync(folder, { recursive: true, force: true });
  });

  const settled = () => page.locator('#status:is(.done, .error, .warning)').waitFor();
  const tab = (name) => page.getByRole('tab', { name }).click();
  const button = (name, within = 'body') => page.locator(within).getByRole('button', { name, exact: true }).click();
  const texts = (selector) => page.locator(selector).allTextContents();
  // Only the lines in sight are in the DOM, so the result is copied.
  const output = async () => {
    await page.getByRole('textbox', { name: 'Result text' }).press('ControlOrMeta+a');
    await page.keyboard.press('ControlOrMeta+c');
    return page.evaluate(() => navigator.clipboard.readText());
  };
  const outputIs = (text) => page.locator('#text').getByText(text, { exact: true }).waitFor();
  const visit = async (url) => {
    await page.goto('about:blank');
    await page.goto(url);
  };
  const start = async (stylesheet, { source = '<in/>', sourceName = 'in.xml', params = '' } = {}) => {
    const files = { modules: [{ name: 'main.xsl', text: stylesheet }], sources: [{ name: sourceName, text: source }] };
    // A new fragment loads a project without loading the page again, which is much quicker.
    await page.evaluate(() => document.getElementById('status').removeAttribute('class'));
    await page.goto(`${site.url}#project=${await encodeProject({ ...files, params })}`);
    await page.locator('#status[class]').waitFor();
    await tab('Text');
  };
  const open = (...args) => start(...args).then(settled);
  const retype = async (file, text) => {
    await page.getByRole('textbox', { name: file }).press('ControlOrMeta+a');
    await page.keyboard.insertText(text);
    await settled();
  };

  it('comes with the licences of what it bundles', () => {
    const notices = readFileSync(join(folder, 'THIRD-PARTY-NOTICES.txt'), 'utf8');
    expect(notices)
      .to.match(/^@codemirror\/view .*\(MIT\)$/m)
      .and.to.match(/^immutable /m);
  });

  it('gives the expected output for each example of the menu', async () => {
    const root = new URL('../../examples/', import.meta.url);
    const rows = [...readFileSync(new URL('README.md', root), 'utf8').matchAll(/^\| `(.+?)` \| .+? \| `(.+?)`/gm)];
    expect(readExamples()).to.have.length(rows.length).and.not.be.empty;
    for (const [, names, expected] of rows.reverse()) {
      const [id] = names.split(' ');
      await page.selectOption('#examples', id);
      await page.getByRole('tab', { name: id.split('/')[1], selected: true }).waitFor();
      await settled();
      expect(await output(), id).to.equal(readFileSync(new URL(expected, new URL(id, root)), 'utf8'));
    }
  });

  it('validates the source against a schema that is pasted in', async () => {
    const element = '<element name="in" type="int"/>';
    await open(`<!-- <a> --><schema xmlns="http://www.w3.org/2001/XMLSchema">${element}</schema>`, {
      source: '<in>x</in>',
    });
    expect((await texts('#problems li')).join()).to.match(/^error cvc-.*in\.xml.*at \/in/);
    await retype('in.xml', '<in>1</in>');
    await outputIs('in.xml is valid');
  });

  it('runs as one types, and copies a link that brings the work back', async () => {
    await open(sheet(TEXT, '<xsl:param name="n" static="yes"/>', rule('{.} {$n + 1}')), { params: 'n = 20 * 2' });
    await retype('in.xml', '<in>é𝄞</in>');
    expect(await output()).to.equal('é𝄞 41');
    await button('Copy link');
    await page.getByText('Copied').waitFor();
    await visit(await page.evaluate(() => navigator.clipboard.readText()));
    await outputIs('é𝄞 41');
  });

  it('leaves edits for the Back button when an example replaces them', async () => {
    await open(sheet(TEXT, rule('{.}')));
    await retype('in.xml', '<in>mine</in>');
    await page.selectOption('#examples', 'imports/custom.xsl');
    await page.getByRole('tab', { name: 'base.xsl' }).waitFor();
    await page.goBack();
    await outputIs('mine');
  });

  it('says when a link is damaged', async () => {
    const whole = await encodeProject(readExamples()[0].project);
    for (const encoded of [whole.slice(0, -9), await encodeProject({ modules: [], sources: [], params: '' })]) {
      await visit(`${site.url}#project=${encoded}`);
      expect(await page.getByRole('alert').textContent()).to.contain('damaged');
    }
  });

  it('marks every static error in place, and clears the marks with the errors', async () => {
    await open(sheet(TEXT, rule('{$missing}'), '<xsl:template match="a">{cuont(.)}</xsl:template>'));
    expect(await texts('#problems .code')).to.deep.equal(['error XPST0008', 'error XPST0017']);
    expect(await texts('#modules .cm-lintRange-error')).to.deep.equal(['$missing', 'cuont']);
    await button('main.xsl:4:26');
    // The editor has the focus at once, but takes its class `cm-focused` on a timer.
    expect(await texts('.cm-content:focus .spotlit')).to.deep.equal(['cuont']);
    await retype('main.xsl', sheet(TEXT, rule('ok')));
    expect(await texts('.cm-lintRange, #problems li')).to.deep.equal([]);
  });

  it('places errors in XML, JSON and parameters', async () => {
    const cases = [
      [{ source: '<a>\n<b></a>' }, /^in\.xml:2:/],
      [{ source: '{\n"a": ?}', sourceName: 'in.json' }, /^in\.json:2:6$/],
      [{ params: '\nn = 1 + $x' }, /^parameters:2:9$/],
      [{ params: 'n' }, /^parameters:1:1$/],
    ];
    for (const [inputs, place] of cases) {
      await open(sheet(rule('')), inputs);
      expect((await texts('#problems .place'))[0]).to.match(place);
    }
  });

  it('marks warnings', async () => {
    await open(sheet(TEXT, '<xsl:mode warning-on-multiple-match="yes"/>', rule('1'), rule('2')));
    expect(await output()).to.equal('2');
    expect(await texts('#modules .cm-lintRange-warning')).to.not.be.empty;
  });

  it('stops an endless stylesheet, keeps its messages, and runs again', async () => {
    const endless = '{count(for $i in 1 to 99999999, $j in 1 to 99999999 return $j[. + $i lt 0])}';
    await start(sheet(TEXT, rule(`<xsl:message>begun</xsl:message>${endless}`)));
    await tab('Messages');
    await page.locator('#messages').getByText('begun').waitFor();
    await button('Stop');
    await page.keyboard.press('ControlOrMeta+Enter');
    await page.locator('#status.running ~ * #stop[aria-disabled=false]').waitFor();
    await page.locator('#messages').getByText('begun').waitFor();
    await page.keyboard.press('ControlOrMeta+.');
    expect(await texts('#status, #messages span')).to.deep.equal(['Stopped', 'begun']);
    await tab('Text');
    await retype('main.xsl', sheet(TEXT, rule('again')));
    expect(await output()).to.equal('again');
  });

  it('shows secondary results, and runs the initial template where there is no source', async () => {
    const body = 'one<xsl:result-document href="sub/two.txt">two</xsl:result-document>';
    await open(sheet(TEXT, `<xsl:template name="xsl:initial-template">${body}</xsl:template>`), { source: '' });
    expect(await output()).to.equal('one');
    await page.selectOption('#documents', 'sub/two.txt');
    expect(await output()).to.equal('two');
  });

  it('previews a page without running its scripts or making its requests', async () => {
    const other = await serve();
    try {
      const script = '<script>document.querySelector("h1").remove()</script>';
      const read = `{unparsed-text-available('${site.url}index.html')}`;
      await open(sheet(rule(`<html><body><h1>${read}</h1>${script}<img src="${other.origin}/a.png"/></body></html>`)));
      await tab('Preview');
      const frame = await (await page.locator('iframe').elementHandle()).contentFrame();
      await frame.locator('img').waitFor({ state: 'attached' });
      await frame.waitForLoadState('load');
      expect(await frame.locator('h1').allTextContents()).to.deep.equal(['false']);
      expect(other.requests).to.deep.equal([]);
    } finally {
      other.close();
    }
  });

  it('previews XHTML with its empty elements, and other XML as text', async () => {
    const preview = page.frameLocator('iframe');
    await open(
      sheet('<xsl:output method="xml"/>', rule('<div xmlns="http://www.w3.org/1999/xhtml"><b/><i>x</i></div>')),
    );
    await tab('Preview');
    expect(await preview.locator('div').innerHTML()).to.equal('<b></b><i>x</i>');
    await retype('main.xsl', sheet(rule('<report n="1"/>')));
    expect(await preview.locator('pre').textContent()).to.contain('<report n="1"/>');
  });

  it('links the explain tree and the source both ways, in each phase', async () => {
    await open(sheet(TEXT, rule('{1 + 2}'), '<xsl:template match="a">{@b}</xsl:template>'));
    await tab('Explain');
    await page.getByRole('treeitem', { name: 'axis attribute' }).click();
    expect(await texts('.spotlit-line')).to.deep.equal(['<xsl:template match="a">{@b}</xsl:template>']);
    await page.keyboard.press('Enter');
    await page.keyboard.press('ArrowUp');
    expect((await texts('[role=treeitem][aria-selected=true]'))[0]).to.contain('match="/"');
    expect(await texts('.kind')).to.not.include('arithmetic');
    await page.selectOption('#phase', 'parsed');
    await settled();
    expect(await texts('.kind')).to.include('arithmetic');
  });

  it('counts in the gutter how often each line ran', async () => {
    const each = ['<xsl:template match="/">', '<xsl:for-each select="//b">', '<x/>', '</xsl:for-each></xsl:template>'];
    await open(sheet(...each, '<xsl:template match="c"><y/></xsl:template>'), { source: '<a><b/><b/><b/></a>' });
    expect(await texts('.coverage .ran')).to.deep.equal(['1×', '1×', '3×']);
    expect(await texts('.coverage .never')).to.deep.equal(['0×']);
  });

  it('keeps tail calls while it counts', async () => {
    const call = (n) => `<xsl:call-template name="t"><xsl:with-param name="n" select="${n}"/></xsl:call-template>`;
    const body = `<xsl:choose><xsl:when test="$n = 0">end</xsl:when><xsl:otherwise>${call('$n - 1')}</xsl:otherwise></xsl:choose>`;
    await open(sheet(TEXT, rule(call(200000)), `<xsl:template name="t"><xsl:param name="n"/>${body}</xsl:template>`));
    expect(await texts('#problems li')).to.deep.equal([]);
    expect(await output()).to.equal('end');
  });

  it('adds, renames and deletes files', async () => {
    await open(sheet(TEXT, rule("{unparsed-text('a.txt')}")));
    const name = async (action, text) => {
      await button(action, '#sources');
      await page.getByLabel('File name').fill(text);
      await page.keyboard.press('Enter');
    };
    await name('Add', 'main.xsl');
    expect(await page.getByLabel('File name').evaluate((input) => input.validationMessage)).to.contain('Another');
    await button('Cancel');
    await name('Add', 'b.txt');
    await retype('b.txt', 'found');
    expect((await texts('#problems li'))[0]).to.contain('a.txt');
    await name('Rename', 'a.txt');
    await outputIs('found');
    await button('Rename', '#sources');
    await button('Delete');
    await page.locator('#status.error').waitFor();
    await page.goBack();
    await page.getByRole('tab', { name: 'a.txt' }).waitFor();
  });

  it('shows one pane at a time on a narrow page, and can be crossed by keyboard', async () => {
    await page.setViewportSize({ width: 360, height: 640 });
    await visit(`${site.url}#example=several-files/several-files.xsl`);
    await settled();
    await page.getByRole('textbox').press('Tab');
    await page.keyboard.press('End');
    expect(await page.locator('.pane:visible').evaluateAll((panes) => panes.map(({ id }) => id))).to.eql(['output']);
    expect(await page.evaluate(() => [document.documentElement.scrollWidth, location.hash])).to.deep.equal([
      360,
      '#example=several-files/several-files.xsl',
    ]);
  });
});
