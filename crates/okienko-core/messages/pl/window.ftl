### What the window says outside its page.

report_is_ready = Raport jest gotowy
