<customers>
  <customer id="c1"><name>Harbour Books</name></customer>
  <customer id="c2"><name>Mill Bakery</name></customer>
  <customer id="c3"><name>North Cycles</name></customer>
</customers>
