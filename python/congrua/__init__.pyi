# Generated from the declarations by `INSTA_UPDATE=always cargo test -p congrua-language`.
# fmt: off
from typing import Any

from congrua._errors import AssertionError as AssertionError
from congrua._errors import Error as Error
from congrua._errors import FileError as FileError
from congrua._errors import LimitError as LimitError
from congrua._errors import MemoryError as MemoryError
from congrua._errors import Note as Note
from congrua._library import run as run
from congrua._values import Algebra as Algebra
from congrua._values import Element as Element
from congrua._values import Sequence as Sequence
from congrua._values import Table as Table
from congrua._values import Value as Value

__version__: str

AbelianGroups: Any

AlmostDistributiveLattices: Any

def Aut(A: Any, /) -> Any:
    """`Aut(A)`: The automorphism group, as a permutation group on the elements. Its size is exact,
    and lists nothing.
    """

BCIAlgebras: Any

BCKAlgebras: Any

Bands: Any

Bilattices: Any

def Bipartition(blocks: Any, /) -> Any:
    """`Bipartition(blocks)`: The partition of the points 1 to n and -1 to -n into these blocks. A
    product stacks the diagrams.
    """

BooleanAlgebras: Any

def BooleanMat(rows: Any, /) -> Any:
    """`BooleanMat(rows)`: The Boolean matrix whose rows have the entries 0 and 1, or `false` and
    `true`. As in GAP, each row may list the places of its 1s instead.
    """

BooleanRings: Any

BoundedLattices: Any

def CREAMAutomorphisms(algebra: Any, /) -> Any:
    """`CREAMAutomorphisms(algebra)`: All the automorphisms, each as its list of images.
    """

def Cg(A: Any, a: Any, b: Any = ..., /, *, side: Any = ...) -> Any:
    """`Cg(A, a, b)`, `Cg(A, pairs)`, `Cg(S, a, b, side: "left")`, `Cg(S, pairs, side: "left")`:
    The least congruence that relates `a` and `b`, or each of the pairs. With `side`, it is the
    least left or right congruence of a semigroup.
    """

def Clo(A: Any, k: Any, /) -> Any:
    """`Clo(A, k)`: The sequence of the term operations of `k` arguments, each as a short term.
    """

CommutativeDimonoids: Any

CommutativeLatticeOrderedMonoids: Any

CommutativeMonoids: Any

CommutativeRegularRings: Any

CommutativeResiduatedLattices: Any

CommutativeRings: Any

CommutativeSemigroups: Any

ComplementedDistributiveLattices: Any

ComplementedLattices: Any

ComplementedModularLattices: Any

def Con(A: Any, /, *, side: Any = ...) -> Any:
    """`Con(A)`, `Con(S, side: "left")`: The lattice of congruences. It shows as its Hasse diagram,
    `L[i]` is the node with that number, and it serves as an algebra with `^` and `v`. With
    `side`, it holds the left or the right congruences of a semigroup.
    """

def CreamAlgebrasFromAxioms(axioms: Any, n: Any, /) -> Any:
    """`CreamAlgebrasFromAxioms(axioms, n)`: The models of size `n` of a string of axioms, one of
    each isomorphism class, as CREAM's lists of operations. Those lists have no place for the
    constants.
    """

def CreamAllCongruences(algebra: Any, /) -> Any:
    """`CreamAllCongruences(algebra)`: All the congruences, the identity and the full one among
    them.
    """

def CreamAllDirectlyReducible(algebra: Any, /) -> Any:
    """`CreamAllDirectlyReducible(algebra)`: The unordered pairs of congruences that split the
    algebra as a direct product.
    """

def CreamAllDivisorUniverses(algebra1: Any, algebra2: Any, /) -> Any:
    """`CreamAllDivisorUniverses(algebra1, algebra2)`: The pairs of a subuniverse of the first
    algebra and a congruence of that subalgebra, renumbered from 1, whose quotient is isomorphic
    to the second.
    """

def CreamAllEndomorphisms(algebra: Any, /) -> Any:
    """`CreamAllEndomorphisms(algebra)`: All the endomorphisms, each as its list of images.
    """

def CreamAllEpimorphisms(algebra1: Any, algebra2: Any, /) -> Any:
    """`CreamAllEpimorphisms(algebra1, algebra2)`: All the surjective homomorphisms.
    """

def CreamAllMonomorphism(algebra1: Any, algebra2: Any, /) -> Any:
    """`CreamAllMonomorphism(algebra1, algebra2)`: All the injective homomorphisms.
    """

def CreamAllMonomorphismMagmas(magma1: Any, magma2: Any, /) -> Any:
    """`CreamAllMonomorphismMagmas(magma1, magma2)`: All the injective homomorphisms between two
    square tables.
    """

def CreamAllMonomorphisms(algebra1: Any, algebra2: Any, /) -> Any:
    """`CreamAllMonomorphisms(algebra1, algebra2)`: All the injective homomorphisms.
    """

def CreamAllPrincipalCongruences(algebra: Any, /) -> Any:
    """`CreamAllPrincipalCongruences(algebra)`: The distinct congruences that a pair of different
    elements generates.
    """

def CreamAllSubUniverses(algebra: Any, /) -> Any:
    """`CreamAllSubUniverses(algebra)`: All the subuniverses but the empty one.
    """

def CreamAreAlgebrasIsomorphic(algebra1: Any, algebra2: Any, /) -> Any:
    """`CreamAreAlgebrasIsomorphic(algebra1, algebra2)`: Whether there is an isomorphism.
    """

def CreamAutomorphisms(algebra: Any, /) -> Any:
    """`CreamAutomorphisms(algebra)`: All the automorphisms, each as its list of images.
    """

def CreamComparePartitions(partition1: Any, partition2: Any, /) -> Any:
    """`CreamComparePartitions(partition1, partition2)`: -1, 0 or 1 as the first normalised list is
    greater than the second, equal to it or less.
    """

def CreamContainedPartition(partition1: Any, partition2: Any, /) -> Any:
    """`CreamContainedPartition(partition1, partition2)`: Whether each block of the first lies in a
    block of the second.
    """

def CreamEndomorphisms(algebra: Any, /) -> Any:
    """`CreamEndomorphisms(algebra)`: All the endomorphisms, each as its list of images.
    """

def CreamExistsDirectlyReducible(algebra: Any, /) -> Any:
    """`CreamExistsDirectlyReducible(algebra)`: Whether the algebra is a direct product of two
    smaller ones.
    """

def CreamExistsDivisor(algebra1: Any, algebra2: Any, /) -> Any:
    """`CreamExistsDivisor(algebra1, algebra2)`: Whether the second algebra is a quotient of a
    subalgebra of the first.
    """

def CreamExistsEpimorphism(algebra1: Any, algebra2: Any, /) -> Any:
    """`CreamExistsEpimorphism(algebra1, algebra2)`: Whether there is a surjective homomorphism.
    """

def CreamExistsMonomorphism(algebra1: Any, algebra2: Any, /) -> Any:
    """`CreamExistsMonomorphism(algebra1, algebra2)`: Whether there is an injective homomorphism.
    """

def CreamIsAlgebraMonolithic(algebra: Any, /) -> Any:
    """`CreamIsAlgebraMonolithic(algebra)`: Whether there is just one minimal congruence above the
    identity.
    """

def CreamIsMonolithic(algebra: Any, /) -> Any:
    """`CreamIsMonolithic(algebra)`: Whether there is just one minimal congruence above the
    identity.
    """

def CreamJoinBlocks(x: Any, y: Any, partition: Any, /) -> Any:
    """`CreamJoinBlocks(x, y, partition)`, `CreamJoinBlocks(partition, x, y)`: The partition with
    the blocks of x and y joined under the root of the larger. The argument stays as it is.
    """

def CreamJoinPartition(partition1: Any, partition2: Any, /) -> Any:
    """`CreamJoinPartition(partition1, partition2)`: The finest partition that contains both,
    normalised.
    """

def CreamNormalizePartition(partition: Any, /) -> Any:
    """`CreamNormalizePartition(partition)`: The same partition, with each element pointing at the
    least of its block.
    """

def CreamNumberOfBlocks(partition: Any, /) -> Any:
    """`CreamNumberOfBlocks(partition)`: The number of blocks.
    """

def CreamOneDirectlyReducible(algebra: Any, /) -> Any:
    """`CreamOneDirectlyReducible(algebra)`: One pair of `CreamAllDirectlyReducible`, or `fail`.
    """

def CreamOneDivisorUniverse(algebra1: Any, algebra2: Any, /) -> Any:
    """`CreamOneDivisorUniverse(algebra1, algebra2)`: One pair of `CreamAllDivisorUniverses`, or
    `fail`.
    """

def CreamOneEpimorphism(algebra1: Any, algebra2: Any, /) -> Any:
    """`CreamOneEpimorphism(algebra1, algebra2)`: A surjective homomorphism, or `fail`.
    """

def CreamOneMonomorphism(algebra1: Any, algebra2: Any, /) -> Any:
    """`CreamOneMonomorphism(algebra1, algebra2)`: An injective homomorphism, or `fail`.
    """

def CreamPrincipalCongruence(algebra: Any, pair: Any, /) -> Any:
    """`CreamPrincipalCongruence(algebra, pair)`: The least congruence that joins the pair.
    """

def CreamRootBlock(i: Any, partition: Any, /) -> Any:
    """`CreamRootBlock(i, partition)`, `CreamRootBlock(partition, i)`: The root of the block that
    holds i.
    """

def CreamSizeAlgebra(algebra: Any, /) -> Any:
    """`CreamSizeAlgebra(algebra)`: The number of elements.
    """

def CreamSubUniverse2Algebra(algebra: Any, subuniverse: Any, /) -> Any:
    """`CreamSubUniverse2Algebra(algebra, subuniverse)`: The tables of the subalgebra, its elements
    numbered from 1 in ascending order.
    """

def CreamSubUniverses(algebra: Any, /) -> Any:
    """`CreamSubUniverses(algebra)`: All the subuniverses but the empty one.
    """

DeMorganAlgebras: Any

Digraphs: Any

Digroups: Any

Dimonoids: Any

DistributiveLatticeOrderedSemigroups: Any

DistributiveLattices: Any

def End(A: Any, /) -> Any:
    """`End(A)`: The monoid of endomorphisms as an algebra, composed from left to right. Each is
    labelled with its list of images.
    """

