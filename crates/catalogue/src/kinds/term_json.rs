//! Terms as JSON.

use std::collections::BTreeMap;
use std::io::{self, Write};

use bijecta_classes::evaluators::{self, ReadyGrammar};
use bijecta_core::Invalid;
use bijecta_spec::{Spec, Term};
use bijecta_trees::Tree;
use serde::Serializer;
use serde_json::value::RawValue;

use crate::notation::{from_json, with_commas};

/// Many readers of JSON recurse, and the strictest stop at 128 levels. A node takes two, so a term is
/// cut into pieces of this many levels of nodes unless the user says otherwise.
pub const DEFAULT_NESTING: usize = 60;

/// Writes the measures of `term`, its text, the object that a ready `grammar` makes of it, and the
/// term again as data that is nested at most `nesting` nodes deep.
pub fn write(
    term: &Term,
    grammar: Option<ReadyGrammar>,
    nesting: usize,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (spec, counts) = (term.spec(), term.atom_counts());
    if spec.is_object_grammar() {
        write!(out, r#"{{"size":{},"q_size":{},"atoms":"#, term.size(), term.q_size())?;
    } else {
        write!(out, r#"{{"size":{},"atoms":"#, counts.iter().sum::<usize>())?;
    }
    serde_json::Serializer::new(&mut *out).collect_map(spec.atoms().iter().zip(counts))?;
    out.write_all(br#","term":"#)?;
    serde_json::to_writer(&mut *out, &format_args!("{term}"))?;
    if spec.spells_text() || spec.atoms().iter().any(|name| name.contains(['\n', '\r'])) {
        out.write_all(br#","word":"#)?;
        serde_json::to_writer(&mut *out, &format_args!("{}", term.word()))?;
    }
    if let Some(grammar) = grammar {
        write_object(term, grammar, out)?;
    }
    let pieces = nested(term, nesting)?;
    for (i, piece) in pieces.iter().enumerate() {
        out.write_all(match i {
            0 => br#","nested":"#,
            1 => br#","subterms":["#,
            _ => b",",
        })?;
        out.write_all(piece)?;
    }
    out.write_all(if pieces.len() > 1 { b"]}" } else { b"}" })
}

/// The field that the object has in its own JSON.
fn write_object(term: &Term, grammar: ReadyGrammar, out: &mut dyn Write) -> io::Result<()> {
    if grammar == ReadyGrammar::PlaneTrees {
        let tree = evaluators::plane_tree(term).map_err(io::Error::other)?;
        return write!(out, r#","degrees":[{}]"#, with_commas(tree.degrees()));
    }
    let polyomino = evaluators::polyomino(term).map_err(io::Error::other)?;
    out.write_all(br#","columns":"#)?;
    let columns = polyomino.columns().map(|column| [column.bottom, column.height]);
    Ok(serde_json::Serializer::new(out).collect_seq(columns)?)
}

/// The term as `{"name":…,"children":[…]}`, and then the subterms that were cut off, each of which
/// has left `{"subterm":i}` in its place.
fn nested(term: &Term, nesting: usize) -> io::Result<Vec<Vec<u8>>> {
    let mut pieces = vec![Vec::new()];
    // For each ancestor: the piece that it is in, and the number of its children still to come.
    let mut open: Vec<(usize, usize)> = Vec::new();
    for node in term.nodes() {
        let mut piece = open.last().map_or(0, |&(piece, _)| piece);
        if node.degree() > 0 && node.depth() > 0 && node.depth().is_multiple_of(nesting) {
            let subterm = pieces.len() - 1;
            write!(pieces[piece], r#"{{"subterm":{subterm}}}"#)?;
            piece = pieces.len();
            pieces.push(Vec::new());
        }
        let text = &mut pieces[piece];
        text.extend(br#"{"name":"#);
        serde_json::to_writer(&mut *text, &node.text())?;
        if let Some(label) = node.label() {
            write!(text, r#","label":{label}"#)?;
        }
        if node.degree() > 0 {
            text.extend(br#","children":["#);
            open.push((piece, node.degree()));
            continue;
        }
        text.extend(if node.atom().is_some() { &b"}"[..] } else { br#","children":[]}"# });
        while let Some((piece, children)) = open.pop() {
            if children > 1 {
                pieces[piece].push(b',');
                open.push((piece, children - 1));
                break;
            }
            pieces[piece].extend(b"]}");
        }
    }
    Ok(pieces)
}

/// Reads the field `term`. The others are passed over without recursion, however deep they are.
pub fn read(spec: &Spec, text: &str) -> Result<Term, Invalid> {
    let fields: BTreeMap<String, Box<RawValue>> = from_json(text)?;
    let term = fields.get("term").ok_or_else(|| Invalid::new("there is no field \"term\""))?;
    Term::parse(spec, &from_json::<String>(term.get())?)
}
