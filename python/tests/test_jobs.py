import json
import math
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
import sympy
import varietal

ROOT = Path(__file__).parents[2]
x, y = sympy.symbols("x y")


def test_a_networkx_graph_gives_a_dict_keyed_by_its_own_nodes():
    graph = nx.grid_2d_graph(3, 3)
    graph.add_edges_from([(1, "1"), ("1", frozenset("a")), (frozenset("a"), 1), (1, 'a "b"\n')])
    graph.add_node("")
    result = varietal.color(graph, forced=True)
    assert isinstance(result, dict) and list(result) == list(graph) and result.coloring == result
    assert all(result[a] != result[b] for a, b in graph.edges)
    assert (result.colors, result.optimal) == (3, True)
    assert set(result.method["clique"]) == {1, "1", frozenset("a")}


def test_edges_of_a_multigraph_are_coloured_each():
    graph = nx.MultiGraph([(0, 1), (1, 2), (2, 0)] * 2)
    result = varietal.color(graph, edges=True)
    assert set(result) == set(graph.edges) and len(set(result.values())) == 6
    petersen = varietal.color(nx.petersen_graph(), edges=True)
    assert petersen.colors == 4
    assert all(petersen[a] != petersen[b] for a in petersen for b in petersen if len({*a, *b}) == 3)


def test_a_graph_may_be_edges_neighbours_text_or_a_path():
    path = ROOT / "graphs/petersen.dot"
    for graph in (path, str(path), path.read_text(), path.read_bytes(), list(nx.petersen_graph().edges)):
        assert varietal.color(graph, k=3, count=True).count == "120"
    assert varietal.color({"a": "bc", "b": "ac", "d": ""}).keys() == set("abcd")
    assert varietal.color(nx.complete_graph(4), k=3).status == "uncolorable"
    with pytest.raises(FileNotFoundError):
        varietal.color("graphs/absent.dot")
    with pytest.raises(TypeError, match="pair"):
        varietal.color([(1, 2, 3)])


def test_a_sudoku_may_be_a_string_a_list_an_array_or_rules():
    rows = [[2, 0, 0, 0], [0, 1, 0, 0], [0, 4, 0, 1], [0, 0, 0, None]]
    for puzzle in ("2....1...4.1....", rows, np.array(rows, dtype=float), {"grid": "2....1...4.1...."}):
        result = varietal.sudoku(puzzle)
        assert (result.status, result.solution) == ("unique", "2314413234211243")
    assert varietal.sudoku("." * 16, variant="diagonal", count=True).count == "48"
    assert len(varietal.each("sudoku", ROOT / "puzzles/sudoku/batch.txt")) == 4


def test_a_figure_may_be_a_dict_with_exact_numbers():
    figure = {
        "polygons": {"t": {"corners": [[0, 0], [Fraction(1, 3), 0], [0, sympy.sqrt(3) / 3]]}},
        "circles": {"c": {"inside": ["t"], "touches": ["t.1", "t.2", "t.3"]}},
    }
    radius = varietal.circles(figure).solutions[0]["c.radius"]
    assert float(radius) == pytest.approx((math.sqrt(3) - 1) / 6)
    assert sympy.simplify(sympy.sympify(radius) - (sympy.sqrt(3) - 1) / 6) == 0


def test_sympy_goes_in_and_comes_out():
    result = varietal.solve([sympy.Eq(x**2 + y**2, 4), -x * y + 1, x > y, y > 0])
    (solution,) = result.solutions
    assert sympy.simplify(solution["x"].to_sympy() * solution["y"].to_sympy()) == 1
    assert varietal.basis([x**2 + y, -x * y], [y, x], order="lex").basis == ["x^3", "y + x^2"]
    assert float(varietal.solve(["x^2 + y^2 = 2"], extrema=x + y).greatest["value"]) == 2


@pytest.mark.parametrize("polynomial", [x**5 - 4 * x + 2, x**3 + 2, x**3 - 3 * x + 1, x**3 + 3 * x - 1, x**2 + 1])
def test_each_root_converts_to_the_same_root(polynomial):
    solutions = varietal.solve(polynomial, complex=True).solutions
    assert len(solutions) == sympy.degree(polynomial)
    for solution in solutions:
        assert complex(solution["x"].to_sympy().evalf()) == pytest.approx(complex(solution["x"]))


def test_a_result_prints_and_draws_itself_with_names_as_text():
    result = varietal.color([("<script>", "b")], certificate=True)
    assert repr(result).startswith("2 vertices, 1 edge: 2 colours") and "colors" in dir(result)
    assert json.loads(result.to_json())["coloring"].keys() == {"<script>", "b"}
    assert "<img" in result._repr_html_() and "<script>" not in result._repr_html_() + result.svg()
    assert result.certificate().startswith("varietal certificate")
    assert "<img" not in varietal.solve("x = 1")._repr_html_()


def test_refusals_and_warnings_have_the_commands_words():
    with pytest.raises(varietal.InputError, match="out of the range") as refusal:
        varietal.color("p edge 2 1\ne 1 3\n")
    assert refusal.value.line == 2
    with pytest.raises(varietal.InputError, match="cuont"):
        varietal.sudoku("." * 16, cuont=True)
    with pytest.warns(varietal.VarietalWarning, match="saturated"):
        varietal.basis("x/y - 1")
