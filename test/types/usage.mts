// Not run: scripts/check-samples.js type-checks it against the built declarations.
import type { Readable } from 'node:stream';
import {
  compile,
  type CompileOptions,
  createPool,
  evaluate,
  type OutputOptions,
  serialize,
  type TransformOptions,
} from 'jute-xslt';

interface Params {
  title: string;
  count?: number;
}
declare const params: Params;
const sheet = compile('', { staticParams: params });
const result = sheet.transform({ params, templateParams: params, tunnelParams: params });
evaluate('$title', { variables: params });
// @ts-expect-error a Map has no properties to read
sheet.transform({ params: new Map([['a', 1]]) });
// @ts-expect-error nor has a string
sheet.transform({ params: 'a=1' });

new Response(result.toBytes());
new Blob([result.toBytes()]);

evaluate('1', {
  functions: {
    untyped: (text) => `${text}!`,
    counted: { signature: 'function(xs:string*, xs:integer) as xs:string*', call: (all, count) => all.slice(0, count) },
    annotated: { signature: 'function(xs:integer) as xs:string', call: (big: bigint) => big.toString(2) },
    typed: (text: string, count: number) => text.repeat(count),
    signed: { signature: 'function(xs:string) as xs:string*', call: (text) => text.split('-') },
  },
});

// @ts-expect-error a misspelt name
sheet.transform({ output: { method: 'xml', indnet: true } });
// @ts-expect-error the name is omit-xml-declaration
serialize('', { omitXmlDeclaration: true });

// Every form that runs is accepted.
const widened = { method: 'html', indent: 'yes', 'html-version': 5, standalone: undefined };
declare const loose: Record<string, string>;
declare const named: OutputOptions;
declare const name: string;
for (const output of [widened, loose, named]) sheet.transform({ output });
serialize('', { [name]: named[name] });
serialize('', { 'use-character-maps': { a: 'b' }, 'cdata-section-elements': ['a'], 'saxon:indent-spaces': 2 });
serialize('', { 'xalan:indent-amount': 2, 'Q{http://saxon.sf.net/}indent-spaces': 2 });
serialize('', { '{http://xml.apache.org/xslt}indent-amount': '2' });

declare const compiling: CompileOptions;
compile('', compiling);
compile('', { functions: { ...compiling.functions, own: { call: (n: number) => String(n) } } });

declare const options: TransformOptions;
export const output: OutputOptions | undefined = options.output;
export const record: Readonly<Record<string, unknown>> | undefined = options.params;
sheet.transform({ params: record });
sheet.transform({ params: { ...options.params, [name]: options.params?.[name] } });

export const readable: Readable = createPool('').stream();
// @ts-expect-error a Readable takes no writes
createPool('').stream().write('');
