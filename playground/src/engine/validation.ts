import { type CompileOptions, compileSchema, type SchemaOptions } from '../../../src/browser/index.js';
import { isQueryName, type Project, type ProjectFile } from '../project.js';
import { problemOf, uriOf } from './places.js';
import type { Outcome } from './protocol.js';

/** More would only make the page slow. */
const MAX_ERRORS = 200;

/** By its text, so that a schema may be pasted over a stylesheet, and need not be well-formed yet. */
export function isSchema({ name, text }: ProjectFile): boolean {
  if (isQueryName(name)) return false;
  const markup = text.replace(/<!--[^]*?(-->|$)/g, '');
  return /<(?:[^\s<>!?/:]+:)?([^\s<>!?/]+)/.exec(markup)?.[1] === 'schema';
}

function isNamed({ name }: ProjectFile, modules: readonly ProjectFile[]): boolean {
  return modules.some(({ text }) => text.includes(`"${name}"`) || text.includes(`'${name}'`));
}

function urlOf({ name }: ProjectFile): URL {
  return new URL(uriOf(name));
}

/** A stylesheet that imports a schema, or has an XSD beside it that no file names, gets its source with types. */
export function schemaOptions({ modules }: Project): Pick<CompileOptions, 'schemas' | 'validation'> {
  const isXsd = (file: ProjectFile): boolean => isSchema(file) && file.name.endsWith('.xsd');
  const schemas = modules.filter((file) => isXsd(file) && !isNamed(file, modules)).map(urlOf);
  const imports = modules.some(({ text }) => /(<[^\s<>]+:|\$)import-schema\b|\bimport\s+schema\s/.test(text));
  return imports || schemas.length > 0 ? { schemas, validation: 'lax' } : {};
}

/** Checks the source against the first file, and against each other schema that no file includes or imports. */
export function validate({ modules, sources }: Project, options: SchemaOptions): Omit<Outcome, 'coverage'> {
  const applied = modules.filter((file, index) => index === 0 || (isSchema(file) && !isNamed(file, modules)));
  const schema = compileSchema(applied.map(urlOf), options);
  const report = schema.validate(urlOf(sources[0]), { maxErrors: MAX_ERRORS });
  const problems = [...report.errors, ...report.warnings].map((finding) => problemOf(finding, finding.severity));
  const lines = problems.map(
    ({ severity, code, place }) => `${place ? `line ${place.line}: ` : ''}${severity} ${code}\n`,
  );
  const verdict = `${sources[0].name} is ${report.valid ? 'valid' : 'invalid'}\n${lines.join('')}`;
  return {
    documents: [
      { name: '', text: verdict },
      { name: 'report.svrl', text: report.svrl() },
    ],
    problems,
  };
}
