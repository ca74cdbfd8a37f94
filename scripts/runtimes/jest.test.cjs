/* global test */
test('the sample', () => require('./sample.cjs')(require('jute-xslt'), 'server').then(console.log), 60_000);
