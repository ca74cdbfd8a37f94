import { cases } from './helpers.js';

describe('type errors in a branch', () => {
  describe('that its test rules out', () => {
    cases([
      ['for $i in (1, 2) return if ($i instance of node()) then name($i) else $i + 1', '2 3'],
      ['for $i in (1, 2) return if ($i instance of xs:integer) then $i + 1 else $i/a', '2 3'],
      ['for $i in (1, 2) return if (not($i instance of xs:string)) then $i else upper-case($i)', '1 2'],
      ['if (false()) then "a" + 1 else 5', '5'],
    ]);
  });

  describe('that is taken, or may be', () => {
    cases([
      ['for $i in (1, 2) return if ($i instance of xs:integer) then name($i) else 0', 'XPTY0004'],
      ['if (/r/none) then "a" + 1 else 5', 'XPTY0004'],
      ['if (count(/r)[. = 1] instance of xs:string?) then "a" + 1 else 5', 'XPTY0004'],
    ]);
  });

  describe('are the only static errors that a test can hide', () => {
    cases([['if (false()) then $none else 5', 'XPST0008']]);
  });
});
