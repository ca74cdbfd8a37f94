import { XSLT1 } from '../../base/compatibility.js';
import type { XPathError } from '../../base/error.js';
import { crc32 } from '../../base/crc32.js';
import { writeContainer } from '../../export/container.js';
import type { Content, Found } from '../../resources/finder.js';
import type { Bytes } from '../interfaces.js';
import type { Planned } from '../streaming/planned.js';
import type { Origin } from '../transform/origin.js';
import type { Header, SavedFinding, SavedText } from './header.js';
import { contentOf, packagesOf, savedError, savedOptionsOf, schemaDocumentsOf, signaturesOf } from './inputs.js';
import { sealOf } from './seal.js';
import { expressionFor } from './static-values.js';
import { buildId, writeTree } from './tree.js';
import { wordSum } from '../../export/word-sum.js';

export function saveStylesheet(origin: Origin, planned: Planned): Bytes {
  const tree = writeTree(planned, origin, true);
  return fileOf(origin, planned, tree, [...origin.findings.warnings.values()]);
}

/** @param key for an entry of the command's cache */
export function fileOf(
  origin: Origin,
  { executable }: Planned,
  tree: Uint8Array | undefined,
  warnings: readonly XPathError[],
  key?: string,
): Bytes {
  const { session, findings, options, staticParams } = origin;
  const sections = new Map<string | Uint8Array, number>();
  const sectionOf = (content: string | Uint8Array): number => {
    if (!sections.has(content)) sections.set(content, sections.size);
    return sections.get(content) as number;
  };
  const textOf = ({ uri, content, encoding }: Content): SavedText => ({
    uri,
    section: sectionOf(content),
    decoded: typeof content === 'string' || undefined,
    encoding,
  });
  const header: Header = {
    key,
    options: savedOptionsOf(options),
    staticParams: Object.fromEntries(
      Array.from(staticParams.asked, (name) => {
        const value = staticParams.get(name);
        return [name, value === undefined ? null : expressionFor(name, value)];
      }),
    ),
    principal: textOf(contentOf(origin.principal)),
    packages: packagesOf(session).map(textOf),
    schemas: schemaDocumentsOf(session)?.map(textOf),
    findings: Array.from(findings.answers.values(), ([question, answer]): SavedFinding => {
      if ('error' in answer) return { ...question, error: savedError(answer.error) };
      return question.ask === 'read'
        ? { ...question, text: textOf(contentOf(answer.value as Found)) }
        : { ...question, ...answer };
    }),
    tree: tree && {
      build: buildId(),
      section: sectionOf(tree),
      functions: signaturesOf(options),
      compatibility: executable.compatibility === XSLT1 ? 'xslt1' : 'xslt3',
      warnings: warnings.map(savedError),
    },
  };
  const bytes = Array.from(sections.keys(), (one) => (typeof one === 'string' ? new TextEncoder().encode(one) : one));
  const checksum = key === undefined ? (session.engine.platform.crc32 ?? crc32) : wordSum;
  if (header.tree !== undefined && key === undefined) header.tree.seal = sealOf(header, bytes, checksum);
  return writeContainer({ header, sections: bytes }, checksum);
}
