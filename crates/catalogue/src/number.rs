//! Numbers as people type them: `1_000_000`, `2.5e6`, `1/4` or `10..20`.
//!
//! Each function fails with a message that quotes the text and shows how to write it.

use std::ops::RangeInclusive;

use bijecta_core::BigUint;
use bijecta_core::text::quote;

use crate::error::{Result, refusal, require};

/// Reads a whole number exactly, without floating point.
pub fn parse<T: TryFrom<i128>>(text: &str) -> Result<T> {
    let shown = quote(text);
    let plain = text.trim().replace('_', "").to_ascii_lowercase();
    let (mantissa, exponent) = plain.split_once('e').unwrap_or((&plain, "0"));
    let negative = mantissa.starts_with('-');
    let mantissa = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = format!("{whole}{fraction}");
    let exponent = exponent.parse::<i32>().ok();
    let exponent = exponent
        .filter(|_| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()))
        .ok_or_else(|| refusal!("{shown} is not a number; write it like 1000, 1_000 or 1e3"))?;

    // The value is `significant` times 10 to the power `zeros`.
    let significant = digits.trim_end_matches('0');
    let zeros = i64::from(exponent) + (whole.len() as i64 - significant.len() as i64);
    let value = if significant.is_empty() {
        Some(0)
    } else {
        require!(zeros >= 0, "{shown} is not a whole number; round it");
        let scale = u32::try_from(zeros).ok().and_then(|zeros| 10_i128.checked_pow(zeros));
        significant.parse::<i128>().ok().zip(scale).and_then(|(n, scale)| n.checked_mul(scale))
    };
    let value = value.and_then(|value| T::try_from(if negative { -value } else { value }).ok());
    value.ok_or_else(|| {
        if negative && T::try_from(-1).is_err() {
            refusal!("{shown} is negative; use 0 or more")
        } else {
            refusal!("{shown} is too large; use a number that fits in {} bits", 8 * size_of::<T>())
        }
    })
}

/// Reads a natural number with any number of digits, or one that [`parse`] reads.
pub fn big(text: &str) -> Result<BigUint> {
    let plain = text.trim().replace('_', "").to_ascii_lowercase();
    let (digits, zeros) = plain.split_once('e').unwrap_or((&plain, "0"));
    match (digits.parse::<BigUint>(), zeros.parse::<u16>()) {
        (Ok(digits), Ok(zeros)) => Ok(digits * BigUint::from(10_u8).pow(zeros.into())),
        _ => parse::<u128>(text).map(BigUint::from),
    }
}

/// Reads `0.25`, `1/4` or `25%`.
pub fn real(text: &str) -> Result<f64> {
    let plain = text.replace('_', "").replace('%', "/100");
    let (above, below) = plain.split_once('/').unwrap_or((&plain, "1"));
    let parts = above.trim().parse::<f64>().ok().zip(below.trim().parse::<f64>().ok());
    let number = parts.map(|(above, below)| above / below).filter(|number| number.is_finite());
    number
        .ok_or_else(|| refusal!("{} is not a number; write it like 0.25, 1/4 or 25%", quote(text)))
}

/// Reads `N` or `LO..HI`.
pub fn window(text: &str) -> Result<RangeInclusive<usize>> {
    let (low, high) = text.split_once("..").unwrap_or((text, text));
    Ok(parse(low)?..=parse(high.strip_prefix('=').unwrap_or(high))?)
}
