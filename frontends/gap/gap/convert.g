# Between GAP's objects and what the library takes and gives.

BindGlobal("GROUPSIFT_Text", function(value)
  if IsStringRep(value) then
    return value;
  elif IsPermGroup(value) then
    return Concatenation("Group(", String(GeneratorsOfGroup(value)), ")");
  elif IsField(value) then
    return String(Size(value));
  elif IsUnivariatePolynomial(value) then
    value := CoefficientsOfUnivariatePolynomial(value);
    # A modulus has its coefficients in a prime field.
    return String(List(value, function(c) if IsFFE(c) then return IntFFE(c); fi; return c; end));
  fi;
  return CopyToStringRep(String(value));
end);

# Adds an object to `job.inputs`, and sets the options that carry its points or its field.
BindGlobal("GROUPSIFT_AddInput", function(job, input)
  local default;
  default := function(name, value)
    if not IsBound(job.options.(name)) then
      job.options.(name) := value;
    fi;
  end;

  if IsPermGroup(input) then
    input := GeneratorsOfGroup(input);
    if IsEmpty(input) then
      input := [()];
    fi;
  elif IsMatrixGroup(input) then
    default("field", DefaultFieldOfMatrixGroup(input));
    input := GeneratorsOfGroup(input);
  elif IsPerm(input) or IsFFECollColl(input) then
    input := [input];
  elif IsMatrixObj(input) and not IsList(input) then
    default("field", BaseDomain(input));
    input := [Unpack(input)];
  elif IsUnivariatePolynomial(input) and
       not ForAll(CoefficientsOfUnivariatePolynomial(input), IsRat) then
    ErrorNoReturn("groupsift: the coefficients must be rational");
  fi;

  if IsPermCollection(input) then
    # GAP takes a permutation group to act on the points that it moves.
    default("moved_points", not IsBound(job.options.degree) and job.command <> "convert");
    job.degree := Maximum(job.degree, LargestMovedPoint(input));
    Append(job.inputs, input);
  elif IsFFECollCollColl(input) then
    default("field", DefaultScalarDomainOfMatrixList(input));
    Add(job.inputs, GROUPSIFT_Text(List(input, matrix -> List(matrix, PlainListCopy))));
  else
    Add(job.inputs, GROUPSIFT_Text(input));
  fi;
end);

# Replaces the strings and codes in an answer by integers, permutations and field elements.
BindGlobal("GROUPSIFT_Decode", function(answer)
  local replace, p, degree, root, element, matrix, polynomial;
  replace := function(record, key, decode)
    if IsBound(record.(key)) and record.(key) <> fail then
      record.(key) := decode(record.(key));
    fi;
  end;

  replace(answer, "order", Int);
  replace(answer, "cycles", cycles -> List(cycles, EvalString));
  replace(answer, "controlling_subgroup", found -> Group(List(found.generators, EvalString), ()));
  if not IsBound(answer.field) then
    return;
  fi;
  p := SmallestRootInt(Int(answer.field));
  degree := LogInt(Int(answer.field), p);
  answer.field := GF(p, degree);
  root := One(answer.field);
  if degree > 1 then
    root := Z(p, degree);
  fi;
  element := code -> ValuePol(CoefficientsQadic(Int(code), p), root) * One(answer.field);
  matrix := rows -> List(rows, row -> List(row, element));
  polynomial := codes -> UnivariatePolynomial(answer.field, List(codes, element));
  replace(answer, "charpoly", polynomial);
  replace(answer, "factors", factors -> List(factors, polynomial));
  replace(answer, "element", matrix);
  replace(answer, "subspaces", bases -> List(bases, matrix));
end);
