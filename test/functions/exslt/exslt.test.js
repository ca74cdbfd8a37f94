import { expect } from 'chai';
import { exslt } from './helpers.js';

const MODULES = {
  math: [
    ['math:max(//a), math:min(//a | //c), math:min(//none)', '3|NaN|NaN'],
    ['math:highest(//a | //b), count(math:lowest(/r/*))', '3|3.0|0'],
    ['math:constant("PI", 4), math:constant("SQRRT2", 3), math:constant("random", 3)', '3.14|1.4|NaN'],
    ['math:power("2", 10), math:power(1, "x"), math:abs(-1.5)', '1024|NaN|1.5'],
    ['math:random() < 1', 'true'],
  ],
  regexp: [
    ['re:test("AB-12", "^[a-z]+-\\d+$", "i"), re:test("A", "a"), re:test(//a, "3")', 'true|false|false'],
    ['re:test("é", "^\\w\\b"), re:test("a{x}", "a{x}"), re:test("A", "(?i)a")', 'true|true|true'],
    ['re:match("ab12 cd", "([a-z]+)(z)?(\\d+)"), name(re:match("a", "a"))', 'ab12|ab||12|match'],
    ['re:match("ab12 cd", "([a-z]+)\\d*", "g"), count(re:match("a", "b"))', 'ab12|cd|0'],
    ['re:replace("abab", "A", "i", "-"), re:replace("ab", "x*", "g", "-")', '-bab|-a-b-'],
    ['re:replace("abab", "(?P<n>a)", "g", "[\\1$1$&$2]")', '[aaa$2]b[aaa$2]b'],
  ],
  crypto: [
    ['crypto:md4("é"), crypto:md4("")', 'aa927a3d3ee05750b09e58530d2bc28b|'],
    ['crypto:md4(str:padding(80, "1234567890"))', 'e33b4ddc9c38f2199c3e7b164fcc0536'],
    ['crypto:md5("reader@example.org")', 'b84dd9883fcd50e6c55048b17e5f3656'],
    ['crypto:sha1(12)', '7b52009b64fd0a2a49e6d8a939753077792b0554'],
  ],
  sets: [
    ['set:difference(/r/*, //a), set:intersection(/r/*, //c)', '3.0|1|x|x'],
    ['set:distinct(//a | //b)', '1|3|3.0'],
    ['set:leading(/r/*, //b), set:trailing(/r/*, //b)', '1|3|1|x'],
    ['count(set:leading(//a, //b)), count(set:trailing(//a, //none))', '0|2'],
    ['set:has-same-node(//a, /r/*), set:has-same-node(//a, //b)', 'true|false'],
  ],
  strings: [
    ['str:tokenize("2001-06.03", "-."), str:tokenize(" a  b"), str:tokenize("c😀", "")', '2001|06|03|a|b|c|😀'],
    ['str:split("a, b, , c", ", ")[2]/following-sibling::token', 'c'],
    ['str:replace("1 3 13", //a, //c), str:replace("abc", "", "-"), str:replace("a.b", ".", "$&")', 'x  x|a-b-c|a$&b'],
    ['str:padding(5, "ab"), str:padding(2.7), str:padding(-1)', 'ababa|  |'],
    ['str:align("abc", "------", "center"), str:align("abcd", "--", "right")', '-abc--|ab'],
    ['str:concat(//a)', '13'],
    ['str:encode-uri("a é/[", true()), str:encode-uri("a é/[", false())', 'a%20%C3%A9%2F%5B|a%20%C3%A9/['],
    ['str:decode-uri("%C3%A9%zz"), str:decode-uri("%E9")', 'é%zz|'],
  ],
  'dates and times': [
    ['date:date-time(), date:date(), date:day-name()', '2024-03-01T00:30:00+01:00|2024-03-01+01:00|Friday'],
    ['date:year(//none), date:year("10:00:00"), date:year("-0001"), date:leap-year("-0001")', 'NaN|NaN|-1|true'],
    ['date:week-in-year("2005-01-01"), date:week-in-month("2005-05-02"), date:day-in-week("2005-05-01")', '53|2|1'],
    [
      'date:time("10:00:01.123456789010Z"), date:second-in-minute("10:00:01.12345678901")',
      '10:00:01.123456789Z|1.12345678901',
    ],
    ['date:month-name("--12--"), date:day-in-year("2000-12-31")', 'December|366'],
    ['date:add("2001-01-31", "P1M"), date:add("2001", "P1M"), date:add("-0001", "P1Y")', '2001-02-28|2001-02|0001'],
    ['date:difference("2001", "2003-05-01"), date:difference("2001-01-02", "2001-01-01")', 'P2Y|-P1D'],
    ['date:add-duration("PT23H", "PT61M"), date:add-duration("P1M", "-P1D")', 'P1DT1M|'],
    [
      'date:seconds("2001"), date:seconds("P1M"), date:duration(90061.5), date:duration(0)',
      '978307200|NaN|P1DT1H1M1.5S|P0D',
    ],
  ],
};

for (const [name, table] of Object.entries(MODULES)) {
  describe(`EXSLT ${name}`, () => {
    for (const [expression, expected] of table) it(expression, () => expect(exslt(expression)).to.equal(expected));
  });
}
