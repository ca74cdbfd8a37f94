import { expect } from 'chai';
import fc from 'fast-check';
import { updatedFile } from '../../src/api/query/index.js';
import { compileQuery, evaluate, parseXml } from '../../src/node/index.js';

function update(bytes, query, warn = expect.fail) {
  const context = parseXml(bytes);
  const version = compileQuery(query).run({ context }).updated.get(context);
  const file = version && updatedFile({ bytes, encoding: undefined }, context, version, warn);
  return { version: version ?? context, file: Buffer.from(file ?? bytes) };
}

const rewritten = (text, query, warn) => update(Buffer.from(text), query, warn).file.toString();

describe('the file of an updated document', () => {
  const doctype = `<!DOCTYPE r [\n<!-- it's > ]> -->\n<!ENTITY e "a>b">\n<!ATTLIST a d CDATA "dflt">\n]>\n`;
  const cases = {
    'keeps the prolog, references, quotes and the form of empty tags': [
      `<?xml version='1.0' standalone="yes"?>\n<!--c-->\n${doctype}<r  k = 'v' >&e;<a></a><![CDATA[<]]>&#65;<b /><x/></r >\n<?p  q?>\n`,
      'delete node //x',
      (text) => text.replace('<x/>', ''),
    ],
    'keeps the references of texts that are joined': [
      '<r>&#65;<x/><![CDATA[b]]></r>',
      'delete node //x',
      '<r>&#65;<![CDATA[b]]></r>',
    ],
    'never joins texts into ]]>': ['<r>]]<x/>></r>', 'delete node //x', '<r>]]&gt;</r>'],
    'never joins two line ends into one': ['<r>\r<x/>\n</r>', 'delete node //x', '<r>\r\r</r>'],
    'tells equal siblings apart': ['<r><a></a><a/></r>', 'delete node //a[1]', '<r><a/></r>'],
    'changes attributes where they stand': [
      `<r a='1'\n   b="2" c='3'/>`,
      `replace value of node /r/@a with "'&#10;", rename node /r/@b as 'd'`,
      `<r a='&apos;&#xA;'\n   d="2" c='3'/>`,
    ],
    'adds and removes attributes': [
      `<r a='1' b='2' />`,
      `delete node /r/@a, insert node attribute c {'<'} into /r`,
      `<r b='2' c="&lt;" />`,
    ],
    'leaves defaults to the DTD': [
      `${doctype}<r><a/></r>`,
      'insert node <b/> into //a',
      `${doctype}<r><a><b/></a></r>`,
    ],
    'writes the defaults of a renamed element': [
      `${doctype}<r><a/></r>`,
      "rename node //a as 'b'",
      `${doctype}<r><b d="dflt"/></r>`,
    ],
    'gives new lines the ends of the old': [
      '<r>\r\n</r>\r\n',
      'insert node <a>1&#10;2&#13;</a> into /r',
      '<r>\r\n<a>1\r\n2&#xD;</a></r>\r\n',
    ],
    'declares the namespaces of what is new': [
      `<r xmlns='u' xmlns:p='v'><a/></r>`,
      `insert node (<p:b xmlns:p='v' xmlns='u'/>, <q:c xmlns:q='w' xmlns='u'/>) into /*`,
      `<r xmlns='u' xmlns:p='v'><a/><p:b/><q:c xmlns:q="w"/></r>`,
    ],
    'puts a new root after the doctype': [`${doctype}<r/>\n`, 'replace node /r with <r>1</r>', `${doctype}<r>1</r>\n`],
    'puts a new comment after the declaration': [
      '<?xml version="1.0"?>\n<r/>\n',
      'insert node <!--c--> before /r',
      '<?xml version="1.0"?>\n<!--c-->\n<r/>\n',
    ],
    'keeps the doctype after a deleted comment': [
      `<!--c-->\n${doctype}<r/>`,
      'delete node /comment()',
      `${doctype}<r/>`,
    ],
    'keeps entities with markup in content that is not updated': [
      '<!DOCTYPE r [<!ENTITY m "<i/>">]><r>&m;</r>',
      'insert node attribute a {1} into /r',
      (text) => text.replace('<r>', '<r a="1">'),
    ],
  };
  for (const [name, [text, query, expected]] of Object.entries(cases)) {
    it(name, () => expect(rewritten(text, query)).to.equal(typeof expected === 'string' ? expected : expected(text)));
  }

  it('warns where it must write out an entity with markup', () => {
    const warnings = [];
    const head = '<!DOCTYPE r [<!ENTITY m "<i/>">]>';
    const text = rewritten(`${head}<r>&m;<x/></r>`, 'delete node //x', ({ message }) => warnings.push(message));
    expect(text).to.equal(`${head}<r><i/></r>`);
    expect(warnings).to.have.length(1);
  });

  it('keeps the encoding and its mark', () => {
    const query = "replace value of node /r/a with 'ü€'";
    const latin = (text) => Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?><r>é<a>${text}</a></r>`, 'latin1');
    expect(update(latin('x'), query).file).to.deep.equal(latin('ü&#x20AC;'));
    for (const encode of [
      (text) => Buffer.from(text),
      (text) => Buffer.from(text, 'utf16le'),
      (text) => Buffer.from(text, 'utf16le').swap16(),
    ])
      expect(update(encode('\uFEFF<r>é<a/></r>'), query).file).to.deep.equal(encode('\uFEFF<r>é<a>ü€</a></r>'));
    expect(() => update(latin('x'), 'insert node <!--€--> into /r')).to.throw(/U\+20AC cannot be written/);
  });

  it('refuses a document that no file can hold', () => {
    expect(() => rewritten('<r/>', 'delete node /r')).to.throw(/no root element/);
    expect(() => rewritten('<r/>', 'insert node <s/> after /r')).to.throw(/2 root elements/);
    expect(() => rewritten('<r/>', "insert node 'x' after /r")).to.throw(/text outside/);
  });

  it('is parsed to the updated document', () => {
    const text = fc.constantFrom(
      '',
      '',
      ' ',
      '\r\n',
      '\r',
      ']',
      '&gt;',
      '&#13;',
      'x&e;',
      '<![CDATA[<]]]>',
      '<!--c-->',
      '<?p d?>',
    );
    const attributes = fc.subarray([` k='1'`, '\n j = "&e;"', ' xmlns:p="u"', ` xmlns='d'`, ' xmlns:q="v" q:k="2"']);
    const { element } = fc.letrec((tie) => ({
      element: fc
        .tuple(
          fc.constantFrom('a', 'b'),
          attributes,
          fc.array(fc.oneof({ maxDepth: 3 }, text, tie('element')), { maxLength: 4 }),
        )
        .map(
          ([name, list, content]) =>
            `<${name}${list.join('')}${content.length === 0 ? ' />' : `>${content.join('')}</${name}>`}`,
        ),
    }));
    const updates = fc.constantFrom(
      'delete node $n',
      'insert node (<n/>, "]]") before $n',
      'insert node ("> ", $n) after $n',
      'replace node $n with "&#10;"',
      'replace value of node $n with "v"',
      'for $n in $n/self::* return (rename node $n as QName("w", "w:z"))',
      'for $n in $n/self::* return (rename node $n as QName(namespace-uri($n), "y"))',
      'for $n in $n/self::* return (insert node attribute {QName("x", "x:t")} {"&#9;"} into $n)',
      'delete nodes $n/@*',
    );
    const steps = fc.uniqueArray(fc.tuple(fc.nat(9), updates), { selector: ([n]) => n, maxLength: 4, minLength: 1 });
    fc.assert(
      fc.property(element, element, steps, fc.boolean(), (first, second, list, inherits) => {
        const body = list.map(([n, step]) => `(for $n in (/*//node())[${n + 1}] return ${step})`);
        const query = `declare copy-namespaces preserve, ${inherits ? '' : 'no-'}inherit; ${body.join(', ')}`;
        const { version, file } = update(
          Buffer.from(`<!DOCTYPE r [<!ENTITY e "y">]><r>${first}\n${second}</r>`),
          query,
        );
        const same =
          'deep-equal($a, $b) and deep-equal($a//node() ! (name(), string()), $b//node() ! (name(), string()))';
        expect(String(evaluate(same, { variables: { a: version, b: parseXml(file) } })), String(file)).to.equal('true');
      }),
      { seed: 18, numRuns: 60 },
    );
  });
});
