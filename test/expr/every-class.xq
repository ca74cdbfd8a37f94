(: A query that has each of XQuery's classes of expression in one phase or another. :)
declare copy-namespaces no-preserve, inherit;
declare context item external := <a/>;
declare variable $p external;
declare updating function local:drop($e) { delete node $e };
declare function local:constructors() {
  element {$p} {attribute {$p} {$p}, namespace {$p} {$p}, text {$p}, comment {$p}, processing-instruction {$p} {$p}}
};
declare function local:clauses() {
  for $a as element() at $i in $p
  for sliding window $w in $a/* start $s when $s/@k end $e next $n when $n/@k
  group by $k := $i
  order by $k
  return ($a, $w),
  for $a in $p for $b in $a/* where $b/@k and $a/@k return $b,
  for $a in $p, $b in $p/* where $b/@k < $a/@k return $b
};
declare function local:branches() {
  switch ($p) case 1 return 2 default return try { 1 idiv $p } catch * { $err:code }
};
insert node (local:constructors(), local:clauses(), local:branches()) into a,
replace node b with copy $c := c modify invoke updating local:drop#1($c/d) return $c,
replace value of node e with f transform with { rename node . as $p },
invoke updating (%updating function($e) { delete node $e })(g),
try { put(h, $p) } catch * { () }
