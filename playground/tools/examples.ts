import { readdirSync, readFileSync } from 'node:fs';
import type { Example, ProjectFile } from '../src/project.js';

const ROOT = new URL('../../examples/', import.meta.url);
const ROW = /^\| `([^`/]+)\/(.+?)` \| `(.+?)` \|.*\| (.+?) \|$/gm;

/** One example for each row of the table in examples/README.md. */
export function readExamples(): Example[] {
  const table = readFileSync(new URL('README.md', ROOT), 'utf8');
  return [...table.matchAll(ROW)].map(([, folderName, programs, source, shows]) => {
    const modules = programs.split(' ');
    const folder = new URL(`${folderName}/`, ROOT);
    const files = withReferenced(folder, [...modules, source]);
    const isModule = ({ name }: ProjectFile): boolean => /\.(xslt?|xss|xqm?|xsd|sch)$/.test(name);
    return {
      id: `${folderName}/${modules[0]}`,
      title: `${folderName}: ${shows.replaceAll('`', '')}`,
      project: { modules: files.filter(isModule), sources: files.filter((file) => !isModule(file)), params: '' },
    };
  });
}

/** The named files, and every file of the folder whose name they quote. */
function withReferenced(folder: URL, names: readonly string[]): ProjectFile[] {
  const reached = new Set(names);
  const files: ProjectFile[] = [];
  for (const name of reached) {
    const text = readFileSync(new URL(name, folder), 'utf8');
    files.push({ name, text });
    for (const other of readdirSync(folder)) {
      if (other.includes('.') && (text.includes(`"${other}"`) || text.includes(`'${other}'`))) reached.add(other);
    }
  }
  return files;
}