ExtraLoops: Any

FLAlgebras: Any

Fields: Any

def GF(q: Any, /) -> Any:
    """`GF(q)`: GAP's name for `galois_field`.
    """

Graphs: Any

def Group(p: Any, /, *more: Any) -> Any:
    """`Group(p, ...)`, `Group(ps)`: GAP's name for `group`. The result serves wherever an algebra
    is wanted.
    """

Groups: Any

HeytingAlgebras: Any

Hoops: Any

IdempotentSemirings: Any

IdentityTransformation: Any

def Inn(Q: Any, /) -> Any:
    """`Inn(Q)`: The inner mapping group of a loop: the stabiliser of the identity in `Mlt(Q)`. Of
    a group that is its inner automorphisms. Of a quandle or a rack, it is the group that the
    right translations generate.
    """

def InverseSemigroup(f: Any, /, *more: Any) -> Any:
    """`InverseSemigroup(f, ...)`, `InverseSemigroup(fs)`: The semigroup that partial permutations
    or block bijections generate with their inverses.
    """

InverseSemigroups: Any

def IsomorphismAlgebras(algebra1: Any, algebra2: Any, /) -> Any:
    """`IsomorphismAlgebras(algebra1, algebra2)`: An isomorphism as its list of images, or `fail`.
    """

LatticeOrderedSemigroups: Any

Lattices: Any

LeftBolLoops: Any

def Length(xs: Any, /) -> Any:
    """`Length(xs)`: GAP's name for `count`.
    """

Loops: Any

MVAlgebras: Any

Magmas: Any

def Matrix(F: Any, rows: Any = ..., /) -> Any:
    """`Matrix(F, rows)`, `Matrix(rows)`: The square matrix over a finite field. Its entries are
    integers, elements of the field, or powers of `Z(q)`, which then need no `F`.
    """

def MeetPartition(partition1: Any, partition2: Any, /) -> Any:
    """`MeetPartition(partition1, partition2)`: The coarsest partition that both contain,
    normalised.
    """

def Mlt(Q: Any, /) -> Any:
    """`Mlt(Q)`: The multiplication group of a loop or a quasigroup, which its left and right
    translations generate. Where only those of one side are permutations, it is their group.
    """

ModalAlgebras: Any

ModularLattices: Any

def Monoid(f: Any, /, *more: Any) -> Any:
    """`Monoid(f, ...)`, `Monoid(fs)`: The same, with the identity.
    """

Monoids: Any

MoufangLoops: Any

NearRings: Any

OckhamAlgebras: Any

OrderedMonoids: Any

OrderedSemigroups: Any

Ortholattices: Any

OrthomodularLattices: Any

def PartialPerm(domain: Any, images: Any = ..., /) -> Any:
    """`PartialPerm(domain, images)`, `PartialPerm(images)`: The injective map that takes each
    point of the domain to its image. In a single list of images, 0 stands for undefined.
    """

def PermList(images: Any, /) -> Any:
    """`PermList(images)`: The permutation of 1 to n with this list of images, or `fail` if there
    is none.
    """

def Pol(A: Any, k: Any, /) -> Any:
    """`Pol(A, k)`: The sequence of the polynomial operations of `k` arguments, each as a term in
    which the elements are constants.
    """

Posets: Any

Preorders: Any

Quandles: Any

QuasiMVAlgebras: Any

Quasigroups: Any

def QuotientAlgebraFromCongruence(algebra: Any, congruence: Any, /) -> Any:
    """`QuotientAlgebraFromCongruence(algebra, congruence)`: The pair of the quotient's tables and
    the map onto it. The blocks are numbered in the order of their least elements.
    """

Racks: Any

def RecoverMultiplicationTable(n: Any, i: Any, /) -> Any:
    """`RecoverMultiplicationTable(n, i)`: An error, since Congrua does not have Smallsemi's
    numbering. `models` gives the same semigroups in another order.
    """

RegularSemigroups: Any

RelationAlgebras: Any

ResiduatedLattices: Any

RightBolLoops: Any

Rings: Any

RingsWithOne: Any

def Semigroup(f: Any, /, *more: Any) -> Any:
    """`Semigroup(f, ...)`, `Semigroup(fs)`: The semigroup that transformations, permutations,
    partial permutations, bipartitions or matrices generate, or elements of another semigroup. A
    list of images stands for a transformation. A large one is held without a table.
    """

Semigroups: Any

Semilattices: Any

Semirings: Any

def Sg(A: Any, xs: Any, /) -> Any:
    """`Sg(A, xs)`: The subuniverse generated by a list of elements, as a list.
    """

SkewBraces: Any

def Sub(A: Any, /) -> Any:
    """`Sub(A)`: The lattice of subuniverses. It holds the empty set only if the others have no
    least member.
    """

def SubUniverseFromElement(algebra: Any, subuniverse: Any, element: Any, /) -> Any:
    """`SubUniverseFromElement(algebra, subuniverse, element)`: The subuniverse that a subuniverse,
    or the empty list, generates with one more element.
    """

def Tg(A: Any, a: Any, b: Any = ..., /) -> Any:
    """`Tg(A, a, b)`, `Tg(A, pairs)`: The least tolerance that relates `a` and `b`, or each of the
    pairs. A tolerance is a reflexive and symmetric relation that the operations respect, and
    shows as its blocks, which may overlap.
    """

def Tol(A: Any, /) -> Any:
    """`Tol(A)`: The lattice of tolerances.
    """

Tournaments: Any

def Transformation(images: Any, /) -> Any:
    """`Transformation(images)`: The map on 1 to n with this list of images. `f(x)` and `x ^ f`
    apply it, and `f * g` is f and then g.
    """

def Z(q: Any, /) -> Any:
    """`Z(q)`: As in GAP, the primitive element of the field of q elements: the root `a` of its
    Conway polynomial. It multiplies integers and lists of them into that field.
    """

def abs(n: Any, /) -> Any:
    """`abs(n)`: The absolute value.
    """

def alexander_quandle(n: Any, t: Any, /) -> Any:
    """`alexander_quandle(n, t)`, `alexander_quandle(R, t)`, `alexander_quandle(G, f)`: The quandle
    with x * y = tx + (1 - t)y, for a unit t of the integers modulo n or of a ring R. For an
    automorphism f of a group, given as a map or a function, x * y = f(x y^-1) y.
    """

def algebra(elements: Any, f: Any = ..., /, *more: Any, names: Any = ..., base: Any = ...) -> Any:
    """`algebra(elements, f, ..., names: ["*"])`: The algebra on a list of values, with one
    operation for each function. An element in the place of a function is a constant.

    `algebra(x)`: A lattice or a permutation group as an algebra, or a structure without its
    relations. A poset that is a lattice gets its meet and its join.

    `algebra(table, ..., names: ["*"], base: 1)`: The algebra with one operation for each nested
    list, on the elements 1, 2, and so on. A number is a constant. `algebra { }` takes Cayley
    tables with labels of your own.
    """

def all(xs: Any, /) -> Any:
    """`all(xs)`: Whether every item is true.
    """

def alternating_group(n: Any, /) -> Any:
    """`alternating_group(n)`: The even permutations of 1 to n.
    """

def any(xs: Any, /) -> Any:
    """`any(xs)`: Whether some item is true.
    """

def apply(A: Any, name: Any, /, *more: Any) -> Any:
    """`apply(A, name, ...)`: The value of an operation at the elements that follow its name.
    """

def atoms(L: Any, /) -> Any:
    """`atoms(L)`: The members directly above the bottom.
    """

def automorphisms(A: Any, /) -> Any:
    """`automorphisms(A)`: The sequence of the isomorphisms from A to itself, from the identity on.
    """

def axioms(T: Any, /) -> Any:
    """`axioms(T)`: The axioms of a theory, as strings, and without its goals. Of a counterexample,
    the one that fails.
    """

def bar_chart(pairs: Any, /, *, caption: Any = ...) -> Any:
    """`bar_chart(pairs, caption: "text")`: A chart with a bar for each pair `[value, count]`, such
    as those of a tally.
    """

def block(theta: Any, a: Any, /) -> Any:
    """`block(theta, a)`: The elements that a congruence relates to `a`. `[a, b] in theta` asks
    about one.
    """

def blocks(T: Any, /) -> Any:
    """`blocks(T)`: The blocks of a tolerance: the maximal sets whose elements are all related.

    `blocks(theta)`: The blocks of a congruence, as lists of elements.
    """

def boolean_algebra(n: Any, /) -> Any:
    """`boolean_algebra(n)`: The subsets of 1 to n, with `^`, `v`, the complement `'` and the
    constants `0` and `1`.
    """

def boolean_lattice(n: Any, /) -> Any:
    """`boolean_lattice(n)`: The lattice of the subsets of 1 to n.
    """

def bottom(L: Any, /) -> Any:
    """`bottom(L)`: The least member of a lattice. A poset without one gives `fail`, as it does for
    a missing top, join or meet.
    """

def brauer_monoid(n: Any, /) -> Any:
    """`brauer_monoid(n)`: The partition diagrams whose blocks are pairs.
    """

def builtin(name: Any, /) -> Any:
    """`builtin(name)`: The built-in function of this name, even if you have bound the name to
    something else.
    """

def canonical_form(A: Any, /) -> Any:
    """`canonical_form(A)`: A copy of A on 1, 2, and so on, whose tables are the same for all
    isomorphic algebras.
    """

def cayley_table(A: Any, theta: Any = ..., /, *, caption: Any = ...) -> Any:
    """`cayley_table(A)`, `cayley_table(A, theta, caption: "text")`: The Cayley tables as a
    picture, grouped and coloured by a congruence or by a list of blocks, so that the quotient
    is seen in them. Without one, each element has its own colour.
    """

def central_congruence(A: Any, /) -> Any:
    """`central_congruence(A)`: The greatest congruence that centralises the whole algebra. In a
    group its blocks are the cosets of the centre.
    """

def centraliser(G: Any, g: Any = ..., /) -> Any:
    """`centraliser(G, g)`, `centraliser(G, xs)`: The elements of a group that commute with `g`, or
    with each element of a list.

    `centraliser(beta)`, `centraliser(beta, delta)`: The greatest congruence that centralises
    `beta` modulo `delta`, or modulo the identity.
    """

