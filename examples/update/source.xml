<books>
  <!-- Prices are in euros. -->
  <book year="1994" stock="3"><title>Tides</title><price>20.00</price></book>
  <book year="2011" stock="8"><title>Bread</title><price>15.00</price></book>
  <book year="1987" stock="0"><title>Gears</title><price>12.50</price></book>
</books>
