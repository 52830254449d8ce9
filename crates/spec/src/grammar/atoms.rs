//! The atoms of a grammar: one for each set of characters that a terminal has, or that is named.

use std::collections::BTreeMap;
use std::sync::Arc;

use bijecta_core::text::{CharSet, quote};

use crate::compile::Draft;
use crate::error::Parsed;
use crate::limits::MAX_SYMBOLS;
use crate::spec::Characters;
use crate::syntax::quoted;
use crate::{Class, Node, SpecError};

/// Characters that are to be one atom, in whichever terminals they occur.
pub(super) struct Named<'a> {
    name: &'a str,
    set: CharSet,
}

/// Those of the `names` that stand for characters, each once. No two share a character.
pub(super) fn named<'a>(names: &[&'a str]) -> Parsed<Vec<Named<'a>>> {
    let mut named: Vec<Named<'a>> = Vec::new();
    for &name in names {
        let Some(set) = characters_called(name) else { continue };
        match named.iter().find(|other| !other.set.intersection(&set).is_empty()) {
            None => named.push(Named { name, set }),
            Some(other) if other.name == name => {}
            Some(other) => {
                let (other, name) = (quote(other.name), quote(name));
                let message = format!("{other} and {name} share a character; name each only once");
                return Err(SpecError::new(None, message));
            }
        }
    }
    Ok(named)
}

/// Reads `a`, `#x2C` or `[0-9]`.
fn characters_called(name: &str) -> Option<CharSet> {
    if let Ok(only) = name.parse::<char>() {
        return Some(only.into());
    }
    if let Some(digits) = name.strip_prefix("#x") {
        return char::from_u32(u32::from_str_radix(digits, 16).ok()?).map(CharSet::from);
    }
    CharSet::from_class(name.strip_prefix('[')?.strip_suffix(']')?, false).ok()
}

fn name_of(set: &CharSet) -> String {
    match only_character(set) {
        // A name must be fit to type in a list, as in `--weight a=1,b=2`.
        Some(c) if c.is_control() || c.is_whitespace() || c == ',' => {
            format!("#x{:X}", u32::from(c))
        }
        Some(c) => c.to_string(),
        None => set.to_string(),
    }
}

fn only_character(set: &CharSet) -> Option<char> {
    set.get(0).filter(|_| set.len() == 1)
}

/// Gives each terminal the name that terms know it by.
pub(super) fn write_terminals(drafts: &mut [Draft]) {
    for draft in drafts {
        let Some(Characters { set, .. }) = &draft.characters else { continue };
        let only = only_character(set).map(|c| quoted(&c.to_string()));
        draft.written = Some(only.unwrap_or_else(|| set.to_string()).into());
    }
}

/// Makes each terminal that is partly `named` a union of terminals that are wholly so, or not at
/// all. Terms show no unions, so their texts stay as they were.
pub(super) fn split(drafts: &mut Vec<Draft>, named: &[Named<'_>]) -> Parsed<()> {
    let unsplit = drafts.len();
    let mut pieces_of: BTreeMap<Class, Vec<Class>> = BTreeMap::new();
    for terminal in 0..unsplit {
        let Some(Characters { set, .. }) = &drafts[terminal].characters else { continue };
        let sets = cut(set, named);
        if sets.len() < 2 {
            continue;
        }
        let mut pieces = Vec::new();
        for set in sets {
            let mut piece = drafts[terminal].clone();
            piece.characters = Some(Characters { set: Arc::new(set), atom: 0 });
            pieces.push(Class::new(drafts.len()));
            drafts.push(piece);
        }
        let added = drafts.len() - unsplit;
        SpecError::check_limit(None, "the number of pieces of classes", added, MAX_SYMBOLS)?;
        drafts[terminal] = drafts[terminal].part(Node::Union(pieces.clone()));
        pieces_of.insert(Class::new(terminal), pieces);
    }
    write_terminals(&mut drafts[unsplit..]);
    // No branch of a union may be a union.
    for draft in drafts {
        let Node::Union(branches) = &mut draft.node else { continue };
        let pieces = |branch: &Class| pieces_of.get(branch).cloned().unwrap_or(vec![*branch]);
        *branches = branches.iter().flat_map(pieces).collect();
    }
    Ok(())
}

/// The pieces of a `set`, each within one of the `named` or outside them all. They keep the order
/// of the characters, and so the ranks of the objects.
fn cut(set: &CharSet, named: &[Named<'_>]) -> Vec<CharSet> {
    let mut parts = Vec::from_iter(named.iter().map(|named| set.intersection(&named.set)));
    parts.push(parts.iter().fold(set.clone(), |rest, part| rest.difference(part)));
    let mut ranges = Vec::new();
    for (number, part) in parts.iter().enumerate() {
        ranges.extend(part.ranges().map(|range| (number, range)));
    }
    ranges.sort_by_key(|(_, range)| *range.start());
    let runs = ranges.chunk_by(|a, b| a.0 == b.0);
    runs.map(|run| run.iter().map(|(_, range)| range.clone()).collect()).collect()
}

/// Gives the terminals, which are [split], their atoms. Returns the names of the atoms.
pub(super) fn number(drafts: &mut [Draft], named: &[Named<'_>]) -> Vec<String> {
    let (mut names, mut numbers) = (Vec::new(), BTreeMap::new());
    for draft in drafts {
        let Some(terminal) = &mut draft.characters else { continue };
        let holder = terminal.set.get(0).and_then(|c| named.iter().find(|n| n.set.contains(c)));
        let name = holder.map_or_else(|| name_of(&terminal.set), |named| named.name.into());
        terminal.atom = *numbers.entry(name).or_insert_with_key(|name| {
            names.push(name.clone());
            names.len() - 1
        });
        draft.node = Node::Atom(terminal.atom);
    }
    names
}
