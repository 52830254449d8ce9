//! The ways to read one node of a tree as an object of one class, found by backtracking.

use bijecta_core::Invalid;

use super::rule_tree::Spelling;
use super::view::TreeView;
use crate::{Class, Collection, Node};

/// A search may take so many steps for each symbol of the rules and each child or letter of the
/// node, which is ample unless it has to guess atoms or the rules are left-recursive, …
const STEPS_PER_PAIR: usize = 64;

/// … and so many in all.
const MAX_STEPS: usize = 20_000_000;

/// What is known of the atoms of a node that are still to be read.
#[derive(Clone, Copy)]
pub(super) enum Atoms<'a> {
    /// The rest of its name.
    Named(&'a str),
    /// If there are any, one has this label.
    WithLabel(u32),
    /// If there are any, their labels are lost.
    WithoutLabels,
    Unknown,
}

/// The choices of a term, as far as one node makes them.
#[derive(Clone, Copy)]
pub(super) enum Item {
    Choice(u32),
    Child { node: usize, reading: usize },
}

/// A node as an object of a class.
#[derive(Clone)]
pub(super) struct Reading {
    class: Class,
    pub items: Vec<Item>,
    /// Whether it could as well be another object of that class.
    pub is_ambiguous: bool,
}

/// How far both tapes have been read.
#[derive(Clone, Copy, Default)]
struct Progress {
    atoms: usize,
    children: usize,
}

/// What is to be read next. An object that `is_whole` is the node itself, and not part of it.
#[derive(Clone, Copy)]
enum Goal {
    Object {
        class: Class,
        is_whole: bool,
    },
    /// This branch of a union, or a later one.
    Branch {
        union: Class,
        branch: usize,
        is_whole: bool,
    },
    /// The end of a collection, or another member. The last one began at `since`.
    Rest {
        members: Members,
        since: Progress,
        follows_atomless: bool,
    },
    Member {
        members: Members,
        follows_atomless: bool,
    },
}

#[derive(Clone, Copy)]
struct Members {
    collection: Class,
    /// The position among the items of their number.
    slot: usize,
    taken: usize,
}

#[derive(Clone, Copy)]
struct State<'a> {
    /// The position of the first of a linked list of goals.
    goal: Option<usize>,
    atoms: Atoms<'a>,
    read: Progress,
    is_ambiguous: bool,
}

pub(super) struct Search<'a> {
    view: &'a TreeView,
    class: Class,
    children: &'a [usize],
    /// Each with the position of the one after it. Alternatives share the ends of their lists.
    goals: Vec<(Goal, Option<usize>)>,
    items: Vec<Item>,
    /// What is still to be tried, each with the numbers of goals and of items that it had.
    alternatives: Vec<(State<'a>, [usize; 2])>,
    steps_left: usize,
}

impl<'a> Search<'a> {
    /// The rules that the start class uses have so many `symbols`.
    pub fn new(
        view: &'a TreeView,
        class: Class,
        atoms: Atoms<'a>,
        children: &'a [usize],
        symbols: usize,
    ) -> Self {
        let letters = if let Atoms::Named(name) = atoms { name.len() } else { 0 };
        let steps = (STEPS_PER_PAIR * symbols).saturating_mul(1 + children.len() + letters);
        let start = State { goal: Some(0), atoms, read: Progress::default(), is_ambiguous: false };
        Self {
            view,
            class,
            children,
            goals: vec![(Goal::Object { class, is_whole: true }, None)],
            items: Vec::new(),
            alternatives: vec![(start, [1, 0])],
            steps_left: steps.min(MAX_STEPS),
        }
    }

