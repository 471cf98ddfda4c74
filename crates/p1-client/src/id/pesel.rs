use std::{fmt, str::FromStr};

use jiff::civil::Date;

use super::{IdError, all_digits, compact};

/// Eleven digits. The check digit may be wrong: test patients and a few real people have such numbers.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Pesel([u8; 11]);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sex {
    Female,
    Male,
}

impl Pesel {
    pub fn check_digit_matches(self) -> bool {
        let weights = [1, 3, 7, 9, 1, 3, 7, 9, 1, 3, 1];
        self.0
            .iter()
            .zip(weights)
            .map(|(&digit, weight)| u32::from(digit) * weight)
            .sum::<u32>()
            % 10
            == 0
    }

    pub fn birth_date(self) -> Option<Date> {
        let pair = |at: usize| (self.0[at] * 10 + self.0[at + 1]).cast_signed();
        let century = [1900, 2000, 2100, 2200, 1800][usize::from(self.0[2] / 2)];
        Date::new(century + i16::from(pair(0)), pair(2) % 20, pair(4)).ok()
    }

    pub fn sex(self) -> Sex {
        if self.0[9].is_multiple_of(2) {
            Sex::Female
        } else {
            Sex::Male
        }
    }
}

impl FromStr for Pesel {
    type Err = IdError;

    fn from_str(text: &str) -> Result<Self, IdError> {
        let text = compact(text);
        match <[u8; 11]>::try_from(text.as_bytes()) {
            Ok(digits) if all_digits(&text) => Ok(Self(digits.map(|digit| digit - b'0'))),
            _ => Err(IdError::Pesel),
        }
    }
}

impl fmt::Display for Pesel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|digit| write!(f, "{digit}"))
    }
}

impl fmt::Debug for Pesel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Pesel(…)")
    }
}
