import { expect } from 'chai';
import { Derivation } from '../../../src/schema/components/derivation.js';
import { builtInType } from '../../../src/schema/datatypes/built-in.js';
import { NamespaceMap } from '../../../src/tree/namespace-map.js';
import { element, faultsOf, schemaOf, typeOf, whyNoRestriction, wildcard } from './models.js';

const codes = (type, schema) => faultsOf(type, schema).map((fault) => fault.split(':')[0]);
const within = (...uris) => wildcard({ isNegated: false, namespaces: new Set(uris) });
const table = (text) => [{ test: { text, namespaces: NamespaceMap.EMPTY }, type: builtInType('int') }];
const many = (count, write, separator) => Array.from({ length: count }, (_, i) => write(i)).join(separator);

describe('Unique Particle Attribution', () => {
  for (const text of ['a{100000}, a', 'a?, _', '(b?, a{2,3}){2}, b', '(b?, a{1000,1001}){1000}, b', '(a{1,9}){1,9}']) {
    it(`holds for ${text}`, () => expect(codes(text)).to.eql([]));
  }
  for (const text of ['a{99999,100000}, a', '_?, _', '(b?, a{2,3}){3}, b', '(b?, a{1000,1001}){1001}, b', 'a & a']) {
    it(`fails for ${text}`, () => expect(codes(text)).to.eql(['cos-nonambig']));
  }

  it('sees substitutes, and the namespaces of wildcards', () => {
    const head = element('head', {}, true);
    const member = element('member', { heads: [head] }, true);
    const [fault] = faultsOf(typeOf('head | member', { terms: { head, member } }), schemaOf(head, member));
    expect(fault).to.contain('<member> could match');
    const terms = { u: within('u'), v: within('v'), uv: within('u', 'v') };
    expect(codes(typeOf('u | v', { terms }))).to.eql([]);
    expect(codes(typeOf('u | uv', { terms }))).to.eql(['cos-nonambig']);
  });

  it('refuses groups that would fill the memory', () => {
    let type = typeOf('a');
    for (let i = 0; i < 40; i++) type = typeOf('g, g', { terms: { g: type.particle.term } });
    expect(codes(type)).to.eql(['implementation-limit']);
  });
});

describe('Element Declarations Consistent', () => {
  it('wants one type and one type table for a name', () => {
    const check = (x, y) => codes(typeOf('x, y', { terms: { x: element('a', x), y: element('a', y) } }));
    expect(check({}, { type: builtInType('int') })).to.eql(['cos-element-consistent']);
    expect(check({ alternatives: table('@a') }, { alternatives: table('@b') })).to.eql(['cos-element-consistent']);
    expect(check({ alternatives: table('@a') }, { alternatives: table('@a') })).to.eql([]);
  });

  it('compares the type table of a global element that a wildcard assesses', () => {
    const schema = schemaOf(element('a', { alternatives: table('@a') }, true));
    expect(codes('a, _', schema)).to.eql(['cos-element-consistent']);
    expect(codes(typeOf('a', { open: 'suffix' }), schema)).to.eql(['cos-element-consistent']);
    expect(codes(typeOf('a, w', { terms: { w: wildcard({}, 'skip') } }), schema)).to.eql([]);
  });
});

