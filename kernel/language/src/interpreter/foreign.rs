//! What to write here for a name from GAP, Sage, UACalc, Python or a textbook.

use itertools::Itertools;

use super::builtin::Library;
use super::suggest;

/// Names, in any case and with or without underscores, and the code that does their work here.
pub const TRANSLATIONS: &[(&str, &str)] = &[
    ("len length Number", "count(xs)"),
    ("cardinality NrElements", "size(A)"),
    ("range", "[1..n]"),
    ("Display View show Println", "print(x)"),
    ("Filtered filter", "[x for x in xs if p(x)]"),
    ("ForAll", "all(p(x) for x in xs)"),
    ("ForAny", "any(p(x) for x in xs)"),
    ("Collected Counter", "tally(xs)"),
    ("Sort SortedList SortBy", "sorted(xs)"),
    ("reverse", "reversed(xs)"),
    ("Add append push", "xs := xs + [x]"),
    ("extend Concatenation", "xs + ys"),
    ("Flat flatten", "sum([xs, ys])"),
    ("pop Remove", "xs := take(xs, count(xs) - 1)"),
    ("AddSet insert", "s := union(s, [x])"),
    ("RemoveSet discard", "s := difference(s, [x])"),
    ("frozenset AsSet SSortedList", "set(xs)"),
    ("Unique DuplicateFreeList", "distinct(xs)"),
    ("rec NewDictionary HashMap dictionary", "dict()"),
    ("values", "[d[k] for k in d]"),
    ("items", "[[k, d[k]] for k in d]"),
    ("enumerate", "zip([1..count(xs)], xs)"),
    ("IsEmpty", "not exists(xs)"),
    ("Combinations powerset", "subsets(xs)"),
    ("Cartesian CartesianProduct", "tuples(xs, n)"),
    ("Maximum", "max(xs)"),
    ("Minimum", "min(xs)"),
    ("str", "string(x)"),
    ("type typeof", "kind(x)"),
    ("readlines ReadLine", "lines(path)"),
    ("SplitString", "split(path, \",\")"),
    ("AsList universe", "elements(A)"),
    ("MultiplicationTable", "cayley_table(A)"),
    ("MagmaByMultiplicationTable SemigroupByMultiplicationTable", "algebra([[1, 2], [2, 1]])"),
    ("DirectProduct", "A * B"),
    ("FiniteField", "galois_field(n)"),
    ("ZmodnZ Zmod IntegerModRing Integers", "integers_mod(n)"),
    ("CyclicPermutationGroup", "cyclic_group(n)"),
    ("KleinFourGroup", "cyclic_group(2) ^ 2"),
    ("FullTransformationSemigroup", "full_transformation_monoid(n)"),
    ("GreensRClasses NrRClasses", "r_classes(S)"),
    ("GreensLClasses NrLClasses", "l_classes(S)"),
    ("GreensHClasses NrHClasses", "h_classes(S)"),
    ("GreensDClasses GreensJClasses NrDClasses j_classes", "d_classes(S)"),
    ("NrIdempotents", "count(idempotents(S))"),
    ("IsRegularSemigroup", "is_regular(S)"),
    ("IsInverseSemigroup", "is_inverse(S)"),
    ("IsAperiodicSemigroup IsHTrivial", "is_aperiodic(S)"),
    ("SemigroupIdeal", "ideal(S, xs)"),
    ("RightCongruencesOfSemigroup", "right_congruences(S)"),
    ("LeftCongruencesOfSemigroup", "left_congruences(S)"),
    ("DotString egg_box_diagram", "egg_box(S)"),
    ("FreeGroup", "presented_group(\"a, b | a^3 = b^2 = (ab)^2 = 1\")"),
    ("FreeSemigroup FreeMonoid", "presented_monoid(\"a, b | aa = a, bb = b, aba = bab\")"),
    ("AllSmallGroups", "small_groups(n)"),
    ("NrSmallGroups NumberSmallGroups", "count(small_groups(n))"),
    ("AllSmallSemigroups", "models(Semigroups, n, up_to: \"anti-isomorphism\")"),
    ("prove prover9 Prover9 implies", "follows(Groups, \"x'' = x\")"),
    ("StructureDescription", "structure(G)"),
    ("IdGroup IdSmallGroup", "group_id(G)"),
    ("PermutationGroup", "group((1,2), (1,2,3))"),
    ("GeneratorsOfGroup GeneratorsOfSemigroup gens", "generators(G)"),
    ("MinimalGeneratingSet SmallGeneratingSet", "smallest_generating_set(A)"),
    ("IsCyclic", "count(smallest_generating_set(G)) <= 1"),
    ("center", "centre(G)"),
    ("commutator_subgroup", "derived_subgroup(G)"),
    ("LeftCosets", "cosets(G, Sg(G, xs))"),
    ("RightCosets", "cosets(G, Sg(G, xs), side: \"right\")"),
    ("SylowSubgroup", "first(sylow_subgroups(G, 2))"),
    ("is_soluble IsSolvableGroup", "is_solvable(G)"),
    ("AutomorphismGroup", "Aut(A)"),
    ("EndomorphismMonoid", "End(A)"),
    ("Hom AllHomomorphisms", "homomorphisms(A, B)"),
    ("substructure induced_subgraph subgraph InducedSubdigraph", "subalgebra(A, xs)"),
    ("lattice LatticePoset", "algebra(poset { 0 < a < 1 })"),
    ("subposet", "poset(Con(A), [theta])"),
    ("edges DigraphEdges", "pairs(digraph([1, 2], [[1, 2]]))"),
    ("vertices DigraphVertices", "elements(A)"),
    ("order_ideals order_ideals_lattice lower_sets", "downsets(Con(A))"),
    ("completion completion_by_cuts dedekind_macneille", "macneille_completion(Con(A))"),
    ("linear_sum", "ordinal_sum(Con(A), Con(B))"),
    ("are_isomorphic IsIsomorphicGroup IsIsomorphicSemigroup", "is_isomorphic(A, B)"),
    ("isomorphism IsomorphismGroups IsomorphismSemigroups", "first(isomorphisms(A, B))"),
    ("CongruenceLattice CongruencesLattice LatticeOfCongruences", "Con(A)"),
    ("CongruencesOfSemigroup AllCongruences", "congruences(A)"),
    ("PrincipalCongruencesOfSemigroup", "principal_congruences(A)"),
    ("principal_congruence SemigroupCongruence generated_congruence", "Cg(A, a, b)"),
    ("MinimalCongruencesOfSemigroup minimal_congruences", "atoms(Con(A))"),
    ("maximal_congruences", "coatoms(Con(A))"),
    ("EquivalenceClasses CongruenceClasses", "blocks(theta)"),
    ("FactorGroup QuotientSemigroup quotient_algebra factor_algebra", "A / theta"),
    ("is_subdirectly_irreducible is_SI subdirectly_irreducible", "is_monolithic(A)"),
    ("subdirect_decomposition", "subdirect_factors(A)"),
    ("is_congruence_free IsCongruenceFreeSemigroup IsSimpleGroup", "is_simple(A)"),
    ("is_directly_irreducible is_indecomposable", "is_directly_indecomposable(A)"),
    ("SubalgebraLattice LatticeSubgroups subgroup_lattice sublattices_lattice", "Sub(A)"),
    ("subalgebras subgroups AllSubgroups sublattices subsemigroups", "subuniverses(A)"),
    ("Subgroup Subsemigroup sublattice closure", "subalgebra(A, Sg(A, xs))"),
    ("is_subalgebra IsSubgroup is_sublattice is_closed", "is_subuniverse(A, xs)"),
    ("hasse_diagram plot draw", "hasse(Con(A))"),
    ("cover_relations", "covers(Con(A))"),
    ("is_commutative IsCommutativeSemigroup", "holds(A, \"x * y = y * x\")"),
    ("is_associative", "holds(A, \"(x * y) * z = x * (y * z)\")"),
    ("is_idempotent", "holds(A, \"x * x = x\")"),
    ("is_cancellative", "holds(A, \"x * y = x * z | y * x = z * x -> y = z\")"),
    ("is_trivial", "size(A) = 1"),
    ("satisfies is_model check_identity", "holds(A, Semigroups)"),
    ("malcev_term malcev mal_cev_term", "maltsev_term(A)"),
    ("nu_term", "near_unanimity_term(A, 3)"),
    ("weak_nu_term wnu_term weak_majority_term", "weak_near_unanimity_term(A, 3)"),
    ("siggers_term weak_3_edge_term join_term", "taylor_term(A)"),
    ("day_terms", "gumm_terms(A)"),
    ("sd_terms", "join_semidistributive_terms(A)"),
    ("sd_meet_terms", "meet_semidistributive_terms(A)"),
    ("HSP", "variety(A)"),
    ("ISP", "quasivariety(A)"),
    ("clone term_operations", "Clo(A, 2)"),
    ("polynomials polynomial_clone", "Pol(A, 1)"),
    ("tolerances tolerance_lattice", "Tol(A)"),
    ("typ", "type_set(A)"),
    ("mace4 find_models", "models(Semigroups, n)"),
];

