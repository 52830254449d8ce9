//! Maps and sets.
//!
//! A map has the shape of the list of its values. Each key is one payload, whatever its type, and
//! is drawn again until it is new. So no entry is lost, and the size stays exact.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::hash::{BuildHasher, Hash};

use bijecta_core::Stream;

use super::decomposable::{ANY_LENGTH, Bounded, Decomposable};
use super::parts::{Length, Parts};
use super::schema::{Schema, Shape, name_of};
use super::source::Source;

/// If there are no more keys than this, their number bounds the length of the map.
const FEW_KEYS: usize = 256;

/// Those keys are taken to be all once so many draws in a row bring no other.
const REPEATS_TO_COUNT: usize = 10_000;

/// A map that has drawn so many keys in a row without a new one is full.
const REPEATS_TO_FILL: u64 = 1_000_000;

/// Without a generator, so many simple keys are tried before arbitrary ones.
const SIMPLE_KEYS: u64 = 64;

/// The shape of a map. `is_new` must remember the keys that it is given.
fn describe<K: Decomposable, V: Decomposable>(
    schema: &mut Schema,
    (min, max): Length,
    is_new: impl FnMut(K) -> bool,
) -> Shape {
    if let Err(reason) = check_keys::<K>(schema) {
        schema.refuse(reason);
        return Shape::new();
    }
    let keys = count_keys(is_new);
    if let Some(keys) = keys.filter(|&keys| keys < min) {
        let name = name_of::<K>();
        schema.refuse(format!("a `len` asks for {min} keys, and {name} has {keys}; lower it"));
        return Shape::new();
    }
    let entry = [schema.payload(), V::describe(schema)].concat();
    schema.list(entry, min, max.into_iter().chain(keys).min())
}

/// Refuses keys that cannot be drawn without a size.
fn check_keys<K: Decomposable>(outer: &Schema) -> Result<(), String> {
    const FIX: &str = "use a `Vec` of the entries, or draw the field `with` a function";
    let name = name_of::<K>();
    if outer.is_of_keys {
        return Err(format!("a key holds a map or a set of {name}; {FIX}"));
    }
    let mut schema = Schema::new();
    schema.is_of_keys = true;
    K::describe(&mut schema);
    if schema.is_recursive {
        return Err(format!(
            "{name} is recursive, so it cannot be the key of a map or a set; {FIX}"
        ));
    }
    schema.fault.map_or(Ok(()), Err)
}

/// The number of keys, if they are few. It is found by drawing, with a fixed seed, since a field
/// may have a function of its own.
fn count_keys<K: Decomposable>(mut is_new: impl FnMut(K) -> bool) -> Option<usize> {
    let rng = &mut Stream::new(0, 0);
    let mut parts = Parts::new(&[], Source::of_keys(Some(rng), None));
    for keys in 0..=FEW_KEYS {
        if !(0..REPEATS_TO_COUNT).any(|_| is_new(K::take(&mut parts))) {
            return Some(keys);
        }
    }
    None
}

/// The next key, unless none of so many `attempts` is new.
fn new_key<K: Decomposable>(
    parts: &mut Parts<'_>,
    attempts: u64,
    is_new: impl Fn(&K) -> bool,
) -> Option<K> {
    parts.payload().is_in_key = true;
    let draw = |attempt| if parts.source.is_dry() { spare_key(attempt) } else { K::take(parts) };
    let key = (0..attempts).map(draw).find(is_new);
    parts.source.is_in_key = false;
    key
}

/// A key for a value that is listed or shrunk: 0, 1, 2, …, or `""`, `"a"`, `"b"`, …
fn spare_key<K: Decomposable>(attempt: u64) -> K {
    let rng = &mut Stream::new(0, attempt);
    let source = match attempt {
        ..SIMPLE_KEYS => Source::of_keys(None, Some(vec![attempt, attempt.saturating_sub(1)])),
        _ => Source::of_keys(Some(rng), None),
    };
    K::take(&mut Parts::new(&[], source))
}

macro_rules! maps {
    ($map:ident, $set:ident $(with $hasher:ident)?; K: $($bounds:tt)+) => {
        impl<K, V $(, $hasher)?> Bounded for $map<K, V $(, $hasher)?>
        where
            V: Decomposable,
            K: Decomposable + $($bounds)+
        {
            fn describe_within(schema: &mut Schema, length: Length) -> Shape {
                let mut seen = $set::new();
                describe::<K, V>(schema, length, |key| seen.insert(key))
            }

            fn take_within(parts: &mut Parts<'_>, length: Length) -> Self {
                let (mut map, mut attempts) = (Self::default(), REPEATS_TO_FILL);
                for _ in 0..parts.choice(length) {
                    match (new_key(parts, attempts, |key| !map.contains_key(key)), V::take(parts)) {
                        (Some(key), value) => _ = map.insert(key, value),
                        (None, _) => attempts = 0,
                    }
                }
                map
            }
        }

        impl<K $(, $hasher)?> Bounded for $set<K $(, $hasher)?>
        where
            K: Decomposable + $($bounds)+
        {
            fn describe_within(schema: &mut Schema, length: Length) -> Shape {
                $map::<K, ()>::describe_within(schema, length)
            }

            fn take_within(parts: &mut Parts<'_>, length: Length) -> Self {
                $map::<K, ()>::take_within(parts, length).into_keys().collect()
            }
        }

        maps!(@any_length $map<K, V $(, $hasher)?>);
        maps!(@any_length $set<K $(, $hasher)?>);
    };
    (@any_length $type:ident<$($parameter:ident),+>) => {
        impl<$($parameter: 'static),+> Decomposable for $type<$($parameter),+>
        where
            Self: Bounded,
        {
            fn describe(schema: &mut Schema) -> Shape {
                Self::describe_within(schema, ANY_LENGTH)
            }

            fn take(parts: &mut Parts<'_>) -> Self {
                Self::take_within(parts, ANY_LENGTH)
            }
        }
    };
}

maps!(BTreeMap, BTreeSet; K: Ord);
maps!(HashMap, HashSet with S; K: Eq + Hash, S: BuildHasher + Default);
