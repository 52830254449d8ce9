//! The finished parts of a value that is being built.
//!
//! A value is built from its last node in preorder to its first. So when the turn of a node comes,
//! its children are on top of a stack, the first one uppermost, and nothing needs to recurse. As
//! they have different types, each derived class keeps its part of that stack in a `Vec` of its own.
//! An option or a list leaves only its choice there, above its contents, and is built with the
//! derived value that holds it.

use std::any::Any;

use bijecta_core::{Distribution, Rng};

use super::source::Source;

/// The least length, and the greatest if there is one.
pub type Length = (usize, Option<usize>);

/// The least and the greatest length of a string, or of a list within a key.
pub(super) fn lengths((min, max): Length) -> (usize, usize) {
    /// How much longer than the least it may be, unless it has a greatest.
    const SPREAD: usize = 8;
    (min, max.unwrap_or(min.saturating_add(SPREAD)))
}

/// A derived type.
pub trait Composite: Sized + 'static {
    /// The number of variants that are drawn.
    const VARIANTS: usize;

    /// The value with this variant, whose fields it takes from `parts`.
    fn assemble(choice: usize, parts: &mut Parts<'_>) -> Self;
}

/// A [`Composite`] with its type erased.
#[derive(Clone, Copy, Debug)]
pub(super) struct Builder {
    new_stack: fn() -> Box<dyn Any>,
    /// Assembles a node of a class with a choice, and leaves it among the parts.
    pub build: fn(&mut Parts<'_>, u32, u32),
}

impl Builder {
    pub fn of<T: Composite>() -> Self {
        Self {
            new_stack: || Box::new(Vec::<T>::new()),
            build: |parts, class, choice| {
                let value = T::assemble(choice as usize, parts);
                parts.stack(class).push(value);
                parts.finished.push(class);
            },
        }
    }
}

/// The values that wait for their parents, and the source of the payloads.
#[derive(Debug)]
pub struct Parts<'a> {
    stacks: Vec<Box<dyn Any>>,
    /// The class of each waiting value, and the choice of each waiting option or list.
    pub(super) finished: Vec<u32>,
    pub(super) source: Source<'a>,
}

impl<'a> Parts<'a> {
    /// No values yet, for classes with these `builders`.
    pub(super) fn new(builders: &[Option<Builder>], source: Source<'a>) -> Self {
        let stack = |builder: &Option<Builder>| match builder {
            Some(builder) => (builder.new_stack)(),
            None => Box::new(()),
        };
        Self { stacks: builders.iter().map(stack).collect(), finished: Vec::new(), source }
    }

    #[inline(always)]
    fn stack<T: 'static>(&mut self, class: u32) -> &mut Vec<T> {
        let stack = self.stacks[class as usize].downcast_mut();
        stack.expect("a type takes its parts in the order in which it describes them")
    }

    /// The next finished value.
    #[inline(always)]
    pub fn pop<T: Composite>(&mut self) -> T {
        if self.source.is_in_key {
            return self.within_key();
        }
        let class = self.finished.pop().expect("children are built before their parent");
        self.stack(class).pop().expect("each finished value is on the stack of its class")
    }

    /// A key is one payload, so its shape is drawn on the spot.
    #[cold]
    #[inline(never)]
    fn within_key<T: Composite>(&mut self) -> T {
        T::assemble(self.choice((0, Some(T::VARIANTS - 1))), self)
    }

    /// The branch of the next option, or the length of the next list, which is within `bounds`.
    #[inline(always)]
    pub(super) fn choice(&mut self, bounds: Length) -> usize {
        if self.source.is_in_key {
            let (min, max) = lengths(bounds);
            return min + self.source.up_to((max - min) as u64) as usize;
        }
        self.finished.pop().expect("children come before their parent") as usize
    }

    /// The source, ready for the next payload.
    #[inline(always)]
    pub(super) fn payload(&mut self) -> &mut Source<'a> {
        self.source.begin_payload();
        &mut self.source
    }

    /// A field with `with = draw`.
    #[inline]
    pub fn with<T>(&mut self, draw: impl FnOnce(&mut dyn Rng) -> T) -> T {
        draw(self.payload())
    }

    /// A field with `distribution = distribution`.
    #[inline]
    pub fn distributed<T>(&mut self, distribution: impl Distribution<T>) -> T {
        distribution.sample(self.payload())
    }
}