def centralises(alpha: Any, beta: Any, delta: Any = ..., /) -> Any:
    """`centralises(alpha, beta)`, `centralises(alpha, beta, delta)`: Whether `t(a, c) δ t(a, d)`
    implies `t(b, c) δ t(b, d)`, for each term, `a α b` and `c β d`. Without `delta`, it is
    the identity.
    """

def centralizer(G: Any, g: Any = ..., /) -> Any:
    """`centralizer(G, g)`, `centralizer(G, xs)`: Another spelling of `centraliser`.

    `centralizer(beta)`, `centralizer(beta, delta)`: Another spelling of `centraliser`.
    """

def centralizes(alpha: Any, beta: Any, delta: Any = ..., /) -> Any:
    """`centralizes(alpha, beta)`, `centralizes(alpha, beta, delta)`: Another spelling of
    `centralises`.
    """

def centre(Q: Any, /) -> Any:
    """`centre(Q)`: The elements of the nucleus that commute with all others, in a loop or under
    any product.

    `centre(G)`: The elements of a group that commute with all the others.
    """

def chain_lattice(n: Any, /) -> Any:
    """`chain_lattice(n)`: The chain 0 to n - 1, with the meet `^` and the join `v`.
    """

def chein_loop(G: Any, /) -> Any:
    """`chein_loop(G)`: Chein's Moufang loop M(G, 2), on the pairs (g,0) and (g,1). It is a group
    just when G is abelian.
    """

def coatoms(L: Any, /) -> Any:
    """`coatoms(L)`: The members directly below the top.
    """

def commutator(alpha: Any, beta: Any, /) -> Any:
    """`commutator(alpha, beta)`: The least congruence modulo which `alpha` centralises `beta`, by
    the term condition.
    """

def complements(L: Any, x: Any, /) -> Any:
    """`complements(L, x)`: The members whose meet with `x` is the bottom, and whose join with it
    is the top.
    """

def congruence(A: Any, blocks: Any, /) -> Any:
    """`congruence(A, blocks)`: The congruence with these blocks, given as lists or in a string
    such as "|a b|c d|". Blocks of one element may be left out.
    """

def congruences(A: Any, /) -> Any:
    """`congruences(A)`: The sequence of all congruences, starting with the identity. `Con(A)` is
    their lattice.
    """

def conjugacy_classes(G: Any, /) -> Any:
    """`conjugacy_classes(G)`: The sequence of the conjugacy classes of a group, starting with that
    of the identity.
    """

def conjugation_quandle(G: Any, /) -> Any:
    """`conjugation_quandle(G)`: The elements of a group, with x * y = y^-1 x y.
    """

def core(A: Any, /) -> Any:
    """`core(A)`: A smallest retract, as a substructure: it has a homomorphism from A, and no
    smaller one does.
    """

def cosets(G: Any, H: Any, /, *, side: Any = ...) -> Any:
    """`cosets(G, H, side: "left")`: The sequence of the left cosets `gH` of a subgroup, or of the
    right ones `Hg`, starting with `H`. A product of permutations reads from left to right.
    """

def count(xs: Any, /) -> Any:
    """`count(xs)`: The number of items. It stores none, and runs a comprehension's filter on all
    cores.
    """

def counterexample(T: Any, conjecture: Any = ..., /, *, effort: Any = ...) -> Any:
    """`counterexample(T, conjecture, effort: 1000)`, `counterexample(T, effort: 1000)`: The model
    in which `follows` finds the conjecture false, which need not be a smallest; or `fail` if
    there is a proof.

    `counterexample(V, property)`: The algebra that `explain(V)` shows for a row, such as
    "modular", or `fail` if the variety has that property.

    `counterexample(A, T)`: The first axiom that fails in the algebra, with an assignment and
    the values of its sides, or `fail`. Of a counterexample `c`, `c["x"]` is the value of `x`.
    """

def cover_type(alpha: Any, beta: Any, /) -> Any:
    """`cover_type(alpha, beta)`: The type of a cover of congruences, from 1 to 5. The lower one
    comes first.
    """

def covers(L: Any, /) -> Any:
    """`covers(L)`: The sequence of the pairs `[x, y]` in which `y` lies directly above `x`.
    """

def cube_term_blocker(A: Any, /) -> Any:
    """`cube_term_blocker(A)`: Subuniverses `[C, D]` of an idempotent algebra, with `C` a proper
    part of `D`, such that each operation has an argument that takes it from `D` into `C`. If it
    is `fail`, there is an edge term of some arity.
    """

def cycles(p: Any, /) -> Any:
    """`cycles(p)`: The cycles of a permutation or an automorphism, without its fixed points.
    """

def cyclic_group(n: Any, /) -> Any:
    """`cyclic_group(n)`: The residues 0 to n - 1 under addition, which is written `*`.
    """

def cyclic_term(A: Any, k: Any, /) -> Any:
    """`cyclic_term(A, k)`: An idempotent term of `k` arguments that is unchanged when they rotate,
    or `fail`.
    """

def d_classes(S: Any, /) -> Any:
    """`d_classes(S)`: The sequence of the D-classes, from the top down: the lists of elements that
    generate the same ideal. In a finite semigroup these are the J-classes too.
    """

def derived_series(A: Any, /) -> Any:
    """`derived_series(A)`: The congruences `1`, `[1, 1]`, `[[1, 1], [1, 1]]` and so on, until they
    repeat.
    """

def derived_subgroup(G: Any, /) -> Any:
    """`derived_subgroup(G)`: The subgroup that the commutators generate. In a permutation group of
    more than 5,040 elements it is a permutation group, and is not listed.
    """

def describe(A: Any, /) -> Any:
    """`describe(A)`: What any algebra is, such as a group, a band, a Moufang loop, a quandle, a
    lattice or a ring, with a witness for the nearest things that it is not. In a list or a
    `tally` it is just the name.
    """

def diamond_lattice(n: Any, /) -> Any:
    """`diamond_lattice(n)`: The lattice M_n, with n atoms between 0 and 1.
    """

def dict(pairs: Any = ..., /) -> Any:
    """`dict(pairs)`, `dict()`: The dictionary with these `[key, value]` pairs, of which the later
    win. `d[k]` looks a key up, `d[k] := v` sets it, and `k in d` asks for it.
    """

def difference(xs: Any, ys: Any, /) -> Any:
    """`difference(xs, ys)`: The set of the items of `xs` that are not in `ys`. Of a dictionary,
    the dictionary without those keys.
    """

def difference_term(A: Any, /) -> Any:
    """`difference_term(A)`: A term with `d(x, x, y) = y`, and `d(x, y, y) [θ, θ] x` whenever `x
    θ y`, or `fail`.
    """

def digraph(vertices: Any, edges: Any, /) -> Any:
    """`digraph(vertices, edges)`: The structure with one relation `E`, from a list of pairs or
    from a test of two vertices.
    """

def dihedral_group(order: Any, /) -> Any:
    """`dihedral_group(order)`: The symmetries of a regular polygon. As in GAP, the argument is the
    order of the group, which is twice the number of sides.
    """

def dihedral_quandle(n: Any, /) -> Any:
    """`dihedral_quandle(n)`: The residues 0 to n - 1, with x * y = 2y - x.
    """

def direct_factors(A: Any, /, *, congruences: Any = ...) -> Any:
    """`direct_factors(A, congruences: false)`: Directly indecomposable quotients whose product is
    the algebra, or their congruences.
    """

def distinct(xs: Any, /, *, by: Any = ...) -> Any:
    """`distinct(xs, by: f)`: The first of each set of items that are equal, or on which `f` is.
    """

def divisor_lattice(n: Any, /) -> Any:
    """`divisor_lattice(n)`: The divisors of n, ordered by divisibility.
    """

def divisors(A: Any, B: Any, /) -> Any:
    """`divisors(A, B)`: The sequence of the pairs [subuniverse of A, congruence of it] whose
    quotient is isomorphic to B.
    """

def downsets(P: Any, /) -> Any:
    """`downsets(P)`: The distributive lattice of the sets that hold all that lies below a member.
    Each is a list of elements.
    """

def dual(P: Any, /) -> Any:
    """`dual(P)`: The same with its order reversed: every binary relation turns round, and the meet
    and the join trade places, as do the bounds 0 and 1. Other operations stay as they are.
    """

def edge_term(A: Any, k: Any, /) -> Any:
    """`edge_term(A, k)`: A term of `k + 1` arguments with `e(y, y, x, ..., x) = e(y, x, y, x, ...,
    x) = x` that is also `x` wherever one of the later arguments alone is `y`, or `fail`.
    """

def egg_box(S: Any, theta: Any = ..., /, *, elements: Any = ..., caption: Any = ...) -> Any:
    """`egg_box(S, elements: true, caption: "text")`, `egg_box(S, theta, elements: true, caption:
    "text")`: The egg-box diagram: each D-class as a grid of its R-classes and L-classes, above
    those in its ideal. A congruence colours what it merges. The elements are written out if
    they are few.
    """

def elements(x: Any, /) -> Any:
    """`elements(x)`: The list of the elements of an algebra, a lattice or a group.
    """

def embeddings(A: Any, B: Any, /) -> Any:
    """`embeddings(A, B)`: The sequence of the monomorphisms that also reflect every relation: the
    isomorphisms onto substructures. Between algebras, all monomorphisms are such.
    """

def endomorphisms(A: Any, /) -> Any:
    """`endomorphisms(A)`: The sequence of the homomorphisms from A to itself.
    """

def epimorphisms(A: Any, B: Any, /) -> Any:
    """`epimorphisms(A, B)`: The sequence of the surjective homomorphisms from A to B.
    """

def evaluate(A: Any, t: Any, /, **options: Any) -> Any:
    """`evaluate(A, t, x: a, ...)`: The value of a term in any algebra with its operations.

    `evaluate(A, term, x: a, ...)`: The value of a term, with an element for each variable.
    Other names are the algebra's operations and elements.
    """

def exists(xs: Any, /) -> Any:
    """`exists(xs)`: Whether there is any item. It stops at the first.
    """

def expansion(A: Any, name: Any, f: Any, /) -> Any:
    """`expansion(A, name, f)`: The algebra with one more operation. It is given as a function, as
    a term, or as an element, which makes a constant. A test or a list of tuples adds a
    relation.
    """

