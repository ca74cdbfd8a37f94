require('./sample.cjs')(require('jute-xslt'), 'server').then(console.log);
