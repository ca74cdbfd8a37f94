// Type-checks the samples of the documentation, and test/types, under `strict` against the declarations in dist/.
import { readdirSync, readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const filesIn = (folder, ending) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(ending))
    .map((name) => resolve(folder, name));

/** Each sample is a module beside its page, so it imports the package by its name, and keeps the lines of the page. */
const samples = new Map();
for (const page of [resolve('README.md'), ...filesIn('docs', '.md')]) {
  const text = readFileSync(page, 'utf8');
  for (const { 1: code, index } of text.matchAll(/^```[jt]s\n(.*?)^```/gms)) {
    const line = text.slice(0, index).split('\n').length;
    samples.set(`${page}.${line}.mts`, `${'\n'.repeat(line)}${code}export {};`);
  }
}

const options = {
  strict: true,
  noEmit: true,
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2022,
  types: ['node'],
};
const host = ts.createCompilerHost(options);
host.readFile = (file) => samples.get(file) ?? ts.sys.readFile(file);
const program = ts.createProgram([...samples.keys(), ...filesIn('test/types', '.mts')], options, host);
const faults = [
  ...program.getOptionsDiagnostics(),
  ...program
    .getSourceFiles()
    .filter(({ fileName }) => !fileName.includes('/node_modules/'))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]),
];

for (const { file, start, messageText } of faults) {
  const name = file && relative('.', file.fileName).replace(/\.md\.\d+\.mts$/, '.md');
  const place = file ? `${name}:${file.getLineAndCharacterOfPosition(start).line + 1}: ` : '';
  console.error(place + ts.flattenDiagnosticMessageText(messageText, '\n'));
}
console.log(`${samples.size} samples, ${faults.length} errors`);
process.exitCode = faults.length === 0 ? 0 : 1;
