<?xml version="1.0" encoding="UTF-8"?>
<ClinicalDocument xmlns="urn:hl7-org:v3" xmlns:extPL="http://www.csioz.gov.pl/xsd/extPL/r3">
  <typeId root="2.16.840.1.113883.1.3" extension="POCD_HD000040"/>
  <id root="2.16.840.1.113883.3.4424.2.7.999.2.1" extension="{number}"/>
  <code code="{type}" codeSystem="2.16.840.1.113883.6.1" codeSystemName="LOINC">
    <translation code="{class}" codeSystem="2.16.840.1.113883.3.4424.11.1.32" displayName="{class_name}"/>
  </code>
  <title>{title}</title>
  <effectiveTime value="{created}"/>
  <confidentialityCode code="N" codeSystem="2.16.840.1.113883.5.25"/>
  <languageCode code="pl-PL"/>
  <versionNumber value="1"/>
  <recordTarget>
    <patientRole>
      <id root="2.16.840.1.113883.3.4424.1.1.616" extension="{pesel}"/>
      <addr><city>Testowo</city><postalCode>00-000</postalCode><streetName>Przykładowa</streetName><houseNumber>1</houseNumber></addr>
      <patient>
        <name><given>{given}</given><family>{family}</family></name>
        <administrativeGenderCode code="{sex}" codeSystem="2.16.840.1.113883.5.1"/>
        <birthTime value="{born}"/>
      </patient>
    </patientRole>
  </recordTarget>
  <author>
    <functionCode code="LEK" codeSystem="2.16.840.1.113883.3.4424.11.3.18" displayName="Lekarz"/>
    <time value="{created}"/>
    <assignedAuthor>
      <id root="2.16.840.1.113883.3.4424.1.6.2" extension="{npwz}"/>
      <assignedPerson><name><prefix>lek.</prefix><given>{doctor_given}</given><family>{doctor_family}</family></name></assignedPerson>
      <representedOrganization>
        <id root="2.16.840.1.113883.3.4424.2.3.1" extension="{book_number}"/>
        <name>{provider}</name>
        <telecom value="tel:+48000000000"/>
        <addr><city>Testowo</city><postalCode>00-000</postalCode><streetName>Ćwiczebna</streetName><houseNumber>7</houseNumber></addr>
      </representedOrganization>
    </assignedAuthor>
  </author>
  <custodian>
    <assignedCustodian>
      <representedCustodianOrganization>
        <id root="2.16.840.1.113883.3.4424.2.3.1" extension="{book_number}"/>
        <name>{provider}</name>
      </representedCustodianOrganization>
    </assignedCustodian>
  </custodian>
  <component>{body}</component>
</ClinicalDocument>
