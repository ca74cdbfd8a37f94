<p:Response xmlns:p="urn:oasis:names:tc:SAML:2.0:protocol" xmlns="urn:oasis:names:tc:SAML:2.0:assertion" xmlns:ds="http://www.w3.org/2000/09/xmldsig#" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" ID="r1" InResponseTo="q1" Version="2.0" IssueInstant="2024-03-01T09:00:00Z" Destination="https://shop.example.org/acs">
  <Issuer>https://login.example.org/</Issuer>
  <p:Status>
    <p:StatusCode Value="urn:oasis:names:tc:SAML:2.0:status:Success"/>
    <p:StatusMessage>Signed in</p:StatusMessage>
  </p:Status>
  <Assertion ID="a1" Version="2.0" IssueInstant="2024-03-01T09:00:00.250Z">
    <Issuer Format="urn:oasis:names:tc:SAML:2.0:nameid-format:entity">https://login.example.org/</Issuer>
    <ds:Signature Id="s1">
      <ds:SignedInfo>
        <ds:CanonicalizationMethod Algorithm="http://www.w3.org/2001/10/xml-exc-c14n#"/>
        <ds:SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#hmac-sha256"><ds:HMACOutputLength>256</ds:HMACOutputLength></ds:SignatureMethod>
        <ds:Reference URI="#a1">
          <ds:Transforms><ds:Transform Algorithm="http://www.w3.org/2000/09/xmldsig#enveloped-signature"/></ds:Transforms>
          <ds:DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/>
          <ds:DigestValue>ZGlnZXN0</ds:DigestValue>
        </ds:Reference>
      </ds:SignedInfo>
      <ds:SignatureValue>c2lnbmF0dXJl IQ==</ds:SignatureValue>
      <ds:KeyInfo><ds:KeyName>shop</ds:KeyName></ds:KeyInfo>
    </ds:Signature>
    <Subject>
      <NameID Format="urn:oasis:names:tc:SAML:2.0:nameid-format:transient">u-4711</NameID>
      <SubjectConfirmation Method="urn:oasis:names:tc:SAML:2.0:cm:bearer">
        <SubjectConfirmationData InResponseTo="q1" NotOnOrAfter="2024-03-01T09:05:00Z"/>
      </SubjectConfirmation>
    </Subject>
    <Conditions NotBefore="2024-03-01T09:59:00+01:00">
      <AudienceRestriction><Audience>https://shop.example.org/</Audience></AudienceRestriction>
      <Condition xsi:type="ProxyRestrictionType" Count="2"/>
      <OneTimeUse/>
    </Conditions>
    <AuthnStatement AuthnInstant="2024-03-01T09:00:00Z" SessionIndex="7">
      <AuthnContext><AuthnContextClassRef>urn:oasis:names:tc:SAML:2.0:ac:classes:Password</AuthnContextClassRef></AuthnContext>
    </AuthnStatement>
    <AuthzDecisionStatement Resource="https://shop.example.org/orders" Decision="Permit">
      <Action Namespace="urn:oasis:names:tc:SAML:1.0:action:ghpp">GET</Action>
    </AuthzDecisionStatement>
    <AttributeStatement>
      <Attribute Name="orders"><AttributeValue xsi:type="xs:nonNegativeInteger">12</AttributeValue></Attribute>
      <Attribute Name="role"><AttributeValue xsi:type="xs:string">buyer</AttributeValue><AttributeValue xsi:nil="true"/></Attribute>
    </AttributeStatement>
  </Assertion>
</p:Response>
