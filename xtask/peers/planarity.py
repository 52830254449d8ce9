"""For each graph of a graph6 file: whether networkx finds it planar, its components, its edges."""

import json
import sys

import networkx

with open(sys.argv[1], "rb") as lines:
    for line in lines:
        graph = networkx.from_graph6_bytes(line.strip())
        components = networkx.number_connected_components(graph)
        print(json.dumps([networkx.is_planar(graph), components, list(graph.edges)]))
