//! A bounded search for a word with two derivations.

use std::collections::BTreeMap;

use bijecta_spec::{Collection, Node, Spec, Term, WordReader};

use crate::{Family, Tables, Terms};

/// How far beyond the least size the search goes.
const SIZES: usize = 32;

/// It gives up on a grammar whose shortest word is longer.
const MAX_LEAST_SIZE: u64 = 200;

/// The most nodes that it looks at, over all terms.
const MAX_NODES: usize = 200_000;

/// The same where there are cycles, which take far longer to list.
const MAX_NODES_WITH_CYCLES: usize = 20_000;

/// Two terms that spell the same [word](Term::word). Uniform terms then do not give uniform words.
///
/// ```
/// use bijecta_recursive::Ambiguity;
///
/// let found = Ambiguity::search(&r#"E = "x" + E * "-" * E"#.parse()?).unwrap();
/// assert_eq!(found.terms[0].word().to_string(), "x-x-x");
/// assert!(Ambiguity::search(&r#"E = "x" + E * "-" * "x""#.parse()?).is_none());
/// # Ok::<(), bijecta_spec::SpecError>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ambiguity {
    /// The witnesses.
    pub terms: [Term; 2],
}

impl Ambiguity {
    /// Lists the smallest terms of `spec` until two spell one word. Ambiguity is undecidable, so
    /// the search stops after 32 sizes or 200,000 nodes, a tenth of that with cycles, and finding
    /// nothing proves nothing.
    ///
    /// A grammar with classes of characters has too many small terms, so it is
    /// [probed](WordReader::find_ambiguity) instead.
    pub fn search(spec: &Spec) -> Option<Self> {
        if spec.spells_text() {
            return WordReader::new(spec).find_ambiguity().map(|terms| Self { terms });
        }
        if spec.least_size(spec.start()) > MAX_LEAST_SIZE {
            return None;
        }
        let least = spec.least_size(spec.start()) as usize;
        let tables = Tables::up_to(spec, least + SIZES).ok()?;
        let is_cycle =
            |class| matches!(spec.node(class), Node::Collection { kind: Collection::Cycle, .. });
        let has_cycles = spec.classes().any(is_cycle);
        let mut nodes_left = if has_cycles { MAX_NODES_WITH_CYCLES } else { MAX_NODES };
        for terms in (least..=least + SIZES).filter_map(|n| Terms::from_tables(&tables, n).ok()) {
            terms.check_ranking().ok()?;
            let mut spelt = BTreeMap::new();
            for term in terms.iter() {
                nodes_left = nodes_left.checked_sub(term.nodes().count())?;
                let word: Vec<usize> = term.nodes().filter_map(|node| node.atom()).collect();
                if let Some(earlier) = spelt.insert(word, term.clone()) {
                    return Some(Self { terms: [earlier, term] });
                }
            }
        }
        None
    }
}
