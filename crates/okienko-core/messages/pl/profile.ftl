### The values in a reply of the e-Profil.

profile_yes = tak
profile_no = nie
profile_decimal_mark = { "," }
