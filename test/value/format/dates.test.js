import { expect } from 'chai';
import { cast } from '../../../src/value/atomic/cast.js';
import { dateFormatter } from '../../../src/value/format/dates/format-date.js';
import { AtomicType } from '../../../src/value/types/atomic-type.js';

describe('date formatting', () => {
  const value = cast('2021-01-03T15:04:05.0678+05:30', AtomicType.DateTime);

  for (const [picture, expected, options = {}] of [
    ['[FNn], [D1o] [MNn] [Y]', 'Sunday, 3rd January 2021'],
    ['[[[Y01]]] [M,2] [MN,*-3] [Fn,8]|', '[21] 01 JAN sunday  |'],
    ['[d] [W] [w] [F1]', '3 53 5 7'],
    ['[h]:[m]:[s] [PN] [E]', '3:04:05 PM AD'],
    ['[f] [f01] [f1,6] [f0.0#]', '0678 06 067800 0.67'],
    ['[Z] [Z0] [Z0000] [z] [ZZ] [ZN]', '+05:30 +5:30 +0530 GMT+05:30 +05:30 IST'],
    ['[YI] [Dwo]', 'MMXXI third'],
    ['[FNn] [Dwo] [MNn]', 'Sonntag dritte Januar', { language: 'de' }],
    ['[Mn]', 'enero', { language: 'es' }],
    ['[D] [Mn] [Y]', '3 января 2021', { language: 'ru' }],
    ['[Mn] [Y]', 'январь 2021', { language: 'ru' }],
    ['[D1o] [Mn]', '3 stycznia', { language: 'pl' }],
    ['[D1o] [Mn]', '3. tammikuuta', { language: 'fi' }],
    ['[Dwo] [Mn]', '3. ledna', { language: 'cs' }],
    ['[D1o] de [Mn]', '3 de enero', { language: 'es' }],
    ['[D] de [Mn]', '3 de gener', { language: 'ca' }],
    ['[Mn][D]日', '1月3日', { language: 'ja' }],
    ['[H]:[m] [ZN]', '18:34 JST', { place: 'Asia/Tokyo' }],
    ['[MNn]', '[Language: en]January', { language: 'not a tag' }],
    ['[Y]', '[Calendar: AD]2021', { calendar: 'CB' }],
    ['[H]:[m] [ZN]', '4:34 EST', { place: 'America/New_York' }],
  ]) {
    it(`writes ${expected}`, () => expect(dateFormatter('dateTime', picture, options)(value)).to.equal(expected));
  }

  for (const [text, place, expected] of [
    ['2025-07-10T09:30:00-04:00', 'us', 'EDT'],
    ['2025-07-10T09:30:00-07:00', 'US', 'PDT'],
    ['2025-01-10T09:30:00-07:00', 'us', 'MST'],
    ['2025-07-10T09:30:00+01:00', 'gb', 'BST'],
    ['2025-07-10T09:30:00+01:00', 'pt', 'WEST'],
    ['2025-07-10T09:30:00+02:00', 'de', 'CEST'],
    ['2025-07-10T09:30:00+02:00', 'za', 'SAST'],
    ['2025-01-10T09:30:00+11:00', 'au', 'AEDT'],
    ['2025-01-10T09:30:00+09:00', 'kr', '+09:00'],
    ['2025-07-10T09:30:00-05:00', undefined, 'CDT'],
    ['2025-07-10T09:30:00Z', 'nowhere', 'GMT'],
    ['09:30:00+01:00', 'gb', 'BST'],
  ]) {
    it(`calls the zone of ${text} in ${place} ${expected}`, () => {
      const [kind, type] = text.includes('T') ? ['dateTime', AtomicType.DateTime] : ['time', AtomicType.Time];
      expect(dateFormatter(kind, '[ZN]', { place })(cast(text, type))).to.equal(expected);
    });
  }

  it('keeps the last days of a month in its last week', () => {
    expect(dateFormatter('date', '[w]', {})(cast('2024-04-30', AtomicType.Date))).to.equal('5');
  });

  it('leaves out the minutes of a timezone where the width has no room for them', () => {
    expect(dateFormatter('time', '[z,2-2]', {})(cast('10:00:00-05:00', AtomicType.Time))).to.equal('GMT-05');
  });

  it('refuses bad pictures and calendars', () => {
    const fails = (code, picture, options = {}) =>
      expect(() => dateFormatter('date', picture, options), picture)
        .to.throw()
        .with.property('code', code);
    for (const picture of ['[', ']', '[]', '[Q]', '[Y,0]', '[Y,3-2]', '[Y0#]']) fails('FOFD1340', picture);
    fails('FOFD1340', '[Y]', { calendar: 'ZZ' });
    fails('FOFD1350', '[H]');
  });
});
