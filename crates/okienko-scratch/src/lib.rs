//! Temporary files that are encrypted under a key held only in memory.
//!
//! What such a file leaves on a disk is noise once the program has ended, however it ended. The
//! cipher is AES-256 in counter mode, so any part can be read without the rest. It hides the
//! content, but does not detect a change to it.

#![warn(missing_docs)]

mod key_stream;

use std::{
    fmt,
    fs::File,
    io::{self, Read, Seek, SeekFrom, Write},
};

use key_stream::KeyStream;

/// The most that one write takes, which bounds the copy made for encrypting.
const LONGEST_WRITE: usize = 256 << 10;

/// An encrypted temporary file with no name. The system removes it when it is closed, even after
/// a crash.
///
/// It can be read anywhere, but written only at its end: two texts encrypted at one place would
/// give each other away. A write elsewhere fails with [`io::ErrorKind::Unsupported`].
///
/// Like a [`File`], it has no buffer.
pub struct ScratchFile {
    file: File,
    key_stream: KeyStream,
    /// Always that of `file`.
    position: u64,
    size: u64,
}

impl ScratchFile {
    /// Creates an empty file in the system's temporary folder, under a new random key.
    pub fn new() -> io::Result<Self> {
        Ok(Self {
            file: tempfile::tempfile()?,
            key_stream: KeyStream::random()?,
            position: 0,
            size: 0,
        })
    }

    /// The number of bytes written so far.
    pub fn size(&self) -> u64 {
        self.size
    }
}

impl Read for ScratchFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let start = self.position;
        let length = self.file.read(buffer)?;
        self.position += length as u64;

        self.key_stream.apply(start, &mut buffer[..length])?;
        Ok(length)
    }
}

impl Write for ScratchFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.position != self.size {
            return Err(io::Error::new(
                io::ErrorKind::Unsupported,
                "a scratch file can be written only at its end",
            ));
        }

        let mut encrypted = bytes[..bytes.len().min(LONGEST_WRITE)].to_vec();
        self.key_stream.apply(self.size, &mut encrypted)?;

        // Not `write_all`, whose failure would hide how much of the key stream reached the disk.
        let length = self.file.write(&encrypted)?;
        self.size += length as u64;
        self.position = self.size;
        Ok(length)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

impl Seek for ScratchFile {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.position = self.file.seek(to)?;
        Ok(self.position)
    }
}

impl fmt::Debug for ScratchFile {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("ScratchFile")
            .field("size", &self.size)
            .finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    const ONE_BLOCK: &[u8; 16] = b"Pacjent Testowy\n";

    /// What the disk holds after the text was written in pieces of the given length.
    fn on_disk(text: &[u8], piece_length: usize) -> Vec<u8> {
        let mut scratch = ScratchFile::new().unwrap();
        for piece in text.chunks(piece_length) {
            scratch.write_all(piece).unwrap();
        }

        let mut stored = Vec::new();
        scratch.file.rewind().unwrap();
        scratch.file.read_to_end(&mut stored).unwrap();
        stored
    }

    #[test]
    fn the_bytes_on_disk_are_not_the_text() {
        let text = ONE_BLOCK.repeat(100);

        for piece_length in [1, 7, 16, 1600] {
            let stored = on_disk(&text, piece_length);
            assert_eq!(stored.len(), text.len());
            assert!(!stored.windows(7).any(|bytes| bytes == b"Testowy"));
        }
    }

    #[test]
    fn no_key_stream_is_used_twice_in_one_file_or_in_two() {
        let text = ONE_BLOCK.repeat(100);
        let stored = [on_disk(&text, 16), on_disk(&text, 16), on_disk(&text, 7)].concat();

        let distinct_blocks: HashSet<&[u8]> = stored.chunks(16).collect();
        assert_eq!(distinct_blocks.len(), 300);
    }
}
