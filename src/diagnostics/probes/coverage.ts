import { StyleElement } from '../../style/modules/style-element.js';
import type { Coverage, CoveredBlock } from '../reports.js';
import { placeOf } from '../rules.js';
import { type Block, identityOf } from './blocks.js';

interface Module {
  readonly lines: Map<number, number>;
  readonly blocks: CoveredBlock[];
}

/** The instructions whose start tag is evaluated even if their content is not. */
const TESTED = /^(if|for-each|for-each-group|iterate)$/;

/** Gives each instruction the count of the block that it is in. @param blocks by identity */
export function coverageOf(blocks: ReadonlyMap<string, Block>, countOf: (block: Block) => number): Coverage {
  const modules = new Map<string | undefined, Module>();
  const walk = (element: StyleElement, outer: number | undefined): void => {
    const block = blocks.get(identityOf(element));
    const count = block === undefined ? outer : countOf(block);
    const location = count === undefined ? undefined : placeOf(element);
    if (location !== undefined && count !== undefined) {
      const module: Module = modules.get(location.uri) ?? { lines: new Map(), blocks: [] };
      modules.set(location.uri, module);
      const own = TESTED.test(element.xsl ?? '') ? (outer ?? count) : count;
      module.lines.set(location.line, Math.max(own, module.lines.get(location.line) ?? 0));
      if (block !== undefined) {
        module.blocks.push({ kind: block.kind, description: block.description, location, count, reached: outer !== 0 });
      }
    }
    for (const child of element.children) {
      if (child instanceof StyleElement && child.xsl !== 'fallback') walk(child, count);
    }
  };
  for (const { element } of blocks.values()) if (!isInBlock(element, blocks)) walk(element, undefined);
  return {
    modules: [...modules].map(([uri, module]) => ({
      uri,
      lines: [...module.lines].map(([line, count]) => ({ line, count })).sort((a, b) => a.line - b.line),
      blocks: module.blocks.sort((a, b) => a.location.line - b.location.line || a.location.column - b.location.column),
    })),
  };
}

function isInBlock({ parent }: StyleElement, blocks: ReadonlyMap<string, Block>): boolean {
  return parent !== undefined && (blocks.has(identityOf(parent)) || isInBlock(parent, blocks));
}
