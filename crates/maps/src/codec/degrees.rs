//! Sets of degrees, which rule out most families before any costly test.

use crate::PlanarMap;

/// A set of degrees that tells apart 1, 2, 3, 4, the higher odd ones and the higher even ones.
/// These have the bits 1 to 6.
#[derive(Clone, Copy)]
pub(super) struct Degrees(u8);

impl Degrees {
    pub const ANY: Self = Self::at_least(1);
    pub const EVEN: Self = Self(0b101_0100);
    const NONE: Self = Self(0);

    pub const fn only(degree: usize) -> Self {
        Self(1 << if degree < 5 { degree } else { 6 - degree % 2 })
    }

    /// For a degree up to 5.
    pub const fn at_least(degree: usize) -> Self {
        Self(0b111_1111 >> degree << degree)
    }

    pub fn includes(self, other: Self) -> bool {
        other.0 & !self.0 == 0
    }

    /// The degrees of the vertices of `map` and those of its faces, as far as they rule families out.
    pub fn of_vertices_and_faces(map: &PlanarMap) -> [Self; 2] {
        // The smallest members of some families have lower degrees than all the others.
        if map.edge_count() <= 3 {
            return [Self::NONE; 2];
        }
        let vertices =
            Self::among(|degree| map.has_vertex_degrees(degree), || map.vertex_degrees());
        let faces = Self::among(|degree| map.has_face_degrees(degree), || map.face_degrees());
        [vertices, faces]
    }

    fn among<I: Iterator<Item = usize>>(
        all_are: impl Fn(usize) -> bool,
        degrees: impl Fn() -> I,
    ) -> Self {
        // This test is quicker than a list of the degrees, whether it passes or not.
        if let Some(degree) = [3, 4].into_iter().find(|&degree| all_are(degree)) {
            return Self::only(degree);
        }
        let mut found = Self::NONE;
        for degree in degrees() {
            // A family that allows degree 1 allows all, and most large maps show one at once.
            if degree == 1 {
                return Self::ANY;
            }
            found.0 |= Self::only(degree).0;
        }
        found
    }
}
