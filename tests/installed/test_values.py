"""`import congrua`: its built-ins, and values on their way in and out."""

import ast
import copy
import pickle
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import networkx
import numpy
import pytest

import congrua
from congrua import Cg, Con, algebra, cyclic_group, integers_mod, size, symmetric_group

NAMES = [name for name in dir(congrua) if not name.startswith("_")]


def test_it_is_the_installed_package():
    assert Path(congrua.__file__).is_relative_to(sys.prefix)
    assert size(Con(cyclic_group(6))) == 4


def test_the_stubs_name_what_the_package_has():
    stubs = ast.parse(Path(congrua.__file__).with_suffix(".pyi").read_text())
    named = {getattr(node, "name", None) for node in ast.walk(stubs)}
    named |= {node.target.id for node in stubs.body if isinstance(node, ast.AnnAssign)}
    assert named - {None, "Any", "__version__"} == set(NAMES)


def test_a_type_checker_reads_the_stubs(tmp_path):
    (tmp_path / "use.py").write_text("import congrua\ncongrua.Con(1, side='left')\ncongrua.Con()")
    run = subprocess.run(
        [sys.executable, "-m", "mypy", "use.py"], cwd=tmp_path, capture_output=True
    )
    (complaint, _) = run.stdout.decode().splitlines()
    assert complaint.startswith("use.py:3: error: Too few arguments")


def test_each_function_is_the_built_in_and_has_its_help():
    functions = [name for name in NAMES if type(getattr(congrua, name)).__name__ == "function"]
    assert len(functions) > 300
    for name in set(functions) - {"run"}:
        function = getattr(congrua, name)
        assert function.__doc__.startswith(f"{name}(")
        assert congrua.run(f'given = builtin("{name}")', given=function) is True


def test_a_star_hides_nothing_of_pythons():
    names = {}
    exec("from congrua import *", names)
    assert {"Con", "Groups"} <= names.keys()
    assert not {"list", "sum", "print", "help", "MemoryError"} & names.keys()


@pytest.mark.parametrize(
    "data",
    [True, -(10**40), 10**5000, "θ", None, [1, [2, "a"]], {(1, 2), frozenset([3])}, {(1,): [2]}],
    ids=lambda data: type(data).__name__,
)
def test_plain_data_comes_back_as_it_went(data):
    back = congrua.run("x", x=data)
    assert back == data
    assert type(back) is type(data)


def test_ranges_take_no_room():
    assert size(range(0, 10**15, 7)) == len(range(0, 10**15, 7))
    assert congrua.run("[1..10^12]") == range(1, 10**12 + 1)
    assert congrua.run("[3, 2..1]") == [3, 2, 1]


def test_a_list_that_holds_itself_is_refused():
    loop = []
    loop.append(loop)
    with pytest.raises(congrua.LimitError, match="nested deeper"):
        size(loop)


def test_operators():
    z6, z2 = cyclic_group(6), cyclic_group(2)
    alpha, beta = Cg(z6, 0, 2), Cg(z6, 0, 3)
    assert congrua.is_isomorphic((z6 / alpha) * (z6 / beta), z6)
    assert len(z2**3) == 8
    assert (alpha & beta, alpha | beta) == (Con(z6)[0], Con(z6)[-1])
    assert alpha & beta < alpha <= alpha
    assert not alpha <= beta
    assert alpha in Con(z6)
    assert len({z6, cyclic_group(6), z2, alpha, Cg(z6, 1, 3)}) == 3
    assert z6 != "Z6"


def test_elements_use_their_algebra_and_equal_their_labels():
    _, one, two, three, four, five = integers_mod(6)
    assert (four + five, four * five, -one, two**3, two - three) == (3, 2, 5, 2, 5)
    assert {four: "found"}[4] == "found"
    assert (int(four) * int(five), "abcdef"[four]) == (20, "e")
    s3 = symmetric_group(3)
    assert all(g * g**-1 == "()" and g**6 == s3[0] for g in s3)


def test_positions_count_from_zero():
    for whole in [symmetric_group(3), Con(cyclic_group(12)), congrua.models(congrua.Lattices, 5)]:
        items = list(whole)
        assert [whole[0], whole[-1], whole[-2]] == [items[0], items[-1], items[-2]]
        assert (whole[1:3], whole[::-1]) == (items[1:3], items[::-1])
        for beyond in (len(items), -len(items) - 1):
            with pytest.raises(IndexError):
                whole[beyond]


