//! The standard types that hold others.

use std::cell::{Cell, RefCell};
use std::collections::{LinkedList, VecDeque};
use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::{Arc, Mutex, RwLock};

use super::decomposable::{ANY_LENGTH, Bounded, Decomposable};
use super::parts::{Length, Parts};
use super::schema::{Schema, Shape};

/// The choices of an `Option` or a `Result`.
const EITHER: Length = (0, Some(1));

macro_rules! wrappers {
    ($($wrapper:ident)*) => {$(
        impl<T: Decomposable> Decomposable for $wrapper<T> {
            fn describe(schema: &mut Schema) -> Shape {
                T::describe(schema)
            }

            #[inline(always)]
            fn take(parts: &mut Parts<'_>) -> Self {
                Self::new(T::take(parts))
            }
        }
    )*};
}

wrappers!(Box Rc Arc Cell RefCell Mutex RwLock);

impl<T: ?Sized + 'static> Decomposable for PhantomData<T> {
    fn describe(_: &mut Schema) -> Shape {
        Shape::new()
    }

    fn take(_: &mut Parts<'_>) -> Self {
        Self
    }
}

impl Decomposable for () {
    fn describe(_: &mut Schema) -> Shape {
        Shape::new()
    }

    fn take(_: &mut Parts<'_>) {}
}

/// The tuple of these types, and each shorter one.
macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        impl<$first: Decomposable, $($rest: Decomposable),*> Decomposable for ($first, $($rest,)*) {
            fn describe(schema: &mut Schema) -> Shape {
                [$first::describe(schema), $($rest::describe(schema)),*].concat()
            }

            #[inline]
            fn take(parts: &mut Parts<'_>) -> Self {
                ($first::take(parts), $($rest::take(parts),)*)
            }
        }

        tuples!($($rest)*);
    };
}

tuples!(A B C D E F G H I J K L);

impl<T: Decomposable, const N: usize> Decomposable for [T; N] {
    fn describe(schema: &mut Schema) -> Shape {
        if N == 0 { Shape::new() } else { T::describe(schema).repeat(N) }
    }

    #[inline]
    fn take(parts: &mut Parts<'_>) -> Self {
        std::array::from_fn(|_| T::take(parts))
    }
}

impl<T: Decomposable> Decomposable for Option<T> {
    fn describe(schema: &mut Schema) -> Shape {
        let shapes = [Shape::new(), T::describe(schema)];
        schema.either::<Self>(shapes)
    }

    #[inline(always)]
    fn take(parts: &mut Parts<'_>) -> Self {
        if parts.choice(EITHER) == 0 { None } else { Some(T::take(parts)) }
    }
}

impl<T: Decomposable, E: Decomposable> Decomposable for Result<T, E> {
    fn describe(schema: &mut Schema) -> Shape {
        let shapes = [T::describe(schema), E::describe(schema)];
        schema.either::<Self>(shapes)
    }

    #[inline(always)]
    fn take(parts: &mut Parts<'_>) -> Self {
        if parts.choice(EITHER) == 0 { Ok(T::take(parts)) } else { Err(E::take(parts)) }
    }
}

macro_rules! sequences {
    ($($sequence:ty),*) => {$(
        impl<T: Decomposable> Bounded for $sequence {
            fn describe_within(schema: &mut Schema, (min, max): Length) -> Shape {
                let element = T::describe(schema);
                schema.list(element, min, max)
            }

            #[inline(always)]
            fn take_within(parts: &mut Parts<'_>, length: Length) -> Self {
                (0..parts.choice(length)).map(|_| T::take(parts)).collect()
            }
        }

        impl<T: Decomposable> Decomposable for $sequence {
            fn describe(schema: &mut Schema) -> Shape {
                Self::describe_within(schema, ANY_LENGTH)
            }

            #[inline(always)]
            fn take(parts: &mut Parts<'_>) -> Self {
                Self::take_within(parts, ANY_LENGTH)
            }
        }
    )*};
}

sequences!(Vec<T>, VecDeque<T>, LinkedList<T>, Box<[T]>, Rc<[T]>, Arc<[T]>);
