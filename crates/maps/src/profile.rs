//! Profiles: the histograms of one map.

use std::rc::Rc;

use bijecta_core::{Findings, Rng, histogram, random};

use crate::PlanarMap;
use crate::map::census::{Census, View};
use crate::map::search::by_levels;

/// A histogram of one map: entry k is the number of its vertices or faces that have the value k.
///
/// ```
/// use bijecta_maps::{MapProfile, PlanarMap, Stream};
///
/// let (path, rng): (PlanarMap, _) = ("0 2 1 3".parse()?, &mut Stream::new(1, 0));
/// assert_eq!(path.profile(MapProfile::Distances, rng), [1, 1, 1]);
/// assert_eq!(path.profile(MapProfile::VertexDegrees, rng), [0, 2, 1]);
/// # Ok::<(), bijecta_maps::Invalid>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MapProfile {
    /// The vertices, by their distance from the root vertex.
    Distances,
    /// The vertices, by their distance from a uniform vertex. The root vertex is not one: it is
    /// chosen in proportion to its degree.
    UniformDistances,
    /// The faces, by their distance from the root face in the dual.
    DualDistances,
    /// The faces, by their distance from a uniform face in the dual.
    DualUniformDistances,
    /// The vertices, by their degree.
    VertexDegrees,
    /// The faces, by their degree.
    FaceDegrees,
}

impl PlanarMap {
    /// A histogram of this map, in linear time. Only those from a uniform vertex or face use `rng`.
    pub fn profile<R: Rng + ?Sized>(&self, profile: MapProfile, rng: &mut R) -> Vec<u64> {
        self.profile_sharing(profile, rng, &mut Findings::default())
    }

    /// The same, without repeating the work that is among the `findings`.
    #[doc(hidden)]
    pub fn profile_sharing<'a, R: Rng + ?Sized>(
        &'a self,
        profile: MapProfile,
        rng: &mut R,
        findings: &mut Findings<'a>,
    ) -> Vec<u64> {
        let mut from_uniform = |view| {
            let vertices = census(self, view, findings);
            let source = vertices.dart_of(random::index(rng, vertices.degrees.len()));
            count_by_distance(self, view, &vertices, source)
        };
        match profile {
            MapProfile::UniformDistances => from_uniform(View::Map),
            MapProfile::DualUniformDistances => from_uniform(View::Dual),
            MapProfile::Distances => from_root(self, findings).0.clone(),
            MapProfile::DualDistances => {
                let faces = census(self, View::Dual, findings);
                count_by_distance(self, View::Dual, &faces, self.root())
            }
            MapProfile::VertexDegrees => histogram(census(self, View::Map, findings).degrees()),
            MapProfile::FaceDegrees => histogram(census(self, View::Dual, findings).degrees()),
        }
    }
}

/// The census of a `view`, which is taken once.
pub(crate) fn census<'a>(
    map: &'a PlanarMap,
    view: View,
    findings: &mut Findings<'a>,
) -> Rc<Census> {
    // Findings are told apart by their types.
    struct Faces(Rc<Census>);

    match view {
        View::Map => findings.about(map, |_| Census::of(map, view)),
        View::Dual => Rc::clone(&findings.about(map, |_| Faces(Census::of(map, view).into())).0),
    }
}

/// The number of vertices at each distance from the root vertex.
pub(crate) struct FromRoot(pub Vec<u64>);

pub(crate) fn from_root<'a>(map: &'a PlanarMap, findings: &mut Findings<'a>) -> Rc<FromRoot> {
    findings.about(map, |findings| {
        let vertices = census(map, View::Map, findings);
        FromRoot(count_by_distance(map, View::Map, &vertices, map.root()))
    })
}

/// The number of `vertices` at each distance from the origin of the dart `source`, if there is one.
fn count_by_distance(
    map: &PlanarMap,
    view: View,
    vertices: &Census,
    source: Option<usize>,
) -> Vec<u64> {
    let Some(source) = source else { return vec![1] };
    let mut counts = Vec::new();
    by_levels(map, view, source, |darts| {
        counts.push(darts.iter().map(|&dart| vertices.is_first(dart)).sum());
    });
    counts
}
