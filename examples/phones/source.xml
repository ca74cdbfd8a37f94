<?xml version="1.0" encoding="UTF-8"?>
<Directory>
  <Office City="Lisbon">
    <PhoneNumber Name="Reception">555-0100</PhoneNumber>
    <PhoneNumber Name="Director" VIP="true">555-0101</PhoneNumber>
    <PhoneNumber Name="Post room">555-0102</PhoneNumber>
    <PhoneNumber Name="Treasurer" VIP="true">555-0103</PhoneNumber>
  </Office>
  <Office City="Oslo">
    <PhoneNumber Name="Workshop">555-0150</PhoneNumber>
    <PhoneNumber Name="Stores">555-0151</PhoneNumber>
  </Office>
</Directory>
