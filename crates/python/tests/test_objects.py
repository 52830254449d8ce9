import gc
import pickle

import networkx as nx
import numpy as np
import pytest
import scipy.sparse.csgraph
import spherogram

import bijecta

GRAPHS = [
    bijecta.PlanarMaps(size=0),
    bijecta.PlanarMaps(size=300),
    bijecta.Quadrangulations(size=300),
    bijecta.Triangulations(size=300),
    bijecta.PlaneTrees(size=1),
    bijecta.BinaryTrees(size=300),
]


def test_arrays_are_views_that_outlive_their_object():
    permutation = bijecta.Permutations(size=100_000).sample(1)
    values, text = permutation.values, str(permutation)
    assert np.shares_memory(values, np.asarray(permutation))
    with pytest.raises(ValueError):
        values.flags.writeable = True
    del permutation
    gc.collect()
    bijecta.Permutations(size=100_000).sample(2)
    assert " ".join(map(str, values)) == text


def test_equal_maps_have_equal_arrays():
    drawn = bijecta.Quadrangulations(size=200).sample(1)
    assert drawn.next.tolist() == [int(dart) for dart in str(drawn).split()]
    following, root = drawn.darts_as_drawn()
    renamed = {root: 0, root ^ 1: 1}
    for dart in (queue := [root, root ^ 1]):
        if (after := following[dart]) not in renamed:
            renamed[after], renamed[after ^ 1] = len(queue), len(queue) + 1
            queue += [after, after ^ 1]
    assert [renamed[following[dart]] for dart in queue] == drawn.next.tolist()
    copied = pickle.loads(pickle.dumps(drawn))
    assert np.array_equal(copied.distances(), drawn.distances())
    assert drawn.edges().tolist() == np.loadtxt(drawn.format("edge-list").splitlines()).tolist()


@pytest.mark.parametrize("family", [*GRAPHS, bijecta.LabelledTrees(size=50)], ids=repr)
def test_distances_from_any_vertex_are_those_of_networkx(family):
    drawn = family.sample(1)
    graph, last = drawn.to_networkx(), drawn.vertex_count - 1
    assert (drawn.vertex_count, drawn.edge_count) == (len(graph), graph.number_of_edges())
    assert dict(enumerate(drawn.distances(last))) == nx.shortest_path_length(graph, last)
    with pytest.raises(ValueError, match=f"from 0 to {last}"):
        drawn.distances(last + 1)


def test_a_mesh_keeps_vertices_that_are_on_no_face():
    mesh = bijecta.Mesh([[0, 1, 2]], np.zeros((5, 3)))
    [decoded] = bijecta.decode(bijecta.encode(mesh, connectivity_only=True))
    assert decoded.vertex_count == pickle.loads(pickle.dumps(decoded)).vertex_count == 5


@pytest.mark.parametrize("family", GRAPHS, ids=repr)
def test_networkx_and_scipy_have_the_numbers_of_distances(family):
    drawn = family.sample(1)
    distances, graph, matrix = drawn.distances(), drawn.to_networkx(), drawn.to_scipy()
    assert nx.single_source_shortest_path_length(graph, 0) == dict(enumerate(distances))
    assert graph.number_of_edges() == len(drawn.edges())
    found = scipy.sparse.csgraph.shortest_path(matrix, unweighted=True, indices=0)
    assert np.array_equal(found, distances)
    assert matrix.sum(axis=1).tolist() == [graph.degree(vertex) for vertex in range(len(distances))]


def test_maps_go_to_planar_embeddings_and_faces_and_back():
    for drawn in [*bijecta.Polyhedra(size=40).samples(20, seed=1), bijecta.PlanarMap("0 1")]:
        embedding = drawn.to_planar_embedding()
        embedding.check_structure()
        assert bijecta.PlanarMap.from_planar_embedding(embedding) == drawn
        assert bijecta.PlanarMap.from_faces(drawn.faces()) == drawn
        # networkx walks the face on the right of an edge, and ours start with that on its left.
        assert embedding.traverse_face(1, 0)[2:] == drawn.faces()[0][:1:-1]
    cube = bijecta.PlanarMap.from_planar_embedding(nx.check_planarity(nx.cubical_graph())[1])
    assert cube.face_degrees.tolist() == [4] * 6
    for loop_or_double_edge in ["1 0", "2 3 0 1"]:
        with pytest.raises(ValueError, match="loops or multiple edges"):
            bijecta.PlanarMap(loop_or_double_edge).to_planar_embedding()
    with pytest.raises(ValueError, match="connected"):
        bijecta.PlanarMap.from_planar_embedding(nx.check_planarity(nx.Graph([(0, 1), (2, 3)]))[1])