describe('Content Type Restricts', () => {
  const optional = (separator) => many(40, (i) => `e${i}?`, separator);
  const counted = many(12, (i) => `e${i}{0,${1000 + 2 ** i}}`, ',');
  const choice = `(${many(40, (i) => `e${i}`, '|')})`;
  for (const [own, base, reason] of [
    ['a, b?', 'a, b', 'it allows the children <a>, after which the base requires more'],
    ['a?', 'a', 'it allows no children at all, and the base requires some'],
    ['a, c, b', 'a, b', 'it allows the children <a>, <c>, <b>, and the base does not: it refuses <c>'],
    ['_', 'a | b', 'an element in some other namespace'],
    ['a{0,1000000000}', 'a{0,1000000000}'],
    ['a{0,1000000001}', 'a{0,1000000000}', 'the children 1000000001 × <a>,'],
    ['(a, b){1,50000}', '(a | b){1,100000}'],
    ['(a, b){1,50001}', '(a | b){1,100000}', 'it refuses <a>'],
    ['(a{1,1000}){1,1000}', 'a{1,1000000}'],
    ['(a{1,1000}){1,1000}', 'a{1,999999}', '1000000 × <a>'],
    ['a{1,1000000}', '(a{1,1000}){1,1000}'],
    ['a{10000,30000}', '(a{10000,15000}){1,2}', 'the children 15001 × <a>, after which'],
    ['(a{0,900}, b{1,900}){0,900}', '(a{0,1000}, b{1,1000}){0,1000}'],
    ['((a{1,1000}, b){1,1000}, c){1,1000}', '(a | b | c){0,1001001000}'],
    ['((a{1,1000}, b){1,1000}, c){1,1000}', '(a | b | c){0,1001000999}', 'it refuses <c>'],
    [counted, `${choice}{0,16095}`],
    [counted, `${choice}{0,16094}`, 'it refuses <e11>'],
    [optional('&'), `${optional('&')} & x?`],
    [optional(','), optional('&')],
    [`(x, e0{0,5000}) | (y{5000}, e0?)?`, '(x & y* & e0*)?', 'requires more'],
    [`${optional('&')} & x{0,6} & _?`, `${optional('&')} & x* & _?`, 'matches a lax wildcard'],
    [`${optional('&')} & x{0,3} & _?`, `${optional('&')} & x{0,9} & _*`, 'matches a lax wildcard'],
    [optional('&'), `${choice}*`],
    [optional('&'), `${choice}{0,39}`, 'it refuses <e39>'],
    [optional('&'), optional(','), 'and the base does not'],
    [`${optional('&')} & x{0,9}`, `${optional('&')} & x{0,8}`, '9 × <x>'],
    [`${many(40, (i) => `e${i}`, '&')} & x?`, `${optional('&')} & x`, 'after which the base requires more'],
  ]) {
    it(`${reason ? 'fails' : 'holds'} for ${own.slice(0, 40)} and ${base.slice(-40)}`, () => {
      if (reason === undefined) expect(whyNoRestriction(own, base)).to.equal(undefined);
      else expect(whyNoRestriction(own, base)).to.contain(reason);
    });
  }

  it('compares the declarations that a child is bound to', () => {
    const fixed = (lexical) => ({ variety: 'fixed', lexical, namespaces: NamespaceMap.EMPTY });
    const [int, decimal] = [builtInType('int'), builtInType('decimal')];
    const why = (...both) => whyNoRestriction(...both.map((a) => typeOf('a', { terms: { a: element('a', a) } })));
    expect(why({ type: int, valueConstraint: fixed('1') }, { type: decimal, valueConstraint: fixed('1.0') })).to.equal(
      undefined,
    );
    expect(why({ type: int }, { type: int, valueConstraint: fixed('1') })).to.contain('fixed value "1"');
    expect(why({ type: decimal }, { type: int })).to.contain('is not derived from');
    expect(why({ isNillable: true }, {})).to.contain('is nillable');
    expect(why({}, { block: Derivation.Extension })).to.contain('must block');
    expect(why({}, { identityConstraints: [element('key')] })).to.contain('identity constraint key');
    expect(why({ alternatives: table('@a') }, {})).to.contain('type alternatives');
  });

  it('compares wildcards and open content', () => {
    const any = (processContents) => typeOf('w', { terms: { w: wildcard({}, processContents) } });
    expect(whyNoRestriction(any('strict'), any('lax'))).to.equal(undefined);
    expect(whyNoRestriction(any('skip'), any('lax'))).to.contain('matches a skip wildcard');
    expect(whyNoRestriction('_*', 'a?, _*')).to.equal('<a> matches a lax wildcard, where the base has a declaration');
    const defined = typeOf('w', { terms: { w: wildcard({ disallowsDefined: true }) } });
    expect(whyNoRestriction('_', defined, schemaOf(element('g', {}, true)))).to.contain('<g>');
    const [suffix, interleave] = ['suffix', 'interleave'].map((open) => typeOf('a', { open }));
    expect(whyNoRestriction(suffix, interleave)).to.equal(undefined);
    expect(whyNoRestriction(interleave, suffix)).to.contain('it refuses');
  });
});
