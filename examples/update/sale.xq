(: Takes a tenth off the older books, and drops those that are sold out. :)
delete nodes //book[@stock = 0],
for $book in //book[@stock > 0][@year < 2000]
return (
  replace value of node $book/price with format-number($book/price * 0.9, '0.00'),
  insert node attribute sale { 'yes' } into $book
)