/// What to write for a word of another language's syntax.
pub(super) fn word(word: &str) -> Option<&'static str> {
    Some(match word {
        "True" | "False" => "write true and false in lower case",
        "None" | "null" => "a search that finds nothing gives fail",
        "List" | "map" => "write [f(x) for x in xs]",
        "Size" | "Order" => "write size(A): names are in lower case",
        "Read" | "import" | "from" | "LoadPackage" => {
            "everything is built in; include(\"defs.cg\") runs a script of your own"
        }
        "def" | "lambda" | "function" => "write a function as f := x -> { y := x + 1; y * y }",
        "local" => "the names that a function binds are local already",
        "return" => "return stands only in a function with a body: f := x -> { return x }",
        "break" | "continue" => {
            "break and continue stand only in the body of a for or a while loop"
        }
        "while" | "repeat" | "do" | "od" => "a loop's body goes in braces: while n > 0 { ... }",
        "elif" | "fi" => "write if a { ... } else if b { ... } else { ... }",
        "quit" | "exit" => "press Ctrl-D to leave the prompt",
        _ => return None,
    })
}

/// What to write for a name that others know and we do not.
pub fn name(name: &str, library: &Library) -> Option<String> {
    let folded = suggest::folded(name);
    let translated = || {
        let is_among = |names: &str| names.split(' ').any(|other| suggest::folded(other) == folded);
        TRANSLATIONS.iter().find(|row| is_among(row.0)).map(|row| format!("write {}", row.1))
    };
    // `is_band` asks for a model of `Bands`, unless there is a built-in in another spelling.
    let as_theory = || {
        let plural = folded.strip_prefix("is")?.to_owned() + "s";
        let is_known = library.names().any(|ours| suggest::folded(ours) == folded);
        let theory = library.names().find(|ours| suggest::folded(ours) == plural && !is_known)?;
        library.get(theory)?.is_constant().then(|| format!("write A in {theory}"))
    };
    word(name).map(String::from).or_else(translated).or_else(as_theory)
}

/// The built-ins that are about all the longer words of a compound name, or are named by one.
pub fn by_words(name: &str, library: &Library) -> Option<String> {
    let words = suggest::words(name);
    let long = words.iter().filter(|word| word.len() > 3).cloned().collect_vec();
    if words.len() < 2 || long.is_empty() {
        return None;
    }
    let found = library.search(&long).into_iter().map(|builtin| builtin.name());
    let named = long.iter().filter_map(|word| Some(library.get(word)?.name));
    let names = found.chain(named).unique().take(3).join(", ");
    (!names.is_empty())
        .then(|| format!("perhaps you want {names}; help(\"word\") searches for more"))
}
