//! From a pattern over symbols to a small deterministic automaton.

use std::collections::BTreeMap;

use bijecta_core::Error;
use regex_automata::dfa::{Automaton as _, StartKind, dense};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};

use crate::automaton::{Automaton, Edge, State};
use crate::limits::{MAX_AUTOMATON_BYTES, MAX_STATES};
use crate::symbols::{Symbolic, spelling};

/// The most pairs of a state and a symbol.
const MAX_PAIRS: usize = 20_000_000;

/// Minimising only saves time later, so it is given up after so many steps.
const MINIMISING_STEPS: usize = 1_000_000;

/// A state, whose moves are each a symbol and the next state.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Row {
    is_accepting: bool,
    moves: Vec<(u32, u32)>,
}

pub(crate) fn determinise(pattern: &Symbolic) -> Result<Automaton, Error> {
    let rows = subsets(pattern).ok_or_else(|| {
        Error::Parameters(format!(
            "the automaton of the pattern is beyond the limit of {MAX_STATES} states and {} MiB; \
             lower the counts in braces",
            MAX_AUTOMATON_BYTES >> 20
        ))
    })?;
    let (mut states, mut sets, mut numbers) = (Vec::new(), Vec::new(), BTreeMap::new());
    for Row { is_accepting, moves } in minimised(without_dead_ends(rows)) {
        let mut by_target: BTreeMap<u32, Vec<u32>> = BTreeMap::new();
        for (symbol, target) in moves {
            by_target.entry(target).or_default().push(symbol);
        }
        let mut edges = Vec::new();
        for (target, symbols) in by_target {
            let set = *numbers.entry(symbols).or_insert_with_key(|symbols| {
                let parts = symbols.iter().map(|&symbol| &pattern.symbols[symbol as usize]);
                sets.push(parts.flat_map(|part| part.ranges()).collect());
                sets.len() - 1
            });
            edges.push(Edge { set, target: target as usize });
        }
        states.push(State { is_accepting, edges });
    }
    Ok(Automaton::new(states, sets))
}

/// The states of the subset construction, the start first, unless they pass a limit.
fn subsets(pattern: &Symbolic) -> Option<Vec<Row>> {
    let config = thompson::Config::new().which_captures(WhichCaptures::None);
    let config = config.nfa_size_limit(Some(MAX_AUTOMATON_BYTES));
    let nfa = thompson::Compiler::new().configure(config).build_from_hir(&pattern.hir).ok()?;
    let row_bytes = size_of::<u32>() * nfa.byte_classes().alphabet_len().next_power_of_two();
    // A search would stop at the match that it prefers, but here every match counts.
    let config = dense::Config::new()
        .match_kind(MatchKind::All)
        .start_kind(StartKind::Anchored)
        .accelerate(false)
        .dfa_size_limit(Some(MAX_AUTOMATON_BYTES.min(MAX_STATES * row_bytes)))
        .determinize_size_limit(Some(MAX_AUTOMATON_BYTES));
    let dfa = dense::Builder::new().configure(config).build_from_nfa(&nfa).ok()?;

    let start = dfa.start_state(&start::Config::new().anchored(Anchored::Yes)).ok()?;
    // That automaton reads bytes. A search in breadth keeps its states after whole symbols.
    let (mut found, mut numbers) = (vec![start], BTreeMap::from([(start, 0)]));
    let mut rows = Vec::new();
    while let Some(&state) = found.get(rows.len()) {
        if found.len() * pattern.symbols.len() > MAX_PAIRS {
            return None;
        }
        let mut moves = Vec::new();
        for symbol in 0..pattern.symbols.len() {
            let mut buffer = [0; 4];
            let bytes = spelling(symbol).encode_utf8(&mut buffer).bytes();
            let next = bytes.fold(state, |state, byte| dfa.next_state(state, byte));
            if !dfa.is_dead_state(next) {
                let target = *numbers.entry(next).or_insert_with(|| {
                    found.push(next);
                    found.len() as u32 - 1
                });
                moves.push((symbol as u32, target));
            }
        }
        rows.push(Row { is_accepting: dfa.is_match_state(dfa.next_eoi_state(state)), moves });
    }
    Some(rows)
}

/// Keeps the start, and the states from which a match can be reached.
fn without_dead_ends(mut rows: Vec<Row>) -> Vec<Row> {
    let mut sources = vec![Vec::new(); rows.len()];
    for (state, row) in rows.iter().enumerate() {
        for &(_, target) in &row.moves {
            sources[target as usize].push(state);
        }
    }
    let mut is_live = vec![false; rows.len()];
    let mut pending = Vec::from_iter((0..rows.len()).filter(|&state| rows[state].is_accepting));
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut is_live[state], true) {
            pending.extend(&sources[state]);
        }
    }
    for row in &mut rows {
        row.moves.retain(|&(_, target)| is_live[target as usize]);
    }
    let (mut numbers, mut kept) = (Vec::new(), Vec::new());
    for (state, row) in rows.into_iter().enumerate() {
        numbers.push(kept.len() as u32);
        if is_live[state] || state == 0 {
            kept.push(row);
        }
    }
    kept.iter().map(|row| renumbered(row, &numbers)).collect()
}

/// Merges the states that accept the same strings, by Moore's algorithm: all start in one block,
/// and each round parts those whose moves lead to different blocks.
fn minimised(rows: Vec<Row>) -> Vec<Row> {
    let steps_per_round: usize = rows.iter().map(|row| 1 + row.moves.len()).sum();
    let (mut blocks, mut count) = (vec![0; rows.len()], 0);
    for _ in 0..MINIMISING_STEPS / steps_per_round {
        let (mut numbers, mut distinct, mut finer) = (BTreeMap::new(), Vec::new(), Vec::new());
        for row in &rows {
            finer.push(*numbers.entry(renumbered(row, &blocks)).or_insert_with(|| {
                distinct.push(row);
                distinct.len() as u32 - 1
            }));
        }
        if distinct.len() == count || distinct.len() == rows.len() {
            return distinct.into_iter().map(|row| renumbered(row, &finer)).collect();
        }
        (blocks, count) = (finer, distinct.len());
    }
    rows
}

fn renumbered(row: &Row, numbers: &[u32]) -> Row {
    let moves = row.moves.iter().map(|&(symbol, target)| (symbol, numbers[target as usize]));
    Row { is_accepting: row.is_accepting, moves: moves.collect() }
}
