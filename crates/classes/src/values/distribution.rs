//! The values of a type, by size.

use std::fmt;
use std::marker::PhantomData;
use std::ops::RangeInclusive;
use std::sync::Arc;

use bijecta_core::{BigUint, Distribution, Error, Rng};
use bijecta_recursive::Tables;
use bijecta_spec::Term;

use super::decomposable::Decomposable;
use super::plan::{Plan, about};
use super::source::Source;
use crate::class::Class;
use crate::window::Window;

/// The values of a [`Decomposable`] type that have a given size, as a `rand` distribution.
///
/// A derived value has size 1, plus that of its fields. So has an element of a collection, unless
/// its type always has a size already. The *shape* of a value is its variants, options and lengths.
/// All shapes of one size are equally likely, unless variants have weights or frequencies. Numbers,
/// characters, strings and keys are *payloads*: they have no size, and are drawn independently.
///
/// Building a value does not recurse. Dropping it may: that is up to the type.
///
/// Drawing panics if a map or a set runs out of keys whose number could not be told from their
/// type, as when they come from a function. No value ever has another size than was asked for.
///
/// ```
/// use bijecta_classes::{Distribution, Stream, Values};
///
/// let lists = Values::<Vec<Option<u8>>>::with_size(10)?;
/// assert_eq!(lists.count()?, 1024_u32.into());
/// assert_eq!(lists.sample(&mut Stream::new(1, 0)).len(), 10);
/// # Ok::<(), bijecta_classes::Error>(())
/// ```
pub struct Values<T> {
    plan: Arc<Plan>,
    /// Its ends have values.
    sizes: RangeInclusive<usize>,
    shapes: Class,
    values: PhantomData<fn() -> T>,
}

impl<T: Decomposable> Values<T> {
    /// The values of exactly this `size`.
    ///
    /// # Errors
    ///
    /// As [`with_sizes`](Self::with_sizes).
    pub fn with_size(size: usize) -> Result<Self, Error> {
        Self::with_sizes(size..=size)
    }

    /// The values whose size is in a `window`. The law of the size is not specified, except that
    /// all shapes are equally likely if the type has finitely many.
    ///
    /// # Errors
    ///
    /// [`Error::Empty`] if the type has no value of such a size, with the nearest sizes. Others
    /// name the place of a type without a finite value or of an attribute that cannot be met, or
    /// say that the size is out of reach, or above the number of keys of a map without a `len`.
    pub fn with_sizes(window: RangeInclusive<usize>) -> Result<Self, Error> {
        let plan = Plan::of::<T>()?;
        let sizes = plan.sizes(window.clone()).map_err(|error| about(&plan.name, error))?;
        let query = plan.query.clone().with_sizes(window);
        let shapes = query.class().map_err(|error| about(&plan.name, error))?;
        Ok(Self { plan, sizes, shapes, values: PhantomData })
    }

    /// The number of shapes, whatever their weights.
    ///
    /// # Errors
    ///
    /// If the count tables would take too long or too much memory.
    pub fn count(&self) -> Result<BigUint, Error> {
        Ok(self.tables()?.counts().take(self.sizes.end() + 1).skip(*self.sizes.start()).sum())
    }

    /// One value of every shape, from the smallest, with the simplest payloads: 0, `false`, `""`.
    ///
    /// # Errors
    ///
    /// As [`count`](Self::count).
    pub fn iter(&self) -> Result<impl Iterator<Item = T> + use<T>, Error> {
        let plan = Arc::clone(&self.plan);
        let value = move |shape: Term| {
            T::take(&mut plan.assembly.build_all(shape.choices(), Source::new(None, Vec::new())))
        };
        Ok(Window::new(&self.tables()?, self.sizes.clone())?.into_terms()?.map(value))
    }

    fn tables(&self) -> Result<Tables, Error> {
        self.plan.query.tables(*self.sizes.end()).map_err(|error| about(&self.plan.name, error))
    }
}

impl<T: Decomposable> Distribution<T> for Values<T> {
    fn sample<R: Rng + ?Sized>(&self, mut rng: &mut R) -> T {
        let shape = self.shapes.sample_dyn(&mut rng);
        let source = Source::new(Some(&mut rng), Vec::new());
        T::take(&mut self.plan.assembly.build_all(shape.choices(), source))
    }
}

impl<T> Clone for Values<T> {
    fn clone(&self) -> Self {
        let (plan, sizes) = (Arc::clone(&self.plan), self.sizes.clone());
        Self { plan, sizes, shapes: self.shapes.clone(), values: PhantomData }
    }
}

impl<T> fmt::Debug for Values<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Values").field(&self.plan.name).field(&self.sizes).finish()
    }
}
