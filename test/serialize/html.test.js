import { expect } from 'chai';
import { expectCode, write } from './helpers.js';

const XHTML = 'xmlns="http://www.w3.org/1999/xhtml"';
const html = (xml, parameters, options) => write(xml, { method: 'html', ...parameters }, options);

describe('the html output method', () => {
  it('writes void elements, boolean attributes and XML islands', () => {
    expect(html('<p><BR/><i/><input checked="CHECKED" id="a" disabled="no"/><x:y xmlns:x="u"/></p>')).to.equal(
      '<p><BR><i></i><input checked id="a" disabled="no"><x:y xmlns:x="u"/></p>',
    );
  });

  it('adds the document type and replaces the content type', () => {
    expect(html('<html><head><meta http-equiv=" content-type" content="x"/><title/></head></html>')).to.equal(
      '<!DOCTYPE html>\n<html><head><meta http-equiv="Content-Type" content="text/html; charset=UTF-8">' +
        '<title></title></head></html>',
    );
  });

  it('escapes URIs, but not the value of a text field', () => {
    const xml = '<a href="é b&amp;" title="é&lt;&amp;{x}"><input value="é"/></a>';
    expect(html(xml)).to.equal('<a href="%C3%A9 b&amp;" title="é<&{x}"><input value="é"></a>');
    expect(html(xml, { 'escape-uri-attributes': false })).to.contain('href="é b&amp;"');
  });

  it('does not escape a script, yet lets no text end it', () => {
    expect(html('<p><script>a&lt;b "&lt;/SCRIPT>&lt;/b>"</script>&lt;</p>')).to.equal(
      '<p><script>a<b "<\\/SCRIPT></b>"</script>&lt;</p>',
    );
  });

  it('lets no text end a comment', () => {
    expect(html('<p><!--><b>--></p>')).to.equal('<p><!-- ><b>--></p>');
  });

  it('drops the prefixes of SVG in HTML5', () => {
    expect(html('<p xmlns:s="http://www.w3.org/2000/svg"><s:svg><s:g/></s:svg></p>')).to.equal(
      '<p><svg xmlns="http://www.w3.org/2000/svg"><g/></svg></p>',
    );
  });

  it('indents only where nothing shows', () => {
    expect(html('<div><p><b>a</b><i>b</i></p><pre><p/></pre></div>', { indent: true })).to.equal(
      '<div>\n   <p><b>a</b><i>b</i></p>\n   <pre><p></p></pre>\n</div>',
    );
  });

  it('refuses what HTML cannot hold', () => {
    expectCode(() => html('<p>&#146;</p>', { version: '4.0' }), 'SERE0014');
    expectCode(() => html('<p><?a >?></p>'), 'SERE0015');
    expectCode(() => html('<p/>', { 'html-version': '9' }), 'SESU0013');
  });

  it('writes HTML 4 for XSLT 1.0, with one warning for control characters', () => {
    const codes = [];
    const options = { xslt1: true, warn: ({ code }) => codes.push(code) };
    expect(html('<html>&#146;&#147;</html>', {}, options)).to.equal('<html>&#146;&#147;</html>');
    expect(codes).to.deep.equal(['SERE0014']);
  });

  it('breaks lines as xsltproc does for XSLT 1.0', () => {
    const xml = '<div><ul><li>a</li></ul><p><b>b</b><i/></p><span/></div>';
    expect(html(xml, { indent: true }, { xslt1: true })).to.equal(
      '<div>\n<ul><li>a</li></ul>\n<p><b>b</b><i></i></p>\n<span></span>\n</div>\n',
    );
  });
});

describe('the xhtml output method', () => {
  it('is implied for XSLT 1.0 by the document type of XHTML 1.0', () => {
    const parameters = { method: 'xml', 'doctype-public': '-//W3C//DTD XHTML 1.0 Strict//EN', 'doctype-system': 's' };
    const xml = `<html ${XHTML}><script/><br/></html>`;
    expect(write(xml, parameters, { xslt1: true })).to.contain('<script></script><br />');
    expect(write(xml, parameters)).to.contain('<script/><br/>');
  });

  it('minimizes only the elements that are always empty', () => {
    const xml = `<html ${XHTML}><br/><p/></html>`;
    expect(write(xml, { method: 'xhtml' })).to.equal(`<html ${XHTML}><br /><p></p></html>`);
    expect(write(xml, { method: 'xhtml', 'html-version': '5' })).to.equal(
      `<!DOCTYPE html>\n<html ${XHTML}><br/><p></p></html>`,
    );
  });
});

describe('the default output method', () => {
  it('follows the first element', () => {
    const page = `<html ${XHTML}><br/></html>`;
    expect(write('<!--c--><HTML><br/></HTML>')).to.equal('<!--c--><!DOCTYPE html>\n<HTML><br></HTML>');
    expect(write(page)).to.contain('<br />');
    expect(write(page, {}, { backwardsCompatible: true })).to.contain('<br/>');
  });
});
