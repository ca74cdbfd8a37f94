import { expect } from 'chai';
import { SVG_NS } from '../../src/base/namespaces.js';
import { write } from './helpers.js';

describe('serializing with many namespaces in scope', () => {
  for (const count of [3, 30, 300]) {
    const many = Array.from({ length: count }, (_, i) => ` xmlns:p${i}="u${i}"`).join('');

    it(`declares only what an element changes among ${count}`, () => {
      const xml = `<r xmlns="d"${many}><a xmlns:q="v"><b xmlns:p1="w"/></a><c xmlns=""/><a xmlns:q="w"/></r>`;
      expect(write(xml)).to.equal(xml);
    });

    it(`undeclares one of ${count}`, () => {
      const xml = `<r${many}><a xmlns:p1=""/></r>`;
      expect(write(`<?xml version="1.1"?>${xml}`, { version: '1.1', 'undeclare-prefixes': true })).to.equal(xml);
    });

    it(`drops the prefix of SVG among ${count}`, () => {
      const xml = `<p${many} xmlns:s="${SVG_NS}"><s:svg xmlns:q="v"><s:g/></s:svg><b xmlns:s="w"/></p>`;
      expect(write(xml, { method: 'html' })).to.equal(
        `<p${many}><svg xmlns:q="v" xmlns="${SVG_NS}"><g/></svg><b xmlns:s="w"></b></p>`,
      );
    });
  }
});
