import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { compile, formatError } from '../../src/node/index.js';
import { success, textXsl, workspace } from './helpers.js';

/** Makes standard output a console of Windows, whose stream marks what it is given. */
const CONSOLE = `import fs from 'node:fs'; import tty from 'node:tty';
  tty.isatty = (descriptor) => descriptor === 1;
  process.stdout.write = (bytes) => fs.writeSync(1, '[' + bytes + ']');
  Object.defineProperty(process, 'platform', { value: 'win32' });`;

describe('the terminal', function () {
  this.timeout(60000);
  const { jute, cwd } = workspace({
    'console.mjs': CONSOLE,
    'a.xml': '<a>é&#155;2J</a>',
    't.xsl': textXsl(`<xsl:message>{.}</xsl:message>{trace(string(.)), '&#155;'}{xs:integer(.)}`).replace(
      'version',
      'xmlns:xs="http://www.w3.org/2001/XMLSchema" version',
    ),
  });

  for (const call of ['t.xsl a.xml -o out', '--format json t.xsl a.xml -o out', 'explain t.xsl', 'no\x1b.xsl']) {
    it(`gets no control character from ${JSON.stringify(call)}`, () => {
      const { stdout, stderr } = jute(call);
      expect(stdout + stderr)
        .to.match(/\\u00[19]b|%1B/)
        .and.not.match(/(?!\n)\p{Cc}/u);
    });
  }

  it("gets a result as printable characters, through Windows's stream", () => {
    const env = { ...process.env, NODE_OPTIONS: `--import ${pathToFileURL(join(cwd, 'console.mjs'))}` };
    expect(jute('xpath string(.) a.xml !encoding=ISO-8859-1', { env })).to.deep.equal(success('[é\\u009b2J\n]'));
    expect(jute('xpath string(.) a.xml')).to.deep.equal(success('é\x9b2J\n'));
  });

  it('is told that a warning is one', () => {
    const [warning] = compile(textXsl('{@a/b}')).check();
    expect(formatError(warning)).to.match(/^warning /);
  });
});
