# Answers about matrices and polynomials agree with GAP's.
gap> Reset(GlobalMersenneTwister, 1);;
gap> fields := List([2, 3, 4, 7, 9, 64, 251, 256, 65537, 3^11, 2^61 - 1], GF);;
gap> ForAll(fields, function(F)
>   local m;
>   m := RandomMat(6, 6, F);
>   return GroupsiftCharpoly(m, rec(field := F)).charpoly = CharacteristicPolynomial(m);
> end);
true
gap> ForAll(fields, function(F)
>   local generators;
>   generators := List([1, 2], i -> RandomInvertibleMat(3, F));
>   Read(InputTextString(GroupsiftConvert(generators).text));
>   return GeneratorsOfGroup(ValueGlobal("G")) = generators;
> end);
true
gap> ForAll([1 .. 30], function(i)
>   local m, degrees;
>   m := Random(GL(7, 3));
>   degrees := Set(Difference(PrimeDivisors(Order(m)), [3]), r -> OrderMod(3, r));
>   return GroupsiftPpd(m).e = First(degrees, e -> e > 3);
> end);
true
gap> answer := GroupsiftFindAbundant(Sp(6, 3), rec(family := "Sp"));;
gap> answer.element in Sp(6, 3) and GroupsiftAbundant(answer.element, rec(family := "Sp")).abundant;
true
gap> IsFloat(GroupsiftProportion(GL(4, 2), rec(samples := 50)).proportion);
true

# A matrix group has the order of its action on vectors, and another on points.
gap> G := Group(GeneratorsOfGroup(SU(3, 3)));;
gap> GroupsiftOrder(G, rec(prove := true)).order = Size(SU(3, 3)) and HasSize(G);
true
gap> G := Group(GeneratorsOfGroup(SL(2, 9)));;
gap> [GroupsiftOrder(G, rec(action := "projective")).order, HasSize(G)];
[ 360, false ]
gap> x := Indeterminate(Rationals, "x");;
gap> List([x^5 - x - 1, x^5 + 20 * x + 16, x^5 - 1 / 2], f -> GroupsiftGalois(f).group);
[ "symmetric", "alternating", fail ]
