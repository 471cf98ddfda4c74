### The printed proof of vaccination.

proof_title = Proof of vaccination
proof_subtitle = against COVID-19
proof_holder = Given names and surname initial
proof_birthday = Day and month of birth
proof_vaccine = Vaccine
proof_issued = Issued
proof_valid_until = Valid until
proof_id = Vaccination id
proof_expired = EXPIRED
proof_not_real = test data, not valid
proof_scanning_title = What scanning the code discloses
proof_scanning = Whoever scans the code learns the given names, the surname's initial, the day and month of birth, the vaccine, the vaccination's id and the dates of issue and expiry. It holds no PESEL number and no full surname.
proof_origin_title = Where this printout comes from
proof_origin = Poland's P1 system issued the code and the data, and the clinic printed them. This is neither an official document nor the EU Digital COVID Certificate.
proof_card = Wallet card: cut along the frame and fold on the dashed line.
