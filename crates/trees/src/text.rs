//! The text form that all trees share.

use std::fmt;

use bijecta_core::{Bits, Invalid, text};
use bijecta_words::LukasiewiczWord;

/// Reads degrees in preorder, or nested brackets.
pub fn parse(text: &str) -> Result<LukasiewiczWord, Invalid> {
    if text.contains(|c: char| c.is_ascii_digit()) {
        return text.parse();
    }
    let (mut degrees, mut open) = (Vec::new(), Vec::new());
    for (column, symbol) in (1_usize..).zip(text.chars()) {
        match symbol {
            '[' | '(' | '.' => {
                if let Some(&parent) = open.last() {
                    degrees[parent] += 1;
                }
                if symbol != '.' {
                    open.push(degrees.len());
                }
                degrees.push(0);
            }
            ']' | ')' if open.pop().is_some() => {}
            _ if symbol == ',' || symbol.is_whitespace() => {}
            _ => {
                let fix = "write a tree as its degrees in preorder, or as nested brackets";
                let reason = format!("unexpected {symbol:?} at column {column}; {fix}");
                return Err(Invalid::new(reason));
            }
        }
    }
    Invalid::check_equal("number of unclosed brackets", open.len(), 0)?;
    LukasiewiczWord::from_degrees(degrees.iter().copied())
}

/// Writes the degrees of a tree, 32 at a time, from masks of its nodes of degree 1 and 2.
pub fn write_small_degrees(
    f: &mut fmt::Formatter<'_>,
    nodes: usize,
    masks: [&Bits; 2],
) -> fmt::Result {
    // Bit i goes to position 2i. The odd positions are set in both masks, which spells a space.
    let spaced = |block: u64| {
        let mut bits = block & 0xffff_ffff;
        // Each step moves the upper half of every group up. Its mask is `shift` ones, `shift` zeros, …
        for shift in [16, 8, 4, 2, 1] {
            bits = (bits | bits << shift) & (u64::MAX / ((1 << shift) + 1));
        }
        bits | 0xaaaa_aaaa_aaaa_aaaa
    };
    let blocks = (0..nodes).step_by(32).map(|node| masks.map(|mask| spaced(mask.block_at(node))));
    text::spell(f, 2 * nodes - 1, blocks, *b"012 ")
}
