import { readdirSync, readFileSync } from 'node:fs';
import { compile, compileQuery, parseXml } from '../../src/node/index.js';
import { compileSchematron } from '../../src/schematron/compile.js';

const SOURCE = new URL('../../src/', import.meta.url);

/** Only a stylesheet that streams unasked holds records. */
const READS_RECORDS = `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="a"><xsl:value-of select="c, b"/></xsl:template></xsl:stylesheet>`;

const VALIDATES = `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="a"><xsl:result-document validation="lax"><xsl:copy validation="strict"/></xsl:result-document>
  </xsl:template></xsl:stylesheet>`;

const SCHEMATRON = `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2">
  <pattern><rule context="a"><assert test="b" subject="c"><name/></assert></rule></pattern></schema>`;

/** A stylesheet that has each class of expression in one phase or another. */
export function compileEveryClass() {
  return compile(new URL('every-class.xsl', import.meta.url), { functions: { 'Q{urn:f}host': () => 1 } });
}

/** Programs that have the classes which that stylesheet cannot. */
export function compileOtherClasses() {
  return [compile(VALIDATES), compileQuery(new URL('every-class.xq', import.meta.url))];
}

export function treeOf(root) {
  return [root, ...root.operands().flatMap(({ expression }) => treeOf(expression))];
}

/** These are made as a run goes, and never stand in a compiled tree. */
const RUN_TIME_ONLY = ['Hole', 'PausingScan', 'PausingGroupScan'];

/** The names of the classes of expression that a compiled tree can have. */
export function concreteClasses() {
  const parents = new Map();
  for (const file of readdirSync(SOURCE, { recursive: true }).filter((name) => name.endsWith('.ts'))) {
    const text = readFileSync(new URL(file, SOURCE), 'utf8');
    for (const [, isAbstract, name, parent] of text.matchAll(/(abstract )?class (\w+)(?:<.*>)?\s+extends (\w+)/g)) {
      parents.set(name, { parent, isAbstract });
    }
  }
  const isExpression = (name) => name === 'Expression' || (parents.has(name) && isExpression(parents.get(name).parent));
  return [...parents]
    .filter(([name, { isAbstract }]) => !isAbstract && isExpression(name) && !RUN_TIME_ONLY.includes(name))
    .map(([name]) => name);
}

/** Each body of the stylesheet in each phase, and again after it has been elaborated. */
export function* roots() {
  yield* queryRoots();
  const sheet = compileEveryClass();
  const host = sheet.session.host('module');
  const { schema } = compileSchematron(parseXml(SCHEMATRON), { host }).validate(parseXml('<a/>'), host);
  for (const body of schema.executable.bodies) yield body.expression;
  for (const body of compile(READS_RECORDS).ways.compileUnasked().executable.bodies) yield body.expression;
  for (const body of compile(VALIDATES).executable.bodies) yield body.expression;
  for (const executable of [
    sheet.origin.recompile({ upTo: 'parsed' }).executable,
    sheet.executable,
    sheet.instrument().executable,
  ]) {
    const rules = executable.modes.flatMap((mode) => mode.rules.rules());
    for (const { pattern } of rules) yield pattern;
    for (const body of executable.bodies) yield body.expression;
    if (executable !== sheet.executable) continue;
    for (const rule of rules) if (rule.frameSize >= 0 && rule.pattern.matcher()) yield rule.pattern;
    for (const body of executable.bodies) if (body.finish().value()) yield body.expression;
  }
}

function* queryRoots() {
  const query = compileQuery(new URL('every-class.xq', import.meta.url));
  for (const body of query.compile({ upTo: 'parsed' }).bodies) yield body.expression;
  for (const body of query.executable.bodies) {
    yield body.expression;
    if (body.finish().value()) yield body.expression;
  }
}
