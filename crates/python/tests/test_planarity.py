"""Plain graphs get an embedding, or a proof that they have none."""

import pickle

import networkx as nx
import numpy as np
import pytest

import bijecta


def test_an_embedding_has_the_edges_of_its_graph() -> None:
    multigraph = nx.MultiGraph([("a", "b"), ("a", "b"), ("b", "b"), ("b", 3)])
    for graph in [nx.grid_2d_graph(4, 5), nx.dodecahedral_graph(), multigraph]:
        drawn, names = bijecta.embed(graph)
        named = nx.MultiGraph([(names[a], names[b]) for a, b in drawn.edges().tolist()])
        assert nx.utils.edges_equal(named.edges(), graph.edges())
        assert bijecta.PlanarMap.from_networkx(graph) == drawn
    assert bijecta.embed(np.array([[5, 7], [7, 9]]))[1] == [5, 7, 9]
    assert bijecta.embed(nx.empty_graph(["alone"]))[1] == ["alone"]


def test_a_refusal_holds_its_proof() -> None:
    graph = nx.relabel_nodes(nx.petersen_graph(), dict(enumerate("abcdefghij")))
    with pytest.raises(bijecta.NotPlanarError, match="subdivision of K3,3") as given:
        bijecta.embed(graph)
    with pytest.raises(bijecta.NotPlanarError, match="subdivision of K3,3") as read:
        bijecta.read("\n".join(nx.generate_edgelist(graph)).encode())
    for proof in [given.value, read.value, pickle.loads(pickle.dumps(given.value))]:
        assert proof.kind == "K3,3" and len(proof.branch_vertices) == 6
        assert all(graph.has_edge(*edge) for edge in proof.edges)
        assert not nx.is_planar(nx.Graph(proof.edges))
    with pytest.raises(ValueError, match="3 components"):
        bijecta.embed(nx.empty_graph(3))
    with pytest.raises(ValueError, match="pair of vertices"):
        bijecta.embed([(0, 1, 2)])


def test_files_of_graphs_are_read_with_a_warning() -> None:
    with pytest.warns(bijecta.BijectaWarning, match="an embedding is computed"):
        (cube,) = bijecta.read(nx.to_graph6_bytes(nx.cubical_graph()))
    assert cube.face_degrees.tolist() == [4] * 6
