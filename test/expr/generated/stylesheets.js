import fc from 'fast-check';
import { compile } from '../../../src/node/index.js';
import { expand } from '../../instruct/support.js';
import { grammar, pick, text } from './grammar.js';

/** A source document, with the names that stylesheets are to look for in it. */
export const SMALL_SOURCE = {
  text: '<r k="1"><a k="1">x<b k="2"/></a><b k="2">y</b><a k="1"><b k="0">z</b></a></r>',
  elements: ['a', 'b'],
  attribute: 'k',
};

const func = (name, parameters, as, body) =>
  `<:function name="f:${name}" as="${as}">${parameters.map((own) => `<:param name="${own}"/>`).join('')}${body}</:function>`;
const give = (select) => `<:sequence select="${select}"/>`;

const FIXED = [
  '<:variable name="n" select="/*/*"/><:variable name="i" select="1"/><:variable name="d" select="0"/>',
  '<:variable name="root" select="/"/>',
  '<:variable name="s" select="string(count(/*))"/><:variable name="f" select="f:twice#1"/>',

  func('ratio', ['i'], 'xs:integer', give('$i idiv $i')),
  func('fail', ['i'], 'xs:integer', `<:message>may fail</:message>${give('$i idiv ($i - 2)')}`),
  func('twice', ['i'], 'xs:integer', give('$i + $i')),
  func('either', ['i', 'j'], 'xs:integer', give('if ($i > 0) then $i else $j')),
  func('same', ['n'], 'node()*', give('$n')),
  func('new', ['i'], 'element()', '<e><e><:value-of select="$i"/></e></e>'),
  func('id', [], 'xs:string', give('generate-id(f:new(0))')),
].join('\n');

const ARGUMENTS = ['c', 'n', 'i', 'd'];
const PARAMETERS = '<:param name="n"/><:param name="i"/><:param name="d"/>';

/** Stylesheets for a source, whose functions and templates call each other to a depth of two. */
export function stylesheets(source) {
  const { nodes, integer, body } = grammar(source);
  const reading = (global, arbitrary) => arbitrary.map((code) => code.replaceAll('$G', global));
  const recursive = (name, as, arbitrary) => arbitrary.map((content) => func(name, ARGUMENTS, as, content));
  const focused = (type) => text`<:sequence select="$c ! ${type}"/>`;
  const routines = [
    // Where it is silent, more is left to the optimizer.
    pick(`<:message select="'say', $i"/>`, '').map((message) => func('say', ['i'], 'xs:integer', message + give('$i'))),
    recursive('integer', 'xs:integer', focused(integer)),
    recursive(
      'other',
      'xs:integer',
      text`<:variable name="n"><:for-each select="$c">${body}</:for-each></:variable>${focused(integer)}`,
    ),
    recursive('nodes', 'node()*', fc.oneof(focused(nodes), text`<:for-each select="$c"><e>${body}</e></:for-each>`)),
    ...['name="t"', 'name="u"', 'match="." mode="m"'].map(
      (head) => text`<:template ${pick(head)}>${pick(PARAMETERS)}${body}</:template>`,
    ),
  ];
  // No global may depend on itself: the first calls nothing, and only the first template reads the second.
  // It reads both at once, as a rewrite may put off the first reading of a global, and with it the global's messages.
  const declarations = fc.tuple(
    reading('$n', text`<:variable name="first" select="/* ! ${nodes}"/>`),
    reading('$first', text`<:variable name="second"><:variable name="d" select="1"/>${body}</:variable>`),
    ...routines.map((routine) => reading('$first', routine)),
    reading(
      '$second',
      text`<:template match="/"><:variable name="d" select="2"/><out read="{$first}{$second}"><:for-each select="*/*">${body}</:for-each>${body}</out></:template>`,
    ),
  );
  return declarations.map((parts) =>
    expand(`<:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:f="urn:f"
 xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="f xs">\n${FIXED}\n${parts.join('\n')}\n</:stylesheet>`),
  );
}

/** All that a user can see of a run. */
export function observe(stylesheet, source, options) {
  const messages = [];
  const onMessage = (message) => void messages.push(String(message));
  const compiled = compile(stylesheet, { onWarning() {}, ...options });
  try {
    const result = compiled.transform({
      source: source.text,
      baseOutputUri: 'file:///out/',
      onMessage,
      onWarning() {},
    });
    const documents = [...result.documents].map(([uri, document]) => [uri, String(document)]);
    return { result: String(result), documents, messages };
  } catch (error) {
    if (error.code === undefined) throw error;
    return { error: error.code, messages };
  }
}
