<orders xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <order id="o1" placed="2025-02-26" quantity="3" tags="fragile gift">
    <price>0.10</price>
    <shipped>2025-03-03</shipped>
  </order>
  <rush-order id="o2" placed="2025-03-01">
    <price>100.00</price>
    <shipped>2025-03-02</shipped>
  </rush-order>
  <order id="o3" placed="2025-03-04" quantity="2" tags="giftless">
    <price>9.95</price>
    <shipped xsi:nil="true"/>
  </order>
</orders>
