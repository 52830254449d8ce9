//! Earley's parser (1970), on the classes of the normal form and the bytes of a word.
//!
//! A [`Call`] looks for an object of one class from one position. An [`Item`] says that a call has
//! found so many children, up to some later position. The positions are visited in order. At each,
//! an item that lacks a child *waits* for a call that starts there, and an item that is done
//! *advances* those that wait for its call. Each item keeps every [`Way`] in which it arose, so the
//! chart holds all the derivations of the word. Sets and cycles are read as sequences.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::lookahead::{END, Lookahead};
use crate::limits::{MAX_PARSE_STEPS, PARSE_STEPS_PER_BYTE};
use crate::{Class, Node, Spec};

/// In place of the number of a call, an item or a way: there is none.
pub(super) const NONE: u32 = u32::MAX;

/// In place of a number of children: the object is complete.
const DONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Call {
    pub class: Class,
    pub start: usize,
    /// The last of the [`Waiter`]s for it.
    waiter: u32,
    /// The last of its items.
    item: u32,
    /// The item that has found it empty, once that has advanced the waiters of the time.
    empty: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Item {
    pub call: u32,
    /// A collection without an upper bound stops counting at its lower one.
    children: u32,
    /// The way in which it first arose, which leads only to earlier items.
    pub way: u32,
    /// The item of the same call before this one.
    earlier: u32,
}

/// An item is the item `before` and then a `child` that is done. Either may be [`NONE`].
#[derive(Clone, Copy)]
pub(super) struct Way {
    pub before: u32,
    pub child: u32,
    /// Another way to the same item.
    pub other: u32,
}

#[derive(Clone, Copy)]
struct Waiter {
    item: u32,
    earlier: u32,
}

#[derive(Default)]
pub(super) struct Chart {
    pub calls: Vec<Call>,
    pub items: Vec<Item>,
    pub ways: Vec<Way>,
    /// The item that covers the whole word.
    pub root: u32,
}

pub(super) enum Stop {
    /// No word goes on as this one does from that byte.
    At(usize),
    Limit,
}

#[derive(Clone, Debug)]
pub(super) struct Parser {
    pub spec: Spec,
    pub separator: String,
    lookahead: Lookahead,
}

impl Parser {
    pub fn new(spec: &Spec, separator: &str) -> Self {
        Self { spec: spec.clone(), separator: separator.into(), lookahead: Lookahead::new(spec) }
    }

    pub fn parse(&self, word: &str) -> Result<Chart, Stop> {
        let mut run = Run {
            parser: self,
            word,
            chart: Chart::default(),
            waiters: Vec::new(),
            latest_calls: vec![NONE; self.spec.classes().len()],
            scanned: BinaryHeap::new(),
            position: 0,
            first_item: 0,
            steps: 0,
        };
        run.chart.root = run.fill()?;
        Ok(run.chart)
    }
}

struct Run<'a> {
    parser: &'a Parser,
    word: &'a str,
    chart: Chart,
    waiters: Vec<Waiter>,
    /// For each class.
    latest_calls: Vec<u32>,
    /// The calls of atoms that match, each after the position at which it ends.
    scanned: BinaryHeap<Reverse<(usize, u32)>>,
    position: usize,
    /// The items from this one on end at the `position`.
    first_item: u32,
    steps: usize,
}

