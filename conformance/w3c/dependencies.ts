/** Whether Jute has a feature, or makes an implementation-defined choice, that a case depends on. */
type Claim = (value: string) => boolean;
export type Claims = Readonly<Record<string, Claim>>;

function among(...values: string[]): Claim {
  return (value) => values.includes(value);
}

function allBut(...values: string[]): Claim {
  return (value) => !values.includes(value);
}

function hasToken(...tokens: string[]): Claim {
  return (value) => value.split(/\s+/).some((token) => tokens.includes(token));
}

const ALWAYS: Claim = () => true;
const NEVER: Claim = () => false;
const LANGUAGES = among('en', 'de', 'fr', 'it');

/** By the type of the dependency. A feature that is not named here is claimed, so that its cases run. */
const CLAIMS: Claims = {
  spec: hasToken('XP20+', 'XP30+', 'XP31+', 'XP31', 'XSLT10+', 'XSLT20+', 'XSLT30+', 'XSLT30'),
  feature: allBut(
    ...['staticTyping', 'moduleImport', 'XML_1.1'],
    // Nothing touches the network unless `access` says so.
    'remote_http',
  ),
  'unicode-version': NEVER,

  // QT3
  'xml-version': hasToken('1.0', '1.0:5+'),
  'xsd-version': among('1.1'),
  language: LANGUAGES,
  'default-language': among('en'),
  calendar: among('AD', 'ISO'),
  limits: ALWAYS,
  'format-integer-sequence': allBut('\uFBF4'),
  'unicode-normalization-form': among('NFC', 'NFD', 'NFKC', 'NFKD'),

  // XSLT
  additional_normalization_form: (value) => !/fully/i.test(value),
  combinations_for_numbering: ALWAYS,
  default_calendar_in_date_formatting_functions: among('AD'),
  default_html_version: among('5'),
  default_language_for_numbering: among('en'),
  default_output_encoding: among('UTF-8'),
  detect_accumulator_cycles: ALWAYS,
  enable_assertions: ALWAYS,
  ignore_doc_failure: NEVER,
  languages_for_numbering: LANGUAGES,
  maximum_number_of_decimal_digits: ALWAYS,
  'on-multiple-match': among('recover'),
  ordinal_scheme_name: ALWAYS,
  package_version_resolution: among('highest_version', 'unspecified'),
  recognize_id_as_uri_fragment: ALWAYS,
  supported_calendars_in_date_formatting_functions: among('AD', 'ISO'),
  unparsed_text_encoding: ALWAYS,
  year_component_values: ALWAYS,
};

export const XQUERY_CLAIMS: Claims = {
  ...CLAIMS,
  spec: hasToken('XQ10+', 'XQ30+', 'XQ31+', 'XQ31'),
  // XQuery has no namespace axis, and no mode for XPath 1.0.
  feature: allBut('staticTyping', 'XML_1.1', 'remote_http', 'namespace-axis', 'xpath-1.0-compatibility'),
};

export const UPDATE_CLAIMS: Claims = {
  ...XQUERY_CLAIMS,
  revalidation: among('strict', 'lax', 'skip'),
  put: among('document', 'element'),
};

export interface Dependency {
  readonly type: string;
  readonly value: string;
  /** False where the case is for processors that lack it. */
  readonly satisfied: boolean;
}

/** Why a case with these dependencies does not apply, if it does not. */
export function unmet(dependencies: readonly Dependency[], claims: Claims = CLAIMS): string | undefined {
  for (const { type, value, satisfied } of dependencies) {
    if (!Object.hasOwn(claims, type)) throw new Error(`the dependency ${type} is not known`);
    if (claims[type](value) === satisfied) continue;
    if (type === 'spec') {
      const [own, other] = claims.spec('XQ31') ? [/XQ/, 'XPath'] : [/X(P|SLT)/, 'XQuery'];
      return own.test(value) ? 'for earlier versions only' : `for ${other} only`;
    }
    return `${satisfied ? 'need' : 'need the absence of'} ${type} ${value}`.trim();
  }
  return undefined;
}
