//! Rewriting classes so that each text has finitely many derivations, and the same texts remain.
//!
//! Real grammars have two ways to go on for ever without a character. Write A⁺ for the objects of
//! A that are not empty.
//!
//! - A repetition of what may be empty, `*[x]`, becomes a repetition of its A⁺.
//! - In `S = S S / "(" S ")" / ""`, an S can be the whole of an S. The classes that can be the whole
//!   of each other form a *knot*, and all have the same texts. They become 1 + K, or K, where K has
//!   each way in which one of them is more than a single member of the knot.

use crate::compile::{Draft, checks};
use crate::limits::MAX_SYMBOLS;
use crate::{Class, Node, SpecError};

/// Afterwards, a class with objects uses only classes with objects.
pub(super) fn rewrite(drafts: &mut Vec<Draft>) -> Result<(), SpecError> {
    let least = checks::least_sizes(drafts);
    checks::drop_impossible(drafts, &least);
    let may_be_empty: Vec<bool> = least.iter().map(|&size| size == 0).collect();
    let knots = knots(drafts, &least);
    let written = drafts.len();
    let nonempty = vec![None; written];
    let mut rewriter = Rewriter { drafts, may_be_empty, nonempty, pending: Vec::new(), symbols: 0 };
    rewriter.untie(&knots)?;
    for class in 0..written {
        rewriter.repeat_only_nonempty(class);
    }
    while let Some((class, nonempty)) = rewriter.pending.pop() {
        rewriter.drafts[nonempty.index()].node = rewriter.without_empty(class)?;
    }
    let least = checks::least_sizes(drafts);
    checks::drop_impossible(drafts, &least);
    Ok(())
}

/// An arrow leads from each class to the parts that can be the whole of its text. Gives the
/// strongly connected components that have a cycle, by Kosaraju's algorithm. Each is sorted.
fn knots(drafts: &[Draft], least: &[u64]) -> Vec<Vec<Class>> {
    let may_be_empty = |class: &Class| least[class.index()] == 0;
    let lone_parts = |draft| checks::parts_of_equal_size(draft, least, may_be_empty);
    let parts = Vec::from_iter(drafts.iter().map(lone_parts));
    let mut wholes = vec![Vec::new(); drafts.len()];
    // A search in depth lists each class after all that it leads to, cycles apart.
    let (mut finished, mut is_open) = (Vec::new(), vec![false; drafts.len()]);
    let mut stack = Vec::from_iter((0..drafts.len()).map(|class| (Class::new(class), false)));
    while let Some((class, is_finished)) = stack.pop() {
        if is_finished {
            finished.push(class);
        } else if !std::mem::replace(&mut is_open[class.index()], true) {
            stack.push((class, true));
            for &part in &parts[class.index()] {
                wholes[part.index()].push(class);
                stack.push((part, false));
            }
        }
    }
    // Against the arrows and from the last, a search cannot leave its component.
    let mut knots = Vec::new();
    for root in finished.into_iter().rev() {
        let (mut component, mut stack) = (Vec::new(), vec![root]);
        while let Some(class) = stack.pop() {
            if std::mem::replace(&mut is_open[class.index()], false) {
                component.push(class);
                stack.extend(&wholes[class.index()]);
            }
        }
        if component.len() > 1 || (component == [root] && parts[root.index()].contains(&root)) {
            component.sort_unstable();
            knots.push(component);
        }
    }
    knots
}

struct Rewriter<'a> {
    drafts: &'a mut Vec<Draft>,
    may_be_empty: Vec<bool>,
    /// For each class A that may be empty, A⁺ once it has been asked for.
    nonempty: Vec<Option<Class>>,
    /// Each A whose A⁺ is yet to be filled in, with that class.
    pending: Vec<(Class, Class)>,
    symbols: usize,
}

