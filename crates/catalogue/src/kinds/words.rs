//! Words, walks and permutations.

use std::io::{self, Write};
use std::ops::Deref;
use std::str::FromStr;

use bijecta_core::Invalid;
use bijecta_draw::{Boundary, BoundedWalk, Draw, MAX_ELEMENTS};
use bijecta_words::walks::{PlaneWalk, Step};
use bijecta_words::{
    DyckPrefix, DyckWord, LineWalk, LukasiewiczWord, MotzkinPrefix, MotzkinStep, MotzkinWalk,
    MotzkinWord, Permutation, Shuffle,
};
use serde::de::DeserializeOwned;

use crate::field::Array;
use crate::forms::{Forms, Known};
use crate::kind::Shape;
use crate::notation::{from_listed, json_numbers, json_word};
use crate::object::Object;

const HEIGHTS: &str = "The height at the start, and after each step";

/// The steps of a plane walk, in the order of their numbers.
const PLANE_STEPS: [Step; 4] = [Step::Up, Step::Down, Step::Left, Step::Right];

/// The forms of a word of `u` and `d`.
fn line_word<T>(noun: &'static str, walk: fn(&T) -> &LineWalk) -> Forms<T>
where
    T: Object + Draw + FromStr<Err = Invalid> + DeserializeOwned,
{
    Forms::new(noun, json_word)
        .shape(Shape::Path)
        .pictures(MAX_ELEMENTS)
        .field("letters", "1 for each u and 0 for each d, as Sage has them", move |word| {
            Array::small(walk(word).bits().iter().map(i8::from))
        })
        .rebuilt_by(|numbers| {
            // The steps themselves, 1 and −1, are as good as the letters.
            let down = if numbers.contains(&-1) { -1 } else { 0 };
            spell(numbers, |number| match number {
                1 => Some("u".into()),
                _ if number == down => Some("d".into()),
                _ => None,
            })
        })
        .field("steps", "1 for each u and −1 for each d", move |word| {
            Array::small(walk(word).bits().iter().map(|up| if up { 1 } else { -1 }))
        })
        .field("heights", HEIGHTS, move |word| Array::wide(walk(word).heights()))
}

/// The forms of a word with flat steps.
fn motzkin_word<T>(noun: &'static str, walk: fn(&T) -> &MotzkinWalk) -> Forms<T>
where
    T: Object + Draw + FromStr<Err = Invalid> + DeserializeOwned,
{
    let number = |step: MotzkinStep| match step {
        MotzkinStep::Flat(color @ 1..) => i64::from(color) + 1,
        _ => step.rise(),
    };
    let letters = "1 for u, −1 for d, 0 for x, and 2, 3, … for the other flat letters y, z, …";
    Forms::new(noun, json_word)
        .shape(Shape::Path)
        .pictures(MAX_ELEMENTS)
        .field("letters", letters, move |word| Array::wide(walk(word).steps().map(number)))
        .rebuilt_by(|numbers| {
            spell(numbers, |number| match number {
                1 => Some("u".into()),
                -1 => Some("d".into()),
                0 => Some("x".into()),
                2.. => Some(format!("x{}", number - 1)),
                _ => None,
            })
        })
        .field("steps", "1 for each u, −1 for each d and 0 for each flat letter", move |word| {
            Array::small(walk(word).steps().map(|step| step.rise() as i8))
        })
        .field("heights", HEIGHTS, move |word| Array::wide(walk(word).heights()))
}

/// The word that has the `letter` of each of the `numbers`.
fn spell<T: FromStr<Err = Invalid>>(
    numbers: &[i64],
    letter: impl Fn(i64) -> Option<String>,
) -> Result<T, Invalid> {
    let mut text = String::with_capacity(numbers.len());
    for (place, &number) in (1_usize..).zip(numbers) {
        let stranger = || Invalid::new(format!("item {place}, {number}, stands for no letter"));
        text += &letter(number).ok_or_else(stranger)?;
    }
    text.parse()
}

impl Known for LineWalk {
    fn forms() -> Forms<Self> {
        line_word("a word of u and d", |walk| walk)
    }
}

impl Known for DyckWord {
    fn forms() -> Forms<Self> {
        line_word("a Dyck word", Deref::deref)
    }
}

impl Known for DyckPrefix {
    fn forms() -> Forms<Self> {
        line_word("a Dyck prefix", Deref::deref)
    }
}

impl Known for MotzkinWalk {
    fn forms() -> Forms<Self> {
        motzkin_word("a word of u, d and flat letters", |walk| walk)
    }
}

impl Known for MotzkinWord {
    fn forms() -> Forms<Self> {
        motzkin_word("a Motzkin word", Deref::deref)
    }
}

impl Known for MotzkinPrefix {
    fn forms() -> Forms<Self> {
        motzkin_word("a Motzkin prefix", Deref::deref)
    }
}

impl Known for LukasiewiczWord {
    fn forms() -> Forms<Self> {
        Forms::new("a Łukasiewicz word", |word: &Self, out| {
            json_numbers(out, "degrees", word.degrees())
        })
        .pictures(MAX_ELEMENTS)
        .field("degrees", "The letters", |word| Array::counts(word.degrees()))
        .rebuilt_by(from_listed)
    }
}

impl Known for Permutation {
    fn forms() -> Forms<Self> {
        let mut forms = Forms::new("a permutation", |permutation: &Self, out| {
            json_numbers(out, "values", permutation.values().iter().map(|&value| value as usize))
        })
        .pictures(MAX_ELEMENTS)
        .field("values", "The image of each number, from 0", |permutation| {
            Array::indices(permutation.values())
        })
        .rebuilt_by(from_listed);
        // Counting the cycles takes a second array.
        forms.kind.copies_to_examine = 2;
        forms
    }
}

impl Known for Shuffle {
    fn forms() -> Forms<Self> {
        Forms::new("a word", write_shuffle)
            .pictures(MAX_ELEMENTS)
            .field("letters", "The Unicode code point of each letter", |word| {
                Array::indices(Vec::from_iter(word.letters().map(u32::from)))
            })
            .rebuilt_by(|numbers| {
                spell(numbers, |number| match number {
                    // These code points are no visible letters, so they stand for the digits.
                    0..=9 => Some(number.to_string()),
                    _ => Some(char::from_u32(number.try_into().ok()?)?.into()),
                })
            })
    }
}

fn write_shuffle(word: &Shuffle, out: &mut dyn Write) -> io::Result<()> {
    if word.alphabet().iter().all(|letter| letter.is_alphanumeric()) {
        return json_word(word, out);
    }
    out.write_all(br#"{"word":"#)?;
    serde_json::to_writer(&mut *out, &format_args!("{word}"))?;
    out.write_all(b"}")
}

impl Known for PlaneWalk {
    fn forms() -> Forms<Self> {
        plane_walk(Boundary::None)
    }
}

/// The forms of a plane walk, whose pictures show a `boundary`.
pub(crate) fn plane_walk(boundary: Boundary) -> Forms<PlaneWalk> {
    Forms::<PlaneWalk>::new("a walk of u, d, l and r", json_word)
        .pictures_of(MAX_ELEMENTS, move |walk| Box::new(BoundedWalk::new(walk, boundary)))
        .field("letters", "0, 1, 2 and 3 for the steps u, d, l and r", |walk| {
            Array::small(walk.steps().map(|step| step as i8))
        })
        .rebuilt_by(|numbers| {
            let step = |&number: &i64| PLANE_STEPS.get(usize::try_from(number).ok()?).copied();
            let walk: Option<PlaneWalk> = numbers.iter().map(step).collect();
            walk.ok_or_else(|| Invalid::new("the steps u, d, l and r have the numbers 0 to 3"))
        })
        .field("points", "The point (x, y) at the start, and after each step", |walk| {
            Array::pairs(walk.points())
        })
}
