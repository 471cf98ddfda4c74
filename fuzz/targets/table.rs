#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| okienko_table::probes::table(input));
