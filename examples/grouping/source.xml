<?xml version="1.0" encoding="UTF-8"?>
<sales>
  <sale region="North" product="Twine" amount="10.10"/>
  <sale region="South" product="Sacks" amount="250.00"/>
  <sale region="North" product="Rope" amount="75.25"/>
  <sale region="North" product="Twine" amount="20.20"/>
  <sale region="South" product="Rope" amount="19.95"/>
  <sale region="East" product="Sacks" amount="120.50"/>
</sales>
