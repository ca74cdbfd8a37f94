import { type Location, type Site, Span } from '../base/location.js';
import type { Expression } from '../expr/core/expression.js';
import type { Mode } from '../instruct/components/mode.js';
import type { Template } from '../instruct/components/template.js';
import type { Rule } from '../pattern/rule.js';
import { StyleElement } from '../style/modules/style-element.js';
import type { RuleInfo } from './reports.js';

export type TemplateRule = Rule<Template>;

/** A location without the text of its line. */
export function placeOf(site: Site | undefined): Location | undefined {
  const location = site?.locate();
  return location && { uri: location.uri, line: location.line, column: location.column, length: location.length };
}

export function modeName({ name }: Mode): string {
  return name?.toString() ?? '#unnamed';
}

/** A part of a template's pattern, as it is written. */
export function textOf(part: Expression, { site }: Template): string {
  const match = (site instanceof StyleElement && site.xsl !== undefined ? site.get('match') : undefined) ?? '/';
  const text = part.site instanceof Span ? match.slice(part.site.start, part.site.end) : match;
  return text.replace(/\s+/g, ' ').trim();
}

export function ruleInfo({ pattern, action, priority, precedence }: TemplateRule): RuleInfo {
  const location = placeOf(action.site);
  return { pattern: textOf(pattern, action), template: action.description, priority, precedence, location };
}
