//! The equations of a specification, in the order in which they are solved.

mod elimination;
mod equation;
mod graph;

use std::collections::BTreeSet;

use bijecta_spec::{Class, Collection, Node, Spec};
use elimination::elimination_order;
pub(crate) use equation::{Bounded, Equation, MAX_BOUND, POWERSET_TERMS};

/// The start class.
pub(crate) const ROOT: usize = 0;

/// A strongly connected set of classes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Component {
    /// In the order of [`System::order`].
    pub classes: Vec<usize>,
    /// Positions in `classes`, in the order in which linear systems eliminate them.
    pub elimination: Vec<usize>,
    pub is_recursive: bool,
    /// Whether no object uses two objects of this component side by side.
    pub is_linear: bool,
    /// The greatest j such that the root's value at x needs this component's at x^j; `usize::MAX`
    /// if there is none.
    pub reach: usize,
}

/// The classes that the start class uses, in breadth-first order.
#[derive(Clone, Debug)]
pub(crate) struct System {
    pub equations: Vec<Equation>,
    /// The name of each class in the specification.
    pub classes: Vec<Class>,
    /// A lower bound on the sizes of each class.
    pub least: Vec<u64>,
    /// Each class comes after enough of its parts to build one object.
    pub order: Vec<usize>,
    /// Each comes after those that it uses.
    pub components: Vec<Component>,
    /// The component of each class, and its position there.
    pub places: Vec<(usize, usize)>,
}

impl System {
    pub fn new(spec: &Spec) -> Self {
        let classes = spec.reachable();
        let mut equations = equations(spec, &classes);
        let order = graph::building_order(&equations, |_| false, |bounded| bounded.min > 0);
        drop_needless_symmetries(&mut equations, &order);

        let (numbers, count) = graph::strong_components(&equations);
        let mut components = vec![Component::default(); count];
        let mut places = vec![(0, 0); equations.len()];
        for &class in &order {
            let members = &mut components[numbers[class]].classes;
            places[class] = (numbers[class], members.len());
            members.push(class);
        }
        for component in &mut components {
            describe_recursion(component, &equations, &places);
        }
        let least = classes.iter().map(|&class| spec.least_size(class)).collect();
        let mut system = Self { equations, classes, least, order, components, places };
        system.find_reaches();
        system
    }

    /// Passes the reach down from the root. Each Pólya collection on the way multiplies it.
    fn find_reaches(&mut self) {
        self.components[self.places[ROOT].0].reach = 1;
        for number in (0..self.components.len()).rev() {
            let classes = self.components[number].classes.clone();
            let deepens_itself = |&class: &usize| {
                let equation = &self.equations[class];
                equation.powers_read() > 1 && self.places[equation.parts()[0]].0 == number
            };
            if classes.iter().any(deepens_itself) {
                self.components[number].reach = usize::MAX;
            }
            for class in classes {
                let equation = &self.equations[class];
                let reach = self.components[number].reach.saturating_mul(equation.powers_read());
                for &part in equation.parts() {
                    let below = &mut self.components[self.places[part].0];
                    below.reach = below.reach.max(reach);
                }
            }
        }
    }

    pub fn component(&self, class: usize) -> &Component {
        &self.components[self.places[class].0]
    }

    /// The class, the member and the bounds of each collection.
    pub fn collections(&self) -> impl Iterator<Item = (usize, usize, Bounded)> {
        self.equations.iter().enumerate().filter_map(|(class, equation)| match *equation {
            Equation::Collection(member, bounded) => Some((class, member, bounded)),
            _ => None,
        })
    }

    /// The same for the powersets alone.
    pub fn powersets(&self) -> impl Iterator<Item = (usize, usize, Bounded)> {
        self.collections().filter(|(.., bounded)| bounded.kind == Collection::Powerset)
    }

