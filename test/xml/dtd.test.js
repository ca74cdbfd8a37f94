import { expect } from 'chai';
import { Axis } from '../../src/tree/kinds.js';
import { along, element, failure, parse, place, show, withFiles } from './support.js';

describe('DTDs', () => {
  const withSubset = (subset, body, options) => parse(`<!DOCTYPE a [${subset}]>\n${body}`, options);

  it('expands entities in text and attributes, and takes the first declaration', () => {
    const subset = '<!ENTITY e "1<b>&f;</b>2"><!ENTITY f "x&#10;&#38;#60;"><!ENTITY f "no"><!ENTITY __proto__ "p">';
    expect(show(withSubset(subset, '<a t="&f;">0&e;3&__proto__;</a>'))).to.equal("a(@t=x < '01' b('x\n<') '23p')");
  });

  it('applies defaults and types', () => {
    const subset =
      '<!ATTLIST a xmlns CDATA #FIXED "u" i ID #IMPLIED r IDREFS " x  y " c CDATA " z "><!ATTLIST a c CDATA "no">' +
      '<!NOTATION n PUBLIC "n"><!ENTITY pic PUBLIC "-//P  Q" "p.png" NDATA n>';
    const document = withSubset(subset, '<a i=" x "/>');
    expect(show(document)).to.equal('Q{u}a(@i=x @r=x y @c= z )');
    expect(along(document.elementWithId('x'), Axis.Attribute).map((node) => node.isIdrefs)).to.eql([
      false,
      true,
      false,
    ]);
    expect(document.tree.unparsedEntities.get('pic')).to.eql({ systemId: 'file:///d/p.png', publicId: '-//P Q' });
  });

  it('keeps white space in element content', () => {
    expect(show(withSubset('<!ELEMENT a (b)>', '<a> <b/> </a>'))).to.equal("a(' ' b() ' ')");
  });

  it('reads the external subset, its parameter entities and conditional sections', () => {
    const files = withFiles({
      'dtd/a.dtd':
        '<!ENTITY % on "IGNORE"><!ENTITY % t "CDATA"><![%on;[<!ATTLIST a x %t; "1">]]>' +
        '<![IGNORE[<![INCLUDE[ junk ]]>]]><!ENTITY % m SYSTEM "m.ent">%m;',
      'dtd/m.ent': '<!ENTITY v "[%t;]"><!ENTITY ch SYSTEM "ch.xml">',
      'dtd/ch.xml': Buffer.from('<?xml encoding="latin1"?>\n<c>é&v;</c><?p?>', 'latin1'),
    });
    const document = parse('<!DOCTYPE a SYSTEM "dtd/a.dtd" [<!ENTITY % on "INCLUDE">]><a>&ch;</a>', files);
    expect(show(document)).to.equal("a(@x=1 '\n' c('é[CDATA]') ?p=)");
    const [main, entity] = ['file:///d/main.xml', 'file:///d/dtd/ch.xml'];
    expect(along(element(document, 'a'), Axis.Child).map((node) => node.baseUri)).to.eql([main, entity, entity]);
    expect(element(document, 'c').locate()).to.include({ uri: entity, line: 2, column: 1 });
  });

  it('skips a DTD that is not given, but loses no text', () => {
    const doctype = '<!DOCTYPE a SYSTEM "http://example.org/a.dtd">';
    expect(show(parse(`${doctype}<a/>`))).to.equal('a()');
    expect(failure(() => parse(`${doctype}<a>&x;</a>`)).message).to.contain('http://example.org/a.dtd was not read');
    expect(failure(() => withSubset('<!ENTITY e SYSTEM "e">', '<a>&e;</a>')).hint).to.contain('access');
  });

  it('knows the entities of XHTML without its DTD', () => {
    const text = '<!DOCTYPE p PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "x.dtd"><p>&nbsp;&yuml;&euro;&diams;</p>';
    expect(parse(text).stringValue).to.equal('\xa0ÿ€♦');
  });

  it('warns once of an undeclared entity that is only a validity error', () => {
    const warnings = [];
    const options = { ...withFiles({ 'a.dtd': '' }), warn: ({ message }) => warnings.push(message) };
    expect(show(parse('<!DOCTYPE a SYSTEM "a.dtd"><a>1&x;&x;2</a>', options))).to.equal("a('12')");
    expect(warnings).to.eql(['the entity &x; is not declared, and is left out']);
  });

  const ERRORS = [
    ['<!ENTITY e "&f;"><!ENTITY f "&e;">', /&e; refers to itself/],
    ['<!ENTITY e "<b>">', /<b> of line 2 is closed, in the text of &e;/],
    ['<!ENTITY e "</a>">', /has no start tag/],
    ['<!ENTITY e SYSTEM "e" NDATA n>', /unparsed/],
    [Array.from({ length: 5000 }, (_, i) => `<!ENTITY e${i || ''} "&e${i + 1};">`).join(''), /nested more than/],
  ];
  for (const [subset, message] of ERRORS) {
    it(`reports ${message.source} at the reference`, () => {
      const error = failure(() => withSubset(subset, '<a>&e;</a>'));
      expect(error.message).to.match(message);
      expect(place(error.location)).to.equal('2:4');
    });
  }

  const levels = (sign, declare) =>
    Array.from({ length: 12 }, (_, i) => `${declare} e${i + 1} "${`${sign}e${i};`.repeat(10)}">`).join('');
  const laughs = (leaf) => `<!ENTITY e0 "${leaf}">${levels('&', '<!ENTITY')}`;
  const many = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');
  const BOMBS = {
    'nested entities': () => withSubset(laughs('lol'), '<a>&e12;</a>'),
    'empty entities in an attribute': () => withSubset(laughs(''), '<a x="&e12;"/>'),
    'a large entity used often': () =>
      withSubset(`<!ENTITY e "${'x'.repeat(50_000)}">`, `<a>${'&e;'.repeat(50_000)}</a>`),
    'parameter entities': () =>
      parse('<!DOCTYPE a SYSTEM "b"><a/>', withFiles({ b: `<!ENTITY % e0 "lol">${levels('%', '<!ENTITY %')}` })),
    'default attributes': () =>
      withSubset(`<!ATTLIST b x CDATA "${'x'.repeat(50_000)}">`, `<a>${'<b/>'.repeat(50_000)}</a>`),
    'namespace declarations': () => parse(many(20_000, (i) => `<a xmlns:p${i}="u">`)),
  };
  it('refuses many modest references at the first of them', () => {
    expect(place(failure(() => withSubset(laughs('lol'), `<a>${'&e5;'.repeat(100)}</a>`)).location)).to.equal('2:8');
  });

  for (const [name, action] of Object.entries(BOMBS)) {
    it(`refuses a bomb of ${name}`, () => {
      const error = failure(action);
      expect([error.code, error.fatal]).to.eql(['JUTE0001', true]);
      expect(error.message).to.contain('entityExpansion');
    });
  }
});
