import { chownSync, closeSync, linkSync, openSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { success, textXsl, workspace } from './helpers.js';

function setUp() {
  const each = '<xsl:result-document href="{.}">{position()}</xsl:result-document>';
  const space = workspace({
    'a.xml': '<a/>',
    'b.xml': '<b/>',
    old: 'old text',
    'named.xsl': textXsl('<xsl:result-document href="same"><xsl:value-of select="name(/*)"/></xsl:result-document>'),
    't.xsl': textXsl(`<xsl:for-each select="tokenize($to, ',')">${each}</xsl:for-each>`, '<xsl:param name="to"/>'),
  });
  const path = (name) => join(space.cwd, name);
  return { ...space, path, write: (hrefs) => space.jute(['t.xsl', 'a.xml', `to=${hrefs}`]) };
}

describe('the files of the command', function () {
  this.timeout(60000);

  it('keep hard links and owners, and follow a link to nothing', () => {
    const { write, read, path } = setUp();
    linkSync(path('old'), path('hard'));
    symlinkSync('target', path('dangling'));
    if (process.getuid?.() === 0) chownSync(path('b.xml'), 1234, 1234);
    const { uid } = statSync(path('b.xml'));
    expect(write('old,dangling,b.xml')).to.deep.equal(success(''));
    expect([read('hard'), read('target'), statSync(path('b.xml')).uid]).to.deep.equal(['1', '2', uid]);
  });

  it('do not follow a link to nothing out of the folder', () => {
    const { jute, path } = setUp();
    jute('xpath -o out/a 1');
    symlinkSync('../outside', path('out/link'));
    expect(jute('-o out/a t.xsl a.xml to=link').stderr).to.contain('JUTE0021');
  });

  it('may be an open descriptor', () => {
    const { jute, read, path } = setUp();
    const descriptor = openSync(path('old'), 'a');
    jute('xpath -o /dev/fd/3 2', { stdio: ['ignore', 'pipe', 'pipe', descriptor] });
    closeSync(descriptor);
    expect(read('old')).to.equal('old text2\n');
  });

  it('stay as they were if one cannot be put in place', () => {
    const { write, read, list } = setUp();
    const before = list();
    for (const hrefs of ['old,new,news,news/today', `old,new,sub/${'x'.repeat(300)}`]) {
      expect([write(hrefs).status, read('old'), list()]).to.deep.equal([1, 'old text', before]);
    }
  });

  it('take one result each, however they are spelt', () => {
    const { write, path } = setUp();
    linkSync(path('old'), path('hard'));
    symlinkSync('new', path('soft'));
    for (const hrefs of ['a b,a%20b', 'old,hard', 'new,soft']) expect(write(hrefs).stderr).to.contain('XTDE1490');
  });

  for (const options of ['-j 1', '-j 2 --timeout 50']) {
    it(`take one result each in a batch, with ${options}`, () => {
      const { stderr } = setUp().jute(`${options} named.xsl a.xml b.xml`);
      expect(stderr).to.match(/XTDE1490: same is already written[^]*1 of 2 sources failed/);
    });

    it(`may be shared by sources that write the same, with ${options}`, () => {
      const { jute, read } = setUp();
      expect([jute(`${options} t.xsl a.xml b.xml to=same`).status, read('same')]).to.deep.equal([0, '1']);
    });
  }

  it('have whole names', () => {
    const { write, read } = setUp();
    for (const href of ['why?', 'C#.txt', '%E9', 'folder/']) expect(write(href).stderr).to.contain('JUTE0021');
    expect([write('why%3F').status, read('why?')]).to.deep.equal([0, '1']);
  });
});
