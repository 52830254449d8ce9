//! Counting the maps with odd degrees, and drawing the number of clusters of their
//! [trees](super::blossom).
//!
//! Give each class the polynomial f(y, u), the sum of orders · y^head · u^pairs over its roles, and
//! let P be the product of the f^copies. For N vertices, of which 2h are odd, the coefficient of
//! yᶜ uʰ in P counts the ways to give out roles with c heads. The cycle lemma keeps J / (N − c) of
//! the orders of the other nodes, where J is the number of level children of the heads. With Q(c)
//! for that coefficient weighted by J, the maps with E edges and F ≥ 2 faces number
//!
//! ```text
//! 2E / (F! ∏ copies!) · ∑ (F + c − 3)! (N − c − 1)! Q(c).
//! ```
//!
//! The powers of u come one at a time from ∂P/∂u = ∑ copies · ∂f/∂u · P / f.

use std::collections::{BTreeMap, VecDeque};

use bijecta_core::{BigUint, Rng, counting, random};

use super::blossom::{self, Node};
use super::roles::{Class, Role};
use super::tilt;
use crate::PlanarMap;

/// A polynomial in y, from its constant term up.
type Polynomial = Vec<BigUint>;

/// What counting and drawing need to know of some degrees.
#[derive(Clone, Debug)]
pub struct Table {
    classes: Vec<Class>,
    pairs: usize,
    marked: Vec<MarkedHead>,
    /// The running totals of the sum over c, from c = 1.
    totals: Vec<BigUint>,
    pub count: BigUint,
}

/// The part of Q in which a head with this role has one of its level children marked.
#[derive(Clone, Debug)]
struct MarkedHead {
    class: usize,
    role: Role,
    by_other_heads: Polynomial,
}

impl Table {
    /// For positive degrees, some of them odd, of maps with at least two `faces`.
    pub fn new(counts: &BTreeMap<usize, usize>, edges: usize, faces: usize) -> Self {
        let vertices = edges + 2 - faces;
        let pairs = counts.iter().map(|(degree, copies)| degree % 2 * copies).sum::<usize>() / 2;
        let classes: Vec<Class> =
            counts.iter().map(|(&degree, &copies)| Class::new(degree, copies, pairs)).collect();

        let mut marked = Vec::new();
        for (class, rows) in quotients(&classes, pairs).iter().enumerate() {
            let Class { copies, roles } = &classes[class];
            for role in roles.iter().filter(|role| role.is_head && role.node.level_children > 0) {
                let ways = &role.orders * *copies * role.node.level_children;
                let by_other_heads = rows[role.pairs].iter().map(|term| term * &ways).collect();
                marked.push(MarkedHead { class, role: role.clone(), by_other_heads });
            }
        }

        let (mut totals, mut total) = (Vec::new(), BigUint::ZERO);
        let mut factorials = counting::factorial_ratio(&[faces - 2, vertices - 2], &[]);
        for heads in 1..vertices {
            if heads > 1 {
                factorials = factorials * (faces + heads - 3) / (vertices - heads);
            }
            let parts = marked.iter().filter_map(|head| head.by_other_heads.get(heads - 1));
            total += parts.sum::<BigUint>() * &factorials;
            totals.push(total.clone());
        }
        let symmetries: Vec<usize> = counts.values().copied().chain([faces]).collect();
        let count = total * (2 * edges) / counting::factorial_ratio(&symmetries, &[]);
        Self { classes, pairs, marked, totals, count }
    }

    /// A uniform map.
    pub fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> PlanarMap {
        let rank = random::below_big(rng, self.totals.last().expect("there are two vertices"));
        let other_heads = self.totals.partition_point(|total| *total <= rank);
        let marked = self.marked_head(rng, other_heads);
        let mut classes = self.classes.clone();
        classes[marked.class].copies -= 1;

        let (mut heads, mut others): (Vec<Node>, _) = (vec![marked.role.node], Vec::new());
        for role in tilt::deal_roles(rng, &classes, other_heads, self.pairs - marked.role.pairs) {
            let nodes = if role.is_head { &mut heads } else { &mut others };
            nodes.push(role.node);
        }
        random::shuffle(rng, &mut heads);
        random::shuffle(rng, &mut others);
        blossom::close(rng, &heads, others)
    }

    fn marked_head<R: Rng + ?Sized>(&self, rng: &mut R, other_heads: usize) -> &MarkedHead {
        let heads = self.marked.iter();
        let parts = heads.filter_map(|head| Some((head, head.by_other_heads.get(other_heads)?)));
        let mut rank = random::below_big(rng, &parts.clone().map(|(_, part)| part).sum());
        for (head, part) in parts {
            if rank < *part {
                return head;
            }
            rank -= part;
        }
        unreachable!("the rank is below the sum of the parts")
    }
}

/// For each class, the coefficients of u^pairs, u^(pairs − 1), … in P / f, as far as its roles need.
fn quotients(classes: &[Class], pairs: usize) -> Vec<VecDeque<Polynomial>> {
    let mut quotients = vec![VecDeque::<Polynomial>::new(); classes.len()];
    for power in 0..=pairs {
        // The coefficient of u^power in P.
        let mut row = if power == 0 { first_row(classes) } else { Vec::new() };
        for (class, rows) in classes.iter().zip(&quotients) {
            for role in class.roles.iter().filter(|role| (1..=power).contains(&role.pairs)) {
                let factor = &role.orders * class.copies * role.pairs;
                add_product(&mut row, &rows[role.pairs - 1], &factor, role.is_head);
            }
        }
        for term in &mut row {
            *term /= power.max(1);
        }
        for (class, rows) in classes.iter().zip(&mut quotients) {
            let mut known = vec![BigUint::ZERO; row.len()];
            for role in class.roles.iter().filter(|role| (1..=power).contains(&role.pairs)) {
                add_product(&mut known, &rows[role.pairs - 1], &role.orders, role.is_head);
            }
            rows.push_front(divide(&row, &known, &class.roles));
            rows.truncate(class.roles.last().map_or(0, |role| role.pairs) + 1);
        }
    }
    quotients
}

/// P at u = 0.
fn first_row(classes: &[Class]) -> Polynomial {
    let mut row = vec![BigUint::ONE];
    for class in classes {
        for _ in 0..class.copies {
            let so_far = std::mem::take(&mut row);
            for role in class.roles.iter().take_while(|role| role.pairs == 0) {
                add_product(&mut row, &so_far, &role.orders, role.is_head);
            }
        }
    }
    row
}

/// Adds `factor` · `polynomial` to `sum`, with one more power of y if `times_y`.
fn add_product(sum: &mut Polynomial, polynomial: &[BigUint], factor: &BigUint, times_y: bool) {
    let shift = usize::from(times_y);
    sum.resize(sum.len().max(polynomial.len() + shift), BigUint::ZERO);
    for (total, term) in sum[shift..].iter_mut().zip(polynomial) {
        *total += term * factor;
    }
}

/// (`row` − `known`) / f(y, 0) for the class with these `roles`, which is exact.
fn divide(row: &[BigUint], known: &[BigUint], roles: &[Role]) -> Polynomial {
    let head = roles.get(1).filter(|role| role.pairs == 0);
    let mut quotient: Polynomial = Vec::with_capacity(row.len());
    for (term, known) in row.iter().zip(known) {
        let mut rest = term - known;
        if let (Some(head), Some(previous)) = (head, quotient.last()) {
            rest -= previous * &head.orders;
        }
        quotient.push(rest / &roles[0].orders);
    }
    while quotient.last() == Some(&BigUint::ZERO) {
        quotient.pop();
    }
    quotient
}
