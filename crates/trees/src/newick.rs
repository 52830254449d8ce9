//! Reading Newick's form, and writing it with names.

use std::borrow::Cow;
use std::fmt;

use bijecta_core::Invalid;
use bijecta_core::text::quote;

use crate::PlaneTree;

/// Text is passed on in pieces of about so many bytes.
const PIECE: usize = 4096;

/// The degrees of a tree, in preorder. Names, lengths and comments are passed over.
///
/// # Errors
///
/// If `text` is not one tree in Newick form.
pub fn degrees(text: &str) -> Result<Vec<usize>, Invalid> {
    read(text, |_, _| {})
}

/// A tree, with the name of each node in preorder. Outside quotes, an underscore is a blank.
///
/// # Errors
///
/// If `text` is not one tree in Newick form.
pub fn named(text: &str) -> Result<(PlaneTree, Vec<String>), Invalid> {
    let mut names = Vec::new();
    let degrees = read(text, |node, written| {
        names.resize(names.len().max(node + 1), String::new());
        names[node] = unquoted(written);
    })?;
    names.resize(degrees.len(), String::new());
    Ok((PlaneTree::from_degrees(degrees)?, names))
}

/// The parts of a node, in their order. Any of them may be left out.
#[derive(Clone, Copy)]
enum Part {
    Children,
    Name,
    Colon,
    Length,
}

/// Gives the degrees, and tells `on_name` each node that has a name, and how that is written.
fn read(text: &str, mut on_name: impl FnMut(usize, &str)) -> Result<Vec<usize>, Invalid> {
    let text = text.strip_suffix(';').unwrap_or(text);
    let (mut degrees, mut open) = (vec![0], Vec::new());
    // The node that is being read, and the first of its parts that may still come.
    let (mut node, mut next) = (0, Part::Children);
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let column = || 1 + text[..text.len() - rest.len()].chars().count();
        let unexpected = || Invalid::new(format!("unexpected {first:?} at column {}", column()));
        let unclosed = || Invalid::new(format!("{first} at column {} is not closed", column()));
        let token = first_token(rest).ok_or_else(unclosed)?;
        match (first, next) {
            ('(', Part::Children) | (',', _) => {
                if first == '(' {
                    open.push(node);
                }
                degrees[*open.last().ok_or_else(unexpected)?] += 1;
                (node, next) = (degrees.len(), Part::Children);
                degrees.push(0);
            }
            (')', _) => (node, next) = (open.pop().ok_or_else(unexpected)?, Part::Name),
            (':', _) => next = Part::Length,
            ('[', _) => {}
            ('(' | ']', _) => return Err(unexpected()),
            (';', _) => return Err(Invalid::new("there are several trees; put one on each line")),
            (_, Part::Children | Part::Name) => {
                on_name(node, token);
                next = Part::Colon;
            }
            (_, Part::Length) if is_length(token) => next = Part::Colon,
            // Biopython puts the support of a clade right after its quoted name.
            (_, Part::Colon) if degrees[node] > 0 && is_length(token) => {}
            _ => {
                let (token, column) = (quote(token), column());
                return Err(Invalid::new(format!(
                    "{token} at column {column} is neither the name of a node nor its length; add \
                     a comma, or put the whole name in quotes and double each quote in it"
                )));
            }
        }
        rest = rest[token.len()..].trim_start();
    }
    Invalid::check_equal("number of unclosed brackets", open.len(), 0)?;
    Ok(degrees)
}

/// The comment, the name, the number or the sign that starts `text`, unless it is not closed.
fn first_token(text: &str) -> Option<&str> {
    const SIGNS: [char; 8] = ['(', ')', ',', ':', ';', '[', ']', '\''];

    if text.starts_with('[') {
        // Comments nest.
        let mut depth = 0;
        for (place, bracket) in text.match_indices(['[', ']']) {
            depth += if bracket == "[" { 1 } else { -1 };
            if depth == 0 {
                return Some(&text[..=place]);
            }
        }
        return None;
    }
    if text.starts_with('\'') {
        // A quote within a name is doubled, which looks like one quotation right after another.
        let mut rest = text;
        while let Some(inside) = rest.strip_prefix('\'') {
            (_, rest) = inside.split_once('\'')?;
        }
        return Some(&text[..text.len() - rest.len()]);
    }
    match text.find(SIGNS).unwrap_or(text.len()) {
        0 => Some(&text[..1]),
        end => Some(text[..end].trim_end()),
    }
}

/// Whether it is a number or a missing one, perhaps with a label of PAML, HyPhy or jplace after it.
fn is_length(token: &str) -> bool {
    let length = token.split(['#', '$', '{']).next().unwrap_or(token).trim_end();
    length.parse::<f64>().is_ok() || matches!(length, "NA" | "None")
}

fn unquoted(written: &str) -> String {
    match written.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')) {
        Some(inside) => inside.replace("''", "'"),
        None => written.replace('_', " "),
    }
}

/// Writes the tree whose `nodes`, in preorder, are each a number and a degree. `write_name` appends
/// the name that goes with a number.
pub fn write(
    f: &mut fmt::Formatter<'_>,
    nodes: impl Iterator<Item = (u32, u32)>,
    write_name: impl Fn(&mut String, usize) -> fmt::Result,
) -> fmt::Result {
    // The ancestors, each with its number of unfinished children.
    let (mut open, mut piece) = (Vec::new(), String::new());
    for (node, degree) in nodes {
        if degree > 0 {
            open.push((node, degree));
            piece.push('(');
            continue;
        }
        write_name(&mut piece, node as usize)?;
        while let Some((finished, _)) = open.pop_if(|&mut (_, children)| children == 1) {
            piece.push(')');
            write_name(&mut piece, finished as usize)?;
        }
        if let Some((_, children)) = open.last_mut() {
            *children -= 1;
            piece.push(',');
        }
        if piece.len() >= PIECE {
            f.write_str(&piece)?;
            piece.clear();
        }
    }
    write!(f, "{piece};")
}

/// A `name` as Newick writes it: in quotes, unless every program reads it rightly without.
pub(crate) fn quoted(name: &str) -> Cow<'_, str> {
    if name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'.') {
        return name.into();
    }
    format!("'{}'", name.replace('\'', "''")).into()
}
