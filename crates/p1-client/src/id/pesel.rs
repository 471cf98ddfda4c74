use std::{fmt, str::FromStr};

use jiff::civil::Date;

use super::{IdError, all_digits, without_separators};

/// The weight of each digit, the check digit included.
const WEIGHTS: [u32; 11] = [1, 3, 7, 9, 1, 3, 7, 9, 1, 3, 1];
/// The century, by how many twenties are added to the month.
const CENTURIES: [i16; 5] = [1900, 2000, 2100, 2200, 1800];

/// A Polish personal number: eleven digits, which may be typed with spaces and dashes.
///
/// The check digit may be wrong, as test patients and a few real people have such numbers.
/// `Debug` hides the digits.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Pesel([u8; 11]);

/// The sex that a PESEL records.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sex {
    /// The tenth digit is even.
    Female,
    /// The tenth digit is odd.
    Male,
}

impl Pesel {
    /// Whether the last digit agrees with the other ten. If not, the number is probably mistyped.
    pub fn check_digit_matches(self) -> bool {
        let mut sum: u32 = 0;
        for (digit, weight) in self.0.into_iter().zip(WEIGHTS) {
            sum += u32::from(digit) * weight;
        }

        sum.is_multiple_of(10)
    }

    /// The day in the first six digits, from 1800 to 2299. `None` if there is no such day.
    pub fn birth_date(self) -> Option<Date> {
        let two_digits = |at: usize| self.0[at] * 10 + self.0[at + 1];

        let century = CENTURIES[usize::from(two_digits(2) / 20)];
        let year = century + i16::from(two_digits(0));
        let month = two_digits(2) % 20;
        let day = two_digits(4);

        Date::new(year, month.cast_signed(), day.cast_signed()).ok()
    }

    /// The sex in the tenth digit.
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
        let text = without_separators(text);
        if !all_digits(&text) {
            return Err(IdError::Pesel);
        }

        let digits = <[u8; 11]>::try_from(text.as_bytes()).map_err(|_| IdError::Pesel)?;
        Ok(Self(digits.map(|digit| digit - b'0')))
    }
}

impl fmt::Display for Pesel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for digit in self.0 {
            write!(f, "{digit}")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Pesel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Pesel(…)")
    }
}
