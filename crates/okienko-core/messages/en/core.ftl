### Details that the core adds to an error.

file_is_of_kind = The file is a { $kind }
quote_backslash_path = { $error }; put a path with \ in single quotes
