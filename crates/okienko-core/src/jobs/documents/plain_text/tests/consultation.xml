<ClinicalDocument xmlns="urn:hl7-org:v3" xmlns:extPL="http://www.csioz.gov.pl/xsd/extPL/r3"
  xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:type="extPL:ClinicalDocument">
<templateId root="2.16.840.1.113883.3.4424.13.10.1.15" extension="1.3.2"/>
<id root="2.16.840.1.113883.3.4424.2.7.999.2.1" extension="1"/>
<code code="11488-4" codeSystem="2.16.840.1.113883.6.1" displayName="Consult note">
  <translation code="05.00" codeSystem="2.16.840.1.113883.3.4424.11.1.32" displayName="Konsultacja lekarska"/>
</code>
<title>Konsultacja próbna</title>
<effectiveTime value="20260318114500"/>
<confidentialityCode code="N" codeSystem="2.16.840.1.113883.5.25"/>
<languageCode code="pl-PL"/>
<recordTarget><patientRole>
  <id root="2.16.840.1.113883.3.4424.2.7.999.17.1" extension="K-77"/>
  <id root="2.16.840.1.113883.3.4424.1.1.616" extension="80010199914"/>
  <addr><city>Testowo</city></addr>
  <patient>
    <name><given>Józef</given><family>Ćwiczebny</family></name>
    <administrativeGenderCode code="M"/>
    <birthTime value="19800101"/>
    <extPL:multipleBirthInd value="false"/>
  </patient>
</patientRole></recordTarget>
<author>
  <functionCode code="LEK" displayName="Lekarz"/>
  <assignedAuthor>
    <id root="2.16.840.1.113883.3.4424.1.6.2" extension="5425740"/>
    <assignedPerson><name><prefix>lek.</prefix><given>Ewa</given><family>Testowa</family></name></assignedPerson>
    <representedOrganization>
      <id root="2.16.840.1.113883.3.4424.2.3.1" extension="000000012345"/>
      <name>Przychodnia Testowa</name>
    </representedOrganization>
  </assignedAuthor>
</author>
<component>BODY</component>
</ClinicalDocument>