def explain(theta: Any, c: Any = ..., d: Any = ..., /, *, effort: Any = ...) -> Any:
    """`explain(theta, c, d)`, `explain(theta, [c, d])`: Why a congruence relates two elements: the
    chain of translations that leads to them from the pairs that generate it.

    `explain(A, blocks)`: Why a partition is no congruence: an operation and arguments that
    break it.

    `explain(L)`: Why a lattice is not modular or not distributive: an N5 or an M3, marked in
    its diagram.

    `explain(f)`: Where a map fails to preserve an operation or a relation, or what kind of
    homomorphism it is.

    `explain(A, B)`: An isomorphism between two algebras, or a difference between them that can
    be checked by hand.

    `explain(A, xs)`: Why a list of elements is or is not a subuniverse.

    `explain(T, conjecture, effort: 1000)`, `explain(T, effort: 1000)`: The proof that `follows`
    finds, as chains of equalities, or its counterexample.

    `explain(I, a, b)`: The proofs or the counterexample for a pair of `implications`. A law is
    given as in the list, or by its position.

    `explain(V)`: Whether a variety is congruence-permutable, distributive, modular,
    meet-semidistributive and Taylor. Each yes has its terms, and each no a small algebra with
    the failure marked in its congruence lattice.

    `explain(V, B)`: Why an algebra is not in a variety, by an identity, or not in a
    quasivariety, by two elements that no homomorphism tells apart.
    """

def explore(
    L: Any, /, *, labels: Any = ..., caption: Any = ..., formulas: Any = ...,
    highlight: Any = ..., outline: Any = ..., colour: Any = ..., color: Any = ...,
    edge_labels: Any = ..., edge_colour: Any = ..., edge_color: Any = ..., edges: Any = ...,
    from_: Any = ..., to: Any = ...,
) -> Any:
    """`explore(L, labels: "numbers", caption: "text", formulas: true)`, `explore(L, highlight:
    "atoms", outline: nodes)`, `explore(L, colour: "orbits", color: f)`, `explore(L,
    edge_labels: f, edge_colour: f, edge_color: f)`, `explore(L, edges: "types")`, `explore(L,
    from: x, to: y)`: An interactive Hasse diagram, with the options of `hasse`. Zoom, point at
    a node to see what it is, click it for what lies above and below, click another for their
    join and meet, and copy the code for any of them. `save` writes it as .html.
    """

def factor_pairs(A: Any, /) -> Any:
    """`factor_pairs(A)`: The sequence of the unordered pairs of non-trivial congruences that split
    the algebra as a direct product.
    """

def factorial(n: Any, /) -> Any:
    """`factorial(n)`: The product of the integers from 1 to `n`.
    """

fail: Any

def find_model(T: Any, n: Any, /) -> Any:
    """`find_model(T, n)`: Some model of size `n`, or `fail` if there is none. It takes turns at
    several methods, such as affine operations and assumed automorphisms, and so reaches sizes
    that `models` does not.
    """

def find_terms(A: Any, identities: Any, /) -> Any:
    """`find_terms(A, identities)`: A dictionary with a term for each new symbol of some linear
    identities, or `fail`. Each side is a new symbol applied to variables, or a term in the
    algebra's own operations.
    """

def first(xs: Any, /) -> Any:
    """`first(xs)`: The first item, found with no more work than it takes.
    """

def follows(T: Any, conjecture: Any = ..., /, *, effort: Any = ...) -> Any:
    """`follows(T, conjecture, effort: 1000)`, `follows(T, effort: 1000)`: Whether the conjecture
    holds in every model of the theory: `true` once there is a proof, and `false` once there is
    a counterexample. With no conjecture, it is the theory's own goal. Without `effort` it may
    run until it is interrupted; an effort of 1000 takes a second or two, and then ends in an
    error.
    """

def free_algebra(A: Any, k: Any, /) -> Any:
    """`free_algebra(A, k)`: The free algebra on `k` generators, or on a list of names, in the
    variety of `A`. Its elements are labelled with their terms, and its size needs no table.
    """

def from_cream(operations: Any, /) -> Any:
    """`from_cream(operations)`: The algebra of a list of operations, as CREAM writes it.
    """

def full_boolean_mat_monoid(n: Any, /) -> Any:
    """`full_boolean_mat_monoid(n)`: All Boolean n by n matrices: the binary relations on n points.
    """

def full_matrix_monoid(n: Any, q: Any, /) -> Any:
    """`full_matrix_monoid(n, q)`: All n by n matrices over the field of q elements.
    """

def full_pbr_monoid(n: Any, /) -> Any:
    """`full_pbr_monoid(n)`: The partitioned binary relations on the points 1 to n and -1 to -n.
    """

def full_transformation_monoid(n: Any, /) -> Any:
    """`full_transformation_monoid(n)`: All maps from 1 to n to itself, labelled by their lists of
    images.
    """

def galois_field(q: Any, /) -> Any:
    """`galois_field(q)`: The field of q elements, with `+` and `*`. Its elements are residues, or
    polynomials in the root a of the Conway polynomial.
    """

def gcd(m: Any, n: Any, /) -> Any:
    """`gcd(m, n)`: The greatest common divisor.
    """

def general_linear_group(n: Any, q: Any, /) -> Any:
    """`general_linear_group(n, q)`: The invertible n by n matrices over the field of q elements.
    """

def generators(G: Any, /) -> Any:
    """`generators(G)`: Elements that generate a group or a semigroup; a monoid's identity may be
    left out. `smallest_generating_set` finds the fewest, in any algebra.

    `generators(F)`: The generators of a free algebra or a subpower.

    `generators(V)`: The algebras that a variety or a quasivariety was made from.
    """

def gossip_monoid(n: Any, /) -> Any:
    """`gossip_monoid(n)`: The Boolean matrices that record who knows what after telephone calls
    among n people.
    """

def graph(vertices: Any, edges: Any = ..., /, *, caption: Any = ...) -> Any:
    """`graph(vertices, edges)`: The same with every edge in both directions.

    `graph(A)`, `graph(A, f, caption: "text")`: The graph with an arrow from each element to its
    image under `f`, which is a unary operation's name, a function or a map. `graph(A)` draws
    the one unary operation of an algebra, or a map from an algebra to itself. A binary relation
    is drawn with an edge for each pair.
    """

def group(p: Any, /, *more: Any) -> Any:
    """`group(p, ...)`, `group(ps)`: The permutation group that permutations or automorphisms
    generate. It is never listed, so it may be huge. `p in G` tests membership, and `H <= G`
    being a subgroup.
    """

def group_id(G: Any, /) -> Any:
    """`group_id(G)`: The pair [order, number] of the small group that is isomorphic to G, which is
    a permutation group or an algebra that is a group.
    """

def gumm_terms(A: Any, /) -> Any:
    """`gumm_terms(A)`: A shortest list `x, ..., p, z` in which neighbours agree at `(x, y, y)` and
    at `(x, x, y)` by turns, the last two at `(x, x, y)`, and all but `p` have `d(x, y, x) = x`,
    or `fail`.
    """

def h_classes(S: Any, /) -> Any:
    """`h_classes(S)`: The sequence of the H-classes, in which an R-class and an L-class meet.
    """

def hagemann_mitschke_terms(A: Any, /) -> Any:
    """`hagemann_mitschke_terms(A)`: A shortest list from `x` to `z` in which each `p` and the next
    `q` have `p(x, x, y) = q(x, y, y)`, or `fail`. With `n + 1` of them, the variety is
    `n`-permutable.
    """

def hasse(
    L: Any, /, *, labels: Any = ..., caption: Any = ..., formulas: Any = ...,
    highlight: Any = ..., outline: Any = ..., colour: Any = ..., color: Any = ...,
    edge_labels: Any = ..., edge_colour: Any = ..., edge_color: Any = ..., edges: Any = ...,
    from_: Any = ..., to: Any = ...,
) -> Any:
    """`hasse(L, labels: "numbers", caption: "text", formulas: true)`, `hasse(L, highlight:
    "atoms", outline: nodes)`, `hasse(L, colour: "orbits", color: f)`, `hasse(L, edge_labels: f,
    edge_colour: f, edge_color: f)`, `hasse(L, edges: "types")`, `hasse(L, from: x, to: y)`: The
    Hasse diagram of a lattice, a semilattice or a poset, or of the interval `from` one node
    `to` another. `labels` is "full", "numbers", "none", a function or a list. `highlight` and
    `outline` take a node, a list, a test, or one of "atoms", "coatoms", "monolith",
    "principal", "join-irreducibles" and "meet-irreducibles". `colour` is "orbits" or a
    function. `edge_labels` and `edge_colour` are functions of the lower node and the upper one,
    and `edges: "types"` labels each cover in `Con(A)` with its type. With `formulas`, a `$…$`
    in a label is LaTeX.
    """

def height(L: Any, x: Any = ..., /) -> Any:
    """`height(L)`, `height(L, x)`: The number of steps in a longest chain from the bottom to the
    top, or to `x`.
    """

def help(name: Any = ..., /) -> Any:
    """`help()`, `help(name)`: The topics, the functions of a topic, or the help on one name, which
    `?name` also gives. Any other words are searched for in the names and the descriptions.
    """

def holds(V: Any, s: Any, t: Any = ..., /) -> Any:
    """`holds(V, T)`: Whether some identities hold in a variety, or some quasi-identities in a
    quasivariety.

    `holds(A, T)`: Whether an algebra or a structure is a model of a theory, or of an identity
    given as a string. `A in T` says the same.

    `holds(V, s, t)`: Whether two terms are equal in a variety or an algebra. Their variables
    pair by name.
    """

def homomorphisms(A: Any, B: Any, /) -> Any:
    """`homomorphisms(A, B)`: The sequence of the maps from A to B that preserve every operation
    and relation.
    """

def ideal(S: Any, a: Any, /, *more: Any) -> Any:
    """`ideal(S, a, ...)`, `ideal(S, xs)`: The least ideal of a semigroup that holds some elements,
    as a list. `S / I` is its Rees quotient.
    """

def ideals(S: Any, /) -> Any:
    """`ideals(S)`: The sequence of the non-empty ideals of a semigroup, each a list of elements,
    the least first.
    """

def idempotents(S: Any, /) -> Any:
    """`idempotents(S)`: The sequence of the elements with `e * e = e`.
    """

def image(f: Any, xs: Any = ..., /) -> Any:
    """`image(f)`, `image(f, xs)`: The set of elements that a map reaches, from all of its source
    or from those listed.
    """

