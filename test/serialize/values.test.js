import { expect } from 'chai';
import fc from 'fast-check';
import { parametersFromElement, parseParameter } from '../../src/serialize/parameters.js';
import { serializeValue } from '../../src/serialize/serializer.js';
import { NamespaceMap } from '../../src/tree/namespace-map.js';
import { XArray } from '../../src/value/array.js';
import { DoubleValue } from '../../src/value/atomic/double.js';
import { parseJson } from '../../src/value/json/parse.js';
import { XMap } from '../../src/value/map.js';
import { expectCode, parse, write } from './helpers.js';

const json = (value, parameters) => serializeValue(value, { method: 'json', ...parameters });

describe('the text output method', () => {
  it('writes the string value', () => {
    expect(write('<a b="c">&lt;<!--d--><e>é</e></a>', { method: 'text' })).to.equal('<é');
    expectCode(() => write('<a>é</a>', { method: 'text', encoding: 'US-ASCII' }), 'SERE0008');
  });
});

describe('the json output method', () => {
  it('writes maps, arrays, nodes and the empty sequence', () => {
    const value = XMap.of([['a', XArray.of([1, [], true, parse('<b/>'), XMap.EMPTY])]]);
    expect(json(value)).to.equal('{"a":[1,null,true,"<b\\/>",{}]}');
    expect(json(XMap.of([['a', XArray.of([1, 2])]]), { indent: true })).to.equal('{\n  "a": [\n    1,\n    2\n  ]\n}');
  });

  it('escapes what the encoding lacks', () => {
    expect(json('é😀\x7f', { encoding: 'US-ASCII' })).to.equal('"\\u00E9\\uD83D\\uDE00\\u007F"');
  });

  it('refuses what JSON cannot hold', () => {
    const twins = XMap.of([1, '1'].map((key) => [key, 0]));
    expectCode(() => json(new DoubleValue(NaN)), 'SERE0020');
    expectCode(() => json(twins), 'SERE0022');
    expectCode(() => json([1, 2]), 'SERE0023');
    expect(json(twins, { 'allow-duplicate-names': true })).to.equal('{"1":0,"1":0}');
  });

  it('writes arrays of any depth', () => {
    let value = 0;
    for (let i = 0; i < 20000; i++) value = XArray.of([value]);
    expect(json(value)).to.equal(`${'['.repeat(20000)}0${']'.repeat(20000)}`);
  });

  it('gives back the JSON that was parsed', () => {
    fc.assert(
      fc.property(fc.json(), fc.boolean(), (text, indent) => {
        expect(JSON.parse(json(parseJson(text), { indent }))).to.deep.equal(JSON.parse(text));
      }),
      { seed: 1 },
    );
  });
});

describe('the adaptive output method', () => {
  it('writes what the encoding lacks as references, even in a comment', () => {
    const parameters = { method: 'adaptive', 'omit-xml-declaration': true, encoding: 'US-ASCII' };
    expect(serializeValue(['é', parse('<a><!--é--></a>')], parameters)).to.equal('"&#233;"\n<a><!--&#233;--></a>');
  });

  it('writes each item in the syntax of XPath', () => {
    const items = ['a"b', true, new DoubleValue(120), XMap.of([[1, XArray.of([[], [2, 3]])]]), parse('<a/>')];
    expect(serializeValue(items, { method: 'adaptive', 'omit-xml-declaration': true })).to.equal(
      '"a""b"\ntrue()\n1.2e2\nmap{1:[(),(2,3)]}\n<a/>',
    );
  });
});

describe('serialization parameters', () => {
  const namespaces = NamespaceMap.of(Object.entries({ '': 'd', p: 'u' }));
  const read = (content) =>
    parametersFromElement(
      parse(
        `<serialization-parameters xmlns="http://www.w3.org/2010/xslt-xquery-serialization">${content}` +
          '</serialization-parameters>',
      ),
    );

  it('are read from their lexical forms', () => {
    expect(parseParameter('indent', ' 1 ', namespaces)).to.deep.equal({ indent: true });
    expect(parseParameter('method', 'html', namespaces)).to.deep.equal({ method: 'html' });
    expect(parseParameter('suppress-indentation', 'a p:b Q{}c', namespaces)).to.deep.equal({
      'suppress-indentation': ['Q{d}a', 'Q{u}b', 'c'],
    });
    for (const name of ['indent', 'method', 'constructor']) {
      expectCode(() => parseParameter(name, 'maybe', namespaces), 'SEPM0016');
    }
  });

  it('are read from a parameter document', () => {
    const mapping = '<character-map character="a" map-string="b"/>';
    expect(read(`<standalone value="omit"/><use-character-maps>${mapping}</use-character-maps>`)).to.deep.equal({
      standalone: 'omit',
      'use-character-maps': new Map([['a', 'b']]),
    });
    expectCode(() => read('<indent value="maybe"/>'), 'SEPM0017');
    expectCode(() => read(`<use-character-maps>${mapping}${mapping}</use-character-maps>`), 'SEPM0018');
    expectCode(() => read('<indent value="no"/><indent value="no"/>'), 'SEPM0019');
  });
});
