#!/usr/bin/env bash
# Installs the package in empty folders, from `npm pack` and from a git URL (so from the last commit), and uses it.
# publint and attw check its manifest and its types.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export XDG_CACHE_HOME=$work/cache

expect() {
  local wanted=$1 got
  shift
  got=$("$@")
  [ "$got" = "$wanted" ] || { echo "$*: expected $wanted, got $got" >&2; exit 1; }
}

check() {
  mkdir "$work/$1" && cd "$work/$1"
  echo '{ "private": true, "type": "module" }' > package.json
  npm install --silent --no-audit --no-fund "$2"
  echo '<a><b></b><b></b></a>' > in.xml
  cat > count.xsl <<'XSL'
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" expand-text="yes">
  <xsl:output method="text"/>
  <xsl:template match="/">{count(//b)}</xsl:template>
</xsl:stylesheet>
XSL
  # The second run starts from the code cache that the first one leaves.
  expect 2 node_modules/.bin/jute count.xsl in.xml
  expect 2 node_modules/.bin/jute count.xsl in.xml
  expect 2 node_modules/.bin/jute --html count.xsl in.xml
  cat > use.ts <<'TS'
import { compile, type Result } from 'jute-xslt';
const result: Result = compile(new URL('count.xsl', import.meta.url)).transform({ source: '<b/>' });
console.log(result.toString());
TS
  "$root/node_modules/.bin/tsc" --strict --module nodenext --target es2022 use.ts
  expect 1 node use.js
  expect 3 node --input-type=commonjs -p "String(require('jute-xslt').evaluate('1 + 2'))"
  cat > old.cts <<'TS'
import { evaluate, type Sequence } from 'jute-xslt';
const sum: Sequence = evaluate('2 + 3');
console.log(String(sum));
TS
  "$root/node_modules/.bin/tsc" --strict --module node16 --target es2022 old.cts
  expect 5 node old.cjs
  expect true node --input-type=commonjs -e "import('jute-xslt').then((m) => console.log(m.XPathError === require('jute-xslt').XPathError))"
  cat > config.cts <<'TS'
import jute = require('jute-xslt/plugin');
const options: jute.PluginOptions = {};
console.log(jute(options).name === jute.default.rollup().name);
TS
  "$root/node_modules/.bin/tsc" --strict --module node16 --target es2022 config.cts
  expect true node config.cjs
  cat > page.ts <<'TS'
import { evaluate, toDom, XSLTProcessor } from 'jute-xslt/browser';
export const make = (): DocumentFragment | null => new XSLTProcessor().transformToFragment(toDom(evaluate('1'), document), document);
console.log(String(evaluate('2 + 2')));
TS
  "$root/node_modules/.bin/tsc" --strict --module nodenext --target es2022 page.ts
  expect 4 node page.js
  node --input-type=module -e "import 'jute-xslt/polyfill'"
  echo "installed from $1: the command, import, require and the types work"
}

(cd "$root" && npm pack --silent --pack-destination "$work" > /dev/null)
(
  cd "$work"
  npx --yes publint@0.3.25 run --strict jute-xslt-*.tgz
  npx --yes @arethetypeswrong/cli@0.18.5 --no-definitely-typed jute-xslt-*.tgz
)
check tarball "$work"/jute-xslt-*.tgz
check git "git+file://$root#$(git -C "$root" rev-parse HEAD)"