def images(f: Any, /) -> Any:
    """`images(f)`: The list of a map's images, in the order of the elements of its source.
    """

def implications(laws: Any, /, *, given: Any = ..., effort: Any = ...) -> Any:
    """`implications(laws, given: T, effort: 250)`: Which of some laws or theories imply which, in
    the models of `given`. It shows as a Hasse diagram with the strong laws below, and a table
    of reasons. Of the result `I`, `I(a, b)` is `true`, `false`, or `fail` if it is still open
    after the `effort`; `I["open"]` lists those pairs, `I["classes"]` the equivalent laws, and
    `poset(I)` is their order.
    """

def include(path: Any, /) -> Any:
    """`include(path)`: As a statement, runs a script in this session, so that its names can be
    used.
    """

def independence(T: Any, /, *, effort: Any = ...) -> Any:
    """`independence(T, effort: 2000)`: For each axiom, a model that fails only it, or its proof
    from the others, or `fail` if that is still open after the `effort`. It shows as a table,
    and `independence(T)[k]` is the model or the proof for axiom `k`.
    """

def integers_mod(n: Any, /) -> Any:
    """`integers_mod(n)`: The residues 0 to n - 1, with `+` and `*`.
    """

def intersection(xs: Any, ys: Any = ..., /, *more: Any) -> Any:
    """`intersection(xs, ys, ...)`, `intersection(sets)`: The set of the items that are in all of
    the sets or lists.
    """

def interval(L: Any, x: Any, y: Any, /) -> Any:
    """`interval(L, x, y)`: The lattice of the members from `x` up to `y`. The rest of `Con(A)` or
    `Sub(A)` is not computed.
    """

def invariants(A: Any, name: Any = ..., /) -> Any:
    """`invariants(A)`, `invariants(A, name)`: CREAM's 17 invariants of each element under the
    first binary operation, or the named one. An isomorphism keeps them. Each row is a list that
    starts with the element.
    """

def inverse(p: Any, /) -> Any:
    """`inverse(p)`: The permutation that undoes p.

    `inverse(f)`: The map or the permutation that undoes f.
    """

def is_abelian(A: Any, /) -> Any:
    """`is_abelian(A)`: Whether a group is commutative. Of any other algebra, whether `[1, 1] = 0`:
    a semilattice is not abelian, and a left-zero semigroup is.
    """

def is_aperiodic(S: Any, /) -> Any:
    """`is_aperiodic(S)`: Whether every subgroup of a semigroup has one element.
    """

def is_below(L: Any, x: Any, y: Any, /) -> Any:
    """`is_below(L, x, y)`: Whether `x` is below or equal to `y` in a lattice. Congruences also
    compare with `<=`.
    """

def is_bijective(f: Any, /) -> Any:
    """`is_bijective(f)`: Whether a map is injective and surjective.
    """

def is_complemented(L: Any, /) -> Any:
    """`is_complemented(L)`: Whether every member of a lattice has a complement.
    """

def is_congruence(A: Any, blocks: Any, /) -> Any:
    """`is_congruence(A, blocks)`: Whether the operations respect a partition. `explain(A, blocks)`
    shows why not.
    """

def is_congruence_distributive(V: Any, /) -> Any:
    """`is_congruence_distributive(V)`: Whether every algebra of a variety has a distributive
    congruence lattice.
    """

def is_congruence_join_semidistributive(V: Any, /) -> Any:
    """`is_congruence_join_semidistributive(V)`: Whether `α ∨ β = α ∨ γ` implies `α ∨ β
    = α ∨ (β ∧ γ)` throughout a variety.
    """

def is_congruence_meet_semidistributive(V: Any, /) -> Any:
    """`is_congruence_meet_semidistributive(V)`: Whether `α ∧ β = α ∧ γ` implies `α ∧ β
    = α ∧ (β ∨ γ)` throughout a variety.
    """

def is_congruence_modular(V: Any, /) -> Any:
    """`is_congruence_modular(V)`: Whether every algebra of a variety has a modular congruence
    lattice.
    """

def is_congruence_permutable(V: Any, /) -> Any:
    """`is_congruence_permutable(V)`: Whether any two congruences permute, in every algebra of a
    variety.
    """

def is_connected(Q: Any, /) -> Any:
    """`is_connected(Q)`: Whether the translations of a quandle or a rack lead from each element to
    every other. `orbits(Inn(Q))` lists its components.
    """

def is_directly_indecomposable(A: Any, /) -> Any:
    """`is_directly_indecomposable(A)`: Whether the algebra has several elements and is no direct
    product of smaller ones.
    """

def is_distributive(L: Any, /) -> Any:
    """`is_distributive(L)`: Whether meets distribute over joins. `explain(L)` shows why not.
    """

def is_homomorphism(f: Any, /) -> Any:
    """`is_homomorphism(f)`: Whether a map preserves every operation and relation. `explain(f)`
    shows where it fails.
    """

def is_injective(f: Any, /) -> Any:
    """`is_injective(f)`: Whether a map sends no two elements to one.
    """

def is_inverse(S: Any, /) -> Any:
    """`is_inverse(S)`: Whether each `x` of a semigroup has just one `y` with `x * y * x = x` and
    `y * x * y = y`.
    """

def is_isomorphic(A: Any, B: Any, /) -> Any:
    """`is_isomorphic(A, B)`: Whether there is an isomorphism. `explain(A, B)` shows one, or why
    there is none.
    """

def is_isotopic(Q: Any, R: Any, /) -> Any:
    """`is_isotopic(Q, R)`: Whether the table of one quasigroup becomes that of the other when its
    rows, its columns and its entries are each permuted.
    """

def is_join_semidistributive(L: Any, /) -> Any:
    """`is_join_semidistributive(L)`: Whether `x ∨ y = x ∨ z` implies `x ∨ y = x ∨ (y ∧
    z)`.
    """

def is_meet_semidistributive(L: Any, /) -> Any:
    """`is_meet_semidistributive(L)`: Whether `x ∧ y = x ∧ z` implies `x ∧ y = x ∧ (y ∨
    z)`.
    """

def is_modular(L: Any, /) -> Any:
    """`is_modular(L)`: Whether `x <= z` implies `x ∨ (y ∧ z) = (x ∨ y) ∧ z`. `explain(L)`
    shows why not.
    """

def is_monolithic(A: Any, /) -> Any:
    """`is_monolithic(A)`: Whether there is a least congruence above the identity, that is, whether
    the algebra is subdirectly irreducible.
    """

def is_nilpotent(A: Any, /) -> Any:
    """`is_nilpotent(A)`: Whether the lower central series of a group, or of any algebra, ends in
    the identity.
    """

def is_normal(G: Any, H: Any, /) -> Any:
    """`is_normal(G, H)`: Whether the left and the right cosets of a subgroup agree. If not, `G /
    H` shows why.
    """

def is_permutable(L: Any, /) -> Any:
    """`is_permutable(L)`: Whether any two members of `Con(A)` permute.
    """

def is_primal(A: Any, /) -> Any:
    """`is_primal(A)`: Whether every operation on the elements is a term operation. `term_of(A, f)`
    finds the term.
    """

def is_prime(n: Any, /) -> Any:
    """`is_prime(n)`: Whether `n` is a prime, by trial division.
    """

def is_regular(S: Any, /) -> Any:
    """`is_regular(S)`: Whether each `x` of a semigroup has some `y` with `x * y * x = x`.
    """

def is_rigid(A: Any, /) -> Any:
    """`is_rigid(A)`: Whether the identity is the only automorphism.
    """

def is_semidistributive(L: Any, /) -> Any:
    """`is_semidistributive(L)`: Whether a lattice is both meet-semidistributive and
    join-semidistributive.
    """

def is_simple(A: Any, /) -> Any:
    """`is_simple(A)`: Whether the algebra has exactly two congruences.
    """

def is_solvable(A: Any, /) -> Any:
    """`is_solvable(A)`: Whether the derived series of a group, or of any algebra, ends in the
    identity.
    """

def is_subset(xs: Any, ys: Any, /) -> Any:
    """`is_subset(xs, ys)`: Whether every item of `xs` is an item of `ys`.
    """

def is_subuniverse(A: Any, xs: Any, /) -> Any:
    """`is_subuniverse(A, xs)`: Whether a list of elements is closed under every operation.
    """

def is_surjective(f: Any, /) -> Any:
    """`is_surjective(f)`: Whether a map reaches every element of its target.
    """

def is_transitive(G: Any, /) -> Any:
    """`is_transitive(G)`: Whether a group has just one orbit.
    """

def isomorphism_classes(As: Any, /) -> Any:
    """`isomorphism_classes(As)`: The algebras in one list for each isomorphism class, in the order
    in which they came.
    """

def isomorphisms(A: Any, B: Any, /) -> Any:
    """`isomorphisms(A, B)`: The sequence of the bijective homomorphisms from A to B that also
    reflect every relation.
    """

def isotopy(Q: Any, R: Any, /) -> Any:
    """`isotopy(Q, R)`: Bijections [f, g, h] from one quasigroup to another with f(x) * g(y) = h(x
    * y), or `fail`.
    """

def join(L: Any, x: Any = ..., y: Any = ..., /, *more: Any) -> Any:
    """`join(theta, ...)`: The least congruence above some congruences, or a list of them; also
    `theta ∨ phi`.

    `join(L, x, y)`, `join(L, xs)`: The least upper bound of two members of a lattice, or of a
    list of them.
    """

def join_irreducibles(L: Any, /) -> Any:
    """`join_irreducibles(L)`: The members with exactly one lower cover.
    """

def join_semidistributive_terms(A: Any, /) -> Any:
    """`join_semidistributive_terms(A)`: A shortest list from `x` to `z` in which neighbours agree
    by turns at both `(x, y, y)` and `(x, y, x)`, and at `(x, x, y)`, or `fail`.
    """

def jones_monoid(n: Any, /) -> Any:
    """`jones_monoid(n)`: The partition diagrams whose blocks are pairs that do not cross: the
    Temperley-Lieb monoid.
    """

def jonsson_terms(A: Any, /, *, alvin: Any = ...) -> Any:
    """`jonsson_terms(A, alvin: false)`: A shortest list from `x` to `z` with `d(x, y, x) = x`, in
    which neighbours agree at `(x, x, y)` and at `(x, y, y)` by turns, or `fail`. With `alvin`
    they start at `(x, y, y)`.
    """

