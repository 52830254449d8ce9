//! The fields on a line of an edge list, and the names that a header gives to its columns.

/// What headers call the two ends of an edge, in lower case and without spaces or signs.
const END_NAMES: [[&str; 2]; 18] = [
    ["source", "target"],
    ["source", "destination"],
    ["sourceid", "targetid"],
    ["origin", "destination"],
    ["src", "dst"],
    ["src", "dest"],
    ["from", "to"],
    ["fromnode", "tonode"],
    ["fromnodeid", "tonodeid"],
    ["tail", "head"],
    ["start", "end"],
    ["parent", "child"],
    ["node1", "node2"],
    ["nodea", "nodeb"],
    ["vertex1", "vertex2"],
    ["id1", "id2"],
    ["v1", "v2"],
    ["u", "v"],
];

/// The fields of a line, without quotes, and without the empty ones at either end.
pub struct Row<'a> {
    pub fields: Vec<&'a [u8]>,
    /// The numbers of empty fields that came before and after them.
    pub margins: [usize; 2],
    /// Whether only spaces part the fields, so that a name cannot hold one.
    pub is_spaced: bool,
    /// The dictionary with which networkx ends a line. It is not among the fields.
    pub attributes: Option<&'a [u8]>,
}

impl<'a> Row<'a> {
    /// The row on a `line`, unless that is empty, a comment, or a spreadsheet's `sep=;`.
    pub fn of(line: &'a [u8]) -> Option<Self> {
        if line.trim_ascii_start().starts_with(b"%") || line.starts_with(b"sep=") {
            return None;
        }
        let mut row = Self::split(line);
        // A pair as Python prints it.
        if let [[b'(', inside @ .., b')'] | [b'[', inside @ .., b']']] = row.fields[..] {
            row = Self::split(inside);
        }
        (!row.fields.is_empty()).then_some(row)
    }

    fn split(line: &'a [u8]) -> Self {
        let mut words = cut(line, u8::is_ascii_whitespace);
        words.retain(|word| !word.is_empty());
        // After two numbers, a comma is more likely the decimal sign of a weight.
        if !matches!(words[..], [a, b, ..] if number(a).is_some() && number(b).is_some()) {
            for separator in [b'\t', b';', b','] {
                let row = Self::new(cut(line, |&byte| byte == separator), false);
                let has_two = row.fields.get(1).is_some_and(|second| !second.starts_with(b"{"));
                if has_two || (separator != b'\t' && row.margins != [0, 0] && words.len() == 1) {
                    return row;
                }
            }
        }
        Self::new(words, true)
    }

    fn new(mut fields: Vec<&'a [u8]>, is_spaced: bool) -> Self {
        let before = fields.iter().take_while(|field| field.is_empty()).count();
        fields.drain(..before);
        let after = fields.iter().rev().take_while(|field| field.is_empty()).count();
        fields.truncate(fields.len() - after);
        let has_ends = fields.len() > 2;
        let attributes = fields.pop_if(|last| has_ends && last.starts_with(b"{"));
        Self { fields, margins: [before, after], is_spaced, attributes }
    }

    /// Whether it has two fields, and after spaces nothing else but weights.
    pub fn is_edge(&self) -> bool {
        self.fields.len() >= 2 && (!self.is_spaced || self.fields[2..].iter().all(|f| is_weight(f)))
    }

    /// Its first two fields, if they are numbers.
    pub fn numbers(&self) -> Option<[u64; 2]> {
        Some([number(self.fields.first()?)?, number(self.fields.get(1)?)?])
    }

    /// If it reads as a header that names the two ends, their columns.
    pub fn named_ends(&self) -> Option<[usize; 2]> {
        let column = |name: &str| self.fields.iter().position(|field| is_called(field, name));
        END_NAMES.iter().find_map(|[from, to]| Some([column(from)?, column(to)?]))
    }
}

/// Whether a `field` has the letters and digits of `name`, in any case.
pub fn is_called(field: &[u8], name: &str) -> bool {
    let letters = field.iter().filter(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii());
    letters.map(u8::to_ascii_lowercase).eq(name.bytes())
}

/// Cuts a `line` at each separator outside quotes and brackets, up to a comment.
fn cut(line: &[u8], is_separator: impl Fn(&u8) -> bool) -> Vec<&[u8]> {
    let (mut fields, mut start, mut depth, mut place) = (Vec::new(), 0, 0_usize, 0);
    // Whether the field has had nothing but spaces, and whether it has had nothing but digits.
    let (mut is_blank, mut is_digits) = (true, true);
    while let Some(byte) = line.get(place) {
        match byte {
            _ if depth == 0 && is_separator(byte) => {
                fields.push(bare(&line[start..place]));
                (start, is_blank, is_digits) = (place + 1, true, true);
                place += 1;
                continue;
            }
            b'"' | b'\'' if is_blank || depth > 0 || line[place - 1] == b' ' => {
                place += quoted_len(&line[place..])
            }
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            // Within a name, as in C#, it starts no comment.
            b'#' if depth == 0 && (is_digits || line[place - 1].is_ascii_whitespace()) => break,
            _ => {}
        }
        is_blank &= byte.is_ascii_whitespace();
        is_digits &= byte.is_ascii_digit() || is_blank;
        place += 1;
    }
    fields.push(bare(&line[start..place]));
    fields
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
fn bare(field: &[u8]) -> &[u8] {
    let field = str::from_utf8(field).map_or(field.trim_ascii(), |text| text.trim().as_bytes());
    let field = match field {
        [kept @ .., b',' | b';'] => kept,
        _ => field,
    };
    match field {
        [b'"', inside @ .., b'"'] | [b'\'', inside @ .., b'\''] => inside,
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

pub fn is_weight(field: &[u8]) -> bool {
    str::from_utf8(field).is_ok_and(|text| text.replace(',', ".").parse::<f64>().is_ok())
}
