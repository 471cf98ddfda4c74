### The values in a reply of the e-Profil.

profile_yes = yes
profile_no = no
profile_decimal_mark = { "." }
