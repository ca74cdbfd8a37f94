import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { run } from '../commands.js';
import type { Workload } from '../measures/warm.js';
import { generateRecords, generateRules } from '../schematron-rules.js';
import { DOCBOOK_XSL, ROOT, SAXON_JAR, SCHEMATRON_SKELETON, scratch } from '../setup.js';
import { generateManual } from './dita.js';

const DITA_OT = process.env.DITA_OT ?? '/usr/share/dita-ot';
const YELP_XSL = process.env.YELP_XSL ?? '/usr/share/yelp-xsl/xslt';
const DOCBOOK_SCHEMATRON = process.env.DOCBOOK_SCHEMATRON ?? '/usr/share/xml/docbook/schema/schematron/5.0/docbook.sch';
const SKELETON = join(SCHEMATRON_SKELETON, 'iso_svrl_for_xslt1.xsl');

/** By name, what writes a program's inputs and gives its stylesheet and its source. */
export function realPrograms(folder: string): Record<string, () => Pick<Workload, 'stylesheet' | 'source'>> {
  const article = join(folder, 'docbook-tests', 'prague2011mhk.xml');
  const rules = (): string => scratch('rules.sch', generateRules());
  return {
    'docbook-html': () => ({ stylesheet: docBookHtml(), source: article }),
    'docbook-fo': () => ({ stylesheet: join(DOCBOOK_XSL, 'fo', 'docbook.xsl'), source: article }),
    dita: () => ({
      stylesheet: join(DITA_OT, 'xsl', 'dita2xhtml.xsl'),
      source: scratch('manual.dita', generateManual()),
    }),
    yelp: () => ({ stylesheet: yelp(), source: article }),
    'skeleton-include': () => ({ stylesheet: join(SCHEMATRON_SKELETON, 'iso_dsdl_include.xsl'), source: rules() }),
    'skeleton-compile': () => ({ stylesheet: SKELETON, source: rules() }),
    'validate-records': () => ({ stylesheet: validator(rules()), source: scratch('records.xml', generateRecords()) }),
    'validate-docbook': () => ({ stylesheet: validator(docBookRules()), source: article }),
  };
}

/** DocBook takes blocks out of paragraphs only where there is set:leading, which Saxon-HE lacks. */
function docBookHtml(): string {
  return scratch(
    'docbook-html.xsl',
    `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
<xsl:import href="${pathToFileURL(join(DOCBOOK_XSL, 'html', 'docbook.xsl')).href}"/>
<xsl:template name="unwrap.p"><xsl:param name="p"/><xsl:copy-of select="$p"/></xsl:template>
</xsl:stylesheet>`,
  );
}

function yelp(): string {
  cpSync(YELP_XSL, scratch('yelp'), { recursive: true, dereference: true });
  // Saxon refuses a stray attribute there.
  const icons = join('yelp', 'common', 'icons.xsl');
  scratch(icons, readFileSync(scratch(icons), 'utf8').replace(/<xsl:otherwise test="[^"]*"/, '<xsl:otherwise'));
  return scratch('yelp.xsl', readFileSync(join(ROOT, 'bench', 'real', 'yelp.xsl'), 'utf8'));
}

/** DocBook's own rules, moved from Schematron 1.5 to ISO Schematron. */
function docBookRules(): string {
  const text = readFileSync(DOCBOOK_SCHEMATRON, 'utf8');
  return scratch(
    'docbook.sch',
    text.replace('http://www.ascc.net/xml/schematron', 'http://purl.oclc.org/dsdl/schematron'),
  );
}

/** The stylesheet that the skeleton makes of a schema. */
function validator(schema: string): string {
  const stylesheet = `${schema}.xsl`;
  run(['java', '-cp', SAXON_JAR, 'net.sf.saxon.Transform', `-s:${schema}`, `-xsl:${SKELETON}`, `-o:${stylesheet}`]);
  return stylesheet;
}
