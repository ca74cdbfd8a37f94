<report>
   <customer name="Harbour Books" orders="2" total="127.50"/>
   <customer name="North Cycles" orders="1" total="80.25"/>
   <customer name="Mill Bakery" orders="2" total="65.00"/>
</report>