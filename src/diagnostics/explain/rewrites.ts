import type { Location, Site } from '../../base/location.js';
import type { Expression } from '../../expr/core/expression.js';
import { Literal } from '../../expr/literal.js';
import { StyleElement } from '../../style/modules/style-element.js';
import { Axis } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import { placeOf } from '../rules.js';

/** One rewrite, with the top of the tree before and after it. */
export interface ExplainedRewrite {
  readonly name: string;
  readonly location: Location | undefined;
  readonly before: string;
  readonly after: string;
}

const DEPTH = 4;
const WIDTH = 4;

/** The rewrites of one compilation. Trees change in place, so each is sketched as it happens. */
export class Rewrites {
  private readonly byModule = new Map<string | undefined, ExplainedRewrite[]>();

  readonly note = (name: string, before: Expression, after: Expression): void => {
    const location = placeOf(siteIn(before) ?? siteIn(after));
    const list = this.byModule.get(location?.uri) ?? [];
    list.push({ name, location, before: sketch(before, DEPTH), after: sketch(after, DEPTH) });
    this.byModule.set(location?.uri, list);
  };

  /** Those within a declaration, or without one all of them. */
  of(site: Site | undefined): ExplainedRewrite[] {
    if (!(site instanceof StyleElement)) return [...this.byModule.values()].flat();
    const start = site.locate();
    const end = site.node.first(Axis.Following, NodeFilter.ELEMENT)?.locate();
    const isBefore = (a: Location, b: Location): boolean => (a.line - b.line || a.column - b.column) < 0;
    return (this.byModule.get(start?.uri) ?? []).filter(
      ({ location }) =>
        location && start && !isBefore(location, start) && (end === undefined || isBefore(location, end)),
    );
  }
}

function siteIn(expression: Expression): Site | undefined {
  return expression.operands().reduce((site, operand) => site ?? siteIn(operand.expression), expression.site);
}

/** An expression on one line: `arithmetic[+](1, 2)`. */
function sketch(expression: Expression, depth: number): string {
  const details = Object.values(expression.details()).filter((value) => value !== undefined);
  if (expression instanceof Literal) return details.join(' ');
  const head = details.length === 0 ? expression.name : `${expression.name}[${details.join(' ')}]`;
  const operands = expression.operands();
  if (operands.length === 0) return head;
  const shown = depth === 1 ? [] : operands.slice(0, WIDTH).map((operand) => sketch(operand.expression, depth - 1));
  return `${head}(${[...shown, ...(shown.length < operands.length ? ['…'] : [])].join(', ')})`;
}
