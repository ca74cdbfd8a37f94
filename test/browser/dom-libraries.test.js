import * as xmldom from '@xmldom/xmldom';
import { expect } from 'chai';
import { compile, evaluate, parseXml, toDom } from '../../src/node/index.js';

const XHTML = 'http://www.w3.org/1999/xhtml';
const sheet = (body) =>
  `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:template match="/">${body}</xsl:template></xsl:stylesheet>`;

const LIBRARIES = {
  '@xmldom/xmldom': () => xmldom,
  jsdom: async () => new (await import('jsdom')).JSDOM().window,
};

for (const [name, open] of Object.entries(LIBRARIES)) {
  describe(`the DOM of ${name}`, () => {
    let parse, write;
    before(async () => {
      const { DOMParser, XMLSerializer } = await open();
      parse = (text, type = 'text/xml') => new DOMParser().parseFromString(text, type);
      write = (node) => new XMLSerializer().serializeToString(node);
    });

    it('serves as stylesheet, source and parameter, and takes the result', () => {
      const stylesheet = parse(
        sheet('<a n="{$p/@n}"><xsl:copy-of select="r/*"/></a>t').replace('><', '><xsl:param name="p"/><'),
      );
      const source = parse('<r n="1"><b/></r>');
      const fragment = toDom(compile(stylesheet).transform({ source, params: { p: source.documentElement } }), source);
      expect(write(fragment)).to.equal('<a n="1"><b/></a>t');
      expect(fragment.ownerDocument).to.equal(source);
    });

    it('gives its own nodes back from evaluate', () => {
      const root = parse('<r a="1"><b/>t</r>').documentElement;
      const found = evaluate('.., @a, b, text()', { context: root }).toJS();
      const own = [root.parentNode, root.getAttributeNode('a'), root.firstChild, root.lastChild];
      expect(found.map((node) => own.indexOf(node))).to.eql([0, 1, 2, 3]);
    });

    it('keeps namespaces, comments and instructions', () => {
      const text =
        '<a xmlns="u" xmlns:q="w" xml:lang="en"><p:b xmlns:p="v" p:x="q:y"/><c xmlns=""/><!--c--><?p d?></a>';
      const same = evaluate('deep-equal($a, $b) and $a/*/namespace::q = "w"', {
        variables: { a: toDom(parseXml(text), parse('<r/>')), b: parseXml(text) },
      });
      expect(same.toJS()).to.eql([true]);
    });

    it('makes HTML elements in an HTML document, and leaves SVG as it is', () => {
      const page = parse('<html><body></body></html>', 'text/html');
      const fragment = toDom(parseXml('<P><svg xmlns="http://www.w3.org/2000/svg"/></P>'), page);
      expect([fragment.firstChild.namespaceURI, fragment.firstChild.localName]).to.eql([XHTML, 'p']);
      expect(fragment.firstChild.firstChild.namespaceURI).to.equal('http://www.w3.org/2000/svg');
    });

    it('takes a sequence, and says what it cannot take', () => {
      const owner = parse('<r/>');
      expect(write(toDom(evaluate('1, 2, parse-xml("<a/>")'), owner))).to.equal('1 2<a/>');
      expect(() => toDom(evaluate('map {}'), owner)).to.throw('cannot be serialized');
      expect(() => toDom('<a/>', owner)).to.throw('wants a result');
      expect(() => toDom(evaluate('1'))).to.throw('wants the DOM document');
    });
  });
}
