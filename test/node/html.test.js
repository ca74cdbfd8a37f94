import { expect } from 'chai';
import { parseHtml } from '../../src/node/html.js';
import { element, failure, OPTIONS, show } from '../xml/support.js';

describe('HTML input', () => {
  const body = (content) => show(element(parseHtml(content, OPTIONS), 'body'));

  it('reads tag soup into no namespace', () => {
    const page = '<!doctype html><html xmlns="http://www.w3.org/1999/xhtml"><P CLASS=a>1&nbsp;<br>2<p><svg><g/></svg>';
    expect(body(page)).to.equal("body(p(@class=a '1\xa0' br() '2') p(svg(g())))");
  });

  it('makes names and comments fit XML', () => {
    const page = '<body xmlns:o="u"><o:p @click=f x:y=1><!--a--b--></o:p><template><i>t</i></template>';
    expect(body(page)).to.equal("body(Q{u}p(@_click=f @x_y=1 !a- -b) template(i('t')))");
  });

  it('finds the encoding', () => {
    const pages = [
      Buffer.from('“é'),
      Buffer.from('\x93é', 'latin1'),
      Buffer.from('<meta charset=latin1>\x93é', 'latin1'),
    ];
    for (const page of pages) expect(body(page)).to.equal("body('“é')");
    expect(
      body(Buffer.from('<meta http-equiv=content-type content="text/html; charset=koi8-r">\xc1', 'latin1')),
    ).to.equal("body('а')");
  });

  it('has IDs, a URI and a limit on depth', () => {
    const document = parseHtml('<p id=x>t', OPTIONS);
    expect([document.elementWithId('x').stringValue, document.baseUri]).to.eql(['t', OPTIONS.documentUri]);
    const limits = { ...OPTIONS.limits, documentDepth: 50 };
    expect(failure(() => parseHtml('<div>'.repeat(60), { limits })).message).to.contain('documentDepth');
  });
});
