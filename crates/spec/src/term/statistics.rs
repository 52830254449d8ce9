//! What can be measured on the terms of any specification.

use bijecta_core::Statistic;
use bijecta_core::text::escape_controls;

use crate::{Node, Spec, Term};

/// Each statistic walks the term, so only the first few atoms get one.
const COUNTED_ATOMS: usize = 16;

impl Spec {
    /// The numbers of nodes and of leaves, the height and the path length of a term as a tree; the
    /// number of members of its first collection; the count of each atom if there are several; and
    /// the first label, or both parameters of an object grammar.
    #[doc(hidden)]
    pub fn statistics(&self) -> Vec<Statistic<Term>> {
        fn whole(
            name: impl Into<String>,
            measure: impl Fn(&Term) -> usize + Send + Sync + 'static,
        ) -> Statistic<Term> {
            Statistic::new(name, move |term| measure(term) as f64)
        }

        let mut statistics = vec![
            whole("term-nodes", |term| term.nodes().count()),
            whole("term-leaves", |term| term.nodes().filter(|node| node.degree() == 0).count()),
            whole("term-height", |term| term.nodes().map(|node| node.depth()).max().unwrap_or(0)),
            whole("term-path-length", |term| term.nodes().map(|node| node.depth()).sum()),
        ];
        let is_collection = |node: &Node| matches!(node, Node::Collection { .. });
        if self.reachable().into_iter().any(|class| is_collection(self.node(class))) {
            statistics.push(whole("members", move |term| {
                let first = term.nodes().find(|node| is_collection(term.spec.node(node.class())));
                first.map_or(0, |node| node.degree())
            }));
        }
        if self.atoms().len() > 1 {
            for (atom, name) in self.atoms().iter().enumerate().take(COUNTED_ATOMS) {
                let name = format!("atoms-{}", escape_controls(name));
                statistics.push(whole(name, move |term| term.atom_counts()[atom]));
            }
        }
        if self.is_labelled() {
            let first = |term: &Term| term.nodes().find_map(|node| node.label()).unwrap_or(0);
            statistics.push(whole("first-label", first));
        }
        if self.is_object_grammar() {
            statistics.extend([whole("size", Term::size), whole("q-size", Term::q_size)]);
        }
        statistics
    }
}
