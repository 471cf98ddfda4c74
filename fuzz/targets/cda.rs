#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| okienko_core::jobs::documents::probes::cda(input));