    /// The next reading, given those of the nodes `below`.
    pub fn next_reading(&mut self, below: &[Vec<Reading>]) -> Result<Option<Reading>, Invalid> {
        'alternatives: while let Some((mut state, [goals, items])) = self.alternatives.pop() {
            self.goals.truncate(goals);
            self.items.truncate(items);
            while let Some(position) = state.goal {
                self.steps_left = self.steps_left.checked_sub(1).ok_or_else(|| {
                    Invalid::new("the tree leaves too much of the term open to determine it")
                })?;
                let goal;
                (goal, state.goal) = self.goals[position];
                if !self.pursue(goal, &mut state, below) {
                    continue 'alternatives;
                }
            }
            let has_atoms_left = matches!(state.atoms, Atoms::Named(rest) if !rest.is_empty());
            if !has_atoms_left && state.read.children == self.children.len() {
                let (class, items) = (self.class, self.items.clone());
                return Ok(Some(Reading { class, items, is_ambiguous: state.is_ambiguous }));
            }
        }
        Ok(None)
    }

    fn push(&mut self, goal: Goal, state: &mut State<'a>) {
        self.goals.push((goal, state.goal));
        state.goal = Some(self.goals.len() - 1);
    }

    fn leave_for_later(&mut self, goal: Goal, mut state: State<'a>) {
        self.push(goal, &mut state);
        self.alternatives.push((state, [self.goals.len(), self.items.len()]));
    }

    /// Takes one step towards `goal`, and says whether that was possible.
    fn pursue(&mut self, goal: Goal, state: &mut State<'a>, below: &[Vec<Reading>]) -> bool {
        let spec = &self.view.spec;
        match goal {
            Goal::Object { class, is_whole: false } if self.view.is_node(class) => {
                return self.read_child(class, state, below);
            }
            Goal::Object { class, is_whole } => return self.open(class, is_whole, state),
            Goal::Branch { union, branch, is_whole } => {
                let Some(&class) = spec.node(union).parts().get(branch) else { return false };
                self.leave_for_later(Goal::Branch { union, branch: branch + 1, is_whole }, *state);
                self.items.push(Item::Choice(branch as u32));
                self.push(Goal::Object { class, is_whole }, state);
            }
            Goal::Rest { members, since, follows_atomless } => {
                return self.close(members, since, follows_atomless, state);
            }
            Goal::Member { members, follows_atomless } => {
                let class = spec.node(members.collection).parts()[0];
                let members = Members { taken: members.taken + 1, ..members };
                self.push(Goal::Rest { members, since: state.read, follows_atomless }, state);
                self.push(Goal::Object { class, is_whole: false }, state);
            }
        }
        true
    }

    fn open(&mut self, class: Class, is_whole: bool, state: &mut State<'a>) -> bool {
        match *self.view.spec.node(class) {
            Node::Epsilon => {}
            Node::Atom(atom) => return self.read_atom(atom, state),
            Node::Union(_) => self.push(Goal::Branch { union: class, branch: 0, is_whole }, state),
            Node::Product(ref factors) => {
                let is_whole = is_whole && self.view.is_wrapper(class);
                for &class in factors.iter().rev() {
                    self.push(Goal::Object { class, is_whole }, state);
                }
            }
            Node::Collection { .. } => {
                let members = Members { collection: class, slot: self.items.len(), taken: 0 };
                self.items.push(Item::Choice(0));
                let rest = Goal::Rest { members, since: state.read, follows_atomless: false };
                self.push(rest, state);
            }
        }
        true
    }

    /// Ends a collection if its bounds allow that, and leaves a further member for later.
    fn close(
        &mut self,
        members: Members,
        since: Progress,
        follows_atomless: bool,
        state: &State<'a>,
    ) -> bool {
        let Node::Collection { kind, min, max, .. } = *self.view.spec.node(members.collection)
        else {
            unreachable!("only a collection has members");
        };
        // In a set, a member without atoms and one without children can change places unseen. Of
        // those two orders only one is tried.
        let is_set = !matches!(kind, Collection::Sequence | Collection::Cycle);
        if is_set && follows_atomless && state.read.children == since.children {
            return false;
        }
        if max.is_none_or(|max| members.taken < max) {
            let follows_atomless = members.taken > 0 && state.read.atoms == since.atoms;
            self.leave_for_later(Goal::Member { members, follows_atomless }, *state);
        }
        self.items[members.slot] = Item::Choice(members.taken as u32);
        members.taken >= min
    }

    fn read_child(&mut self, class: Class, state: &mut State<'a>, below: &[Vec<Reading>]) -> bool {
        let Some(&node) = self.children.get(state.read.children) else { return false };
        let Some(reading) = below[node].iter().position(|reading| reading.class == class) else {
            return false;
        };
        self.items.push(Item::Child { node, reading });
        state.read.children += 1;
        state.is_ambiguous |= below[node][reading].is_ambiguous;
        true
    }

    fn read_atom(&mut self, atom: usize, state: &mut State<'a>) -> bool {
        state.read.atoms += 1;
        match (state.atoms, &self.view.spelling) {
            (Atoms::Unknown, _) => {}
            (Atoms::WithLabel(label), _) => {
                self.items.push(Item::Choice(label));
                state.atoms = Atoms::WithoutLabels;
            }
            (Atoms::WithoutLabels, _) => state.is_ambiguous = true,
            (Atoms::Named(text), Spelling::Names(names)) => {
                state.atoms = match text.strip_prefix(&*names[atom]) {
                    Some("") => Atoms::Named(""),
                    Some(rest) if rest.starts_with(' ') => Atoms::Named(&rest[1..]),
                    _ => return false,
                };
            }
            (Atoms::Named(text), _) => {
                let (word, rest) = text.split_once(' ').unwrap_or((text, ""));
                let Ok(label @ 1..) = word.parse::<u32>() else { return false };
                self.items.push(Item::Choice(label));
                state.atoms = Atoms::Named(rest);
            }
        }
        true
    }
}
