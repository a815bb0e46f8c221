//! Options by name, as every frontend passes them.

use std::fmt::Display;
use std::str::FromStr;

use crate::{Error, Result};

/// An option that a command takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Setting {
    /// Its name on the command line, without the dashes in front.
    pub name: &'static str,
    /// What its value is called in help, or `None` for a flag.
    pub value: Option<&'static str>,
    /// One line of help.
    pub help: &'static str,
}

impl Setting {
    pub(crate) const fn flag(name: &'static str, help: &'static str) -> Self {
        Self { name, value: None, help }
    }

    pub(crate) const fn valued(
        name: &'static str,
        value: &'static str,
        help: &'static str,
    ) -> Self {
        Self { name, value: Some(value), help }
    }

    pub(crate) const BACKEND: Self =
        Self::valued("backend", "NAME", "Use this backend instead of the automatic choice");
    pub(crate) const EPSILON: Self =
        Self::valued("epsilon", "E", "The error bound of a probable answer [default: 1e-9]");
    pub(crate) const PROVE: Self = Self::flag("prove", "Accept only a proof");
    pub(crate) const DEGREE: Self = Self::valued("degree", "N", "The number of points");
}

/// The options given for one run.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Settings(Vec<(String, String)>);

impl Settings {
    /// Sets an option. A flag is set by the value `true`.
    pub fn set(&mut self, name: &str, value: impl Display) {
        self.0.retain(|(other, _)| other != name);
        self.0.push((name.to_owned(), value.to_string()));
    }

    pub(crate) fn text(&self, setting: Setting) -> Option<&str> {
        self.0.iter().find(|(name, _)| name == setting.name).map(|(_, value)| value.as_str())
    }

    pub(crate) fn flag(&self, setting: Setting) -> bool {
        self.text(setting) == Some("true")
    }

    pub(crate) fn parse<T: FromStr<Err: Display>>(&self, setting: Setting) -> Result<Option<T>> {
        let parse = |text: &str| {
            let fail = |cause| Error::Usage(format!("--{} {text:.40?}: {cause}", setting.name));
            text.parse().map_err(fail)
        };
        self.text(setting).map(parse).transpose()
    }
}
