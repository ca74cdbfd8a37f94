import { expect } from 'chai';
import { Session } from '../../src/api/session.js';
import { NODE_PLATFORM } from '../../src/node/platform.js';

describe('an engine with no optional features', () => {
  const session = (options = {}) => new Session({ platform: NODE_PLATFORM, features: {} }, options);
  const { resources } = session().host('source');
  const document = resources.parse('<a><b/></a>', undefined, false);

  const USES = {
    collections: () => resources.uriCollection('file:///folder/'),
    'zip archives': () => resources.read('jar:file:///a.zip!/a.xml'),
    catalogs: () => session({ catalogs: ['file:///catalog.xml'] }).loader.read('file:///a.xml'),
    XInclude: () => session({ xinclude: true }).loader.source('<a/>', undefined, 'source'),
    'the xpointer() scheme': () => resources.followPointer('xpointer(//b)', document),
  };

  for (const [feature, use] of Object.entries(USES)) {
    it(`says that it lacks ${feature}, and what to use`, () => {
      expect(use).to.throw(`does not support ${feature}`).with.property('hint', 'use compile() of jute-xslt/browser');
    });
  }

  it('follows a pointer that needs no XPath', () => {
    expect(resources.followPointer('element(/1/1)', document).map((node) => node.name.local)).to.eql(['b']);
  });
});
