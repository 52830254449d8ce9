//! The fields on a line of an edge list.

use crate::input::words;

/// What parts the fields of a row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Separator {
    /// Any run of spaces and tabs.
    Spaces,
    Tab,
    Semicolon,
    Comma,
}

impl Separator {
    /// The one that a `line` most likely has.
    fn of(line: &[u8]) -> Self {
        let spaced = Row::split(line, Self::Spaces, true);
        // After two numbers, a comma is more likely the decimal sign of a weight.
        let is_signed = words(line).next().is_some_and(|word| matches!(word, [.., b',' | b';']));
        if spaced.numbers().is_some() && !is_signed {
            return Self::Spaces;
        }
        let parts = |separator: &Self| {
            let row = Row::split(line, *separator, true);
            let has_two = row.fields.get(1).is_some_and(|second| !second.starts_with(b"{"));
            has_two
                || (*separator != Self::Tab && row.margins != [0, 0] && spaced.fields.len() == 1)
        };
        let signs = if has_mostly_commas(line) {
            [Self::Tab, Self::Comma, Self::Semicolon]
        } else {
            [Self::Tab, Self::Semicolon, Self::Comma]
        };
        signs.into_iter().find(parts).unwrap_or(Self::Spaces)
    }

    fn is(self, byte: u8) -> bool {
        match self {
            Self::Spaces => byte.is_ascii_whitespace(),
            Self::Tab => byte == b'\t',
            Self::Semicolon => byte == b';',
            Self::Comma => byte == b',',
        }
    }

    /// As a message gives it.
    pub fn plural(self) -> &'static str {
        match self {
            Self::Spaces => "spaces",
            Self::Tab => "tabs",
            Self::Semicolon => "semicolons",
            Self::Comma => "commas",
        }
    }
}

/// Whether commas are no fewer than semicolons, leaving out those of `0,5` and of `Paris, TX`.
fn has_mostly_commas(line: &[u8]) -> bool {
    let commas = line.windows(2).filter(|pair| pair[0] == b',' && pair[1].is_ascii_alphabetic());
    commas.count() >= line.iter().filter(|&&byte| byte == b';').count()
}

/// The fields of a line, without quotes, and without the empty ones at either end.
pub struct Row<'a> {
    pub fields: Vec<&'a [u8]>,
    /// The numbers of empty fields that came before and after them.
    pub margins: [usize; 2],
    pub separator: Separator,
    /// The dictionary with which networkx ends a line. It is not among the fields.
    pub attributes: Option<&'a [u8]>,
    /// The rest of the line, from a `#` on.
    pub comment: &'a [u8],
}

impl<'a> Row<'a> {
    /// The row on a `line`, unless that is empty, a comment, or a spreadsheet's `sep=;`.
    pub fn of(line: &'a [u8]) -> Option<Self> {
        Self::parse(line, Separator::of)
    }

    /// As [`of`](Self::of), in a file whose `separator` is known.
    pub fn parted_by(line: &'a [u8], separator: Separator) -> Option<Self> {
        Self::parse(line, |_| separator)
    }

    fn parse(line: &'a [u8], separator_of: impl Fn(&[u8]) -> Separator) -> Option<Self> {
        if line.trim_ascii_start().starts_with(b"%") || line.starts_with(b"sep=") {
            return None;
        }
        let separator = separator_of(line);
        let mut row = Self::split(line, separator, separator == Separator::Spaces);
        // A pair as Python prints it.
        if let [[b'(', inside @ .., b')'] | [b'[', inside @ .., b']']] = row.fields[..] {
            row = Self::split(inside, separator_of(inside), true);
        }
        (!row.fields.is_empty()).then_some(row)
    }

    /// `apostrophes_quote` in Python and in a shell, but not in CSV.
    fn split(line: &'a [u8], separator: Separator, apostrophes_quote: bool) -> Self {
        let (mut fields, comment) = cut(line, separator, apostrophes_quote);
        if separator == Separator::Spaces {
            fields.retain(|field| !field.is_empty());
        }
        let before = fields.iter().take_while(|field| field.is_empty()).count();
        fields.drain(..before);
        let after = fields.iter().rev().take_while(|field| field.is_empty()).count();
        fields.truncate(fields.len() - after);
        let has_ends = fields.len() > 2;
        let attributes = fields.pop_if(|last| has_ends && last.starts_with(b"{"));
        Self { fields, margins: [before, after], separator, attributes, comment }
    }

    /// Whether only spaces part the fields, so that a name cannot hold one.
    pub fn is_spaced(&self) -> bool {
        self.separator == Separator::Spaces
    }

