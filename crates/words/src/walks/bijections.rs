//! Bijections between plane walks and words on the line. Each takes linear time and space.

use bijecta_core::{Bits, Invalid, cpu};

use super::rules::{End, Region, Rules};
use super::{PlaneWalk, pairs};
use crate::{DyckPrefix, DyckWord, LineWalk};

fn check(walk: &PlaneWalk, region: Region, end: End) -> Result<(), Invalid> {
    Rules { length: walk.len(), region, end }.validate(walk)
}

/// Turns a half-plane excursion of length n, which is a bicoloured Motzkin word, into a Dyck word
/// of length 2n + 2.
///
/// It substitutes `uu`, `dd`, `ud` and `du` for `u`, `d`, `l` and `r`, then puts `u` in front and
/// `d` behind.
///
/// ```
/// use bijecta_words::walks::{dyck_to_excursion, excursion_to_dyck};
///
/// let word = excursion_to_dyck(&"uldr".parse()?)?;
/// assert_eq!(word.to_string(), "uuuuddddud");
/// assert_eq!(dyck_to_excursion(&word)?.to_string(), "uldr");
/// # Ok::<(), bijecta_words::Invalid>(())
/// ```
///
/// # Errors
///
/// If the walk leaves the half-plane y ≥ 0, or does not end on y = 0.
pub fn excursion_to_dyck(excursion: &PlaneWalk) -> Result<DyckWord, Invalid> {
    check(excursion, Region::HalfPlane, End::Axis)?;
    let inside = pairs::zip(excursion.blocks().map(|[a, b]| [b, a]), excursion.len());
    let mut word = Bits::with_capacity(inside.len() + 2);
    word.push(true);
    word.append(&inside, 0..inside.len());
    word.push(false);
    Ok(DyckWord(word.into()))
}

/// The inverse of [`excursion_to_dyck`].
///
/// # Errors
///
/// If the word is empty.
pub fn dyck_to_excursion(word: &DyckWord) -> Result<PlaneWalk, Invalid> {
    if word.is_empty() {
        return Err(Invalid::new("the empty Dyck word codes no excursion"));
    }
    let mut excursion = PlaneWalk::default();
    read_in_pairs(word.bits(), &mut excursion);
    Ok(excursion)
}

/// Drops the first letter of a prefix and reads each whole pair of the others as one step of
/// `walk`. The height 1 + 2y is then positive, so the walk stays in y ≥ 0.
pub(super) fn read_in_pairs(prefix: &Bits, walk: &mut PlaneWalk) {
    let [sum, difference] = walk.bits_mut();
    pairs::unzip_into(prefix, 0, sum);
    pairs::unzip_into(prefix, 1, difference);
    sum.rotate_left(1);
    for letters in [sum, difference] {
        letters.truncate((prefix.len() - 1) / 2);
    }
}

/// Splits a walk in the quadrant y ≥ |x| into the Dyck prefixes that y + x and y − x follow.
///
/// A loop gives two Dyck words.
///
/// # Errors
///
/// If the walk leaves that quadrant.
pub fn diagonal_to_prefixes(walk: PlaneWalk) -> Result<[DyckPrefix; 2], Invalid> {
    check(&walk, Region::Diagonal, End::Anywhere)?;
    Ok([DyckPrefix(walk.sum), DyckPrefix(walk.difference)])
}

/// The inverse of [`diagonal_to_prefixes`].
///
/// # Errors
///
/// If the lengths differ.
pub fn prefixes_to_diagonal(prefixes: [DyckPrefix; 2]) -> Result<PlaneWalk, Invalid> {
    PlaneWalk::from_diagonals(prefixes.map(LineWalk::from))
}

