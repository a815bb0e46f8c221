//! Abundant and ppd elements of classical matrix groups.