    /// Whether it has two fields, and after spaces nothing else but weights.
    pub fn is_edge(&self) -> bool {
        self.fields.len() >= 2
            && (!self.is_spaced() || self.fields[2..].iter().all(|f| is_weight(f)))
    }

    /// Its first two fields, if they are numbers.
    pub fn numbers(&self) -> Option<[u64; 2]> {
        Some([number(self.fields.first()?)?, number(self.fields.get(1)?)?])
    }
}

/// Cuts a `line` at each separator outside quotes and brackets. Returns the fields and the comment.
fn cut(line: &[u8], separator: Separator, apostrophes_quote: bool) -> (Vec<&[u8]>, &[u8]) {
    let (mut fields, mut start, mut depth, mut place) = (Vec::new(), 0, 0_usize, 0);
    // Whether the field has had nothing but spaces, and whether it has had no more than digits.
    let (mut is_blank, mut is_digits) = (true, true);
    while let Some(&byte) = line.get(place) {
        let follows_space = place == 0 || line[place - 1].is_ascii_whitespace();
        let may_quote = is_blank || follows_space || depth > 0;
        match byte {
            _ if depth == 0 && separator.is(byte) => {
                fields.push(bare(&line[start..place], apostrophes_quote));
                (start, is_blank, is_digits) = (place + 1, true, true);
                place += 1;
                continue;
            }
            b'"' if may_quote => place += quoted_len(&line[place..]),
            b'\'' if may_quote && (apostrophes_quote || depth > 0) => {
                // Two names that start with an apostrophe are no quotation.
                let end = place + quoted_len(&line[place..]);
                if !line.get(end + 1).is_some_and(u8::is_ascii_alphanumeric) {
                    place = end;
                }
            }
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            b'#' if depth == 0 => {
                // It is part of the name C#, and where a name may hold spaces, of Gate #1 and #N/A.
                let is_apart = separator == Separator::Spaces
                    || line.get(place + 1).is_none_or(u8::is_ascii_whitespace);
                if (follows_space && is_apart) || (is_digits && !is_blank) {
                    break;
                }
            }
            _ => {}
        }
        is_blank &= byte.is_ascii_whitespace();
        is_digits &= byte.is_ascii_digit() || byte.is_ascii_whitespace();
        place += 1;
    }
    fields.push(bare(&line[start..place], apostrophes_quote));
    (fields, &line[place..])
}

/// How far the quote that starts `text` is from the one that closes it, or 0 if none does. A
/// doubled quote stands for itself.
fn quoted_len(text: &[u8]) -> usize {
    let mut place = 1;
    while place < text.len() {
        if text[place] == text[0] {
            if text.get(place + 1) != Some(&text[0]) {
                return place;
            }
            place += 1;
        }
        place += 1;
    }
    0
}

/// A field without the spaces and the quotes round it, or a separator of another kind after it.
fn bare(field: &[u8], apostrophes_quote: bool) -> &[u8] {
    let field = str::from_utf8(field).map_or(field.trim_ascii(), |text| text.trim().as_bytes());
    let field = match field {
        [kept @ .., b',' | b';'] => kept,
        _ => field,
    };
    match field {
        [b'"', inside @ .., b'"'] => inside,
        [b'\'', inside @ .., b'\''] if apostrophes_quote => inside,
        _ => field,
    }
}

/// The whole number that a field spells, also as `3.0` or as NumPy's `3.000e+00`. With a leading
/// zero it is a name, since `01` and `1` may be different vertices.
pub fn number(field: &[u8]) -> Option<u64> {
    /// Fewer digits than this fit in 63 bits.
    const TOO_MANY_DIGITS: usize = 19;
    /// Below this, every whole number has a floating-point number of its own.
    const EXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;

    if !field.first()?.is_ascii_digit() || matches!(field, [b'0', b'0'..=b'9', ..]) {
        return None;
    }
    if field.len() < TOO_MANY_DIGITS && field.iter().all(u8::is_ascii_digit) {
        return Some(field.iter().fold(0, |value, digit| 10 * value + u64::from(digit - b'0')));
    }
    let value: f64 =
        str::from_utf8(field).ok().filter(|text| text.contains(['.', '+']))?.parse().ok()?;
    (value < EXACT && value.fract() == 0.0).then_some(value as u64)
}

/// Any number, with a decimal point or comma.
pub fn weight(field: &[u8]) -> Option<f64> {
    str::from_utf8(field).ok()?.replace(',', ".").parse().ok()
}

pub fn is_weight(field: &[u8]) -> bool {
    weight(field).is_some()
}
