//! Calls that name a group, such as `Sym(5)` and `SO(-1, 4, 3)`.

use super::Parser;
use super::arguments::Arguments;
use super::value::Value;
use crate::error::quoted;
use crate::read::fault::{Parsed, refuse};
use crate::read::form::Form;
use crate::read::limits::{DEGREE, DIMENSION};
use crate::read::named::{Classical, Named, Points, Title};

impl Parser<'_> {
    pub(super) fn named_group(
        &mut self,
        name: &str,
        arguments: Arguments,
        has_filter: bool,
    ) -> Parsed<Named> {
        let size = |arguments: Arguments| DEGREE.check(&arguments.exactly::<1>()?[0].to_integer()?);
        let points = |arguments: Arguments| match arguments.exactly()? {
            [Value::Numbers(labels)] => Points::listed(labels.values),
            [count] => Ok(Points::First(DEGREE.check(&count.to_integer()?)?)),
        };
        match name {
            "Sym" | "SymmetricGroup" => Ok(Named::Symmetric(points(arguments)?)),
            "Alt" | "AlternatingGroup" => Ok(Named::Alternating(points(arguments)?)),
            "Cyc" | "Cyclic" | "CyclicGroup" | "CyclicPermutationGroup" => {
                Ok(Named::Cyclic(size(arguments)?))
            }
            "Dih" | "Dihedral" | "DihedralGroup" if has_filter => {
                Named::dihedral_of_order(size(arguments)?)
            }
            "Dih" | "Dihedral" | "DihedralGroup" => Ok(Named::DihedralOfSize(size(arguments)?)),
            "Mathieu" | "MathieuGroup" => Named::mathieu(size(arguments)?),
            _ => self.classical_group(name, arguments.values).map(Named::Classical),
        }
    }

    fn classical_group(&mut self, name: &str, mut values: Vec<Value>) -> Parsed<Classical> {
        let mut name = name;
        // The ATLAS writes `L3(4)` for PSL(3, 4).
        if let Some(dimension) = name.strip_prefix('L').and_then(|digits| digits.parse().ok()) {
            values.insert(0, Value::Integer(dimension));
            name = "PSL";
        }
        let Some(mut title) = Title::parse(name) else {
            let name = quoted(name.as_bytes());
            refuse!(
                "{name} is not a function that groupsift follows: paste the generators that it gives"
            );
        };
        // GAP puts the sign of an orthogonal group first, and Sage puts it last.
        let is_sign = |value: &Value| matches!(value, Value::Integer(-1..=1));
        if values.len() == 3
            && let Some(index) = [0, 2].into_iter().find(|&index| is_sign(&values[index]))
        {
            title = title.with_sign(&values.remove(index).to_integer()?)?;
        }
        let [dimension, field] = Arguments { values, ..Arguments::default() }.exactly()?;
        let (dimension, is_field_itself) =
            (DIMENSION.check(&dimension.to_integer()?)?, matches!(field, Value::Field(_)));
        let mut field = self.field_from(vec![field], None)?;
        if title.is_unitary() {
            match self.form {
                Some(Form::Magma) if is_field_itself => {}
                None if is_field_itself => {
                    refuse!("systems differ on a unitary group over a field: give q as a number")
                }
                _ => field = self.fields.extension(&field, &2.into())?,
            }
        }
        Ok(Classical { title, dimension, field })
    }
}
