import type { Body } from '../../instruct/components/body.js';
import { Recorder } from '../../diagnostics/probes/recorder.js';
import type { Block } from '../../diagnostics/probes/blocks.js';
import { cached } from '../../base/cached.js';
import type { Site } from '../../base/location.js';
import type { CoveredModule } from '../../diagnostics/probes/coverage.js';
import { toCoverage } from '../../diagnostics/probes/coverage.js';
import { Probe } from '../../diagnostics/probes/probe.js';
import { placeOf } from '../../diagnostics/rules.js';
import { Choose } from '../../expr/control/choose.js';
import type { Expression } from '../../expr/core/expression.js';
import { Role } from '../../expr/core/operand.js';
import type { Coverage } from '../exports.js';

interface QueryBlock extends Block {
  readonly outer: QueryBlock | undefined;
  /** The lines on which its own expressions begin. */
  readonly lines: Set<number>;
}

/** Makes a block of a query's body, and of each function and branch. */
export class QueryRecorder extends Recorder {
  declare protected readonly blocks: QueryBlock[];

  /** Each compilation of one query meets the same blocks in the same order, so they share their counts. */
  instrument(bodies: readonly Body[]): void {
    this.blocks.length = 0;
    for (const body of bodies) {
      const { kind, name, site, expression } = body;
      if (kind === 'query') body.expression = this.probed(expression, 'template', 'the query', site, undefined);
      if (kind === 'function') body.expression = this.probed(expression, kind, `function ${name}`, site, undefined);
    }
  }

  coverage(): Coverage {
    const modules = new Map<string | undefined, CoveredModule>();
    for (const block of this.blocks) {
      const { kind, description, outer } = block;
      const location = placeOf(block.site);
      if (location === undefined) continue;
      const { lines, blocks } = cached(modules, location.uri, (): CoveredModule => ({ lines: new Map(), blocks: [] }));
      const count = this.countOf(block);
      for (const line of block.lines) lines.set(line, Math.max(count, lines.get(line) ?? 0));
      const reached = outer === undefined || this.countOf(outer) > 0;
      if (kind !== 'template') blocks.push({ kind, description, location, count, reached });
    }
    return toCoverage(modules);
  }

  private probed(
    content: Expression,
    kind: Block['kind'],
    description: string,
    site: Site,
    outer: QueryBlock | undefined,
  ): Expression {
    const block = { index: this.blocks.length, kind, description, site, outer, lines: new Set<number>() };
    this.blocks.push(block);
    this.visit(content, block);
    return new Probe(content, this, block.index);
  }

  private visit(expression: Expression, block: QueryBlock): void {
    const line = expression.site?.locate()?.line;
    if (line !== undefined) block.lines.add(line);
    for (const operand of expression.operands()) {
      const { expression: child, label } = operand;
      if (!(expression instanceof Choose && operand.has(Role.Choice)) || child.site === undefined)
        this.visit(child, block);
      else
        operand.expression = this.probed(
          child,
          'branch',
          label === 'then' ? 'a branch' : 'the last branch',
          child.site,
          block,
        );
    }
  }
}
