import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import fc from 'fast-check';
import { parse } from 'parse5';
import { MATHML_NS, SVG_NS, XHTML_NS } from '../../src/base/namespaces.js';
import { createSerializer } from '../../src/serialize/serializer.js';
import { NamespaceMap } from '../../src/tree/namespace-map.js';
import { QName } from '../../src/tree/qname.js';
import { AttributeList, Escaping } from '../../src/tree/receiver.js';
import { write } from './helpers.js';

const HOLDERS = 'script style title textarea xmp iframe noembed noframes noscript'.split(' ');
const OTHERS =
  'script style STYLE svg math foreignObject desc mtext annotation-xml select frameset template col p table a';
const NAMES = [...HOLDERS, ...OTHERS.split(' ')];
const URIS = ['', XHTML_NS, SVG_NS, MATHML_NS];
const PIECES = [
  ...HOLDERS.flatMap((name) => [`</${name}><img>`, `</${name.toUpperCase()} <img `]),
  ...[
    '<img>',
    '<input>',
    '<frame>',
    '<!--<script>',
    '<!--',
    '<script ',
    '-->',
    '--!>',
    '->',
    '>',
    '<',
    '/script>',
    'img>',
    ']]>',
    '"',
  ],
];

const text = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 3 });
const leaf = fc.record({ kind: fc.constantFrom('text', 'text', 'comment', 'pi', 'php'), pieces: text });
const element = (depth) =>
  fc.record({
    name: fc.constantFrom(...NAMES),
    uri: fc.constantFrom('', '', ...URIS),
    attribute: fc.option(text, { freq: 2 }),
    children: fc.array(depth === 0 ? leaf : fc.oneof(leaf, element(depth - 1)), { maxLength: 3 }),
  });
const settings = fc.record({
  method: fc.constantFrom('html', 'html', 'xhtml'),
  'html-version': fc.constantFrom('4.0', '5'),
  indent: fc.boolean(),
  'cdata-section-elements': fc.constantFrom(
    [],
    URIS.flatMap((uri) => NAMES.map((name) => new QName('', uri, name).key)),
  ),
});

function send(node, out, fill) {
  const content = fill(node.pieces ?? node.attribute ?? []);
  if (node.kind === 'text') content.forEach((piece) => out.text(piece, Escaping.Needed));
  else if (node.kind === 'comment') out.comment(content.join(''));
  else if (node.kind) out.processingInstruction(new QName('', '', node.kind), content.join(''));
  else {
    const attributes = new AttributeList();
    if (node.attribute) attributes.add(new QName('', '', 'lang'), content.join(''), Escaping.Needed);
    out.startElement(new QName('', node.uri, node.name), NamespaceMap.EMPTY.put('', node.uri), attributes);
    node.children.forEach((child) => send(child, out, fill));
    out.endElement();
  }
}

/** The elements that a parser finds, in order. */
function elements(node) {
  const children = (node.content ?? node).childNodes ?? [];
  return children.flatMap((child) => (child.tagName ? [child.tagName, ...elements(child)] : []));
}

describe('text in HTML output', () => {
  it('neither adds an element nor hides one', () => {
    const property = fc.property(
      element(3),
      settings,
      fc.boolean(),
      fc.boolean(),
      (tree, parameters, xslt1, scriptingEnabled) => {
        const serialize = (fill) => {
          const out = createSerializer(parameters, { xslt1, recovers: true });
          const last = { name: 'hr', uri: '', children: [] };
          send({ name: 'html', uri: '', children: [tree, last] }, out, fill);
          return out.finish();
        };
        const page = serialize((pieces) => pieces);
        const found = elements(parse(page, { scriptingEnabled }));
        expect(
          found.filter((name) => /^(img|input|frame$)/.test(name)),
          page,
        ).to.eql([]);
        const harmless = elements(
          parse(
            serialize(() => ['x']),
            { scriptingEnabled },
          ),
        );
        if (harmless.includes('hr')) expect(found, page).to.include('hr');
      },
    );
    fc.assert(property, { seed: 12, numRuns: Number(process.env.RUNS ?? 1500) });
  });

  const escaped = (code) => code.replaceAll('<', '&lt;');
  const html = (xml, options) => write(xml, { method: 'html' }, options);

  it('keeps the meaning of a script', () => {
    const code = 'var b = 2; this.c = 3; [1<b, 1<this.c, "<!--<script></script><img>"].join()';
    for (const [before, after] of [
      ['', ''],
      ['<svg><foreignObject>', '</foreignObject></svg>'],
    ]) {
      const [, written] = /<script>(.*)<\/script>/.exec(html(`${before}<script>${escaped(code)}</script>${after}`));
      expect(runInNewContext(written)).to.equal('true,true,<!--<script></script><img>');
    }
  });

  it('leaves harmless code as it is', () => {
    const code = 'a<b; write("<script src=x></p>")';
    expect(html(`<script>${escaped(code)}</script>`)).to.equal(`<script>${code}</script>`);
  });

  it('escapes a style sheet in SVG, where references count', () => {
    expect(html('<svg><style>a>b&lt;c</style></svg>')).to.equal('<svg><style>a&gt;b&lt;c</style></svg>');
  });

  it('escapes a processing instruction where it is no error, and spares the arrows of PHP', () => {
    expect(html('<p><?a b>c?><?php $a->b<i ??></p>', { recovers: true })).to.equal(
      '<p><?a b&gt;c><?php $a->b&lt;i ?></p>',
    );
  });

  it('cuts a CDATA section without changing its text', () => {
    const parameters = { method: 'xhtml', 'cdata-section-elements': ['p'] };
    expect(write('<p>&lt;a>&lt;b></p>', parameters)).to.equal('<p><![CDATA[<a><]]><![CDATA[b>]]></p>');
  });

  it('ends an empty script of any namespace, as a parser may have left SVG', () => {
    expect(html('<svg><p/><script xmlns="u"/></svg>')).to.equal('<svg><p></p><script xmlns="u"></script></svg>');
  });

  it('lets no system identifier end the document type', () => {
    expect(write('<p/>', { method: 'html', 'doctype-system': '><img>' })).to.contain('"%3E<img%3E">');
  });
});
