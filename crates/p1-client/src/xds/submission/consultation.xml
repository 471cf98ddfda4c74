<lcm:SubmitObjectsRequest xmlns:lcm="urn:oasis:names:tc:ebxml-regrep:xsd:lcm:3.0" xmlns:rim="urn:oasis:names:tc:ebxml-regrep:xsd:rim:3.0">
  <rim:RegistryObjectList>
    <rim:ExtrinsicObject id="id-0" mimeType="text/xml" objectType="urn:uuid:7edca82f-054d-47f2-a032-9b2a5b5186c1">
      <rim:Slot name="creationTime">
        <rim:ValueList>
          <rim:Value>20260318114500</rim:Value>
        </rim:ValueList>
      </rim:Slot>
      <rim:Slot name="serviceStartTime">
        <rim:ValueList>
          <rim:Value>20260317000000</rim:Value>
        </rim:ValueList>
      </rim:Slot>
      <rim:Slot name="serviceStopTime">
        <rim:ValueList>
          <rim:Value>20260318235959</rim:Value>
        </rim:ValueList>
      </rim:Slot>
      <rim:Slot name="languageCode">
        <rim:ValueList>
          <rim:Value>pl-PL</rim:Value>
        </rim:ValueList>
      </rim:Slot>
      <rim:Slot name="repositoryUniqueId">
        <rim:ValueList>
          <rim:Value>2.16.840.1.113883.3.4424.7.24.1</rim:Value>
        </rim:ValueList>
      </rim:Slot>
      <rim:Slot name="documentAvailability">
        <rim:ValueList>
          <rim:Value>urn:ihe:iti:2010:DocumentAvailability:Online</rim:Value>
        </rim:ValueList>
      </rim:Slot>
      <rim:Slot name="size">
        <rim:ValueList>
          <rim:Value>1628</rim:Value>
        </rim:ValueList>
      </rim:Slot>
      <rim:Slot name="hash">
        <rim:ValueList>
          <rim:Value>ef68f7d6ebb45ace8bd103c73630476c1b867a42</rim:Value>
        </rim:ValueList>
      </rim:Slot>
      <rim:Slot name="URI">
        <rim:ValueList>
          <rim:Value>ef68f7d6ebb45ace8bd103c73630476c1b867a42.xml</rim:Value>
        </rim:ValueList>
      </rim:Slot>
      <rim:Slot name="sourcePatientId">
        <rim:ValueList>
          <rim:Value>K-77^^^&amp;2.16.840.1.113883.3.4424.2.7.999.17.1&amp;ISO</rim:Value>
        </rim:ValueList>
      </rim:Slot>
      <rim:Slot name="sourcePatientInfo">
        <rim:ValueList>
          <rim:Value>PID-5|Ćwiczebny^Józef^^^^^^</rim:Value>
          <rim:Value>PID-7|19800101</rim:Value>
          <rim:Value>PID-8|M</rim:Value>
          <rim:Value>PID-11|Testowo</rim:Value>
        </rim:ValueList>
      </rim:Slot>
      <rim:Slot name="legalAuthenticator">
        <rim:ValueList>
          <rim:Value>5425740^Testowa^Ewa^^^^^^&amp;2.16.840.1.113883.3.4424.1.6.2&amp;ISO</rim:Value>
        </rim:ValueList>
      </rim:Slot>
      <rim:Slot name="urn:extpl:SlotName:MedicalEventId">
        <rim:ValueList>
          <rim:Value>41^^^&amp;2.16.840.1.113883.3.4424.2.7.999.15.1&amp;ISO^urn:ihe:iti:xds:2015:encounterId</rim:Value>
        </rim:ValueList>
      </rim:Slot>
      <rim:Name>
        <rim:LocalizedString value="Konsultacja próbna">
        </rim:LocalizedString>
      </rim:Name>
      <rim:Classification id="id-1" classificationScheme="urn:uuid:93606bcf-9494-43ec-9b4e-a7748d1a838d" classifiedObject="id-0" nodeRepresentation="">
        <rim:Slot name="authorPerson">
          <rim:ValueList>
            <rim:Value>5425740^Testowa^Ewa^^^lek.^^^&amp;2.16.840.1.113883.3.4424.1.6.2&amp;ISO</rim:Value>
          </rim:ValueList>
        </rim:Slot>
        <rim:Slot name="authorInstitution">
          <rim:ValueList>
            <rim:Value>Przychodnia Testowa^^^^^&amp;2.16.840.1.113883.3.4424.2.3.1&amp;ISO^^^^000000012345</rim:Value>
          </rim:ValueList>
        </rim:Slot>
        <rim:Slot name="authorRole">
          <rim:ValueList>
            <rim:Value>Lekarz</rim:Value>
          </rim:ValueList>
        </rim:Slot>
      </rim:Classification>
      <rim:Classification id="id-2" classificationScheme="urn:uuid:41a5887f-8865-4c09-adf7-e362475b143a" classifiedObject="id-0" nodeRepresentation="05.00">
        <rim:Slot name="codingScheme">
          <rim:ValueList>
            <rim:Value>Klasyfikacja dokumentów P1</rim:Value>
          </rim:ValueList>
        </rim:Slot>
        <rim:Name>
          <rim:LocalizedString value="Konsultacja lekarska">
          </rim:LocalizedString>
        </rim:Name>
      </rim:Classification>
      <rim:Classification id="id-3" classificationScheme="urn:uuid:f0306f51-975f-434e-a61c-c59651d33983" classifiedObject="id-0" nodeRepresentation="11488-4">
        <rim:Slot name="codingScheme">
          <rim:ValueList>
            <rim:Value>LOINC</rim:Value>
          </rim:ValueList>
        </rim:Slot>
        <rim:Name>
          <rim:LocalizedString value="Consult note">
          </rim:LocalizedString>
        </rim:Name>
      </rim:Classification>
      <rim:Classification id="id-4" classificationScheme="urn:uuid:f4f85eac-e6cb-4883-b524-f2705394840f" classifiedObject="id-0" nodeRepresentation="N">
        <rim:Slot name="codingScheme">
          <rim:ValueList>
            <rim:Value>2.16.840.1.113883.5.25</rim:Value>
          </rim:ValueList>
        </rim:Slot>
        <rim:Name>
          <rim:LocalizedString value="normal">
          </rim:LocalizedString>
        </rim:Name>
      </rim:Classification>
      <rim:Classification id="id-5" classificationScheme="urn:uuid:a09d5840-386c-46f2-b5ad-9c3699a4309d" classifiedObject="id-0" nodeRepresentation="urn:extPL:pl-cda">
        <rim:Slot name="codingScheme">
          <rim:ValueList>
            <rim:Value>Kody formatów P1</rim:Value>
          </rim:ValueList>
        </rim:Slot>
        <rim:Name>
          <rim:LocalizedString value="urn:extPL:pl-cda">
          </rim:LocalizedString>
        </rim:Name>
      </rim:Classification>
      <rim:Classification id="id-6" classificationScheme="urn:uuid:f33fb8ac-18af-42cc-ae0e-ed0b0bdb91e1" classifiedObject="id-0" nodeRepresentation="1008">
        <rim:Slot name="codingScheme">
          <rim:ValueList>
            <rim:Value>Specjalność komórki organizacyjnej</rim:Value>
          </rim:ValueList>
        </rim:Slot>
        <rim:Name>
          <rim:LocalizedString value="1008">
          </rim:LocalizedString>
        </rim:Name>
      </rim:Classification>
      <rim:Classification id="id-7" classificationScheme="urn:uuid:cccf5598-8b07-4b77-a05e-ae952c785ead" classifiedObject="id-0" nodeRepresentation="05">
        <rim:Slot name="codingScheme">
          <rim:ValueList>
            <rim:Value>Dziedzina medyczna</rim:Value>
          </rim:ValueList>
        </rim:Slot>
        <rim:Name>
          <rim:LocalizedString value="05">
          </rim:LocalizedString>
        </rim:Name>
      </rim:Classification>
      <rim:ExternalIdentifier id="id-8" identificationScheme="urn:uuid:58a6f841-87b3-4a3e-92fd-a8ffeff98427" registryObject="id-0" value="80010199914^^^&amp;2.16.840.1.113883.3.4424.1.1.616&amp;ISO">
        <rim:Name>
          <rim:LocalizedString value="XDSDocumentEntry.patientId">
          </rim:LocalizedString>
        </rim:Name>
      </rim:ExternalIdentifier>
      <rim:ExternalIdentifier id="id-9" identificationScheme="urn:uuid:2e82c1f6-a085-4c72-9da3-8640a32e42ab" registryObject="id-0" value="2.16.840.1.113883.3.4424.2.7.999.2.1^1">
        <rim:Name>
          <rim:LocalizedString value="XDSDocumentEntry.uniqueId">
          </rim:LocalizedString>
        </rim:Name>
      </rim:ExternalIdentifier>
    </rim:ExtrinsicObject>
    <rim:RegistryPackage id="id-10">
      <rim:Slot name="submissionTime">
        <rim:ValueList>
          <rim:Value>NOW</rim:Value>
        </rim:ValueList>
      </rim:Slot>
      <rim:Classification id="id-11" classificationScheme="urn:uuid:a7058bb9-b4e4-4307-ba5b-e3f0ab85e12d" classifiedObject="id-10" nodeRepresentation="">
        <rim:Slot name="authorPerson">
          <rim:ValueList>
            <rim:Value>5425740^Testowa^Ewa^^^^^^&amp;2.16.840.1.113883.3.4424.1.6.2&amp;ISO</rim:Value>
          </rim:ValueList>
        </rim:Slot>
        <rim:Slot name="authorInstitution">
          <rim:ValueList>
            <rim:Value>Przychodnia Testowa^^^^^&amp;2.16.840.1.113883.3.4424.2.3.1&amp;ISO^^^^000000012345</rim:Value>
          </rim:ValueList>
        </rim:Slot>
        <rim:Slot name="authorRole">
          <rim:ValueList>
            <rim:Value>Lekarz</rim:Value>
          </rim:ValueList>
        </rim:Slot>
      </rim:Classification>
      <rim:Classification id="id-12" classificationScheme="urn:uuid:aa543740-bdda-424e-8c96-df4873be8500" classifiedObject="id-10" nodeRepresentation="REGISTER">
        <rim:Slot name="codingScheme">
          <rim:ValueList>
            <rim:Value>Typ wysyłki</rim:Value>
          </rim:ValueList>
        </rim:Slot>
        <rim:Name>
          <rim:LocalizedString value="REGISTER">
          </rim:LocalizedString>
        </rim:Name>
      </rim:Classification>
      <rim:ExternalIdentifier id="id-13" identificationScheme="urn:uuid:96fdda7c-d067-4183-912e-bf5ee74998a8" registryObject="id-10" value="2.16.840.1.113883.3.4424.2.7.999.20^RANDOM">
        <rim:Name>
          <rim:LocalizedString value="XDSSubmissionSet.uniqueId">
          </rim:LocalizedString>
        </rim:Name>
      </rim:ExternalIdentifier>
      <rim:ExternalIdentifier id="id-14" identificationScheme="urn:uuid:554ac39e-e3fe-47fe-b233-965d2a147832" registryObject="id-10" value="2.16.840.1.113883.3.4424.2.7.999">
        <rim:Name>
          <rim:LocalizedString value="XDSSubmissionSet.sourceId">
          </rim:LocalizedString>
        </rim:Name>
      </rim:ExternalIdentifier>
      <rim:ExternalIdentifier id="id-15" identificationScheme="urn:uuid:6b5aea1a-874d-4603-a4bc-96a0a7b38446" registryObject="id-10" value="80010199914^^^&amp;2.16.840.1.113883.3.4424.1.1.616&amp;ISO">
        <rim:Name>
          <rim:LocalizedString value="XDSSubmissionSet.patientId">
          </rim:LocalizedString>
        </rim:Name>
      </rim:ExternalIdentifier>
    </rim:RegistryPackage>
    <rim:Classification id="id-16" classifiedObject="id-10" classificationNode="urn:uuid:a54d6aa5-d40d-43f9-88c5-b4633d873bdd">
    </rim:Classification>
    <rim:Association id="id-17" associationType="urn:oasis:names:tc:ebxml-regrep:AssociationType:HasMember" sourceObject="id-10" targetObject="id-0">
      <rim:Slot name="SubmissionSetStatus">
        <rim:ValueList>
          <rim:Value>Original</rim:Value>
        </rim:ValueList>
      </rim:Slot>
    </rim:Association>
  </rim:RegistryObjectList>
</lcm:SubmitObjectsRequest>