    /// The atoms that occur, each once.
    pub fn atoms(&self) -> Vec<usize> {
        let atoms = self.equations.iter().filter_map(|equation| match *equation {
            Equation::Atom(atom) => Some(atom),
            _ => None,
        });
        atoms.collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// Marks the `tops` and all that they use, without looking inside a class that `is_closed`.
    pub fn below(&self, tops: &[usize], is_closed: impl Fn(usize) -> bool) -> Vec<bool> {
        let (mut pending, mut seen) = (tops.to_vec(), vec![false; self.equations.len()]);
        while let Some(class) = pending.pop() {
            if !std::mem::replace(&mut seen[class], true) && !is_closed(class) {
                pending.extend(self.equations[class].parts());
            }
        }
        seen
    }

    /// Marks the classes whose objects can do without any class that `is_banned`. What a Pólya
    /// collection repeats does not count.
    pub fn avoiding(&self, is_banned: impl Fn(usize) -> bool) -> Vec<bool> {
        let needs_member = |bounded: &Bounded| bounded.min > 0 && !bounded.is_polya;
        let mut avoids = vec![false; self.equations.len()];
        for class in graph::building_order(&self.equations, is_banned, needs_member) {
            avoids[class] = true;
        }
        avoids
    }

    /// Whether no object of the root holds two objects of `class`.
    pub fn occurs_at_most_once(&self, class: usize) -> bool {
        // The most occurrences in an object of each class, where 2 stands for any more.
        let mut most = vec![0; self.equations.len()];
        most[class] = 1;
        for component in &self.components[self.places[class].0..] {
            let parts = component.classes.iter().flat_map(|&c| self.equations[c].parts());
            let counts = parts.map(|&part| most[part]);
            let count = match self.equations[component.classes[0]] {
                Equation::Union(_) if !component.is_recursive => counts.max().unwrap_or(0),
                Equation::Product(_) if !component.is_recursive => counts.sum(),
                _ => 2 * counts.sum::<usize>(),
            };
            for &member in &component.classes {
                most[member] = most[member].max(count).min(2);
            }
        }
        most[ROOT] <= 1
    }

    /// An upper bound on the sizes of the root; `u64::MAX` if they have none below that.
    pub fn largest(&self) -> u64 {
        let mut largest = vec![u64::MAX; self.equations.len()];
        // A bound on the number of objects, which limits the members of a powerset.
        let mut counts = vec![u64::MAX; self.equations.len()];
        for component in self.components.iter().filter(|component| !component.is_recursive) {
            let class = component.classes[0];
            let parts = self.equations[class].parts().iter();
            let (sizes, numbers) = (parts.clone().map(|&p| largest[p]), parts.map(|&p| counts[p]));
            (largest[class], counts[class]) = match self.equations[class] {
                Equation::Atom(_) => (1, 1),
                Equation::Union(_) => {
                    (sizes.max().unwrap_or(0), numbers.fold(0, u64::saturating_add))
                }
                Equation::Product(_) => {
                    (sizes.fold(0, u64::saturating_add), numbers.fold(1, u64::saturating_mul))
                }
                Equation::Collection(member, Bounded { kind, max, .. }) => {
                    let mut most = max.map_or(u64::MAX, |max| max as u64);
                    if kind == Collection::Powerset {
                        most = most.min(counts[member]);
                    }
                    let exponent = most.min(u64::BITS.into()) as u32;
                    let count = counts[member].saturating_add(1).saturating_pow(exponent);
                    (largest[member].saturating_mul(most), count)
                }
            };
        }
        largest[ROOT]
    }

    /// All sizes of the root differ from its least by a multiple of this positive number.
    ///
    /// Any object comes from a least one by taking other branches and more members.
    pub fn period(&self) -> u64 {
        let mut period = 0;
        for (class, equation) in self.equations.iter().enumerate() {
            for &part in equation.parts() {
                let difference = match equation {
                    Equation::Union(_) => self.least[part] - self.least[class],
                    Equation::Collection(_, b) if b.max != Some(b.min) => self.least[part],
                    _ => 0,
                };
                period = num_integer::gcd(period, difference);
            }
        }
        period.max(1)
    }
}

/// The equation of each of `classes`, which are all that they use.
fn equations(spec: &Spec, classes: &[Class]) -> Vec<Equation> {
    let mut numbers = vec![0; spec.classes().len()];
    for (number, class) in classes.iter().enumerate() {
        numbers[class.index()] = number;
    }
    let number = |class: &Class| numbers[class.index()];
    let equation = |&class: &Class| match *spec.node(class) {
        Node::Epsilon => Equation::Product(Vec::new()),
        Node::Atom(atom) => Equation::Atom(atom),
        Node::Union(ref parts) => Equation::Union(parts.iter().map(number).collect()),
        Node::Product(ref parts) => Equation::Product(parts.iter().map(number).collect()),
        Node::Collection { kind, member, min, max } => {
            let is_polya = !spec.is_labelled() && kind != Collection::Sequence;
            Equation::Collection(number(&member), Bounded { kind, min, max, is_polya })
        }
    };
    classes.iter().map(equation).collect()
}

/// A multiset or an unlabelled cycle of a class with one object is a sequence: the number of its
/// members says all.
fn drop_needless_symmetries(equations: &mut [Equation], order: &[usize]) {
    let mut has_one_object = vec![false; equations.len()];
    for &class in order {
        has_one_object[class] = match &equations[class] {
            Equation::Atom(_) => true,
            Equation::Product(parts) => parts.iter().all(|&part| has_one_object[part]),
            _ => false,
        };
    }
    for equation in equations {
        if let Equation::Collection(member, bounded) = equation
            && bounded.is_polya
            && bounded.kind != Collection::Powerset
            && has_one_object[*member]
        {
            (bounded.kind, bounded.is_polya) = (Collection::Sequence, false);
        }
    }
}

/// Fills in how the classes of a `component` use each other.
fn describe_recursion(
    component: &mut Component,
    equations: &[Equation],
    places: &[(usize, usize)],
) {
    // The entries of the Jacobian matrix.
    let mut entries = Vec::new();
    component.is_linear = true;
    for (row, &class) in component.classes.iter().enumerate() {
        let before = entries.len();
        for &part in equations[class].parts() {
            if places[part].0 == places[class].0 {
                entries.push((row, places[part].1));
            }
        }
        let uses = entries.len() - before;
        component.is_linear &= match equations[class] {
            Equation::Product(_) => uses <= 1,
            Equation::Collection(_, bounded) => uses == 0 || bounded.max == Some(1),
            _ => true,
        };
    }
    component.is_recursive = !entries.is_empty();
    if component.is_recursive {
        component.elimination = elimination_order(component.classes.len(), entries.into_iter());
    }
}
