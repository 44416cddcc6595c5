//! Curves as text.

use std::fmt;
use std::str::FromStr;

use crate::number::Exact;
use crate::parameter::{find, in_order};
use crate::{Basis, Curve, Error, Model, Parameter, Retention, WaterContent};

/// The pairs of a list such as `a=1,b=2`.
fn pairs(list: &str) -> impl Iterator<Item = Result<(&str, &str), Error>> {
    list.split(',').map(str::trim).filter(|item| !item.is_empty()).map(|item| {
        let expected = "name=value, such as n=1.5 (with a decimal point, not a comma)";
        item.split_once('=')
            .map(|(name, value)| (name.trim(), value.trim()))
            .ok_or_else(|| Error::Syntax { text: item.to_owned(), expected })
    })
}

/// The values of a list such as `a=1,b=2`, checked and in the order of `parameters`.
///
/// # Errors
///
/// If a name is unknown, repeated or missing, or a value is unreadable or out of range.
pub fn named_values(
    owner: &'static str,
    parameters: &'static [Parameter],
    list: &str,
) -> Result<Vec<f64>, Error> {
    let read = |(name, value)| {
        let parameter = find(owner, parameters.iter(), name)?.1;
        Ok((name, parameter.check(parameter.parse(value)?)?))
    };
    in_order(
        owner,
        parameters.iter(),
        pairs(list).map(|pair| read(pair?)).collect::<Result<Vec<_>, Error>>()?,
    )
}

impl FromStr for Curve {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (name, list) = text.split_once(':').unwrap_or((text, ""));
        let model: Model = name.parse()?;
        let items = pairs(list);
        let mut basis = None;
        let mut pairs = Vec::new();
        for item in items {
            let (key, value) = item?;
            if !key.eq_ignore_ascii_case("basis") {
                pairs.push((key, value));
            } else if basis.replace(value.parse::<Basis>()?).is_some() {
                return Err(Error::RepeatedParameter { name: "basis" });
            }
        }
        let basis = basis.unwrap_or_default();
        if model == Model::POINTS {
            let points = pairs
                .iter()
                .map(|(suction, water)| Ok((suction.parse()?, WaterContent::parse(water, basis)?)));
            return Self::through_points(points.collect::<Result<Vec<_>, Error>>()?);
        }
        let values = pairs.iter().map(|&(name, value)| Ok((name, model.parameter(name)?.1.parse(value)?)));
        Self::new(model, basis, values.collect::<Result<Vec<_>, Error>>()?)
    }
}

impl fmt::Display for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.model().name())?;
        let mut separator = ":";
        for (parameter, value) in self.parameters() {
            [separator, parameter.name(), "="].into_iter().try_for_each(|text| f.write_str(text))?;
            Exact(value).fmt(f)?;
            separator = ",";
        }
        for (suction, water) in self.points() {
            write!(f, "{separator}{}={}", Exact(suction.kpa()), Exact(water.fraction()))?;
            separator = ",";
        }
        match self.basis() {
            Basis::Volumetric => Ok(()),
            basis => write!(f, ",basis={basis}"),
        }
    }
}
