### Details that the core adds to an error.

file_is_of_kind = To plik { $kind }
quote_backslash_path = { $error }; ścieżkę ze znakiem \ ujmij w apostrofy