impl Rewriter<'_> {
    /// A new class, written where `origin` is.
    fn add(&mut self, origin: Class, node: Node, may_be_empty: bool) -> Class {
        self.drafts.push(self.drafts[origin.index()].part(node));
        self.may_be_empty.push(may_be_empty);
        self.nonempty.push(None);
        Class::new(self.drafts.len() - 1)
    }

    fn product(&mut self, origin: Class, factors: Vec<Class>) -> Result<Class, SpecError> {
        self.symbols += factors.len();
        let (place, what) = (self.drafts[origin.index()].place, "the number of symbols");
        SpecError::check_limit(place, what, self.symbols, MAX_SYMBOLS)?;
        if let [only] = factors[..] {
            return Ok(only);
        }
        let may_be_empty = factors.iter().all(|factor| self.may_be_empty[factor.index()]);
        Ok(self.add(origin, Node::Product(factors), may_be_empty))
    }

    /// A⁺, for the `class` A.
    fn nonempty(&mut self, class: Class) -> Class {
        if !self.may_be_empty[class.index()] {
            return class;
        }
        if let Some(known) = self.nonempty[class.index()] {
            return known;
        }
        let nonempty = self.add(class, Node::Epsilon, false);
        self.drafts[nonempty.index()].written = self.drafts[class.index()].written.clone();
        self.nonempty[class.index()] = Some(nonempty);
        self.pending.push((class, nonempty));
        nonempty
    }

    /// The node of A⁺, for a `class` A that may be empty.
    fn without_empty(&mut self, class: Class) -> Result<Node, SpecError> {
        Ok(match self.drafts[class.index()].node.clone() {
            Node::Collection { kind, member, max, .. } => {
                Node::Collection { kind, member, min: 1, max }
            }
            _ => Node::Union(self.ways(class, &[])?),
        })
    }

    /// The disjoint ways in which `class` is neither empty nor a single member of `knot`.
    fn ways(&mut self, class: Class, knot: &[Class]) -> Result<Vec<Class>, SpecError> {
        let is_in_knot = |class: &Class| knot.binary_search(class).is_ok();
        let mut ways = Vec::new();
        match self.drafts[class.index()].node.clone() {
            Node::Union(branches) => {
                let others = branches.into_iter().filter(|branch| !is_in_knot(branch));
                ways.extend(others.map(|branch| self.nonempty(branch)));
            }
            // One way for each factor that can be the first with a character.
            Node::Product(factors) => {
                for (i, first) in factors.iter().enumerate() {
                    let mut rest = factors[i + 1..].to_vec();
                    if is_in_knot(first) {
                        let all = self.product(class, rest)?;
                        rest = vec![self.nonempty(all)];
                    }
                    rest.insert(0, self.nonempty(*first));
                    ways.push(self.product(class, rest)?);
                    if !self.may_be_empty[first.index()] {
                        break;
                    }
                }
            }
            // Only a knot gets here with a repetition, whose member is then in it too.
            Node::Collection { kind, member, max, .. } if max != Some(1) => {
                let member = self.nonempty(member);
                ways.push(self.add(class, Node::Collection { kind, member, min: 2, max }, false));
            }
            _ => {}
        }
        Ok(ways)
    }

    fn untie(&mut self, knots: &[Vec<Class>]) -> Result<(), SpecError> {
        // Every K comes first, since one knot may use the A⁺ of another.
        let mut untied = Vec::new();
        for knot in knots {
            let whole = self.add(knot[0], Node::Epsilon, false);
            for class in knot {
                self.nonempty[class.index()] = Some(whole);
            }
            untied.push(whole);
        }
        for (knot, whole) in knots.iter().zip(untied) {
            let mut ways = Vec::new();
            for &class in knot {
                ways.extend(self.ways(class, knot)?);
                self.drafts[class.index()].node = if self.may_be_empty[class.index()] {
                    Node::Union(vec![self.add(class, Node::Epsilon, true), whole])
                } else {
                    Node::Product(vec![whole])
                };
            }
            self.drafts[whole.index()].node = Node::Union(ways);
        }
        Ok(())
    }

    /// If `class` repeats what may be empty, leaves the empty members out.
    fn repeat_only_nonempty(&mut self, class: usize) {
        if let Node::Collection { kind, member, max, .. } = self.drafts[class].node
            && self.may_be_empty[member.index()]
        {
            let member = self.nonempty(member);
            self.drafts[class].node = Node::Collection { kind, member, min: 0, max };
        }
    }
}
