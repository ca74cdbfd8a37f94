<orders>
  <order customer="c2" amount="19.90"/>
  <order customer="c1" amount="120.00"/>
  <order customer="c2" amount="45.10"/>
  <order customer="c3" amount="80.25"/>
  <order customer="c1" amount="7.50"/>
</orders>
