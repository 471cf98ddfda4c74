#![no_main]

libfuzzer_sys::fuzz_target!(|input: &str| p1_client::probes::hl7_fields(input));