def kernel(f: Any, /) -> Any:
    """`kernel(f)`: The congruence that relates the elements to which a map gives one image.
    """

def keys(d: Any, /) -> Any:
    """`keys(d)`: The sorted list of a dictionary's keys, which `for k in d` also goes through.
    """

def kind(x: Any, /) -> Any:
    """`kind(x)`: What kind of value it is.
    """

def l_classes(S: Any, /) -> Any:
    """`l_classes(S)`: The sequence of the L-classes: the lists of elements that generate the same
    left ideal.
    """

def last(xs: Any, /) -> Any:
    """`last(xs)`: The last item.
    """

def lcm(m: Any, n: Any, /) -> Any:
    """`lcm(m, n)`: The least common multiple.
    """

def left_congruences(S: Any, index: Any = ..., /) -> Any:
    """`left_congruences(S)`, `left_congruences(S, index)`: The same for multiplication on the
    left.
    """

def left_nucleus(Q: Any, /) -> Any:
    """`left_nucleus(Q)`: The elements a with (a * x) * y = a * (x * y) for all x and y.
    """

def left_translation(Q: Any, a: Any, /) -> Any:
    """`left_translation(Q, a)`: The permutation x -> a * x. If it is not one-to-one, it is a map.
    """

def left_zero_semigroup(n: Any, /) -> Any:
    """`left_zero_semigroup(n)`: The elements 1 to n, with x * y = x.
    """

def lines(path: Any, /, *, encoding: Any = ...) -> Any:
    """`lines(path)`, `lines(path, encoding: "macintosh")`: The list of the lines of a text file,
    without their ends.
    """

def list(xs: Any, /) -> Any:
    """`list(xs)`: All the items, as a list.
    """

def load(
    path: Any, /, *, base: Any = ..., header: Any = ..., elements: Any = ...,
    separator: Any = ..., sheet: Any = ..., format: Any = ..., encoding: Any = ...,
    layout: Any = ..., skip_relations: Any = ..., skip_skolem: Any = ..., directed: Any = ...,
) -> Any:
    """`load(path)`, `load(path, base: 0, header: true, elements: labels, separator: ";", sheet:
    "Sheet1")`, `load(path, format: "csv", encoding: "macintosh", layout: "tables",
    skip_relations: true, skip_skolem: true, directed: true)`: The algebra or structure in a
    file: a Cayley table (.csv, .tsv, .txt, .xlsx, .md, .tex, .html), lists as GAP (.g), numpy
    or Sage print them, UACalc (.ua, .alg), a Mace4 model (.out, .xml), a graph (.g6, .d6,
    .edges) or .json. A Mace4 input (.in) or a TPTP problem (.p, .ax, .tptp) gives a theory.
    Options are needed only where an error or a note asks for one.
    """

def load_all(
    path: Any, /, *, base: Any = ..., header: Any = ..., elements: Any = ...,
    separator: Any = ..., sheet: Any = ..., format: Any = ..., encoding: Any = ...,
    layout: Any = ..., skip_relations: Any = ..., skip_skolem: Any = ..., directed: Any = ...,
) -> Any:
    """`load_all(path)`, `load_all(path, base: 0, header: true, elements: labels, separator: ";",
    sheet: "Sheet1")`, `load_all(path, format: "csv", encoding: "macintosh", layout: "tables",
    skip_relations: true, skip_skolem: true, directed: true)`: Every algebra or structure in a
    file, as a sequence that holds one at a time.
    """

def lower_central_series(A: Any, /) -> Any:
    """`lower_central_series(A)`: The congruences `1`, `[1, 1]`, `[1, [1, 1]]` and so on, until
    they repeat.
    """

def lower_covers(L: Any, x: Any, /) -> Any:
    """`lower_covers(L, x)`: The members directly below `x`.
    """

def macneille_completion(P: Any, /) -> Any:
    """`macneille_completion(P)`: The Dedekind–MacNeille completion: the least lattice that holds
    the poset. Each member is the list of the elements below it.
    """

def majority_term(A: Any, /) -> Any:
    """`majority_term(A)`: A term with `m(y, x, x) = m(x, y, x) = m(x, x, y) = x`, or `fail`.
    """

def maltsev_term(A: Any, /) -> Any:
    """`maltsev_term(A)`: A term with `p(x, y, y) = p(y, y, x) = x`, or `fail`. The variety has one
    just if its congruences permute.
    """

def map(A: Any, B: Any, images: Any = ..., /) -> Any:
    """`map(A, B, images)`, `map(A, images)`: The map from A to B, or to itself, given by the list
    of images in the order of A's elements, by pairs [x, image], or by a function. `f(x)`
    applies it, `f * g` is f and then g, and `f ^ -1` inverts it. It need not be a homomorphism.
    """

def max(x: Any, y: Any = ..., /, *more: Any, by: Any = ...) -> Any:
    """`max(xs, by: f)`, `max(x, y, ...)`: The greatest item, or the first for which `f` is
    greatest.
    """

def maximal_elements(P: Any, /) -> Any:
    """`maximal_elements(P)`: The members with nothing above them.
    """

def maximal_subgroups(S: Any, /) -> Any:
    """`maximal_subgroups(S)`: The sequence of the maximal subgroups of a semigroup up to
    isomorphism: one H-class that is a group from each regular D-class, from the top down.
    """

def meet(L: Any, x: Any = ..., y: Any = ..., /, *more: Any) -> Any:
    """`meet(theta, ...)`: The intersection of some congruences, or of a list of them; also `theta
    ∧ phi`.

    `meet(L, x, y)`, `meet(L, xs)`: The greatest lower bound of two members of a lattice, or of
    a list of them.
    """

def meet_irreducibles(L: Any, /) -> Any:
    """`meet_irreducibles(L)`: The members with exactly one upper cover.
    """

def meet_semidistributive_terms(A: Any, /) -> Any:
    """`meet_semidistributive_terms(A)`: Idempotent terms with `p(y, x, x) = p(x, y, x) = p(x, x,
    y) = q(x, y, x)` and `q(x, x, y) = q(x, y, y)`, as `[p, q]`, or `fail`.
    """

def middle_nucleus(Q: Any, /) -> Any:
    """`middle_nucleus(Q)`: The elements a with (x * a) * y = x * (a * y) for all x and y.
    """

def min(x: Any, y: Any = ..., /, *more: Any, by: Any = ...) -> Any:
    """`min(xs, by: f)`, `min(x, y, ...)`: The least item, or the first for which `f` is least.
    """

def minimal_elements(P: Any, /) -> Any:
    """`minimal_elements(P)`: The members with nothing below them.
    """

def minimal_sets(alpha: Any, beta: Any, /) -> Any:
    """`minimal_sets(alpha, beta)`: The sequence of the minimal sets of a cover: the least ranges
    of the unary polynomials that do not collapse `beta` into `alpha`. The first is found
    without the others.
    """

def minority_term(A: Any, /) -> Any:
    """`minority_term(A)`: A term with `m(x, y, y) = m(y, x, y) = m(y, y, x) = x`, or `fail`.
    """

def models(T: Any, n: Any = ..., /, *, up_to: Any = ..., extending: Any = ...) -> Any:
    """`models(T, n, up_to: "isomorphism")`, `models(T, extending: A)`: The sequence of the models
    of size `n`, one of each isomorphism class. With `up_to: "anti-isomorphism"` a model and its
    opposite count as one, and with `up_to: "isotopy"` isotopic quasigroups do. With
    `extending`, they are the models that have the elements and tables of `A`, which may have
    holes.
    """

def monogenic_semigroup(index: Any, period: Any, /) -> Any:
    """`monogenic_semigroup(index, period)`: The powers of an element a for which a^(index +
    period) = a^index.
    """

def monolith(A: Any, /) -> Any:
    """`monolith(A)`: The least congruence above the identity, in an algebra that has one.
    """

def monomorphisms(A: Any, B: Any, /) -> Any:
    """`monomorphisms(A, B)`: The sequence of the injective homomorphisms from A to B.
    """

def motzkin_monoid(n: Any, /) -> Any:
    """`motzkin_monoid(n)`: The partition diagrams whose blocks have at most two points and do not
    cross.
    """

def near_unanimity_term(A: Any, k: Any, /) -> Any:
    """`near_unanimity_term(A, k)`: A term of `k` arguments that is `x` wherever all but one of
    them are, or `fail`.
    """

def normal_subgroups(G: Any, /) -> Any:
    """`normal_subgroups(G)`: The sequence of the normal subgroups, starting with the trivial one.
    `Con(G)` is their lattice.
    """

def normaliser(G: Any, H: Any, /) -> Any:
    """`normaliser(G, H)`: The elements `g` with `gH = Hg`: the largest subgroup in which `H` is
    normal.
    """

def normalizer(G: Any, H: Any, /) -> Any:
    """`normalizer(G, H)`: Another spelling of `normaliser`.
    """

def nucleus(Q: Any, /) -> Any:
    """`nucleus(Q)`: The elements that associate with all others: those in the left, the middle and
    the right nucleus of a loop, or of any product.
    """

def null_semigroup(n: Any, /) -> Any:
    """`null_semigroup(n)`: The elements 0 to n - 1, with every product 0.
    """

def omitted_types(V: Any, /) -> Any:
    """`omitted_types(V)`: The greatest order ideal of types that no algebra of a variety has,
    where 1 < 2 < 3 and 1 < 5 < 4 < 3. With 1, 4 and 5 among them, the variety is `n`-permutable
    for some `n`.
    """

def operation(A: Any, name: Any, /) -> Any:
    """`operation(A, name)`: An operation, chosen by its name or its position, as a function of the
    elements.
    """

def opposite(A: Any, /) -> Any:
    """`opposite(A)`: The algebra in which every operation takes its arguments in the reverse
    order. Relations stay as they are; `dual` reverses those.
    """

def orbit(G: Any, x: Any, /) -> Any:
    """`orbit(G, x)`: The points to which a group can take x.
    """

def orbits(G: Any, /) -> Any:
    """`orbits(G)`: The orbits of a group on its points. One whose elements are not permutations
    acts on itself, by multiplication on the right.
    """

def order(G: Any, g: Any = ..., /) -> Any:
    """`order(p)`: The least positive power of a permutation or an automorphism that is the
    identity.

    `order(G)`: The number of elements of a group or a subgroup, like `size`.

    `order(G, g)`, `order(g)`: The least positive power of an element of a group that is the
    identity. One that was taken from the group knows it, and needs no `G`.
    """

