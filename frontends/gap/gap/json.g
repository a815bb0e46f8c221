# Reads the compact JSON of an answer. An object becomes a record, and null becomes fail.
BindGlobal("GROUPSIFT_FromJson", function(json)
  local at, value, string, items, scalar;
  at := 1;

  string := function()
    local result;
    result := "";
    at := at + 1;
    while json[at] <> '"' do
      if json[at] = '\\' then
        at := at + 1;
      fi;
      if json[at] = 'n' and json[at - 1] = '\\' then
        Add(result, '\n');
      else
        Add(result, json[at]);
      fi;
      at := at + 1;
    od;
    at := at + 1;
    return result;
  end;

  items := function(closer, item)
    at := at + 1;
    while json[at] <> closer do
      item();
      if json[at] = ',' then
        at := at + 1;
      fi;
    od;
    at := at + 1;
  end;

  scalar := function()
    local start, word;
    start := at;
    while not json[at] in ",]}" do
      at := at + 1;
    od;
    word := json{[start .. at - 1]};
    if word = "null" then
      return fail;
    elif word in ["true", "false"] then
      return word = "true";
    elif Int(word) <> fail then
      return Int(word);
    fi;
    return Float(word);
  end;

  value := function()
    local result;
    if json[at] = '"' then
      return string();
    elif json[at] = '[' then
      result := [];
      items(']', function() Add(result, value()); end);
    elif json[at] = '{' then
      result := rec();
      items('}', function()
        local key;
        key := string();
        at := at + 1;
        result.(key) := value();
      end);
    else
      return scalar();
    fi;
    return result;
  end;

  return value();
end);
