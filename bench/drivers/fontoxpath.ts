import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { serve } from './serve.js';

interface Fontoxpath {
  evaluateXPathToFirstNode(query: string, context: object, facade: null, variables: null, options: object): object;
  evaluateXPath: { XQUERY_3_1_LANGUAGE: string };
}

interface Slimdom {
  parseXmlDocument(text: string): object;
  serializeToWellFormedString(node: object): string;
}

const require = createRequire(join(process.argv[2], 'package.json'));
const timeout = Number(process.argv[3]);
const fontoxpath = require('fontoxpath') as Fontoxpath;
const slimdom = require('slimdom') as Slimdom;
const documents = new Map<string, object>();

// It is a library for a DOM that is already there, so it is never timed with the parser.
await serve((file, source) => {
  const query = readFileSync(file, 'utf8');
  const document = documents.get(source) ?? slimdom.parseXmlDocument(readFileSync(source, 'utf8'));
  documents.set(source, document);
  const options = { language: fontoxpath.evaluateXPath.XQUERY_3_1_LANGUAGE };
  const run = (): string =>
    slimdom.serializeToWellFormedString(fontoxpath.evaluateXPathToFirstNode(query, document, null, null, options));
  return () => runInNewContext('run()', { run }, { timeout }) as string;
});
