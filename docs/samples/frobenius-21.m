G := PermutationGroup< 7 | (1, 2, 3, 4, 5, 6, 7), (2, 3, 5)(4, 7, 6) >;
