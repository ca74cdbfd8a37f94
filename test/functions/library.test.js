import { expect } from 'chai';
import { define } from '../../src/functions/define.js';
import { combineLibraries, DeclaredFunctions } from '../../src/functions/library.js';
import { parseSignature } from '../../src/functions/signature.js';
import { QName } from '../../src/tree/qname.js';

describe('function libraries', () => {
  const name = (local) => new QName('', 'urn:f', local);
  const library = (...signatures) => new DeclaredFunctions(() => signatures.map((text) => define(text, () => 0)));

  it('reads nested types and defaults in a signature', () => {
    const { parameters, resultType } = parseSignature(
      'fn:f($a as map(xs:string, array(*))?, $f as function(item()*) as node()+, $s as xs:string := string(.)) as element()*',
    );
    expect(parameters.map(({ type }) => String(type))).to.eql([
      'map(xs:string, array(*))?',
      'function(item()*) as node()+',
      'xs:string',
    ]);
    expect(parameters.map(({ fallback }) => fallback)).to.eql([undefined, undefined, 'string(.)']);
    expect(String(resultType)).to.equal('element()*');
  });

  it('parses only the signatures that are looked up', () => {
    const functions = library('Q{urn:f}good() as xs:integer', 'Q{urn:f}bad($a as xs:nothing) as item()');
    expect(functions.find(name('good'), 0).parameterTypes).to.eql([]);
    expect(() => functions.find(name('bad'), 1)).to.throw(/cannot read the signature/);
  });

  it('gathers the arities and names of several libraries', () => {
    const functions = combineLibraries(
      library('Q{urn:f}f($a as item(), $b as item() := absent) as item()'),
      library('Q{urn:f}f() as item()', 'Q{urn:f}g() as item()'),
    );
    expect(functions.arities(name('f'))).to.eql([0, 1, 2]);
    expect(functions.find(name('f'), 3)).to.equal(undefined);
    expect([...functions.localNames('urn:f')]).to.eql(['f', 'g']);
  });
});
