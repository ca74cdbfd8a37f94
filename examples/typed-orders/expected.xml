<?xml version="1.0" encoding="UTF-8"?>
<report total="120.2">
   <line order="o1" amount="0.3" gift="true" took="P5D"/>
   <line order="o3" amount="19.9" gift="false"/>
   <line order="o2" amount="100" gift="false" took="P1D"/>
</report>
