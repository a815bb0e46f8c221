# Answers about permutation groups agree with GAP's, which sees only the generators.
gap> Reset(GlobalMersenneTwister, 1);;
gap> fresh := G -> Group(GeneratorsOfGroup(G), ());;
gap> parents := [SymmetricGroup(9), AlternatingGroup([3 .. 14]), MathieuGroup(12), PGL(2, 13),
>   WreathProduct(SymmetricGroup(5), SymmetricGroup(3)), DirectProduct(PSL(3, 2), SymmetricGroup(4))];;
gap> groups := Concatenation(List(parents, P -> List([1 .. 8], i -> Group(Random(P), Random(P)))));;
gap> Append(groups, [Group(()), TrivialGroup(IsPermGroup), Group((5,9)), Group((70000,70001,2))]);
gap> ForAll(groups, G -> GroupsiftOrder(fresh(G)).order = Size(G));
true
gap> ForAll(groups, G -> GroupsiftSimple(fresh(G)).simple = IsSimpleGroup(G));
true
gap> ForAll(groups, G -> GroupsiftGiant(fresh(G)).giant
>   = (IsNaturalSymmetricGroup(G) or IsNaturalAlternatingGroup(G)));
true
gap> ForAll(groups, G -> Sum(GroupsiftFactors(fresh(G)).factors, f -> f.multiplicity)
>   = Length(CompositionSeries(G)) - 1);
true

# A cycle base has one full cycle for each class of regular cyclic subgroups.
gap> G := WreathProduct(SymmetricGroup(3), CyclicGroup(IsPermGroup, 3))^(1,20);;
gap> cycles := GroupsiftCycleBase(G).cycles;;
gap> full := Filtered(List(ConjugacyClasses(G), Representative), g -> CycleLengths(g, MovedPoints(G)) = [9]);;
gap> Number(full, g -> Number(cycles, c -> IsConjugate(G, Group(c), Group(g))) = 1) = Length(full);
true
gap> ForAll(cycles, c -> c in G) and Length(cycles) > 0;
true

# What is proved is stored, unless the options forbid it.
gap> G := Group((1,2), PermList(Concatenation([2 .. 100000], [1])));;
gap> GroupsiftGiant(G, rec(remember := false)).group;
"symmetric"
gap> GroupsiftGiant(G, rec(degree := 100001)).group;
fail
gap> HasIsNaturalSymmetricGroup(G);
false
gap> GroupsiftGiant(G);; HasIsNaturalSymmetricGroup(G) and IsNaturalSymmetricGroup(G);
true
gap> G := fresh(MathieuGroup(24));;
gap> GroupsiftOrder(G, rec(prove := true));; GroupsiftSimple(G, rec(prove := true));;
gap> [HasSize(G), HasIsSimpleGroup(G), Size(G), IsSimpleGroup(G)];
[ true, true, 244823040, true ]

# Named groups and the output of convert are the groups that GAP means.
gap> ForAll([11, 12, 23, 24], n -> GroupsiftOrder(Concatenation("M", String(n))).order = Size(MathieuGroup(n)));
true
gap> roundTrip := function(H) Read(InputTextString(GroupsiftConvert(H).text)); return ValueGlobal("G"); end;;
gap> ForAll(groups, H -> roundTrip(H) = H);
true
gap> roundTrip("PermutationGroup<6 | (1,2,3), (1,2)>") = SymmetricGroup(3);
true

# Whatever GAP prints is read as the same permutation.
gap> printed := function(g)
>   local text, stream;
>   text := "";
>   stream := OutputTextString(text, false);
>   PrintTo(stream, g, "\n");
>   return text;
> end;;
gap> ForAll([20 .. 300], function(n)
>   local g;
>   g := Product([1 .. QuoInt(n, 2)], i -> (2 * i - 1, 2 * i))^Random(SymmetricGroup(n));
>   return ForAll([g, Random(SymmetricGroup(n))], g -> roundTrip(printed(g)) = Group(g));
> end);
true

# The other commands, and errors.
gap> GroupsiftCirculant(List([0 .. 6], i -> [i, i + 1, i + 3] mod 7 + 1)).circulant;
true
gap> GroupsiftCirculant([[1,2], [2,3], [3,4], [4,1]], rec(group := DihedralGroup(IsPermGroup, 8))).canonical;
[ 1, 3 ]
gap> GroupsiftIsomorphic([[1,2], [2,3], [3,1]], [[1,2], [2,3]]).isomorphic;
false
gap> GroupsiftCompare("order", MathieuGroup(11)).agree;
true
gap> "sparse" in GroupsiftBackends().permutation;
true
gap> GroupsiftOrder(Group((1,2)), rec(colour := 1));
Error, groupsift: order has no option `colour`
