//! Maps and sets.
//!
//! A map has the shape of the list of its values. Each key is one payload, whatever its type, and
//! is drawn again until it is new. So no entry is lost, and the size stays exact.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::hash::{BuildHasher, Hash};

use super::decomposable::{ANY_LENGTH, Bounded, Decomposable};
use super::keys::{few_keys, most_keys, new_key};
use super::parts::{Length, Parts};
use super::schema::{Schema, Shape, name_of};

/// The shape of a map, or why there is none. `is_new` is that of [`few_keys`].
///
/// Few keys bound the length. Many do not, as a large bound is slow for every method; they limit
/// the size that may be asked for.
fn describe<K: Decomposable, V: Decomposable>(
    schema: &mut Schema,
    (min, max): Length,
    is_new: impl FnMut(K) -> bool,
) -> Result<Shape, String> {
    let most = most_keys::<K>(schema)?;
    let (few, name) = (few_keys(is_new), name_of::<K>());
    let keys = few.map_or(most, |few| few as u128);
    if keys < min as u128 {
        return Err(format!("a `len` asks for {min} keys, and {name} has {keys}; lower it"));
    }
    let max = max.into_iter().chain(few).min();
    if max.is_none_or(|max| keys < max as u128) {
        schema.exhaustible_keys.push((keys, name));
    }
    let entry = [schema.payload(), V::describe(schema)].concat();
    Ok(schema.list(entry, min, max))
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
                let shape = describe::<K, V>(schema, length, |key| seen.insert(key));
                shape.unwrap_or_else(|reason| schema.refuse(reason))
            }

            fn take_within(parts: &mut Parts<'_>, length: Length) -> Self {
                let mut map = Self::default();
                for _ in 0..parts.choice(length) {
                    let key = new_key(parts, |key| !map.contains_key(key));
                    map.insert(key, V::take(parts));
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