/// Turns a half-plane excursion of length 2n into a slit-plane walk of length 2n + 1.
///
/// The excursion ends at some abscissa 2c. It is cut as ab at the earliest of its lowest points of
/// abscissa c. With ā for the mirror image of a, the walk b`d`ā leads from (0, 1) to (0, 0), and
/// the result is that walk followed backwards.
///
/// ```
/// use bijecta_words::walks::{excursion_to_slit, slit_to_excursion};
///
/// let walk = excursion_to_slit(&"rr".parse()?)?;
/// assert_eq!(walk.to_string(), "rul");
/// assert_eq!(slit_to_excursion(&walk)?.to_string(), "rr");
/// # Ok::<(), bijecta_words::Invalid>(())
/// ```
///
/// # Errors
///
/// If the walk is not a half-plane excursion, or its length is odd.
pub fn excursion_to_slit(excursion: &PlaneWalk) -> Result<PlaneWalk, Invalid> {
    check(excursion, Region::HalfPlane, End::Axis)?;
    if excursion.len() % 2 == 1 {
        return Err(Invalid::new(format!("the length {} is odd", excursion.len())));
    }
    let mut walk = PlaneWalk::default();
    cut_halfway(excursion, &mut walk);
    Ok(walk)
}

/// [`excursion_to_slit`] for a known excursion of even length, in the storage of `walk`.
pub(super) fn cut_halfway(excursion: &PlaneWalk, walk: &mut PlaneWalk) {
    let (len, cut) = (excursion.len(), lowest_at(excursion, excursion.end().0 / 2));
    let diagonals = excursion.diagonals();
    for (own, word) in walk.bits_mut().into_iter().enumerate() {
        word.clear_for(len + 1);
        word.append(diagonals[own].bits(), cut..len);
        word.push(false);
        // A mirror exchanges the two diagonals.
        word.append(diagonals[1 - own].bits(), 0..cut);
        // Followed backwards, each step is the opposite one.
        word.reverse();
        word.invert();
    }
}

/// The inverse of [`excursion_to_slit`].
///
/// Followed backwards, the walk is b`d`ā, where this `d` is the first step to the lowest level.
///
/// # Errors
///
/// If the walk touches the slit, or does not end at (0, 1).
pub fn slit_to_excursion(walk: &PlaneWalk) -> Result<PlaneWalk, Invalid> {
    check(walk, Region::Slit, End::At(0, 1))?;
    let backwards = walk.reversed();
    let (len, cut) = (walk.len(), backwards.first_minimum());
    let join = |own: &LineWalk, mirrored: &LineWalk| {
        let mut word = mirrored.part(cut..len).into_bits();
        word.append(own.bits(), 0..cut - 1);
        word
    };
    let [sum, difference] = backwards.diagonals();
    Ok(PlaneWalk::from_bits([join(sum, difference), join(difference, sum)]))
}

/// The time of the earliest among the lowest points of abscissa `goal`, which `walk` must visit.
fn lowest_at(walk: &PlaneWalk, goal: i64) -> usize {
    // The changes in x and y over the first `width` steps of a block.
    let shift = |[sum, difference]: [u64; 2], width: usize| {
        let ups = |block: u64| i64::from((block << (64 - width)).count_ones());
        (ups(sum) - ups(difference), ups(sum) + ups(difference) - width as i64)
    };
    cpu::dispatch(
        #[inline(always)]
        |_| {
            let (mut x, mut y) = (0_i64, 0);
            let mut best = (if goal == 0 { 0 } else { i64::MAX }, 0);
            for (start, block) in (0..).step_by(64).zip(walk.blocks()) {
                // Most blocks have too few steps to reach the goal, or to beat the best point.
                let horizontal = i64::from((block[0] ^ block[1]).count_ones());
                if (x - goal).abs() <= horizontal && y - (64 - horizontal) < best.0 {
                    for width in 1..=(walk.len() - start).min(64) {
                        let (dx, dy) = shift(block, width);
                        if x + dx == goal {
                            best = best.min((y + dy, start + width));
                        }
                    }
                }
                let (dx, dy) = shift(block, 64);
                (x, y) = (x + dx, y + dy);
            }
            best.1
        },
    )
}
