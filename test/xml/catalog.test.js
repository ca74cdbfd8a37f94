import { expect } from 'chai';
import { Catalog } from '../../src/xml/catalog.js';
import { parse } from './support.js';

const FILES = {
  'file:///c/main.xml': `
    <system systemId="http://x/a b.dtd" uri="a.dtd"/>
    <public publicId="-//A//DTD  A//EN" uri="public.dtd"/>
    <rewriteSystem systemIdStartString="http://x/" rewritePrefix="short/"/>
    <rewriteSystem systemIdStartString="http://x/long/" rewritePrefix="/long/"/>
    <systemSuffix systemIdSuffix="/end.dtd" uri="end.dtd"/>
    <group prefer="system" xml:base="sub/"><public publicId="shy" uri="shy.dtd"/><uri name="urn:u" uri="u.xsl"/></group>
    <rewriteURI uriStartString="http://u/" rewritePrefix="uris/"/>
    <delegatePublic publicIdStartString="-//D" catalog="delegate.xml"/>
    <other xmlns="urn:other"><uri xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog" name="hidden" uri="no"/></other>
    <nextCatalog catalog="missing.xml"/><nextCatalog catalog="next.xml"/>`,
  'file:///c/delegate.xml': '<public publicId="-//D1" uri="d1.dtd"/>',
  'file:///c/next.xml':
    '<public publicId="-//D2" uri="no"/><uriSuffix uriSuffix=".n" uri="n"/><nextCatalog catalog="main.xml"/>',
};

describe('XML catalogs', () => {
  const read = (uri) =>
    FILES[uri] &&
    parse(`<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${FILES[uri]}</catalog>`, { documentUri: uri });
  const catalog = new Catalog(['file:///c/main.xml'], read);
  const CASES = [
    ['http://x/a%20b.dtd', '-//A//DTD A//EN', 'file:///c/a.dtd'],
    ['other', '-//A//DTD A//EN', 'file:///c/public.dtd'],
    ['urn:publicid:-:A:DTD+A:EN', undefined, 'file:///c/public.dtd'],
    ['http://x/b.dtd', undefined, 'file:///c/short/b.dtd'],
    ['http://x/long/b.dtd', undefined, 'file:///long/b.dtd'],
    ['http://x/%2e%2e/secret', undefined, undefined],
    ['http://y/end.dtd', undefined, 'file:///c/end.dtd'],
    ['other', 'shy', undefined],
    ['urn:publicid:shy', undefined, 'file:///c/sub/shy.dtd'],
    ['urn:u', undefined, 'file:///c/sub/u.xsl'],
    ['http://u/v.xsl', undefined, 'file:///c/uris/v.xsl'],
    ['other', '-//D1', 'file:///c/d1.dtd'],
    ['other', '-//D2', undefined],
    ['hidden', undefined, undefined],
    ['a.n', undefined, 'file:///c/n'],
  ];
  for (const [uri, publicId, expected] of CASES) {
    it(`maps ${uri} ${publicId ?? ''} to ${expected}`, () =>
      expect(catalog.resolve([uri], publicId)).to.equal(expected));
  }
});
