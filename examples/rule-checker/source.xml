<?xml version="1.0" encoding="UTF-8"?>
<invoice number="2041" issued="2024-03-01" due="2024-02-01">
  <line id="a" quantity="3" price="0.10" amount="0.30"/>
  <line id="b" quantity="2" price="19.99" amount="39.89"/>
  <line id="a" quantity="0" price="5.00" amount="0.00"/>
  <total>40.19</total>
</invoice>
