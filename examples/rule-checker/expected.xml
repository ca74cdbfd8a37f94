<?xml version="1.0" encoding="UTF-8"?>
<svrl:schematron-output xmlns:svrl="http://purl.oclc.org/dsdl/svrl">
   <svrl:active-pattern id="amounts"/>
   <svrl:fired-rule context="invoice"/>
   <svrl:failed-assert test="@due ge @issued" location="/Q{}invoice[1]">
      <svrl:text>Invoice 2041 is due before it was issued.</svrl:text>
   </svrl:failed-assert>
   <svrl:fired-rule context="line"/>
   <svrl:fired-rule context="line"/>
   <svrl:failed-assert test="@amount = @quantity * @price" location="/Q{}invoice[1]/Q{}line[2]">
      <svrl:text>The amount is 39.89, but should be 39.98.</svrl:text>
   </svrl:failed-assert>
   <svrl:fired-rule context="line[@quantity = 0]"/>
   <svrl:successful-report test="true()" location="/Q{}invoice[1]/Q{}line[3]">
      <svrl:text>This line can be left out.</svrl:text>
   </svrl:successful-report>
   <svrl:active-pattern id="identity"/>
   <svrl:fired-rule context="line"/>
   <svrl:fired-rule context="line"/>
   <svrl:fired-rule context="line"/>
   <svrl:failed-assert test=". is key('line', @id)[1]" location="/Q{}invoice[1]/Q{}line[3]">
      <svrl:text>An earlier line has the id "a".</svrl:text>
   </svrl:failed-assert>
</svrl:schematron-output>
