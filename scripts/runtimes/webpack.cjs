const [entry, target] = process.argv.slice(2);
const output = { path: require('node:path').resolve('../out') };
// Minifying takes most of the time, and the advice on size holds for any large library.
const quick = { optimization: { minimize: false }, performance: false };

require('webpack')({ mode: 'production', entry: `./${entry}.mjs`, target, output, ...quick }, (error, stats) => {
  if (error || stats.hasErrors() || stats.hasWarnings()) console.log(error ?? stats.toString('errors-warnings'));
});