def order_preserving_monoid(n: Any, /) -> Any:
    """`order_preserving_monoid(n)`: The maps that preserve the order of the chain 1 to n: GAP's
    OrderEndomorphisms.
    """

def ordinal_sum(P: Any, Q: Any, /, *more: Any) -> Any:
    """`ordinal_sum(P, Q, ...)`: The poset in which each summand lies below the next. That of
    lattices is a lattice.
    """

def pairs(A: Any, /) -> Any:
    """`pairs(A)`: The pairs of a binary relation, or of a structure's only one: the edges of a
    graph.

    `pairs(R)`: The pairs of a congruence, a tolerance or a product of those.
    """

def partial_brauer_monoid(n: Any, /) -> Any:
    """`partial_brauer_monoid(n)`: The partition diagrams whose blocks have at most two points.
    """

def partial_transformation_monoid(n: Any, /) -> Any:
    """`partial_transformation_monoid(n)`: All partial maps on 1 to n. In a list of images, 0
    stands for undefined.
    """

def partition_lattice(n: Any, /) -> Any:
    """`partition_lattice(n)`: The partitions of 1 to n, the finer below the coarser.
    """

def partition_monoid(n: Any, /) -> Any:
    """`partition_monoid(n)`: The partitions of the points 1 to n and -1 to -n, multiplied by
    stacking their diagrams.
    """

def pentagon_lattice() -> Any:
    """`pentagon_lattice()`: The lattice N_5, with 0 < a < b < 1 and 0 < c < 1.
    """

def permutation(cycles: Any, /) -> Any:
    """`permutation(cycles)`, `permutation(f)`: The permutation with these cycles, which
    `(1,2,3)(4,5)` and `("a","b")` are short for, or that of a bijective map. `p(x)` and `x ^ p`
    apply it, and `p * q` is p and then q.
    """

def permutes(alpha: Any, beta: Any, /) -> Any:
    """`permutes(alpha, beta)`: Whether `alpha * beta = beta * alpha`. That product relates `a` to
    `c` if `a α b β c` for some `b`.
    """

def pixley_term(A: Any, /) -> Any:
    """`pixley_term(A)`: A term with `p(x, y, y) = p(x, y, x) = p(y, y, x) = x`, or `fail`. The
    variety has one just if it is arithmetical.
    """

def planar_partition_monoid(n: Any, /) -> Any:
    """`planar_partition_monoid(n)`: The partition diagrams whose blocks do not cross.
    """

def polymorphisms(A: Any, identities: Any, /) -> Any:
    """`polymorphisms(A, identities)`, `polymorphisms(A, k)`: The sequence of the operations that
    preserve all relations and operations, and satisfy linear identities or have `k` arguments.
    With several new symbols, each item is a list.
    """

def poset(elements: Any, order: Any = ..., /) -> Any:
    """`poset(elements, order)`: The poset on a list of values, from a test of `x <= y` or from
    pairs `[lower, upper]` that generate the order. `poset { a < c, b < c }` takes chains. `P +
    Q` puts two side by side, and `P * Q` is their product.

    `poset(L)`, `poset(L, xs)`: The order of a lattice, a semilattice or an ordered structure,
    or that of some of its members.
    """

def position(xs: Any, x: Any, /) -> Any:
    """`position(xs, x)`: The index of the first item that equals `x`.
    """

def preimage(f: Any, ys: Any, /) -> Any:
    """`preimage(f, ys)`: The set of elements that a map sends into a list.
    """

def presented_group(text: Any, /) -> Any:
    """`presented_group(text)`: The same for a group, with inverses `a^-1`, conjugates `a^b` and
    commutators `[a,b]`. A word that stands alone equals 1.
    """

def presented_monoid(text: Any, /) -> Any:
    """`presented_monoid(text)`: The same for a monoid, whose identity is `1`.
    """

def presented_semigroup(text: Any, /) -> Any:
    """`presented_semigroup(text)`: The semigroup of a presentation, with each element labelled by
    its shortest word. A relation may use `0` for a zero. One that is infinite ends at the
    memory budget.
    """

def principal_congruences(A: Any, /) -> Any:
    """`principal_congruences(A)`: The distinct congruences `Cg(A, a, b)` with `a != b`, the finest
    first.
    """

def print(*more: Any) -> Any:
    """`print(...)`: Writes one line, with a space between the values. Integers, booleans and lists
    come out as JSON.
    """

def product(xs: Any, /) -> Any:
    """`product(xs)`: The product of the items, which may be algebras.
    """

def quasivariety(A: Any, /) -> Any:
    """`quasivariety(A)`: The class of the algebras that embed in products of these. It takes `in`,
    `<=`, `=` and `∨` too.
    """

def quaternion_group(order: Any, /) -> Any:
    """`quaternion_group(order)`: The generalised quaternion or dicyclic group whose order is this
    multiple of 4.
    """

def quotient(S: Any, x2: Any, /) -> Any:
    """`quotient(S, I)`: `S / I`, the Rees quotient of a semigroup by an ideal, whose elements
    become one zero.

    `quotient(G, N)`: `G / N`, the group of the cosets of a normal subgroup. A coset has the
    label of its first member.

    `quotient(A, blocks)`: `A / theta` or `A / blocks`, for a congruence or for its blocks. A
    block has the label of its first member.
    """

def r_classes(S: Any, /) -> Any:
    """`r_classes(S)`: The sequence of the R-classes: the lists of elements that generate the same
    right ideal.
    """

def random_algebra(n: Any, arities: Any = ..., /, *, seed: Any = ...) -> Any:
    """`random_algebra(n, seed: 0)`, `random_algebra(n, arities, seed: 0)`: An algebra on 1 to n
    with uniformly random tables: one binary operation, or one for each arity in a list. A seed
    gives the same algebra everywhere and in every version.
    """

def rectangular_band(m: Any, n: Any, /) -> Any:
    """`rectangular_band(m, n)`: The pairs of one of m rows and one of n columns, with (a,b) *
    (c,d) = (a,d).
    """

def reduct(A: Any, name: Any, /, *more: Any) -> Any:
    """`reduct(A, name, ...)`: The algebra with only these operations, chosen by their names or
    their positions, and with only these relations.
    """

def rees_congruence(S: Any, x2: Any, /) -> Any:
    """`rees_congruence(S, I)`: The congruence in which an ideal is one block, and every other
    element is alone.
    """

def rees_matrix_semigroup(G: Any, P: Any, /) -> Any:
    """`rees_matrix_semigroup(G, P)`: The triples `(i,g,k)` over a group, with `(i,g,k) * (j,h,l) =
    (i, g P[k][j] h, l)`. The sandwich matrix `P` has a row for each L-class and a column for
    each R-class.
    """

def rees_zero_matrix_semigroup(G: Any, P: Any, /) -> Any:
    """`rees_zero_matrix_semigroup(G, P)`: The same with a zero. An entry 0 of `P` makes a product
    zero. If the group has an element 0, the entry "e" is its identity.
    """

def relabel(A: Any, labels: Any = ..., /) -> Any:
    """`relabel(A)`, `relabel(A, labels)`, `relabel(A, f)`: The same tables under other labels: 1,
    2, and so on, or those of a list, or what a function makes of the old ones.
    """

def relation(A: Any, name: Any = ..., /) -> Any:
    """`relation(A, name)`, `relation(A)`: A relation, chosen by its name unless it is the only
    one. It can be called as a test, and its items are its tuples.
    """

def rename(A: Any, names: Any, /) -> Any:
    """`rename(A, names)`: The same algebra, with new names for its operations, and then for its
    relations.
    """

def reversed(xs: Any, /) -> Any:
    """`reversed(xs)`: The items, last first.
    """

def right_congruences(S: Any, index: Any = ..., /) -> Any:
    """`right_congruences(S)`, `right_congruences(S, index)`: The sequence of the partitions of a
    semigroup that multiplication on the right respects, or of those with at most `index`
    blocks. `Con(S, side: "right")` is their lattice.
    """

def right_nucleus(Q: Any, /) -> Any:
    """`right_nucleus(Q)`: The elements a with (x * y) * a = x * (y * a) for all x and y.
    """

def right_translation(Q: Any, a: Any, /) -> Any:
    """`right_translation(Q, a)`: The permutation x -> x * a. If it is not one-to-one, it is a map.
    """

def right_zero_semigroup(n: Any, /) -> Any:
    """`right_zero_semigroup(n)`: The elements 1 to n, with x * y = y.
    """

def save(
    x: Any, path: Any, /, *, format: Any = ..., separator: Any = ..., formulas: Any = ...,
    conjecture: Any = ...,
) -> Any:
    """`save(x, path)`, `save(x, path, format: "csv", separator: ";", formulas: true)`, `save(T,
    path, conjecture: "x * y = y * x", format: "tptp")`: Writes a file in the format of its
    extension: algebras in any that `load` reads but .html and .alg, structures as .json, .out
    or a graph, a theory as .in for Mace4 or .p for TPTP's provers, a diagram or a lattice as
    .svg, .png, .tikz or .dot, a lattice to `explore` as .html, a list or a tally as .csv, .tsv
    or .json, and a string as it is. A `conjecture` is saved as the goal of the theory. With
    `formulas`, LaTeX and TikZ take a `$…$` in a label as a formula. If it fails, the old file
    stays.
    """

def semilattice_term(A: Any, /) -> Any:
    """`semilattice_term(A)`: A binary term that is idempotent, commutative and associative, or
    `fail`.
    """

def separating_identity(A: Any, B: Any, /) -> Any:
    """`separating_identity(A, B)`: A theory of one short identity that holds in the variety of `A`
    and fails in `B`, or `fail` if `B` is in that variety.
    """

def set(xs: Any = ..., /) -> Any:
    """`set(xs)`, `set()`: The set of the items. It lists in sorted order, `x in s` is a lookup,
    and `s <= t` is inclusion.
    """

def shuffled(A: Any, /, *, seed: Any = ...) -> Any:
    """`shuffled(A, seed: 0)`: A random isomorphic copy on the same labels.
    """

def signature(T: Any, /) -> Any:
    """`signature(T)`: The name and arity of each operation and relation of a theory, in the order
    in which its models have them.

    `signature(A)`: The name and the arity of each operation, and of each relation.
    """

