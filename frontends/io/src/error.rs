//! Why there is no report.

/// The result of reading or answering.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why there is no report.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The settings are wrong, or do not fit the input.
    #[error("{0}")]
    Usage(String),
    /// A driver refused the input or was stopped.
    #[error(transparent)]
    Driver(#[from] groupsift::Error),
}
