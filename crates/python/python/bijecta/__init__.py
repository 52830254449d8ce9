"""Counts combinatorial objects, draws them exactly uniformly, and tests samplers.

>>> import bijecta
>>> words = bijecta.DyckWords(size=8)
>>> words.count()
1430
>>> print(words.sample(seed=1))
uuudduudddududud

Each family of `families()` is a class here, and so is each type of object.
"""

from . import _native
from ._bijections import Bijection as Bijection
from ._bijections import apply as apply
from ._bijections import bijections as bijections
from ._by_name import counts as counts
from ._by_name import examples as examples
from ._by_name import families as families
from ._by_name import family as family
from ._by_name import tune as tune
from ._catalogue import *
from ._check import Report as Report
from ._check import assert_uniform as assert_uniform
from ._check import check as check
from ._errors import BijectaWarning as BijectaWarning
from ._errors import NotPlanarError as NotPlanarError
from ._errors import TooLargeError as TooLargeError
from ._family import Family as Family
from ._files import decode as decode
from ._files import encode as encode
from ._files import encode_mesh as encode_mesh
from ._files import read as read
from ._files import write as write
from ._graphs import Graph as Graph
from ._graphs import Map as Map
from ._mesh import Mesh as Mesh
from ._objects import Object as Object
from ._planarity import embed as embed
from ._summary import Distribution as Distribution
from ._summary import Summary as Summary
from ._terms import Derivation as Derivation
from ._terms import Node as Node

__version__: str = _native.VERSION
