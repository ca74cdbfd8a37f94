<EntitiesDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata" xmlns:a="urn:oasis:names:tc:SAML:2.0:assertion" xmlns:ds="http://www.w3.org/2000/09/xmldsig#" xmlns:e="http://www.w3.org/2001/04/xmlenc#" xmlns:x="urn:example:shop" ID="all" cacheDuration="PT6H" validUntil="2030-01-01T00:00:00Z">
  <EntityDescriptor entityID="https://login.example.org/" ID="login" x:tier="1">
    <Extensions><x:region code="eu">Europe</x:region></Extensions>
    <IDPSSODescriptor WantAuthnRequestsSigned="true" protocolSupportEnumeration="urn:oasis:names:tc:SAML:2.0:protocol urn:oasis:names:tc:SAML:1.1:protocol">
      <KeyDescriptor use="encryption">
        <ds:KeyInfo><ds:X509Data><ds:X509Certificate>Y2VydGlmaWNhdGU=</ds:X509Certificate></ds:X509Data></ds:KeyInfo>
        <EncryptionMethod Algorithm="http://www.w3.org/2001/04/xmlenc#aes256-cbc"><e:KeySize>256</e:KeySize></EncryptionMethod>
      </KeyDescriptor>
      <ArtifactResolutionService index="0" isDefault="1" Binding="urn:oasis:names:tc:SAML:2.0:bindings:SOAP" Location="https://login.example.org/artifact"/>
      <NameIDFormat>urn:oasis:names:tc:SAML:2.0:nameid-format:transient</NameIDFormat>
      <SingleSignOnService Binding="urn:oasis:names:tc:SAML:2.0:bindings:HTTP-POST" Location="https://login.example.org/sso"/>
      <a:Attribute Name="role"><a:AttributeValue>buyer</a:AttributeValue></a:Attribute>
    </IDPSSODescriptor>
    <Organization>
      <OrganizationName xml:lang="en">Example</OrganizationName>
      <OrganizationDisplayName xml:lang="de-CH">Beispiel</OrganizationDisplayName>
      <OrganizationURL xml:lang="en">https://example.org/</OrganizationURL>
    </Organization>
    <ContactPerson contactType="technical"><Company>Example</Company><EmailAddress>mailto:help@example.org</EmailAddress></ContactPerson>
  </EntityDescriptor>
  <EntityDescriptor entityID="https://shop.example.org/">
    <SPSSODescriptor AuthnRequestsSigned="false" protocolSupportEnumeration="urn:oasis:names:tc:SAML:2.0:protocol">
      <AssertionConsumerService index="65535" Binding="urn:oasis:names:tc:SAML:2.0:bindings:HTTP-POST" Location="https://shop.example.org/acs"/>
      <AttributeConsumingService index="1">
        <ServiceName xml:lang="en">Shop</ServiceName>
        <RequestedAttribute Name="role" isRequired="true"/>
      </AttributeConsumingService>
    </SPSSODescriptor>
  </EntityDescriptor>
</EntitiesDescriptor>