def test_spherogram_loads_pd_codes():
    for drawn in bijecta.QuarticMaps(size=30).samples(10, seed=1):
        link = spherogram.Link(drawn.to_pd())
        assert len(link.crossings) == 30 and link.is_alternating()
        assert sorted(map(len, link.faces())) == sorted(drawn.face_degrees)


def test_terms_fold_without_recursion():
    chain = bijecta.spec("C = Z + Z * C", size=50_000).sample(1)
    assert chain.fold(lambda node, children: node.is_atom + sum(children)) == 50_000
    pair = bijecta.spec("S = pair(Z, Z)", size=2, labelled=True).unrank(0)
    assert pair.fold(lambda node, children: node.label or (node.name, *children)) == ("pair", 1, 2)


def test_a_huge_object_has_a_short_repr_and_no_slow_picture():
    huge = bijecta.Quadrangulations(size=200_000).sample(1)
    assert len(repr(huge)) < 100 and "too large" in huge._repr_svg_()


def test_files_are_paths_bytes_or_faces(tmp_path):
    maps = list(bijecta.Triangulations(size=20).samples(5, seed=1))
    bijecta.write(maps, tmp_path / "maps.pc")
    assert bijecta.read(tmp_path / "maps.pc") == maps
    assert bijecta.decode(bijecta.encode(str(tmp_path / "maps.pc"))) == maps

    trees = bijecta.BinaryTrees(size=9)
    newick = bijecta.write(trees.samples(3, seed=1), format="newick")
    assert bijecta.read(newick, "binary-tree") == bijecta.read(newick, trees)
    with pytest.raises(ValueError, match="not in the family"):
        bijecta.read(newick, bijecta.BinaryTrees(size=8))
    assert bijecta.write(maps, format="png", pixels=64, color_by="distance")[:4] == b"\x89PNG"

    faces = np.array(maps[0].faces())
    mesh = bijecta.Mesh(faces, np.random.default_rng(1).random((20, 3)))
    bijecta.write(mesh, tmp_path / "mesh.obj")
    assert bijecta.read(tmp_path / "mesh.obj") == [mesh] == [pickle.loads(pickle.dumps(mesh))]
    code, vertices, order = bijecta.encode_mesh(mesh)
    [decoded] = bijecta.decode(code)
    assert np.array_equal(decoded.positions, mesh.positions[vertices])
    assert np.array_equal(np.sort(vertices[decoded.faces]), np.sort(faces[order]))
    assert bijecta.decode(bijecta.encode(faces))[0].faces.shape == faces.shape


def test_a_mesh_that_is_no_surface_comes_back_whole():
    faces = np.array([[0, 1, 2], [0, 1, 2], [2, 1, 0], [0, 1, 3], [3, 3, 1]])
    code, vertices, order = bijecta.encode_mesh(faces)
    [decoded] = bijecta.decode(code)
    assert sorted(order) == list(range(len(faces)))
    for new, old in zip(vertices[decoded.faces], faces[order], strict=True):
        assert any(np.array_equal(np.roll(new, turn), old) for turn in range(3))


@pytest.mark.parametrize("name", ["triangulation", "plane-tree"])
def test_positions_are_those_of_the_mesh_and_show_distances(name):
    graph = bijecta.family(name, size=300).sample(1)
    points = graph.positions()
    rows = graph.format("obj", layout="spring").splitlines()
    assert np.allclose(points, [[float(x) for x in row.split()[1:]] for row in rows[:300]])
    apart = np.linalg.norm(points - points[0], axis=1)
    assert np.corrcoef(apart, graph.distances())[0, 1] > 0.6
    with pytest.raises(ValueError, match="is not a layout"):
        graph.format("svg", layout="sprung")