impl Run<'_> {
    /// Gives the item that covers the whole word.
    fn fill(&mut self) -> Result<u32, Stop> {
        // No list is longer than the number of steps, so 32 bits number them all.
        let more_steps = self.word.len().saturating_mul(PARSE_STEPS_PER_BYTE);
        let max_steps = MAX_PARSE_STEPS.saturating_add(more_steps).min(NONE as usize / 4);
        let root = self.call(self.parser.spec.start());
        let mut next_item = 0;
        loop {
            while (next_item as usize) < self.chart.items.len() {
                self.visit(next_item);
                next_item += 1;
                if self.steps > max_steps {
                    return Err(Stop::Limit);
                }
            }
            let Some(&Reverse((end, _))) = self.scanned.peek() else { break };
            (self.position, self.first_item) = (end, next_item);
            while let Some(&Reverse((own_end, call))) = self.scanned.peek()
                && own_end == end
            {
                self.scanned.pop();
                self.add(call, DONE, [NONE, NONE]);
            }
        }
        let whole = self.find(root, DONE).filter(|_| self.position == self.word.len());
        whole.ok_or(Stop::At(self.position))
    }

    fn next_byte(&self) -> u8 {
        self.word.as_bytes().get(self.position).copied().unwrap_or(END)
    }

    fn visit(&mut self, item: u32) {
        let Item { call, children, .. } = self.chart.items[item as usize];
        if children == DONE {
            return self.complete(call, item);
        }
        let (parser, children) = (self.parser, children as usize);
        match *parser.spec.node(self.chart.calls[call as usize].class) {
            Node::Union(ref branches) => {
                for &branch in branches {
                    self.wait(item, branch);
                }
            }
            Node::Collection { member, min, max, .. } => {
                if children >= min {
                    self.add(call, DONE, [item, NONE]);
                }
                if max != Some(children) {
                    self.wait(item, member);
                }
            }
            ref product => match product.parts().get(children) {
                Some(&factor) => self.wait(item, factor),
                None => self.add(call, DONE, [item, NONE]),
            },
        }
    }

    /// The call of `class` at this position, which is started if it is new.
    fn call(&mut self, class: Class) -> u32 {
        let latest = self.latest_calls[class.index()];
        if latest != NONE && self.chart.calls[latest as usize].start == self.position {
            return latest;
        }
        let (call, start) = (self.chart.calls.len() as u32, self.position);
        self.chart.calls.push(Call { class, start, waiter: NONE, item: NONE, empty: NONE });
        self.latest_calls[class.index()] = call;
        let spec = &self.parser.spec;
        if spec.characters(class).is_none() && !matches!(spec.node(class), Node::Atom(_)) {
            self.add(call, 0, [NONE, NONE]);
        } else if let Some(end) = self.scan(class) {
            self.scanned.push(Reverse((end, call)));
        }
        call
    }

    /// Where the next atom starts, if the `atom` stands at this position.
    fn scan(&self, atom: Class) -> Option<usize> {
        let (spec, text) = (&self.parser.spec, &self.word[self.position..]);
        let after = match spec.characters(atom) {
            Some(set) => text.strip_prefix(|c| set.contains(c))?,
            None => text.strip_prefix(spec.name(atom))?,
        };
        if after.is_empty() {
            return Some(self.word.len());
        }
        let rest = after.strip_prefix(&self.parser.separator).filter(|rest| !rest.is_empty())?;
        Some(self.word.len() - rest.len())
    }

    fn wait(&mut self, item: u32, class: Class) {
        if !self.parser.lookahead.may_start(class, self.next_byte()) {
            return;
        }
        self.steps += 1;
        let call = self.call(class);
        let Call { waiter, empty, .. } = &mut self.chart.calls[call as usize];
        self.waiters.push(Waiter { item, earlier: *waiter });
        *waiter = self.waiters.len() as u32 - 1;
        // An empty object may have been found before this item asked for it.
        let empty = *empty;
        if empty != NONE {
            self.advance(item, empty);
        }
    }

    fn complete(&mut self, call: u32, done: u32) {
        let call = &mut self.chart.calls[call as usize];
        if call.start == self.position {
            call.empty = done;
        }
        let mut waiter = call.waiter;
        while waiter != NONE {
            let Waiter { item, earlier } = self.waiters[waiter as usize];
            self.advance(item, done);
            waiter = earlier;
        }
    }

    fn advance(&mut self, item: u32, child: u32) {
        let Item { call, children, .. } = self.chart.items[item as usize];
        let children = match *self.parser.spec.node(self.chart.calls[call as usize].class) {
            Node::Collection { min, max: None, .. } => (children + 1).min(min as u32),
            Node::Collection { .. } => children + 1,
            Node::Product(ref factors) if children as usize + 1 < factors.len() => children + 1,
            _ => DONE,
        };
        self.add(call, children, [item, child]);
    }

    /// The item of `call` that has so many `children` at this position.
    fn find(&mut self, call: u32, children: u32) -> Option<u32> {
        let mut item = self.chart.calls[call as usize].item;
        while item != NONE && item >= self.first_item {
            if self.chart.items[item as usize].children == children {
                return Some(item);
            }
            item = self.chart.items[item as usize].earlier;
            self.steps += 1;
        }
        None
    }

    /// Records a way to an item, which may be new.
    fn add(&mut self, call: u32, children: u32, [before, child]: [u32; 2]) {
        self.steps += 1;
        let class = self.chart.calls[call as usize].class;
        if children == DONE && !self.parser.lookahead.may_end(class, self.next_byte()) {
            return;
        }
        let (way, mut other) = (self.chart.ways.len() as u32, NONE);
        if let Some(known) = self.find(call, children) {
            let first = self.chart.items[known as usize].way;
            other = std::mem::replace(&mut self.chart.ways[first as usize].other, way);
        } else {
            let item = self.chart.items.len() as u32;
            let earlier = std::mem::replace(&mut self.chart.calls[call as usize].item, item);
            self.chart.items.push(Item { call, children, way, earlier });
        }
        self.chart.ways.push(Way { before, child, other });
    }
}
