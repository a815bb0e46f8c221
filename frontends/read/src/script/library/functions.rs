//! The functions that are followed, by the names that the systems give them.

use super::*;
use Takes::*;

use crate::Form::{ConstantFirst, LeadingFirst};

/// How the arguments of a function are evaluated.
#[derive(Clone, Copy, PartialEq)]
pub enum Takes {
    Values,
    /// A string stands for the value that it spells.
    Quoted,
    /// So does a string that starts with a bracket. Any other is the name of a point.
    Points,
    /// As for `Quoted`, and numbers in parentheses are a row and no cycle.
    Rows,
    /// A name with no definition is the variable of a polynomial.
    Formula,
    /// A name with no definition stands for its spelling, as in `W(E8)`.
    Spelling,
    /// The argument is a multiple of π, and the function is given the factor.
    Angle,
    /// Each argument is an entry of a record, and need not be known.
    Entries,
    /// A second argument is a function for the entries of the first.
    Mapping,
    /// The first argument is a field, whose generator may have any name in the others.
    Printed,
}

type Apply = fn(&Library, &mut Arguments) -> Parsed<Value>;

/// Names, and what the function takes and does. A name with a dot in front is that of a method.
/// Signs and names with hyphens are those of calls that the syntax stands for.
type Row = (&'static str, Takes, Apply);

const GROUPS: &[Row] = &[
    ("Group GroupWithGenerators GroupByGenerators", Quoted, |it, given| it.group(given)),
    ("MatrixGroup matrix_group", Quoted, |it, given| it.group(given)),
    ("<>", Quoted, |it, given| it.group_from(given.all(), None)),
    ("printed-matrices", Printed, |it, given| it.group(given)),
    ("PermutationGroup permutation_group", Points, |it, given| it.permutation_group(given)),
    ("Subgroup SubgroupNC sub .subgroup", Quoted, |it, given| {
        it.subgroup(given.first(), given.all())
    }),
    ("DirectProduct inner_direct_product", Values, |it, given| it.direct(given.unlisted())),
    ("direct_product_permgroups", Values, |it, given| it.direct(given.unlisted())),
    ("WreathProduct WreathProductImprimitiveAction", Values, |it, given| it.wreath(given.two()?)),
    ("Sym SymmetricGroup symmetric_group", Values, |it, given| it.symmetric(given.one()?)),
    ("Alt AlternatingGroup alternating_group", Values, |it, given| it.alternating(given.one()?)),
    ("Cyc Cyclic CyclicGroup cyclic_group CyclicPermutationGroup", Values, |_, given| {
        Ok(Named::Cyclic(given.size()?).into())
    }),
    ("Dih Dihedral DihedralGroup dihedral_group", Values, |it, given| {
        it.dihedral(given.size()?, given.has_filter)
    }),
    ("dihedral-of-order", Values, |it, given| it.dihedral(given.size()?, true)),
    ("Mathieu MathieuGroup mathieu_group", Values, |_, given| {
        Named::mathieu(given.size()?).map(Value::from)
    }),
    ("W WeylGroup CoxeterGroup", Spelling, |it, given| it.coxeter(given.unlisted())),
    // The package recog answers for a group through the tree that it builds.
    ("RecogniseGroup RecognizeGroup", Values, |_, given| given.one()),
    ("RecogniseMatrixGroup RecognisePermGroup", Values, |_, given| given.one()),
];

const GENERATORS: &[Row] = &[
    ("GeneratorsOfGroup Generators GroupGenerators", Values, |_, given| given.generators()),
    ("gens .gens .generators", Values, |_, given| given.generators()),
];

const ELEMENTS: &[Row] = &[
    ("Permutation Cycle PermutationGroupElement", Quoted, |it, given| it.permutation(given)),
    ("PermList perm PermutationCycles", Quoted, |it, given| it.listed(given, false)),
    ("@perm", Values, |_, given| given.on_points()),
    ("cperm", Values, |it, given| it.listed(given, true)),
    ("Id Identity .identity", Spelling, |it, given| it.identity(given.one()?)),
    ("Inverse inv InversePermutation .inverse .inv", Values, |it, given| it.inverse(given.one()?)),
    ("Matrix matrix ImmutableMatrix ImmutableDenseMatrix", Rows, |it, given| it.matrix(given)),
    ("NewMatrix DM", Rows, |it, given| it.matrix(given)),
    ("CambridgeMatrix", Values, |it, given| it.cambridge_matrix(given)),
    ("IdentityMat IdentityMatrix identity_matrix", Values, |it, given| it.scalar(given, 1)),
    ("eye matid", Values, |it, given| it.scalar(given, 1)),
    ("NullMat ZeroMatrix zero_matrix", Values, |it, given| it.scalar(given, 0)),
    ("DiagonalMat DiagonalMatrix diagonal_matrix", Values, |it, given| it.diagonal(given)),
    ("diag matdiagonal", Values, |it, given| it.diagonal(given)),
    ("PermutationMat PermutationMatrix", Values, |it, given| it.permutation_matrix(given)),
    ("TransposedMat Transpose transpose .transpose .T", Values, |it, given| {
        it.transpose(given.one()?)
    }),
    ("KroneckerProduct kronecker_product kron", Values, |it, given| it.kronecker(given.two()?)),
    ("TensorProduct .tensor_product", Values, |it, given| it.kronecker(given.two()?)),
    ("DirectSumMat DiagonalJoin block_diagonal_matrix", Values, |it, given| it.blocks(given)),
    ("Z", Values, |it, given| it.field_from(given.all(), None)?.conway_root().map(Value::Element)),
];

const NUMBERS: &[Row] = &[
    ("GF FiniteField GaloisField finite_field", Formula, |it, given| it.field(given)),
    ("ext .extension", Formula, |it, given| it.field(given)),
    ("NumberField number_field", Formula, |it, given| it.number_field(given.one()?)),
    ("QuadraticField quadratic_field", Values, |it, given| it.quadratic_field(given.one()?)),
    ("CF CyclotomicField cyclotomic_field", Values, |it, given| it.cyclotomic_field(given)),
    ("UniversalCyclotomicField", Values, |it, _| it.cyclotomics()),
    ("Rationals RationalField Integers IntegerRing", Values, |it, given| it.integers(given)),
    ("ZmodnZ ZmodpZ Zmod IntegerModRing", Values, |it, given| it.integers(given)),
    ("ResidueClassRing residue_ring", Values, |it, given| it.integers(given)),
    ("MatrixSpace MatrixAlgebra MatrixRing KMatrixSpace", Values, |_, given| given.space()),
    ("matrix_space", Values, |_, given| given.space()),
    (".objgen", Values, |it, given| it.with_generator(given.one()?)),
    ("PolynomialRing polynomial_ring", Values, |it, given| it.polynomial_ring(given.all())),
    ("Indeterminate X polygen symbols Symbol var", Values, |it, given| it.variable(given)),
    ("gen .gen", Values, |it, given| it.generator(given)),
    ("PrimitiveRoot PrimitiveElement", Values, |it, given| it.primitive(given.one()?)),
    (".multiplicative_generator", Values, |it, given| it.primitive(given.one()?)),
    ("Zero zero .zero", Values, |it, given| it.coerce(&given.one()?, Value::Integer(0))),
    ("One one .one", Values, |it, given| it.coerce(&given.one()?, Value::Integer(1))),
    ("Mod ZmodpZObj ZmodnZObj", Values, |it, given| it.residue(given.two()?)),
    ("residues-of", Values, |it, given| given.two().and_then(|[n, rows]| it.residue([rows, n]))),
    ("Rational Fraction", Values, |it, given| given.two().and_then(|[a, b]| it.divide(a, b))),
    ("E RootOfUnity .zeta", Values, |it, given| it.zeta(given)),
    ("Sqrt SquareRoot sqrt ER", Values, |it, given| it.square_root(given.one()?)),
    ("EB", Values, |it, given| it.gauss_period(given.size()? as i64)),
    ("exp cos sin", Angle, |it, given| it.circular(given)),
    ("..", Values, |it, given| {
        it.range([given.first().into_items()?, given.all()].concat(), false)
    }),
    ("heading", Values, |_, _| Ok(Value::Word)),
];

const POLYNOMIALS: &[Row] = &[
    ("Poly Pol", Quoted, |it, given| it.polynomial(given, LeadingFirst)),
    ("Polrev Polynomial", Quoted, |it, given| it.polynomial(given, ConstantFirst)),
    ("UnivariatePolynomial", Values, |it, given| it.polynomial(given, ConstantFirst)),
];

const GRAPHS: &[Row] = &[
    ("Graph DigraphFromGraph6String", Values, |it, given| it.graph(given.all(), false)),
    ("from_edgelist graph_from_edges", Values, |it, given| it.graph(given.all(), false)),
    ("automorphisms-of", Values, |_, given| given.one()),
    ("Digraph DiGraph DigraphFromDigraph6String", Values, |it, given| it.graph(given.all(), true)),
];

const LISTS: &[Row] = &[
    ("rec", Entries, |_, given| given.one()?.mismatch("a key and its value")),
    ("List", Mapping, |_, given| Ok(given.one()?.into_items()?.into_iter().collect())),
    ("range", Values, |it, given| it.range(given.all(), true)),
    ("|", Values, |it, given| {
        given.two().and_then(|[on, all]| it.each(all, |x| it.coerce(&on, x)))
    }),
    ("{}", Values, |it, given| {
        given.two().and_then(|[of, all]| it.each(all, |i| it.entry(&of, &i)))
    }),
    ("Concatenation", Values, |it, given| it.concatenation(given.unlisted())),
    ("list tuple ShallowCopy StructuralCopy", Values, |_, given| given.one()),
];

/// These return their argument, as far as its meaning goes.
const SAME: &str = "array Integer S expand simplify Mat pari Immutable MutableCopyMat";

#[derive(Clone, Copy)]
pub struct Function {
    pub verb: Verb,
    pub takes: Takes,
    pub apply: Apply,
}

static BY_NAME: LazyLock<HashMap<&str, Function>> = LazyLock::new(|| {
    let tables = [
        (Verb::MakesGroup, GROUPS),
        (Verb::ListsGenerators, GENERATORS),
        (Verb::MakesElement, ELEMENTS),
        (Verb::MakesNumber, NUMBERS),
        (Verb::MakesPolynomial, POLYNOMIALS),
        (Verb::MakesGraph, GRAPHS),
        (Verb::MakesList, LISTS),
        (Verb::Unknown, &[(SAME, Values, |_, given| given.one())]),
    ];
    let mut all = HashMap::new();
    for (verb, rows) in tables {
        for &(names, takes, apply) in rows {
            all.extend(names.split(' ').map(|name| (name, Function { verb, takes, apply })));
        }
    }
    all
});

impl Function {
    pub fn named(name: &str) -> Option<Self> {
        let apply: Apply = |it, given| it.classical(given);
        let classical = Self { verb: Verb::MakesGroup, takes: Values, apply };
        BY_NAME.get(name).copied().or_else(|| Title::parse(name).map(|_| classical))
    }
}
