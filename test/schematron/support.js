import { expect } from 'chai';
import { compileSchema } from '../../src/node/index.js';

export const SCH = 'xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';

/** A schema whose content starts on line 2. */
export const schemaOf = (content, attributes = 'queryBinding="xslt2"') =>
  `<schema ${SCH} ${attributes}>\n${content}</schema>`;

export const rule = (context, content) => `<pattern><rule context="${context}">${content}</rule></pattern>`;

/** Options that serve some files, by name, beside the schema and the source. */
export const beside = (files) => ({
  baseUri: 'memory:/main',
  resolve: (url) => files[url.pathname.slice(1)],
});

export const validate = (content, source, { attributes, ...options } = {}) =>
  compileSchema(schemaOf(content, attributes), options).validate(source, { baseUri: options.baseUri });

export const messages = (...args) => validate(...args).errors.map(({ message }) => message);

/** The faults of a schema, each as `code line`. */
export function faults(content, { attributes, ...options } = {}) {
  return errorOf(() => compileSchema(schemaOf(content, attributes), options))
    .errors.map(({ code, location }) => `${code} ${location.line}`)
    .sort();
}

export function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  expect.fail('there was no error');
}

/** The text that a location marks. */
export const marked = ({ lineText, column, length }) => lineText.slice(column - 1, column - 1 + length);
