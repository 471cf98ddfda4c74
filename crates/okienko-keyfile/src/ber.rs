//! Just enough ASN.1 to read BER, as BouncyCastle writes it, and to write it again as DER.

pub(crate) const INTEGER: u8 = 0x02;
pub(crate) const BIT_STRING: u8 = 0x03;
pub(crate) const OCTET_STRING: u8 = 0x04;
pub(crate) const OID: u8 = 0x06;
pub(crate) const SEQUENCE: u8 = 0x30;
pub(crate) const CONTEXT_0: u8 = 0xa0;

/// The bit of a tag that marks a value with children.
const CONSTRUCTED: u8 = 0x20;
/// The bit of a length's first byte that says that the other bits count the bytes to follow.
const LONG_FORM: u8 = 0x80;
/// What ends the children of a value of indefinite length.
const END_OF_CONTENTS: &[u8] = &[0, 0];
/// Values nest no deeper than this, so that no file can exhaust the stack.
const DEPTH_LIMIT: usize = 64;

/// An ASN.1 value. A constructed one has children; a primitive one has bytes.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Value {
    pub(crate) tag: u8,
    pub(crate) children: Vec<Value>,
    pub(crate) bytes: Vec<u8>,
}

enum Length {
    Definite(usize),
    Indefinite,
}

impl Value {
    /// Reads the first value. An octet string sent in pieces comes out as one.
    pub(crate) fn parse(mut input: &[u8]) -> Option<Self> {
        read_value(&mut input, 0)
    }

    pub(crate) fn primitive(tag: u8, bytes: impl Into<Vec<u8>>) -> Self {
        Self {
            tag,
            children: Vec::new(),
            bytes: bytes.into(),
        }
    }

    pub(crate) fn constructed(tag: u8, children: impl Into<Vec<Self>>) -> Self {
        Self {
            tag,
            children: children.into(),
            bytes: Vec::new(),
        }
    }

    /// The primitive form of a string that was sent in pieces.
    pub(crate) fn joined(&self) -> Self {
        let mut bytes = Vec::new();
        for piece in &self.children {
            bytes.extend_from_slice(&piece.bytes);
        }
        Self::primitive(self.tag & !CONSTRUCTED, bytes)
    }

    /// The value that is reached by taking, at each level, the child with the next index.
    pub(crate) fn descendant_mut(&mut self, path: &[usize]) -> Option<&mut Self> {
        let mut value = self;
        for &index in path {
            value = value.children.get_mut(index)?;
        }
        Some(value)
    }

    pub(crate) fn to_der(&self) -> Vec<u8> {
        let content = if is_constructed(self.tag) {
            self.children.iter().flat_map(Self::to_der).collect()
        } else {
            self.bytes.clone()
        };

        let mut der = vec![self.tag];
        write_length(content.len(), &mut der);
        der.extend(content);
        der
    }
}

/// Reads a big-endian number of at most four bytes off the front of `input`.
pub(crate) fn read_number(input: &mut &[u8], width: usize) -> Option<usize> {
    let mut number = 0;
    for &byte in input.split_off(..width)? {
        number = (number << 8) | usize::from(byte);
    }
    Some(number)
}

fn is_constructed(tag: u8) -> bool {
    tag & CONSTRUCTED != 0
}

fn read_value(input: &mut &[u8], depth: usize) -> Option<Value> {
    if depth >= DEPTH_LIMIT {
        return None;
    }

    let tag = *input.split_off_first()?;
    let length = read_length(input)?;

    if !is_constructed(tag) {
        let Length::Definite(length) = length else {
            return None;
        };
        return Some(Value::primitive(tag, input.split_off(..length)?));
    }

    let value = Value::constructed(tag, read_children(input, length, depth + 1)?);
    if tag == OCTET_STRING | CONSTRUCTED {
        return Some(value.joined());
    }
    Some(value)
}

fn read_children(input: &mut &[u8], length: Length, depth: usize) -> Option<Vec<Value>> {
    let mut children = Vec::new();

    match length {
        Length::Definite(length) => {
            let mut content = input.split_off(..length)?;
            while !content.is_empty() {
                children.push(read_value(&mut content, depth)?);
            }
        }
        Length::Indefinite => {
            while !input.starts_with(END_OF_CONTENTS) {
                children.push(read_value(input, depth)?);
            }
            input.split_off(..END_OF_CONTENTS.len())?;
        }
    }

    Some(children)
}

fn read_length(input: &mut &[u8]) -> Option<Length> {
    let first = *input.split_off_first()?;
    if first < LONG_FORM {
        return Some(Length::Definite(first.into()));
    }

    match first - LONG_FORM {
        0 => Some(Length::Indefinite),
        width @ 1..=4 => read_number(input, width.into()).map(Length::Definite),
        _ => None,
    }
}

fn write_length(length: usize, der: &mut Vec<u8>) {
    if length < usize::from(LONG_FORM) {
        der.push(length as u8);
        return;
    }

    let bytes = length.to_be_bytes();
    let leading_zeros = bytes.iter().take_while(|&&byte| byte == 0).count();
    let significant = &bytes[leading_zeros..];

    der.push(LONG_FORM | significant.len() as u8);
    der.extend_from_slice(significant);
}

#[cfg(test)]
mod tests {
    use super::Value;

    #[test]
    fn indefinite_lengths_and_strings_in_pieces_become_der() {
        let ber = [
            0x30, 0x80, 0x24, 0x80, 0x04, 0x01, 0xaa, 0x04, 0x81, 0x01, 0xbb, 0, 0, 0, 0,
        ];

        let der = Value::parse(&ber).unwrap().to_der();

        assert_eq!(der, [0x30, 0x04, 0x04, 0x02, 0xaa, 0xbb]);
    }

    #[test]
    fn endless_nesting_is_refused() {
        assert_eq!(Value::parse(&[0x30, 0x80].repeat(100_000)), None);
    }
}
