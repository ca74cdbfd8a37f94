import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { serve } from './serve.js';

interface Document {
  dispose(): void;
}

interface Libxml2 {
  XmlDocument: { fromBuffer(bytes: Uint8Array): Document };
  XsdValidator: { fromDoc(schema: Document): { validate(document: Document): void } };
  XmlValidateError: new () => Error;
}

const entry = createRequire(join(process.argv[2], 'package.json')).resolve('libxml2-wasm');
const { XmlDocument, XsdValidator, XmlValidateError } = (await import(pathToFileURL(entry).href)) as Libxml2;

/** A validator refers to its schema's document, which the collector would otherwise free. */
const schemas: Document[] = [];

await serve((file) => {
  schemas.unshift(XmlDocument.fromBuffer(readFileSync(file)));
  const validator = XsdValidator.fromDoc(schemas[0]);
  return (bytes) => {
    const document = XmlDocument.fromBuffer(bytes);
    try {
      validator.validate(document);
      return 'valid';
    } catch (error) {
      if (error instanceof XmlValidateError) return 'invalid';
      throw error;
    } finally {
      document.dispose();
    }
  };
});
