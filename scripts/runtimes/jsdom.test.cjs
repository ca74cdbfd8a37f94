/* global document, DOMParser, expect, test, XSLTProcessor */
const parse = (text) => new DOMParser().parseFromString(text, 'application/xml');

function render(processor) {
  processor.importStylesheet(
    parse('<p xsl:version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:value-of select="a"/></p>'),
  );
  return processor.transformToFragment(parse('<a>é</a>'), document).textContent;
}

test('the module for browsers', () => {
  expect(render(new (require('jute-xslt/browser').XSLTProcessor)())).toBe('é');
});

test('the polyfill', () => {
  require('jute-xslt/polyfill');
  expect(render(new XSLTProcessor())).toBe('é');
});
