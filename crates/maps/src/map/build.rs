//! Maps from untrusted data: a rotation, the darts round each vertex, or a list of faces.

use std::str::FromStr;

use bijecta_core::{Invalid, text};

use super::{MAX_EDGES, PlanarMap, UNSET};

impl PlanarMap {
    /// The map in which `next[d]` follows the dart `d` counter-clockwise, rooted at dart 0.
    ///
    /// Linear time. The darts keep their numbers.
    ///
    /// # Errors
    ///
    /// Says whether `next` has odd length or more than [`MAX_EDGES`] edges, is not a permutation,
    /// is disconnected, or is not planar; in the last case it gives the genus.
    pub fn from_next(next: Vec<u32>) -> Result<Self, Invalid> {
        check_dart_count(next.len())?;
        check_permutation(&next)?;
        let map = Self::new_unchecked(next, 0);
        let components = map.components();
        if components > 1 {
            let reason = format!("the rotation is disconnected: it has {components} components");
            return Err(Invalid::new(reason));
        }
        // Euler's formula: V − E + F = 2 − 2g.
        match (2 + map.edge_count() - map.vertex_count() - map.face_count()) / 2 {
            0 => Ok(map),
            genus => Err(Invalid::new(format!("the rotation is not planar: it has genus {genus}"))),
        }
    }

    /// [`from_next`](Self::from_next) without its checks, for the crates of this project. On darts
    /// in no particular order, the checks take longer than a planarity test.
    #[doc(hidden)]
    pub fn from_trusted_next(next: Vec<u32>) -> Self {
        Self::new_unchecked(next, 0)
    }

    /// The map with these lists of darts round its vertices, counter-clockwise, rooted at dart 0.
    ///
    /// Linear time. The darts keep their numbers.
    ///
    /// ```
    /// let triangle = bijecta_maps::PlanarMap::from_rotations(&[[0, 5], [1, 2], [3, 4]])?;
    /// assert!(triangle.face_degrees().eq([3, 3]));
    /// # Ok::<(), bijecta_maps::Invalid>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the lists do not hold each of the darts `0..2E` once, and as for
    /// [`from_next`](Self::from_next).
    pub fn from_rotations(vertices: &[impl AsRef<[u32]>]) -> Result<Self, Invalid> {
        let darts = vertices.iter().map(|darts| darts.as_ref().len()).sum();
        check_dart_count(darts)?;
        let mut next = vec![UNSET; darts];
        for (vertex, around) in vertices.iter().map(AsRef::as_ref).enumerate() {
            if around.is_empty() && vertices.len() > 1 {
                let reason = format!("the rotation is disconnected: vertex {vertex} has no dart");
                return Err(Invalid::new(reason));
            }
            for (dart, following) in cyclic_pairs(around) {
                let fault = match next.get_mut(dart as usize) {
                    Some(slot) if *slot == UNSET => {
                        *slot = following;
                        continue;
                    }
                    Some(_) => "for the second time".into(),
                    None => format!("but the darts are 0 to {}", darts - 1),
                };
                return Err(not_a_permutation(format!("vertex {vertex} has dart {dart} {fault}")));
            }
        }
        Self::from_next(next)
    }

