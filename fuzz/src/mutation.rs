//! libFuzzer changes bytes, and is slow to turn one number into a very different one.

use fastrand::Rng;

const EXTREMES: [&str; 12] =
    ["NaN", "inf", "0", "1", "-1", "1e308", "1e-320", "1e30", "1e-30", "1e9", "4294967295", "1.0000000001"];

/// Changes the first `size` bytes of `data`, and gives their new count, which is no more than `most`. One time in
/// three it replaces a number, and otherwise it leaves the change to libFuzzer.
pub fn mutate(data: &mut [u8], size: usize, most: usize, seed: u32) -> usize {
    let mut random = Rng::with_seed(seed.into());
    if random.u8(..3) == 0
        && let Some(changed) = with_other_number(&data[..size], &mut random)
        && changed.len() <= most
    {
        data[..changed.len()].copy_from_slice(&changed);
        return changed.len();
    }
    libfuzzer_sys::fuzzer_mutate(data, size, most)
}

fn with_other_number(bytes: &[u8], random: &mut Rng) -> Option<Vec<u8>> {
    let is_of_number = |byte: &u8| byte.is_ascii_digit() || b".e-".contains(byte);
    let from = random.usize(..=bytes.len());
    let digit = from + bytes[from..].iter().position(u8::is_ascii_digit)?;
    let start = digit - bytes[..digit].iter().rev().take_while(|byte| is_of_number(byte)).count();
    let end = digit + bytes[digit..].iter().take_while(|byte| is_of_number(byte)).count();
    let number = match random.bool() {
        true => random.choice(EXTREMES)?.to_owned(),
        false => format!("{:.3e}", 10f64.powf(24.0 * random.f64() - 12.0)),
    };
    Some([&bytes[..start], number.as_bytes(), &bytes[end..]].concat())
}
