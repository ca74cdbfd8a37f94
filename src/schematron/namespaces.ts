export const SCH_NS = 'http://purl.oclc.org/dsdl/schematron';
export const SVRL_NS = 'http://purl.oclc.org/dsdl/svrl';
/** That of Schematron 1.5, which came before the standard. */
export const OLD_SCH_NS = 'http://www.ascc.net/xml/schematron';
