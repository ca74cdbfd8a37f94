import fc from 'fast-check';

const name = fc.constantFrom('a', 'a', 'b', 'c', 'p:d');
const attributes = fc
  .tuple(
    fc.integer({ min: 0, max: 9 }),
    fc.constantFrom('', ' k="x"', ' k="y"', ' xmlns="urn:e"', ' xmlns="" p:q="&amp;"', ' xmlns:p="urn:q"'),
  )
  .map(([n, rest]) => ` n="${n}"${rest}`);
const leaf = fc.constantFrom(
  '1',
  '22',
  ' ',
  '\n  ',
  'x&amp;y',
  '&e;',
  '<!--c-->',
  '<?p d?>',
  '<![CDATA[<]]>',
  '<a n="1"/>',
  '<b n="2">3</b>',
);

const { content } = fc.letrec((tie) => ({
  content: fc
    .array(fc.oneof({ maxDepth: 4 }, leaf, tie('element'), tie('element')), { maxLength: 5 })
    .map((parts) => parts.join('')),
  element: fc.tuple(name, attributes, tie('content')).map(([tag, rest, inner]) => `<${tag}${rest}>${inner}</${tag}>`),
}));

/** Documents whose outermost element is r, and in which every element has a number n. */
export const documents = content.map(
  (inner) => `<!DOCTYPE r [<!ENTITY e "<c n='7'>e</c>f">]><!--first--><r n="0" xmlns:p="urn:p">${inner}</r><?last?>`,
);

export const chunkSizes = fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1, maxLength: 4 });

/** A long document of records, in groups. */
export const RECORDS = `<r n="0">${Array.from({ length: 3 }, (_, group) => `<c n="${group}">${'<a n="1" k="x"><b n="2">3</b></a>\n'.repeat(200)}</c>`).join('')}</r>`;
