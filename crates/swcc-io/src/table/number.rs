//! Numbers as people type them.

use swcc_models::internal::split_number;

use crate::DecimalMark;
use crate::vocabulary::narrow;

/// Whether a cell says that there is no value.
pub(crate) fn is_missing(cell: &str) -> bool {
    const MARKS: [&str; 21] = [
        "", "np", "-", "--", "---", "–", "—", ".", "?", "na", "n/a", "n.a.", "#n/a", "#nv", "#n/d", "nan",
        "null", "none", "nd", "n.d.", "missing",
    ];
    !cell.starts_with(|c: char| c.is_ascii_digit())
        && MARKS.iter().any(|mark| mark.eq_ignore_ascii_case(cell))
}

/// Whether a cell holds a spreadsheet's error, such as `#DIV/0!`, `#WERT!` or `Err:502`, in place of a number.
pub(crate) fn is_error(cell: &str) -> bool {
    let Some(code) = cell.strip_prefix('#') else {
        return cell.strip_prefix("Err:").is_some_and(|code| code.parse::<u16>().is_ok());
    };
    let is_shouted =
        code.contains(char::is_uppercase) && !code.contains(|c: char| c.is_lowercase() || c == ' ');
    let is_overflow = code.len() > 2 && code.bytes().all(|byte| byte == b'#');
    is_overflow || (is_shouted && (code.ends_with(['!', '?']) || code == "GETTING_DATA"))
}

/// A number whose marks may mean two things, with the unit typed after it.
#[derive(Debug, PartialEq)]
pub(super) struct Typed<'a> {
    /// The value if the decimal mark is a point, and if it is a comma. They differ only for such as 1,500.
    pub values: [f64; 2],
    /// The decimal mark, if this number alone shows it.
    pub mark: Option<DecimalMark>,
    pub unit: &'a str,
}

/// Reads a number with either decimal mark, and with points, commas, spaces or apostrophes between thousands.
pub(super) fn typed(cell: &str) -> Option<Typed<'_>> {
    let in_number =
        |c: char| matches!(narrow(c), '0'..='9' | '.' | ',' | '+' | '-' | ' ' | '\'' | '’' | 'e' | 'E');
    let end = cell.find(|c| !in_number(c)).unwrap_or(cell.len());
    let (digits, unit) = cell.split_at(cell[..end].trim_end_matches(['e', 'E', ' ']).len());
    let unit = unit.trim_start();
    if digits.len() > 60
        || unit.chars().count() > 12
        || unit.starts_with(|c: char| !c.is_alphabetic() && !"%％‰°".contains(c))
    {
        return None;
    }
    let digits: String = digits.chars().map(narrow).collect();
    let read = |decimal: char, other: char| {
        let (whole, rest) = digits.split_at(digits.find([decimal, 'e', 'E']).unwrap_or(digits.len()));
        let mut groups = whole.trim_start_matches(['+', '-']).split([other, ' ', '\'', '’']);
        let leading = groups.next()?;
        let grouped = (1..=3).contains(&leading.len()) && !leading.starts_with('0');
        (groups.all(|group| grouped && group.len() == 3) && !rest.contains(other)).then_some(())?;
        let plain = whole.replace([other, ' ', '\'', '’'], "") + &rest.replace(decimal, ".");
        split_number(&plain).filter(|(_, left)| left.is_empty()).map(|(value, _)| value)
    };
    match (read('.', ','), read(',', '.')) {
        (Some(point), Some(comma)) => Some(Typed { values: [point, comma], mark: None, unit }),
        (Some(value), None) => Some(Typed { values: [value; 2], mark: Some(DecimalMark::Point), unit }),
        (None, Some(value)) => Some(Typed { values: [value; 2], mark: Some(DecimalMark::Comma), unit }),
        (None, None) => None,
    }
}

/// A plain number with a decimal point, which nearly every cell is.
pub(super) fn plain(cell: &str) -> Option<f64> {
    short_decimal(cell).or_else(|| cell.parse().ok().filter(|value: &f64| value.is_finite()))
}

/// A few digits with at most one point. Both they and the power of ten are exact, so their quotient is rightly rounded.
fn short_decimal(cell: &str) -> Option<f64> {
    const POWERS: [f64; 8] = [1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7];
    if cell.len() > POWERS.len() || !cell.as_bytes().first()?.is_ascii_digit() {
        return None;
    }
    let (mut units, mut decimals) = (0, None);
    for (i, byte) in cell.bytes().enumerate() {
        match byte {
            b'0'..=b'9' => units = 10 * units + u32::from(byte - b'0'),
            b'.' if decimals.is_none() => decimals = Some(cell.len() - 1 - i),
            _ => return None,
        }
    }
    Some(f64::from(units) / POWERS[decimals.unwrap_or(0)])
}

/// A number and its unit, taking an ambiguous mark as it would be in English. Only for guessing at layouts.
pub(crate) fn lenient(cell: &str) -> Option<(f64, &str)> {
    if !cell.starts_with(|c| matches!(narrow(c), '0'..='9' | '.' | ',' | '+' | '-')) {
        return None;
    }
    plain(cell).map(|value| (value, "")).or_else(|| typed(cell).map(|number| (number.values[0], number.unit)))
}

/// Whether a cell that is not a number looks like a mistyped one, such as `O.31` or `approx. 15`.
pub(super) fn is_number_like(cell: &str) -> bool {
    let outside_brackets = cell.split(['(', '[']).next().unwrap_or(cell);
    outside_brackets.contains(char::is_numeric)
        && outside_brackets.chars().filter(|c| c.is_alphabetic()).count() <= 6
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plain_number_is_what_the_standard_library_reads() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..50_000 {
            let length = random.usize(..11);
            let cell: String =
                (0..length).filter_map(|_| random.choice(*b"00123456789..-").map(char::from)).collect();
            assert_eq!(plain(&cell), cell.parse().ok(), "{cell}");
        }
    }

    #[test]
    fn marks_are_told_apart_or_left_open() {
        let values = |cell| typed(cell).map(|number| number.values);
        assert_eq!(values("0,404"), Some([0.404; 2]));
        assert_eq!(values("1,500"), Some([1500.0, 1.5]));
        assert_eq!(values("1.234,5"), Some([1234.5; 2]));
        assert_eq!(values("1 234,5"), Some([1234.5; 2]));
        assert_eq!(values("−１５"), Some([-15.0; 2]));
        assert_eq!(values("1,5E-03"), Some([0.0015; 2]));
        for wrong in ["O.31", "0.3.1", "1 0", "1,50,0", "2024-03-01", "1/3", "1e999", "10-20", ""] {
            assert_eq!(values(wrong), None, "{wrong}");
        }
    }
}
