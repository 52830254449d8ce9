//! The formats of terms.

use std::io::{self, Write};
use std::sync::Once;

use bijecta::recursive::Ambiguity;
use bijecta::spec::{Spec, Term};

use crate::format::Format;
use crate::object::Object;
use crate::say;

impl Object for Term {
    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let (spec, counts) = (self.spec(), self.atom_counts());
        if spec.is_object_grammar() {
            write!(out, r#"{{"size":{},"q_size":{},"atoms":"#, self.size(), self.q_size())?;
        } else {
            write!(out, r#"{{"size":{},"atoms":"#, counts.iter().sum::<usize>())?;
        }
        let atoms = spec.atoms().iter().cloned().zip(counts.into_iter().map(Into::into));
        serde_json::to_writer(&mut *out, &atoms.collect::<serde_json::Map<_, _>>())?;
        out.write_all(br#","term":"#)?;
        serde_json::to_writer(&mut *out, &format_args!("{self}"))?;
        out.write_all(b"}")
    }

    fn formats() -> Vec<Format> {
        let searched = Once::new();
        vec![
            Format::each("word", &[], move |term: &Self, out| {
                searched.call_once(|| warn_if_ambiguous(term.spec()));
                Ok(writeln!(out, "{}", term.word())?)
            }),
            Format::each("dot", &["gv"], |term: &Self, out| Ok(write!(out, "{}", term.dot())?)),
        ]
    }
}

fn warn_if_ambiguous(spec: &Spec) {
    if let Some(Ambiguity { terms: [a, b], .. }) = Ambiguity::search(spec) {
        let word = a.word().to_string();
        say(format_args!(
            "warning: the grammar is ambiguous, so its words are not uniform: {word:?} is both \
             {a} and {b}"
        ));
    }
}
