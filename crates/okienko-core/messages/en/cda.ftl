### A clinical document as plain text.

## The header

cda_type = Type
cda_date = Date
cda_id = Id
cda_version = version { $number }
cda_confidentiality = Confidentiality
cda_encounter = Encounter
cda_service = Service
cda_replaces = Replaces
cda_relates_to = Relates to

## The patient

cda_patient = Patient
cda_birth_name = Birth name
cda_born = Born
cda_birthplace = Birthplace
cda_sex = Sex
cda_female = F
cda_address = Address

## The other parties

cda_author = Author
cda_authenticator = Authenticated by
cda_performer = Performer
cda_recipient = Recipient
cda_informant = Informant
cda_guardian = Guardian
cda_payer = Payer
cda_custodian = Custodian
cda_participant = Participant

## The body

cda_section_about_another = NOTE, this section is not about the patient
cda_struck_out = struck out
cda_attachment = Attachment
cda_outside_document = outside the document

## Coded entries

cda_negated = not found or not done
cda_intended = a plan, an order or a goal
cda_withdrawn = withdrawn
cda_about_another = not about the patient
