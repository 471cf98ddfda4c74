//! Temporary files.
