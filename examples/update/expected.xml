<books>
  <!-- Prices are in euros. -->
  <book year="1994" stock="3" sale="yes"><title>Tides</title><price>18.00</price></book>
  <book year="2011" stock="8"><title>Bread</title><price>15.00</price></book>
  
</books>