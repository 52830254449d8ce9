//! Weights, compositions and trees on random specifications.

use bijecta_classes::{Distribution, Family, Query, Spec, Term};
use bijecta_random_specs::{Small, is_thorough, specification};
use bijecta_recursive::{Tables, Terms};
use bijecta_spec::TreeView;
use bijecta_trees::Tree;

/// The first random classes that have a size with a few objects, each with its text.
fn small_classes(wanted: usize) -> impl Iterator<Item = (String, Spec, Small)> {
    let with_small_size = |text: String| {
        let spec: Spec = text.parse().unwrap();
        let last = spec.least_size(spec.start()) as usize + 12;
        let small = Small::new(&Tables::up_to(&spec, Some(last).filter(|&n| n < 40)?).ok()?)?;
        Some((text, spec, small))
    };
    (0..).map(|index| specification(2026, index)).filter_map(with_small_size).take(wanted)
}

fn objects(spec: &Spec, size: usize) -> Vec<Term> {
    Terms::with_size(spec, size).unwrap().iter().collect()
}

#[test]
fn weights_and_compositions_agree_with_the_lists() {
    let classes = small_classes(if is_thorough() { 60 } else { 30 });
    for (text, spec, small) in classes.filter(|(_, spec, _)| spec.atoms().len() == 2) {
        let (query, atom) = (Query::new(&spec).with_size(small.size), &spec.atoms()[0]);
        let all = objects(&spec, small.size);
        let Some(count) = all.iter().map(|term| term.atom_counts()[0]).find(|&n| n > 0) else {
            continue;
        };
        let alike = all.iter().filter(|term| term.atom_counts()[0] == count).count();
        assert_eq!(query.clone().with_atom_count(atom, count).count(), Ok(alike.into()), "{text}");

        let class = query.with_weight(atom, 0.75).class().unwrap();
        assert!(class.method().is_exact(), "{text}");
        assert_eq!(small.check(&[0.75, 1.0], 1500, |rng| class.sample(rng)), Ok(()), "{text}");
    }
}

#[test]
fn a_tree_never_reads_back_as_another_term() {
    let mut read_back = 0;
    for (text, spec, small) in small_classes(60) {
        let with_atoms = [spec.start_name()].into_iter().chain(spec.atoms().iter().map(|a| &**a));
        let views = [Some(TreeView::new(&spec)), TreeView::with_nodes(&spec, with_atoms).ok()];
        for term in objects(&spec, small.size).into_iter().step_by(5) {
            for view in views.iter().flatten() {
                let tree = view.tree(&term);
                let names = Vec::from_iter((0..tree.node_count()).map(|node| tree.name(node)));
                let by_numbers = view.term_with_numbers(&tree, &tree.numbers());
                for read in [view.term_with_names(&tree, &names), by_numbers] {
                    read_back += usize::from(read.is_ok());
                    match read {
                        Ok(read) => assert_eq!(read, term, "{text}"),
                        Err(why) => assert!(why.to_string().contains("determine"), "{text}: {why}"),
                    }
                }
            }
        }
    }
    assert!(read_back > 50, "{read_back}");
}
