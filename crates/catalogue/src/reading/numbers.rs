//! Lists of whole numbers, as Python, NumPy and JSON write them.

/// Floating point holds every whole number up to this.
const MAX_EXACT: f64 = (1_u64 << 53) as f64;

/// The numbers of `1 0 2`, `[1, 0, 2]`, `[1 0 2]` or `1.000e+00,0.000e+00,2.000e+00`, if `text` is
/// such a list. With `may_nest`, it may also be a list of rows, which are put end to end.
pub fn whole_numbers(text: &str, may_nest: bool) -> Option<Vec<i64>> {
    if may_nest && text.matches(['[', '(']).count() != text.matches([']', ')']).count() {
        return None;
    }
    let mut brackets = [('[', ']'), ('(', ')')].into_iter();
    let inside = brackets.find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close));
    let is_gap = |c: char| c == ',' || c.is_whitespace() || (may_nest && "[]()".contains(c));
    let items = inside.unwrap_or(text).split(is_gap).filter(|item| !item.is_empty());
    items.map(whole_number).collect()
}

fn whole_number(text: &str) -> Option<i64> {
    if let Ok(number) = text.parse() {
        return Some(number);
    }
    let real: f64 = text.parse().ok()?;
    (real.fract() == 0.0 && real.abs() <= MAX_EXACT).then_some(real as i64)
}
