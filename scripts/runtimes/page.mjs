import * as jute from 'jute-xslt';
import check from './sample.cjs';

check(jute, 'web').then(console.log);
