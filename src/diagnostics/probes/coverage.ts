import { Recorder } from './recorder.js';
import type { ElementBlock } from './blocks.js';
import { describeBlock, kindOf } from './blocks.js';
import type { StyleNode } from '../../style/modules/style-element.js';
import { StyleElement } from '../../style/modules/style-element.js';
import type { Coverage, CoveredBlock } from '../reports.js';
import { placeOf } from '../rules.js';
import { type Block, identityOf } from './blocks.js';
import { cached } from '../../base/cached.js';
import type { Expression } from '../../expr/core/expression.js';
import { Probe } from './probe.js';

export interface CoveredModule {
  readonly lines: Map<number, number>;
  readonly blocks: CoveredBlock[];
}

/** The instructions whose start tag is evaluated even if their content is not. */
const TESTED = /^(if|for-each|for-each-group|iterate)$/;

/** Makes a block of each template, function and branch. */
export class StylesheetRecorder extends Recorder {
  private readonly byIdentity = new Map<string, ElementBlock>();

  readonly wrap = (site: StyleElement, children: readonly StyleNode[], content: Expression): Expression => {
    const kind = kindOf(site, children);
    if (kind === undefined) return content;
    const block = cached(this.byIdentity, identityOf(site), () => ({
      index: this.blocks.length,
      kind,
      site,
      description: describeBlock(site, kind),
    }));
    this.blocks[block.index] = block;
    return new Probe(content, this, block.index);
  };

  coverage(): Coverage {
    return coverageOf(this.byIdentity, (block) => this.countOf(block));
  }
}

/** Gives each instruction the count of the block that it is in. @param blocks by identity */
function coverageOf(blocks: ReadonlyMap<string, ElementBlock>, countOf: (block: Block) => number): Coverage {
  const modules = new Map<string | undefined, CoveredModule>();
  const walk = (element: StyleElement, outer: number | undefined): void => {
    const block = blocks.get(identityOf(element));
    const count = block === undefined ? outer : countOf(block);
    const location = count === undefined ? undefined : placeOf(element);
    if (location !== undefined && count !== undefined) {
      const module: CoveredModule = modules.get(location.uri) ?? { lines: new Map(), blocks: [] };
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
  for (const { site } of blocks.values()) if (!isInBlock(site, blocks)) walk(site, undefined);
  return toCoverage(modules);
}

export function toCoverage(modules: ReadonlyMap<string | undefined, CoveredModule>): Coverage {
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
