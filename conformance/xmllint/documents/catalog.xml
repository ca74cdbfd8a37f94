<!-- Where Debian keeps what the SAML and DITA schemas import. -->
<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
  <group xml:base="file:///usr/share/xml/xmltooling/">
    <uri name="http://www.w3.org/TR/2002/REC-xmldsig-core-20020212/xmldsig-core-schema.xsd" uri="xmldsig-core-schema.xsd"/>
    <uri name="http://www.w3.org/TR/2002/REC-xmlenc-core-20021210/xenc-schema.xsd" uri="xenc-schema.xsd"/>
    <uri name="http://www.w3.org/2001/xml.xsd" uri="xml.xsd"/>
  </group>
  <nextCatalog catalog="file:///usr/share/dita-ot/schema/catalog.xml"/>
</catalog>