def size(x: Any, /) -> Any:
    """`size(x)`: The number of elements of an algebra, a lattice or a group.
    """

def small_group(order: Any, number: Any = ..., /) -> Any:
    """`small_group(order, number)`, `small_group(id)`: The group that GAP calls SmallGroup(order,
    number), for orders up to 100. The numbering is that of SmallGrp, by Besche, Eick and
    O'Brien.
    """

def small_groups(order: Any, /) -> Any:
    """`small_groups(order)`: The sequence of all groups of an order up to 100, by their numbers.
    """

def smallest_counterexample(T: Any, conjecture: Any, sizes: Any = ..., /) -> Any:
    """`smallest_counterexample(T, conjecture)`, `smallest_counterexample(T, conjecture, sizes)`: A
    smallest model of the theory in which the conjecture is false, or `fail`. The conjecture is
    a string or a theory, and `sizes` the largest to try, or a range. Without them, a short
    proof is looked for first.
    """

def smallest_generating_set(A: Any, /) -> Any:
    """`smallest_generating_set(A)`: As few elements as possible that generate the algebra.
    Constants need no generating.
    """

def smallest_model(T: Any, sizes: Any = ..., /) -> Any:
    """`smallest_model(T)`, `smallest_model(T, sizes)`: A model of the least size, or `fail`.
    `sizes` is the largest to try, or a range.
    """

def sorted(xs: Any, /, *, by: Any = ...) -> Any:
    """`sorted(xs, by: f)`: The items in ascending order, of themselves or of `f`. Ties keep their
    order.
    """

def source(f: Any, /) -> Any:
    """`source(f)`: The algebra that a map starts from.
    """

def special_linear_group(n: Any, q: Any, /) -> Any:
    """`special_linear_group(n, q)`: The n by n matrices of determinant 1 over the field of q
    elements.
    """

def split(text: Any, separator: Any = ..., /) -> Any:
    """`split(text, separator)`, `split(text)`: The list of the strings between the separators, or
    between runs of spaces. The separator `""` gives the characters.
    """

def stabiliser(G: Any, x: Any, /, *more: Any) -> Any:
    """`stabiliser(G, x, ...)`: The subgroup that fixes each of the points that follow G. For a
    list of points, the subgroup that maps it onto itself.
    """

def stabilizer(G: Any, x: Any, /, *more: Any) -> Any:
    """`stabilizer(G, x, ...)`: Another spelling of `stabiliser`.
    """

def string(x: Any, /, *more: Any) -> Any:
    """`string(x, ...)`: The values as `print` would write them, in one string with nothing
    between. An explanation keeps its lines.
    """

def structure(elements: Any, definition: Any = ..., /, *more: Any, names: Any = ...) -> Any:
    """`structure(G)`: The name of a group, as GAP writes it. Above order 100, direct products of
    abelian, symmetric, alternating, dihedral, quaternion and small groups are named, and any
    other group is described by its order.

    `structure(elements, definition, ..., names: ["R"])`: The structure on a list of values. A
    test or a list of tuples defines a relation, any other function an operation, and an element
    a constant. `structure { }` takes tables.
    """

def subalgebra(A: Any, xs: Any, /) -> Any:
    """`subalgebra(A, xs)`: The algebra on a subuniverse, with its labels. Of a structure it is the
    substructure, which has every tuple that lies within.
    """

def subdirect_factors(A: Any, /, *, congruences: Any = ...) -> Any:
    """`subdirect_factors(A, congruences: false)`: Subdirectly irreducible quotients of which the
    algebra is a subdirect product, or their congruences. None can be left out.
    """

def subdirectly_irreducibles(V: Any, n: Any = ..., /) -> Any:
    """`subdirectly_irreducibles(V)`, `subdirectly_irreducibles(V, n)`: One subdirectly irreducible
    member of each isomorphism class, the smallest first. Unless the variety is
    congruence-distributive, it takes the largest size to search.
    """

def subpower(A: Any, tuples: Any, /) -> Any:
    """`subpower(A, tuples)`: The subalgebra of a power of `A` that some tuples generate. `size`,
    `in` and `term_of` need no table; anything else that takes an algebra makes one.
    """

def subsets(xs: Any, k: Any = ..., /) -> Any:
    """`subsets(xs)`, `subsets(xs, k)`: The sequence of the subsets, the smaller first, or of those
    with `k` items. Each is a list in the order of `xs`.
    """

def subuniverses(A: Any, /, *, up_to: Any = ...) -> Any:
    """`subuniverses(A, up_to: "automorphism")`: The sequence of the non-empty subuniverses, or of
    one from each orbit of the automorphism group.
    """

def subvarieties(V: Any, /) -> Any:
    """`subvarieties(V)`: The lattice of the subvarieties of a congruence-distributive variety.
    `V(S2, S3)` is generated by the second and the third of `subdirectly_irreducibles(V)`.
    """

def sum(xs: Any, /) -> Any:
    """`sum(xs)`: The sum of the items. Lists and strings are joined end to end.
    """

def sylow_subgroups(G: Any, p: Any, /) -> Any:
    """`sylow_subgroups(G, p)`: The sequence of the subgroups whose order is the greatest power of
    the prime `p` that divides the order of the group.
    """

def symmetric_group(n: Any, /) -> Any:
    """`symmetric_group(n)`: All permutations of 1 to n, composed from left to right.
    """

def symmetric_inverse_monoid(n: Any, /) -> Any:
    """`symmetric_inverse_monoid(n)`: All injective partial maps on 1 to n. In a list of images, 0
    stands for undefined.
    """

def syntactic_monoid(expression: Any, /) -> Any:
    """`syntactic_monoid(expression)`: The syntactic monoid of the language of a regular
    expression, over the letters that occur in it.
    """

def table(rows: Any, headings: Any, /) -> Any:
    """`table(rows, headings)`: The same list of rows, which now shows as a table under these
    headings.
    """

def tables(A: Any, /) -> Any:
    """`tables(A)`: One nested list for each operation, with the elements numbered from 1: what
    `from_cream` takes.
    """

def take(xs: Any, k: Any, /) -> Any:
    """`take(xs, k)`: The list of the first `k` items, or of all if there are fewer.
    """

def tally(xs: Any, /) -> Any:
    """`tally(xs)`: The list of `[value, count]` pairs, sorted by value. It runs on all cores, and
    shows as a table.
    """

def target(f: Any, /) -> Any:
    """`target(f)`: The algebra that a map leads to.
    """

def taylor_term(A: Any, /) -> Any:
    """`taylor_term(A)`: An idempotent term with `t(y, y, x, x) = t(y, x, y, x) = t(x, x, x, y)`,
    or `fail`. This weak 3-edge term exists if any Taylor term does, and its common value is a
    join term.
    """

def term(A: Any, text: Any, variables: Any = ..., /) -> Any:
    """`term(A, text)`, `term(A, text, variables)`: A term in the operations of an algebra. `t(a,
    b)` evaluates it on elements and substitutes terms, `s * t` and the other operators combine
    terms, and `expansion(A, name, t)` makes it an operation. Its arguments are the variables
    that occur, in the order x, y, z, u, v, w, unless a list of names is given.
    """

def term_of(F: Any, x: Any, /) -> Any:
    """`term_of(F, x)`: A short term in the generators that gives an element of a free algebra or a
    subpower, or `fail` for a tuple that is not there. Of a term, it is a short one that is
    equal to it.

    `term_of(A, f)`: A short term that computes a function on the elements, or `fail` if that is
    no term operation.
    """

def theory(text: Any, /) -> Any:
    """`theory(text)`: The theory that a string of axioms states; `theory { ... }` takes it without
    the quotes. `T + U` has the axioms of both, and either may be a string.
    """

def top(L: Any, /) -> Any:
    """`top(L)`: The greatest member of a lattice.
    """

def traces(alpha: Any, beta: Any, U: Any = ..., /) -> Any:
    """`traces(alpha, beta)`, `traces(alpha, beta, U)`: The traces of a cover, or of one minimal
    set: its parts within a block of `beta` that are not within one of `alpha`. Their union is
    the body of `U`, and the rest is its tail.
    """

def tuples(xs: Any, k: Any, /) -> Any:
    """`tuples(xs, k)`: The sequence of the lists of `k` items, with repeats, in the order of an
    odometer.
    """

def type_set(A: Any, /) -> Any:
    """`type_set(A)`: The types of the covers in `Con(A)`, sorted: 1 is unary, 2 affine, 3 Boolean,
    4 lattice and 5 semilattice. `hasse(Con(A), edges: "types")` shows where they are.
    """

def union(xs: Any, ys: Any = ..., /, *more: Any) -> Any:
    """`union(xs, ys, ...)`, `union(sets)`: The set of the items that are in any of the sets or
    lists. Of dictionaries it is a dictionary, in which the later values win.
    """

def up_to_isomorphism(As: Any, /) -> Any:
    """`up_to_isomorphism(As)`: The list of the first algebra of each isomorphism class. It keeps
    no others in memory.
    """

def upper_central_series(A: Any, /) -> Any:
    """`upper_central_series(A)`: The identity, the central congruence, that of the quotient by it
    and so on, until they repeat.
    """

def upper_covers(L: Any, x: Any, /) -> Any:
    """`upper_covers(L, x)`: The members directly above `x`.
    """

def upsets(P: Any, /) -> Any:
    """`upsets(P)`: The same for the sets that hold all that lies above a member, ordered by
    inclusion.
    """

def variables(t: Any, /) -> Any:
    """`variables(t)`: The names of a term's arguments, in their order.
    """

def variety(A: Any, /) -> Any:
    """`variety(A)`: The variety that an algebra or a list of algebras generates. `B in V` tests
    membership, `<=` and `=` compare varieties, and `V ∨ W` is their join. Wherever a variety
    is wanted, its generators will do.
    """

def weak_near_unanimity_term(A: Any, k: Any, /) -> Any:
    """`weak_near_unanimity_term(A, k)`: An idempotent term of `k` arguments with `w(y, x, ..., x)
    = w(x, y, ..., x) = ... = w(x, ..., x, y)`, or `fail`.
    """

def width(P: Any, /) -> Any:
    """`width(P)`: The size of a largest antichain of a poset or a lattice.
    """

def zip(xs: Any, ys: Any, /) -> Any:
    """`zip(xs, ys)`: The pairs of items at the same index, as far as both lists go.
    """
