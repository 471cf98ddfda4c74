#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| p1_client::probes::registry_reply(input));
