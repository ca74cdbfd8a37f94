import { DOCBOOK } from './docbook/docbook.js';
import type { Suite } from './frame/suite.js';
import { LIBXSLT } from './libxslt.js';
import { SCHEMATRON } from './schematron.js';
import { QT3 } from './w3c/qt3.js';
import { XQUERY } from './w3c/xquery.js';
import { XQUERY_UPDATE } from './w3c/xquery-update.js';
import { XSD } from './w3c/xsd.js';
import { XSLT10, XSLT30, XSLT30_EXPORTED, XSLT30_FORCED } from './w3c/xslt30.js';
import { XMLCONF } from './xml/xmlconf.js';
import { XMLLINT } from './xmllint/xmllint.js';

export const SUITES: Readonly<Record<string, Suite>> = {
  qt3: QT3,
  xquery: XQUERY,
  'xquery-update': XQUERY_UPDATE,
  xslt30: XSLT30,
  'xslt30-forced': XSLT30_FORCED,
  'xslt30-exported': XSLT30_EXPORTED,
  xslt10: XSLT10,
  libxslt: LIBXSLT,
  docbook: DOCBOOK,
  xml: XMLCONF,
  xsd: XSD,
  xmllint: XMLLINT,
  schematron: SCHEMATRON,
};
