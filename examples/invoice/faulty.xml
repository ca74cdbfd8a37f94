<?xml version="1.0" encoding="UTF-8"?>
<invoice xmlns="urn:example:invoice" number="1042" issued="2025-03-03" due="2025-04-02" currency="EURO">
  <seller>
    <name>Example Mill</name>
    <tax-id>XX123456789</tax-id>
  </seller>
  <buyer>
    <name>Sample Sacks</name>
  </buyer>
  <line n="1">
    <item>Hessian, 50 m roll</item>
    <quantity>4</quantity>
    <price>61.20</price>
    <amount>244.80</amount>
  </line>
  <line n="2">
    <itme>Twine, 1 kg spool</itme>
    <quantity>12</quantity>
    <price>4.35</price>
    <amount>52.20</amount>
  </line>
  <total>279.00</total>
</invoice>