    /// The map with these faces, each a list of vertices, counter-clockwise as seen from outside.
    ///
    /// The vertices may have any numbers. Beside the map comes the number given here to each of
    /// its [`vertices`](Self::vertices). The root goes from the first vertex of the first face to
    /// the second. An edge is known by its ends, so loops and multiple edges need
    /// [`from_rotations`](Self::from_rotations). Time O(E log E).
    ///
    /// ```
    /// let faces = [[1, 2, 3], [1, 3, 4], [1, 4, 2], [2, 4, 3]];
    /// let (tetrahedron, names) = bijecta_maps::PlanarMap::from_faces(&faces)?;
    /// assert_eq!((tetrahedron.edge_count(), names), (6, vec![1, 2, 3, 4]));
    /// # Ok::<(), bijecta_maps::Invalid>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Names an edge that is not walked once in each direction, or a vertex at which the surface
    /// is pinched, and as for [`from_next`](Self::from_next).
    pub fn from_faces(faces: &[impl AsRef<[u32]>]) -> Result<(Self, Vec<u32>), Invalid> {
        let faces = faces.iter().map(AsRef::as_ref);
        if let Some(face) = faces.clone().position(|face| face.len() < 2) {
            return Err(Invalid::new(format!("face {face} has fewer than two vertices")));
        }
        let sides: Vec<(u32, u32)> = faces.clone().flat_map(cyclic_pairs).collect();
        let darts = darts_of_sides(&sides)?;
        let (mut next, mut origins) = (vec![0; darts.len()], vec![0; darts.len()]);
        let mut rest = &darts[..];
        for face in faces {
            let border;
            (border, rest) = rest.split_at(face.len());
            // The face is on the left, so turning from a side meets the side before it.
            for (before, dart) in cyclic_pairs(border) {
                next[dart as usize] = before ^ 1;
            }
            for (&dart, &name) in border.iter().zip(face) {
                origins[dart as usize] = name;
            }
        }
        check_dart_count(next.len())?;
        let vertices = Self::new_unchecked(next.clone(), 0).vertices();
        let first_darts = vertices.iter().filter_map(<[u32]>::first);
        let names: Vec<u32> = first_darts.map(|&dart| origins[dart as usize]).collect();
        // Where the surface is pinched, one name has become several vertices.
        let mut sorted = names.clone();
        sorted.sort_unstable();
        if let Some([name, _]) = sorted.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(Invalid::new(format!("the faces at vertex {name} form more than one fan")));
        }
        let root = darts.first().copied().unwrap_or(0);
        Ok((Self { root, ..Self::from_next(next)? }, names))
    }

    /// The number of connected components that have edges.
    fn components(&self) -> usize {
        let (mut seen, mut stack, mut components) = (vec![false; self.edge_count()], Vec::new(), 0);
        for first in 0..seen.len() {
            components += usize::from(!seen[first]);
            stack.push(first as u32);
            while let Some(edge) = stack.pop().map(|edge| edge as usize) {
                if !std::mem::replace(&mut seen[edge], true) {
                    stack.extend([self.next[2 * edge] / 2, self.next[2 * edge + 1] / 2]);
                }
            }
        }
        components
    }
}

/// Reads the rotation as numbers separated by spaces or commas. Dart 0 is the root.
impl FromStr for PlanarMap {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let numbers = text::parse_numbers(text)?;
        let darts = numbers.len();
        let narrow =
            |(dart, next)| u32::try_from(next).map_err(|_| no_such_dart(dart, next, darts));
        Self::from_next(numbers.into_iter().enumerate().map(narrow).collect::<Result<_, _>>()?)
    }
}

/// Each item with the one after it, and the last with the first.
fn cyclic_pairs(items: &[u32]) -> impl Iterator<Item = (u32, u32)> {
    items.iter().copied().zip(items.iter().copied().cycle().skip(1))
}

/// Gives opposite darts to the two sides `(from, to)` of each edge.
fn darts_of_sides(sides: &[(u32, u32)]) -> Result<Vec<u32>, Invalid> {
    let ends = |&side: &usize| (sides[side].0.min(sides[side].1), sides[side].0.max(sides[side].1));
    let mut order: Vec<usize> = (0..sides.len()).collect();
    order.sort_by_key(ends);
    let mut darts = vec![0; sides.len()];
    for (edge, together) in (0..).zip(order.chunk_by(|a, b| ends(a) == ends(b))) {
        let (from, to) = ends(&together[0]);
        let fault = match *together {
            _ if from == to => "is a loop, which a list of faces cannot describe".into(),
            [a, b] if sides[a] != sides[b] => {
                (darts[a], darts[b]) = (2 * edge, 2 * edge + 1);
                continue;
            }
            [_, _] => "is walked twice in one direction: the orientation is inconsistent".into(),
            [_] => "lies on one face only; add the face on its other side".into(),
            _ => format!("lies on {} faces, not 2", together.len()),
        };
        return Err(Invalid::new(format!("edge {from}–{to} {fault}")));
    }
    Ok(darts)
}

fn check_dart_count(darts: usize) -> Result<(), Invalid> {
    if darts > 2 * MAX_EDGES {
        return Err(Invalid::new(format!(
            "{darts} darts are beyond the limit of {MAX_EDGES} edges"
        )));
    }
    if darts % 2 == 1 {
        return Err(Invalid::new(format!("the number of darts is {darts}, but each edge has two")));
    }
    Ok(())
}

fn check_permutation(next: &[u32]) -> Result<(), Invalid> {
    let mut taken = vec![false; next.len()];
    for (dart, &following) in next.iter().enumerate() {
        match taken.get_mut(following as usize) {
            None => return Err(no_such_dart(dart, following as usize, next.len())),
            Some(true) => return Err(not_a_permutation(format!("two darts precede {following}"))),
            Some(taken) => *taken = true,
        }
    }
    Ok(())
}

fn no_such_dart(dart: usize, next: usize, darts: usize) -> Invalid {
    not_a_permutation(format!("next[{dart}] is {next}, but the darts are 0 to {}", darts - 1))
}

fn not_a_permutation(reason: String) -> Invalid {
    Invalid::new(format!("the rotation is not a permutation: {reason}"))
}
