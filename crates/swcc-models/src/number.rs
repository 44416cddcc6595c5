//! Numbers as text.

use std::fmt;

/// Shows the shortest digits that read back as the same number, with an exponent below 1e-5 and from 1e16.
#[derive(Debug, Clone, Copy)]
pub struct Exact(pub f64);

impl fmt::Display for Exact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut buffer = zmij::Buffer::new();
        let text = buffer.format(self.0);
        if self.0.abs() >= 1e16 {
            return f.write_str(&text.replace('+', ""));
        }
        f.write_str(text.strip_suffix(".0").unwrap_or(text))
    }
}

/// Half a unit of the last digit of the number that starts a text, as a share of that number.
///
/// A number is taken to have two significant digits at least, since 0.7 is seldom meant as anything from 0.65 to 0.75.
pub fn rounding_of(text: &str) -> f64 {
    let mantissa =
        text.trim_start_matches(['+', '-', ' ']).chars().take_while(|c| c.is_ascii_digit() || *c == '.');
    let digits: String = mantissa.filter(char::is_ascii_digit).collect();
    match digits.parse::<f64>() {
        Ok(units) if units >= 10.0 => 0.5 / units,
        Ok(units) if units > 0.0 => 0.05 / units,
        _ => 0.0,
    }
}

/// Shows a number to a count of significant digits, trailing zeros included.
#[derive(Debug, Clone, Copy)]
pub struct Rounded(pub f64, pub usize);

impl fmt::Display for Rounded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(value, digits) = *self;
        if value == 0.0 {
            return f.write_str("0");
        }
        // Rounding first settles the exponent of numbers such as 9.9996.
        let scientific = format!("{value:.*e}", digits.saturating_sub(1));
        match scientific.split_once('e').and_then(|(_, exponent)| exponent.parse::<i64>().ok()) {
            Some(exponent @ -3..=5) => {
                write!(f, "{value:.*}", (digits as i64 - 1 - exponent).max(0) as usize)
            }
            _ => f.write_str(&scientific),
        }
    }
}

/// Four significant digits without trailing zeros, for use in a sentence.
pub fn rounded(value: f64) -> String {
    let text = Rounded(value, 4).to_string();
    let (digits, exponent) = text.split_at(text.find('e').unwrap_or(text.len()));
    let digits =
        if digits.contains('.') { digits.trim_end_matches('0').trim_end_matches('.') } else { digits };
    format!("{digits}{exponent}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_keeps_the_count_of_digits() {
        let shown = [5.6234, 7.4989, 9.9996, 1234.6, 1e6, 0.00012346].map(|x| Rounded(x, 3).to_string());
        assert_eq!(shown, ["5.62", "7.50", "10.0", "1235", "1.00e6", "1.23e-4"]);
        assert_eq!([1500.0, 0.25, 1e6].map(rounded), ["1500", "0.25", "1e6"]);
    }

    #[test]
    fn exact_text_reads_back() {
        for x in [0.1 + 0.2, 1e-300, 3000.0, -2.5e20] {
            assert_eq!(Exact(x).to_string().parse(), Ok(x));
        }
        let shown = [0.0, 3000.0, 1e-5, 9.5e-6, 1e15, 1e16, f64::INFINITY].map(|x| Exact(x).to_string());
        assert_eq!(shown, ["0", "3000", "0.00001", "9.5e-6", "1000000000000000", "1e16", "inf"]);
    }
}
