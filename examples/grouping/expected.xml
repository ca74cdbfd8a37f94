<?xml version="1.0" encoding="UTF-8"?>
<report total="496.00">
   <region name="South" total="269.95">
      <product name="Sacks" sales="1" total="250.00"/>
      <product name="Rope" sales="1" total="19.95"/>
   </region>
   <region name="East" total="120.50">
      <product name="Sacks" sales="1" total="120.50"/>
   </region>
   <region name="North" total="105.55">
      <product name="Twine" sales="2" total="30.30"/>
      <product name="Rope" sales="1" total="75.25"/>
   </region>
</report>
