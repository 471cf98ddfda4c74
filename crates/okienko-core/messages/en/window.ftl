### What the window says outside its page.

report_is_ready = The report is ready
