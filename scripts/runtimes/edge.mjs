import * as jute from 'jute-xslt';
import check from './sample.cjs';

export default { test: () => check(jute, 'web').then(console.log) };
