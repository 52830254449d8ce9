//! One step of a walk through a random tree, without a branch on the number of children.
//!
//! That number is what the processor cannot foresee.

use std::hint::select_unpredictable;

/// So many numbers are copied at once.
const WIDTH: usize = 8;

/// Some numbers that are pushed on a stack together, again and again.
#[derive(Clone, Debug)]
pub struct Burst {
    /// The last to be popped comes first.
    numbers: Box<[u32]>,
    /// As many of them as fit, and then zeros.
    padded: [u32; WIDTH],
    /// The first to be popped, if there is any.
    top: u32,
}

impl Burst {
    /// The `numbers`, in the order in which they are to be popped.
    pub fn new(mut numbers: Vec<u32>) -> Self {
        let top = numbers.first().copied().unwrap_or(0);
        numbers.reverse();
        let padded = std::array::from_fn(|i| numbers.get(i).copied().unwrap_or(0));
        Self { numbers: numbers.into(), padded, top }
    }

    /// Pushes the numbers.
    pub fn push(&self, stack: &mut Vec<u32>) {
        stack.extend_from_slice(&self.numbers);
    }

    /// Pushes the numbers on a `stack` that is not empty, and pops one.
    #[inline(always)]
    pub fn push_and_pop(&self, stack: &mut Vec<u32>) -> u32 {
        // Reading back what has just been written would hold up the next step.
        let next = select_unpredictable(self.numbers.is_empty(), stack[stack.len() - 1], self.top);
        let height = stack.len() + self.numbers.len() - 1;
        if self.numbers.len() <= WIDTH {
            stack.extend_from_slice(&self.padded);
        } else {
            self.push(stack);
        }
        stack.truncate(height);
        next
    }
}
