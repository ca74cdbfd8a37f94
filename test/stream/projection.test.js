import { expect } from 'chai';
import fc from 'fast-check';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { compile, serialize } from '../../src/node/index.js';
import { pathMapOf } from '../../src/stream/projection/map-of.js';
import { project } from '../../src/stream/projection/project.js';
import { StretchParser } from '../../src/xml/stretches.js';
import { failure } from '../api/support.js';
import { moduleOf } from '../instruct/support.js';
import { chunkSizes, documents } from './documents.js';
import { chunksOf } from './support.js';

const atRoot = (instructions, declarations = '') =>
  `${declarations}<:template match="/"><out>${instructions}</out></:template>`;

function prepare(declarations, options) {
  const sheet = compile(moduleOf(declarations), options);
  const map = pathMapOf(sheet.executable, sheet.executable.initialModes.get('#default'));
  const read = (source, sizes) => project(new StretchParser(chunksOf(source, sizes), { limits: DEFAULT_LIMITS }), map);
  return { sheet, map, read };
}

const SOURCE = '<r xml:lang="en" v="1"><a k="2" j="x"><b>one</b><c>two</c></a>text<a k="1"><c>three</c></a><d/></r>';

const KEPT = [
  [
    'a sort on an attribute',
    atRoot('<:for-each select="r/a"><:sort select="@k"/>{@k}</:for-each>'),
    '<a k="2"/><a k="1"/>',
  ],
  ['a value', atRoot('{//b}'), '<a><b>one</b></a>'],
  ['a position', atRoot('{r/*[2]/c}'), '<a><c>two</c></a><a><c>three</c></a><d/>'],
  ['an attribute of a parent', atRoot('{//b/../@j}'), '<a j="x"><b/></a>'],
  [
    'a function',
    atRoot('{r/a/f:b(.)}', '<:function name="f:b"><:param name="n"/>{$n/b}</:function>'),
    '<a><b>one</b></a><a/>',
  ],
  [
    'rules',
    `${atRoot('<:apply-templates select="r/*"/>')}<:template match="a[@j]" priority="2">{b}</:template><:template match="a"/>`,
    '<a j="x"><b>one</b></a><a/><d/>',
  ],
  ['a key', atRoot(`{key('k', '2')/b}`, '<:key name="k" match="a" use="@k"/>'), '<a k="2"><b>one</b></a><a k="1"/>'],
];

const PROGRAMS = [
  ...KEPT.map(([, declarations]) => declarations),
  atRoot(
    `{key('k', 1)/@k}{key('s', 'urn:q')/../@n}`,
    `<:key name="k" match="a[key('s', 'urn:e') or b]" use="@n"/><:key name="s" match="namespace-node()" use="."/>`,
  ),
  atRoot('{//a/following-sibling::b[1]/@n}{//b/preceding::c}{count(//c/ancestor::*)}'),
  atRoot('{//a/has-children()}{//c/text()[2]}{//b/root()/r/@n}', '<:strip-space elements="*"/>'),
  atRoot(
    '<:for-each-group select="//a" group-by="@n"><:sort select="count(current-group()/b)"/>{current-group()/c/@n}</:for-each-group>',
  ),
  atRoot('<:where-populated><:sequence select="r/a"/></:where-populated>{r/b/a/snapshot()/../@k}'),
  atRoot(
    '<:call-template name="t"><:with-param name="p" select="//c"/></:call-template>',
    '<:template name="t"><:param name="p"/>{$p/../@n, $p/b, r/@n}</:template>',
  ),
  atRoot(
    `{map { 1: r/a }?1/b, (r/c => for-each(function($c) { $c/../b/@n })), $g/@k}`,
    '<:variable name="g" select="//b"/>',
  ),
  `${atRoot('<:apply-templates select="r/a"/>')}<:template match="a[b]/*[2]">!<:next-match/></:template><:template match="b[. = 3]">{../@n}</:template>`,
  `<:mode on-no-match="shallow-skip"/><:template match="c/@n[. > 4]">{.}</:template><:template match="a"/>`,
  `<:template match="element(a, Q{http://www.w3.org/2001/XMLSchema}integer)"/>`,
];

describe('A projection', () => {
  for (const [name, declarations, content] of KEPT) {
    it(`has only what can be reached by ${name}`, () => {
      const projected = serialize(prepare(declarations).read(SOURCE, [7]));
      expect(projected).to.equal(`<r xml:lang="en">${content}</r>`);
    });
  }

  PROGRAMS.forEach((declarations, i) => {
    it(`gives what the whole tree gives: program ${i + 1}`, () => {
      const programs = [prepare(declarations), prepare(declarations, { optimize: false })];
      const law = (source, sizes) => {
        for (const { sheet, read } of programs) {
          expect(String(sheet.transform({ source: read(source, sizes) }))).to.equal(
            String(sheet.transform({ source })),
          );
        }
      };
      fc.assert(fc.property(documents, chunkSizes, law), { seed: 3, numRuns: 25 });
    });
  });

  it('is shown by explain, or else what made it give up', () => {
    const explained = (select) =>
      prepare(atRoot(`<:for-each select="r/a"><:sort select="@k"/>{${select}}</:for-each>`)).sheet.explain();
    expect(explained('b')).to.contain('source is projected if it is large, onto\n  /r/a\n  /r/a/@k\n  /r/a/b//.\n');
    expect(explained('path()')).to.contain('source is not projected\n  path() ');
  });

  it('is described by its paths', () => {
    expect(prepare(atRoot('<:for-each select="r/a">{@k}{b}</:for-each>')).map.describe()).to.eql([
      '/r/a',
      '/r/a/@k',
      '/r/a/b//.',
    ]);
  });

  for (const [select, reason] of [
    ['generate-id(r)', 'generate-id() depends on the whole document'],
    [`id('x')`, 'id() may go anywhere'],
    ['.', 'the whole document is read'],
  ]) {
    it(`is given up at ${select}`, () => expect(prepare(atRoot(`{${select}}`)).map.message).to.contain(reason));
  }

  it('gives the line of a node in an error, and no position that it cannot know', () => {
    const { sheet, read } = prepare(
      `${atRoot('<:apply-templates select="r/a[@k]"/>')}<:template match="a">{error()}</:template>`,
    );
    const [frame] = failure(() => sheet.transform({ source: read('<r>\n<a/>\n<a k=""/></r>', [4]) })).frames;
    expect([frame.context, frame.contextLocation.line]).to.eql(['/r/a', 3]);
  });
});
