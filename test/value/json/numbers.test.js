import { cases } from '../../expr/helpers.js';

describe('numbers in JSON', () => {
  cases([
    [
      "serialize([20250117e0, -1e7, 1e20, xs:float(12678967.5)], map { 'method': 'json' })",
      '[20250117,-10000000,100000000000000000000,12678968]',
    ],
    ["serialize([1e21, 1e-7, -0e0, 1.5e0], map { 'method': 'json' })", '[1.0E21,1.0E-7,-0,1.5]'],
    // F&O requires the result of a cast to xs:string here.
    ["xml-to-json(json-to-xml('1000000'))", '1.0E6'],
  ]);
});
