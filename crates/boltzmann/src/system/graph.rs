//! Searches in the graph that leads from each class to its parts.

use bijecta_recursive::normal_form::propagate;

use super::equation::{Bounded, Equation};

/// For each class, those that have it as a part, once for each use.
fn users(equations: &[Equation]) -> Vec<Vec<usize>> {
    let mut users = vec![Vec::new(); equations.len()];
    for (class, equation) in equations.iter().enumerate() {
        for &part in equation.parts() {
            users[part].push(class);
        }
    }
    users
}

/// The classes that have an object in which no class `is_banned`, each after enough of its parts
/// to build one. With `needs_member`, a collection says whether it cannot do without members.
pub(super) fn building_order(
    equations: &[Equation],
    is_banned: impl Fn(usize) -> bool,
    needs_member: impl Fn(&Bounded) -> bool,
) -> Vec<usize> {
    let needs = |(class, equation): (usize, &Equation)| match equation {
        _ if is_banned(class) => usize::MAX,
        Equation::Union(_) => 1,
        Equation::Collection(_, bounded) => usize::from(needs_member(bounded)),
        _ => equation.parts().len(),
    };
    let parts: Vec<_> = equations.iter().map(|equation| equation.parts().to_vec()).collect();
    propagate(&parts, equations.iter().enumerate().map(needs).collect())
}

/// The number of the strongly connected component of each class, parts first, and how many there
/// are. This is Kosaraju's algorithm.
pub(super) fn strong_components(equations: &[Equation]) -> (Vec<usize>, usize) {
    // A depth-first search from parts to users finishes last in a component that uses no other.
    let users = users(equations);
    let (mut seen, mut finished) = (vec![false; equations.len()], Vec::new());
    for start in 0..equations.len() {
        let mut is_new = |class: usize| !std::mem::replace(&mut seen[class], true);
        if !is_new(start) {
            continue;
        }
        let mut path = vec![(start, users[start].iter())];
        while let Some((class, rest)) = path.last_mut() {
            if let Some(&user) = rest.find(|&&user| is_new(user)) {
                path.push((user, users[user].iter()));
            } else {
                finished.push(*class);
                path.pop();
            }
        }
    }
    // So in the opposite order, all that a class reaches and that has no number is its component.
    const UNNUMBERED: usize = usize::MAX;
    let (mut numbers, mut count) = (vec![UNNUMBERED; equations.len()], 0);
    for &start in finished.iter().rev() {
        if numbers[start] != UNNUMBERED {
            continue;
        }
        let mut pending = vec![start];
        while let Some(class) = pending.pop() {
            if numbers[class] == UNNUMBERED {
                numbers[class] = count;
                pending.extend(equations[class].parts());
            }
        }
        count += 1;
    }
    (numbers, count)
}
