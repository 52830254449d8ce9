//! Grouping the characters that a pattern never tells apart.
//!
//! Each group is one *symbol* of the automaton. So `\w`, with its hundreds of ranges, costs no more
//! than `a`, and one step of the automaton is one character, whatever its length in UTF-8.

use std::collections::BTreeMap;
use std::ops::Range;

use bijecta_core::Error;
use bijecta_core::text::CharSet;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir};

use crate::limits::MAX_CLASSES;
use crate::syntax::Syntax;

/// A pattern over symbols. The symbol number k is written as the character with the code point k.
pub(crate) struct Symbolic {
    pub hir: Hir,
    /// The characters of each symbol.
    pub symbols: Vec<CharSet>,
}

pub(crate) fn spelling(symbol: usize) -> char {
    char::from_u32(symbol as u32).expect("the symbols end before the surrogates start")
}

pub(crate) fn symbolic(syntax: &Syntax<'_>) -> Result<Symbolic, Error> {
    let mut classes = BTreeMap::new();
    syntax.with_classes(&mut |set| {
        classes.insert(set, Hir::empty());
        Hir::empty()
    });
    Error::check_limit("the number of classes in the pattern", classes.len(), MAX_CLASSES)?;

    // Between two neighbouring cuts, no class starts or ends.
    let ranges = classes.keys().flat_map(CharSet::ranges);
    let mut cuts = Vec::from_iter(ranges.flat_map(|r| [*r.start() as u32, *r.end() as u32 + 1]));
    cuts.sort_unstable();
    cuts.dedup();
    let intervals_of = |set: &CharSet| -> Vec<usize> {
        let cut = |code_point: u32| cuts.partition_point(|&cut| cut < code_point);
        set.ranges().flat_map(|r| cut(*r.start() as u32)..cut(*r.end() as u32 + 1)).collect()
    };

    // Each class splits the groups that it meets. Group 0 is that of the unused characters.
    let (mut groups, mut last_group) = (vec![0; cuts.len()], 0);
    for set in classes.keys() {
        let mut inside = BTreeMap::new();
        for interval in intervals_of(set) {
            groups[interval] = *inside.entry(groups[interval]).or_insert_with(|| {
                last_group += 1;
                last_group
            });
        }
    }
    let mut members: BTreeMap<u64, Vec<Range<u32>>> = BTreeMap::new();
    for (ends, &group) in cuts.windows(2).zip(&groups).filter(|(_, group)| **group != 0) {
        members.entry(group).or_default().push(ends[0]..ends[1]);
    }
    Error::check_limit("the number of classes in the pattern", members.len(), MAX_CLASSES)?;

    let numbers: BTreeMap<u64, usize> = members.keys().copied().zip(0..).collect();
    for (set, hir) in &mut classes {
        let symbols = intervals_of(set).into_iter().map(|i| spelling(numbers[&groups[i]]));
        let class = ClassUnicode::new(symbols.map(|symbol| ClassUnicodeRange::new(symbol, symbol)));
        *hir = Hir::class(Class::Unicode(class));
    }
    let characters = |ranges: &Vec<Range<u32>>| {
        CharSet::from_code_points(ranges.iter().map(|range| range.start..=range.end - 1))
    };
    Ok(Symbolic {
        hir: syntax.with_classes(&mut |set| classes[&set].clone()),
        symbols: members.values().map(characters).collect(),
    })
}
