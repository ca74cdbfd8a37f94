/**
 * Runs in the page. One line for each node, with all that two DOMs must share to be the same: kinds, names,
 * namespaces, attributes and text. Namespace declarations are left out, and attributes are sorted.
 */
export function outline(root) {
  const SHORT = { 'http://www.w3.org/1999/xhtml': 'h|', 'http://www.w3.org/2000/svg': 'svg|' };
  const nameOf = ({ namespaceURI: uri, prefix, localName }) =>
    `${uri === null ? '' : (SHORT[uri] ?? `{${uri}}`)}${prefix === null ? '' : `${prefix}:`}${localName}`;
  const labelOf = (node) => {
    if (node.nodeType === 9) return `#document ${node.contentType} ${node.compatMode}`;
    if (node.nodeType === 10) return `<!DOCTYPE ${node.name} "${node.publicId}" "${node.systemId}">`;
    if (node.nodeType === 3) return JSON.stringify(node.data);
    if (node.nodeType !== 1) return `${node.nodeName} ${JSON.stringify(node.nodeValue)}`;
    const attributes = [...node.attributes]
      .filter(({ name }) => !/^xmlns(:|$)/.test(name))
      .map((attribute) => ` ${nameOf(attribute)}=${JSON.stringify(attribute.value)}`);
    return `<${nameOf(node)}${attributes.sort().join('')}>`;
  };
  const lines = (node, indent) => [
    indent + labelOf(node),
    ...[...(node.content?.childNodes ?? node.childNodes)].flatMap((child) => lines(child, `${indent} `)),
  ];
  return root === null ? 'null' : lines(root, '').join('\n');
}
