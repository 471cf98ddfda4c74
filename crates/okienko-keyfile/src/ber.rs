//! Just enough ASN.1 to read BER, as BouncyCastle writes it, and to write it again as DER.

pub(super) const INTEGER: u8 = 0x02;
pub(super) const BIT_STRING: u8 = 0x03;
pub(super) const OCTET_STRING: u8 = 0x04;
pub(super) const OID: u8 = 0x06;
pub(super) const SEQUENCE: u8 = 0x30;
pub(super) const CONTEXT_0: u8 = 0xa0;

const CONSTRUCTED: u8 = 0x20;
const DEEPEST: usize = 64;

/// A constructed value has children; a primitive one has bytes.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Value {
    pub(super) tag: u8,
    pub(super) children: Vec<Value>,
    pub(super) bytes: Vec<u8>,
}

impl Value {
    /// Reads the first value. An octet string sent in pieces comes out as one.
    pub(crate) fn parse(mut input: &[u8]) -> Option<Self> {
        Self::take(&mut input, 0)
    }

    pub(super) fn primitive(tag: u8, bytes: impl Into<Vec<u8>>) -> Self {
        Self {
            tag,
            children: Vec::new(),
            bytes: bytes.into(),
        }
    }

    pub(super) fn constructed(tag: u8, children: impl Into<Vec<Self>>) -> Self {
        Self {
            tag,
            children: children.into(),
            bytes: Vec::new(),
        }
    }

    /// Makes a string that was sent in pieces primitive.
    pub(super) fn joined(&self) -> Self {
        Self::primitive(
            self.tag & !CONSTRUCTED,
            self.children
                .iter()
                .flat_map(|piece| &piece.bytes)
                .copied()
                .collect::<Vec<_>>(),
        )
    }

    pub(super) fn at_mut(&mut self, path: &[usize]) -> Option<&mut Self> {
        path.iter()
            .try_fold(self, |value, &at| value.children.get_mut(at))
    }

    pub(crate) fn to_der(&self) -> Vec<u8> {
        let content = if self.tag & CONSTRUCTED == 0 {
            self.bytes.clone()
        } else {
            self.children.iter().flat_map(Self::to_der).collect()
        };
        let digits: Vec<u8> = content
            .len()
            .to_be_bytes()
            .into_iter()
            .skip_while(|&digit| digit == 0)
            .collect();
        let length = match u8::try_from(content.len()) {
            Ok(short @ ..0x80) => vec![short],
            _ => [vec![0x80 | digits.len() as u8], digits].concat(),
        };
        [vec![self.tag], length, content].concat()
    }

    fn take(input: &mut &[u8], depth: usize) -> Option<Self> {
        let [tag, first] = *input.split_off(..2).filter(|_| depth < DEEPEST)? else {
            return None;
        };
        let length = match first {
            ..0x80 => Some(usize::from(first)),
            0x80 => None,
            0x81..=0x84 => Some(
                input
                    .split_off(..usize::from(first & 0x7f))?
                    .iter()
                    .fold(0, |sum, &digit| sum << 8 | usize::from(digit)),
            ),
            _ => return None,
        };
        if tag & CONSTRUCTED == 0 {
            return Some(Self::primitive(tag, input.split_off(..length?)?));
        }
        let mut children = Vec::new();
        if let Some(length) = length {
            let mut content = input.split_off(..length)?;
            while !content.is_empty() {
                children.push(Self::take(&mut content, depth + 1)?);
            }
        } else {
            while !input.starts_with(&[0, 0]) {
                children.push(Self::take(input, depth + 1)?);
            }
            input.split_off(..2)?;
        }
        let value = Self::constructed(tag, children);
        Some(if tag == OCTET_STRING | CONSTRUCTED {
            value.joined()
        } else {
            value
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    #[test]
    fn indefinite_lengths_and_strings_in_pieces_become_der() {
        let ber = [
            0x30, 0x80, 0x24, 0x80, 0x04, 0x01, 0xaa, 0x04, 0x81, 0x01, 0xbb, 0, 0, 0, 0,
        ];
        assert_eq!(
            Value::parse(&ber).unwrap().to_der(),
            [0x30, 0x04, 0x04, 0x02, 0xaa, 0xbb]
        );
        assert_eq!(Value::parse(&[0x30, 0x80].repeat(100_000)), None);
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 5000, rng_seed: RngSeed::Fixed(1), ..Default::default() })]
        #[test]
        fn whatever_is_read_is_written_so_that_it_reads_the_same(
            bytes in prop::collection::vec(prop::sample::select(&[0u8, 1, 2, 4, 6, 0x24, 0x30, 0x80, 0x81, 0xa0][..]), 0..24),
        ) {
            crate::probes::ber(&bytes);
        }
    }
}
