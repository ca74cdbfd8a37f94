<?xml version="1.0" encoding="UTF-8"?>
<!-- The rules of the business: sums that must agree, and what a buyer will ask for. -->
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>Invoice rules</title>
  <ns prefix="i" uri="urn:example:invoice"/>
  <ns prefix="xs" uri="http://www.w3.org/2001/XMLSchema"/>
  <let name="small-invoice" value="250"/>

  <phase id="arithmetic">
    <active pattern="sums"/>
  </phase>

  <pattern id="sums">
    <rule context="i:line">
      <let name="product" value="xs:decimal(i:quantity) * xs:decimal(i:price)"/>
      <assert id="line-amount" test="xs:decimal(i:amount) = $product">The amount is
        <value-of select="i:amount"/>, but quantity times price is <value-of select="$product"/>.</assert>
    </rule>
    <rule context="i:total">
      <let name="sum" value="sum(../i:line/xs:decimal(i:amount))"/>
      <assert id="total" test="xs:decimal(.) = $sum">The total is <value-of select="."/>, but the lines add up to
        <value-of select="$sum"/>.</assert>
    </rule>
  </pattern>

  <pattern id="parties">
    <rule context="i:seller">
      <assert id="seller-tax-id" test="i:tax-id">The seller must give a tax ID.</assert>
    </rule>
    <rule context="i:buyer[../i:total > number($small-invoice)]">
      <assert id="buyer-tax-id" role="warning" test="i:tax-id">Above <value-of select="$small-invoice"/>, the buyer
        should have a tax ID.</assert>
    </rule>
  </pattern>
</schema>