@pytest.mark.parametrize(
    "code",
    [
        "symmetric_group(3) * cyclic_group(2)",
        "integers_mod(4)",
        "poset { a < c, b < c }",
        'algebra(["1", 2, "a \\" b"], x -> x)',
        "random_algebra(4, [0, 1, 3], seed: 5)",
    ],
)
def test_algebras_and_their_elements_are_pickled(code):
    original = congrua.run(code)
    back, element = pickle.loads(pickle.dumps([original, original[1]]))
    assert (back, hash(back), str(back)) == (original, hash(original), str(original))
    assert element == original[1]
    assert copy.deepcopy(original) == original


def test_a_stored_pickle_opens():
    stored = (
        b"ccongrua._values\nalgebra_from_json\n(V"
        b'{"format": "congrua", "version": 1, "algebras": [{"elements": [0, 1], "operations": '
        b'[{"name": "*", "arity": 2, "table": [[0,1],[1,0]]}]}]}\ntR.'
    )
    assert pickle.loads(stored) == cyclic_group(2)
    with pytest.raises(TypeError, match="a lattice cannot be pickled"):
        pickle.dumps(Con(cyclic_group(2)))


def test_tables_go_in_and_out():
    sums = numpy.add.outer(range(5), range(5)) % 5
    assert algebra(sums, base=0) == algebra(sums.astype(float), base=0) == cyclic_group(5)
    assert algebra(sums.tolist(), base=numpy.int8(0)) == cyclic_group(5)
    assert congrua.tables(cyclic_group(5)) == [(sums + 1).tolist()]
    assert (integers_mod(5).to_numpy("+") == sums).all()
    lopsided = congrua.random_algebra(3, [3], seed=1)
    assert (lopsided.to_numpy() + 1).tolist() == congrua.tables(lopsided)[0]
    assert congrua.run("poset { a < b }").to_numpy().tolist() == [[True, True], [False, True]]
    with pytest.raises(congrua.Error, match="this has 2"):
        integers_mod(5).to_numpy()
    with pytest.raises(congrua.Error, match="a Python object"):
        algebra(sums / 2, base=0)


def test_lattices_and_graphs_go_to_networkx():
    cube = Con(cyclic_group(30)).to_networkx()
    assert networkx.is_isomorphic(cube.to_undirected(), networkx.hypercube_graph(3))
    assert all(low < high for low, high in cube.edges)
    assert len(congrua.Sub(symmetric_group(3)).to_networkx()) == 6
    assert list(congrua.run("poset { a < b < c }").to_networkx().edges) == [("a", "b"), ("b", "c")]
    edges = [(1, 2), (1, 3), (2, 3)]
    assert list(congrua.digraph([1, 2, 3], edges).to_networkx().edges) == edges


def test_any_object_can_be_an_element():
    thirds = algebra([Fraction(k, 3) for k in range(3)], lambda x, y: (x + y) % 1)
    assert list(thirds) == ["0", "1/3", "2/3"]
    assert congrua.is_isomorphic(thirds, cyclic_group(3))


def test_values_draw_themselves():
    def forms(value):
        return value._repr_mimebundle_()[0]

    assert forms(Con(cyclic_group(6))).keys() == {"image/svg+xml", "image/png", "text/plain"}
    assert forms(congrua.models(congrua.Groups, 4))["text/html"].count("<table") >= 2
    tally = congrua.tally(["<b>", "<b>"])
    assert dict(tally) == {"<b>": 2}
    assert "&lt;b&gt;" in forms(tally)["text/html"]
    assert str(cyclic_group(2)).splitlines()[2:] == ["0 | 0 1", "1 | 1 0"]


def test_errors_have_the_messages_of_the_command(tmp_path):
    command = Path(sys.prefix, "bin/congrua")
    for code, call in [
        ("Con(3)", lambda: Con(3)),
        ("cyclic_group(10^6)", lambda: cyclic_group(10**6)),
        ("Cg(cyclic_group(2), 0, 5)", lambda: Cg(cyclic_group(2), 0, 5)),
    ]:
        with pytest.raises(congrua.Error) as raised:
            call()
        run = subprocess.run([command, "run", "-e", code], capture_output=True, text=True)
        assert run.returncode == 1
        assert all(part in run.stderr for part in str(raised.value).split("; "))
    with pytest.raises(OSError, match="its folder does not exist"):
        congrua.save(cyclic_group(2), tmp_path / "no" / "a.csv")
    with pytest.raises(AssertionError, match="too small"):
        congrua.run('assert 1 > 2, "too small"')


def test_a_note_is_a_warning_at_the_users_line():
    with pytest.warns(congrua.Note, match="a set equals no list") as notes:
        congrua.run("set([1]) = [1]")
    assert notes[0].filename == __file__
