import type { Checksum } from '../../export/container.js';
import type { Header } from './header.js';

/**
 * Ties a tree to the rest of its file. The format is public, so a tool may change a URI or a source and put the file's
 * checksum right, and the tree is then no longer what the sources would give.
 */
export function sealOf(header: Header, sections: readonly Uint8Array[], checksum: Checksum): number {
  const { principal, packages, schemas, findings, options, staticParams, tree } = header;
  const members = [principal, packages, schemas, findings, options, staticParams, { ...tree, seal: undefined }];
  return checksum(new TextEncoder().encode(JSON.stringify([members, sections.map((section) => checksum(section))])));
}
